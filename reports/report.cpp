#include "reports/report.hpp"

#include <algorithm>

namespace lehmer::reports {

std::string_view outcome_name(Outcome outcome) {
  if (outcome == Outcome::pass) return "pass";
  return outcome == Outcome::fail ? "fail" : "unchecked";
}

Outcome worse(Outcome a, Outcome b) { return a == Outcome::fail || b == Outcome::pass ? a : b; }

std::string_view rests_on_name(RestsOn basis) {
  if (basis == RestsOn::arithmetic) return "arithmetic";
  return basis == RestsOn::hash ? "hash" : "honesty";
}

std::string Result::basis_text() const {
  if (!rests_on) return "";
  return (rests_on == RestsOn::hash ? "rests on a " : "rests on ") + std::string(rests_on_name(*rests_on));
}

std::vector<std::string> Details::sentences() const {
  constexpr std::size_t kMostNamed = 12;
  std::vector<std::string> all = notes;
  for (const auto& [title, items] : lists) {
    if (items.empty()) continue;
    std::string& text = all.emplace_back(title);
    for (std::size_t i = 0; i < std::min(items.size(), kMostNamed); ++i)
      text += (i == 0 ? " " : ", ") + items[i];
    if (items.size() > kMostNamed) text += " and " + std::to_string(items.size() - kMostNamed) + " more";
    text += '.';
  }
  return all;
}

void Counts::add(Outcome outcome) {
  ++(outcome == Outcome::pass ? passed : outcome == Outcome::fail ? failed : unchecked);
}

void Report::each_result(const std::function<void(const Result&)>& visit) const {
  for (const Result& result : results) visit(result);
  for (std::size_t i = 0; i < more.counts.total(); ++i) visit(more.make(i));
}

Counts Report::counts() const {
  Counts counts = more.counts;
  for (const Result& result : results) counts.add(result.outcome);
  return counts;
}

int Report::exit_code() const {
  const Counts tally = counts();
  if (tally.failed > 0) return 1;
  if (!errors.empty() || (size() == 0 && !may_be_empty)) return 2;
  return tally.unchecked > 0 ? 3 : 0;
}

std::string_view Report::outcome() const {
  const int code = exit_code();
  if (code == 0) return "pass";
  return code == 1 ? "fail" : "incomplete";
}

}  // namespace lehmer::reports
