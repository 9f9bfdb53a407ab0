#include "reports/abridge.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace lehmer::reports {
namespace {

constexpr std::size_t kShortestAbridgedRun = 6;
constexpr std::size_t kFewResults = 3;

/// "needs about 3.5 hours" and "needs about 12 hours" give one reason.
std::string without_numbers(std::string text) {
  std::erase_if(text, [](char c) { return (c >= '0' && c <= '9') || c == '.' || c == ','; });
  return text;
}

bool may_be_omitted(const Result& result) {
  return (result.outcome != Outcome::fail || result.follows) && !is_prime_verdict(result);
}

bool is_alike(const Result& first, const Result& other) {
  if (!may_be_omitted(first) || !may_be_omitted(other)) return false;
  if (first.outcome != other.outcome || first.details.notes != other.details.notes) return false;
  if (first.rests_on != other.rests_on) return false;
  return first.outcome != Outcome::unchecked ||
         without_numbers(first.summary) == without_numbers(other.summary);
}

constexpr std::size_t kLongestWhole = 72;

/// The lowest and the highest place, from 0 at the right, at which two unlike values differ.
std::pair<std::size_t, std::size_t> differing_places(std::string_view a, std::string_view b) {
  const std::size_t lowest = std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin();
  const std::size_t same_lead = a.size() == b.size() ? std::ranges::mismatch(a, b).in1 - a.begin() : 0;
  return {lowest, std::max(a.size(), b.size()) - same_lead - 1};
}

}  // namespace

void Abridger::add(const Result& result) {
  if (!wanted_) return show_(result, 0);
  if (!held_.empty() && !is_alike(held_.front(), result)) flush();
  if (++length_ > kShortestAbridgedRun) held_.pop_back();
  held_.push_back(result);
}

void Abridger::flush() {
  if (length_ >= kShortestAbridgedRun) {
    show_(held_.front(), length_ - 2);
    show_(held_.back(), 0);
  } else {
    for (const Result& result : held_) show_(result, 0);
  }
  held_.clear();
  length_ = 0;
}

std::string omission_text(const Result& first, std::size_t omitted) {
  const char* const what = first.outcome == Outcome::pass   ? "passed"
                           : first.outcome == Outcome::fail ? "failed after the first error of their run"
                                                            : "unchecked for a like reason";
  return fmt::format("{} more {}{}", omitted, what,
                     first.details.notes.empty() ? "" : ", with the same notes");
}

std::vector<std::size_t> foremost_groups(const Report& report, std::size_t most) {
  std::vector<std::size_t> places;
  for (const Outcome outcome : {Outcome::fail, Outcome::unchecked, Outcome::pass}) {
    for (std::size_t i = 0; i < report.groups.size() && places.size() < most; ++i) {
      if (report.groups[i].outcome == outcome) places.push_back(i);
    }
  }
  return places;
}

bool is_prime_verdict(const Result& result) {
  const auto verdict = result.data.find("verdict");
  return verdict != result.data.end() && *verdict == "prime";
}

bool deserves_details(const Report& report, const Result& result) {
  return result.outcome == Outcome::fail || report.size() <= kFewResults;
}

std::string abridged_digits(std::string_view digits, std::string_view other) {
  constexpr std::size_t kEnd = 16;
  constexpr std::size_t kAround = 8;
  if (digits.size() <= kLongestWhole) return std::string(digits);
  const auto [lowest, highest] = other.empty() || other == digits ? std::pair<std::size_t, std::size_t>()
                                                                  : differing_places(digits, other);
  std::string text;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    const std::size_t place = digits.size() - 1 - i;
    const auto is_near = [&](std::size_t mark) {
      return std::max(place, mark) - std::min(place, mark) <= kAround;
    };
    if (i < kEnd || place < kEnd || is_near(lowest) || is_near(highest)) {
      text += digits[i];
    } else if (text.back() != '.') {
      text += "...";
    }
  }
  return fmt::format("{} ({} digits)", text, digits.size());
}

std::string differing_digits(std::string_view a, std::string_view b) {
  if (a == b || std::max(a.size(), b.size()) <= kLongestWhole) return "";
  const auto [lowest, highest] = differing_places(a, b);
  return lowest == highest ? fmt::format("digit {}, counted from the right", lowest + 1)
                           : fmt::format("digits {} to {}, counted from the right", lowest + 1, highest + 1);
}

}  // namespace lehmer::reports
