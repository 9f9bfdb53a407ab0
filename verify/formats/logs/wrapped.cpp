// The part of Log that joins lines. JSON may be spread over many, and a mailer or a terminal breaks any long
// line. Pieces are joined only where one of them is not understood alone, and the whole has a claim's form.
#include <algorithm>

#include "verify/formats/json/json.hpp"
#include "verify/formats/logs/log.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

constexpr std::size_t kMostPieces = 5;
/// A longer line was not wrapped.
constexpr std::size_t kLongestPiece = 1000;
/// A terminal cuts in the middle of a word, but only a line of this length.
constexpr std::size_t kNarrowest = 72;
constexpr std::size_t kLongestObject = std::size_t{16} << 20;

bool stands_alone(const Line& line) { return line.trouble.empty() && !line.is(Shape::sequel); }

/// The line that the most of the first few make together, and how many they are.
std::optional<std::pair<Line, std::size_t>> join_wrapped(const std::deque<Line>& lines,
                                                         const Grammar& grammar) {
  std::size_t count = 0;
  // A piece that is a claim by itself must stay one.
  while (count < lines.size() && lines[count].raw.size() <= kLongestPiece &&
         !contains(lines[count].raw, "{\"") &&
         (count == 0 ||
          !(lines[count].is(Shape::claim) || lines[count].is(Shape::silent) || lines[count].ambiguous)))
    ++count;
  const auto piece = [&](std::size_t i) { return lines.begin() + static_cast<std::ptrdiff_t>(i); };
  for (; count > 1 && !std::all_of(piece(0), piece(count), stands_alone); --count) {
    for (const bool cut : {true, false}) {
      if (cut && lines[0].raw.size() < kNarrowest) continue;
      std::string text = lines[0].raw;
      for (std::size_t i = 1; i < count; ++i) text += (cut ? "" : " ") + lines[i].raw;
      Line joined = grammar.read(text, lines[0].number);
      if (joined.is(Shape::claim) && !joined.means(kOtherProgress))
        return std::pair(std::move(joined), count);
    }
  }
  return std::nullopt;
}

bool is_whole_json(std::string_view text) {
  try {
    text.remove_prefix(text.find('{'));
    parse_json(text.substr(0, json_object_length(text).value_or(0)));
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

void Log::read_line(std::string_view text, std::size_t number) {
  unsorted_.emplace_back(trim(text), number);
  while (!unsorted_.empty()) {
    NumberedText first = std::move(unsorted_.front());
    unsorted_.pop_front();
    gather_json(std::move(first));
    while (waiting_.size() >= kMostPieces) read_first();
  }
}

void Log::gather_json(NumberedText text) {
  const std::string& line = text.first;
  const std::size_t start = line == "{" || line == "[{" || line == "[ {" ? line.size() - 1 : json_start(line);
  if (json_lines_.empty() && start == std::string::npos)
    return waiting_.push_back(grammar.read(line, text.second));
  // Of the spaces that a mailer drops, only the one in a timestamp matters.
  json_ += (is_clock(line) ? " " : "") + line;
  json_depth_ += std::ranges::count(line, '{') - std::ranges::count(line, '}');
  const std::size_t before = start == std::string::npos ? 0 : json_.size() - line.size() + start;
  const bool another = !json_lines_.empty() && before > 0 &&
                       !contains(":[,", json_.substr(json_.find_last_not_of(' ', before - 1), 1));
  json_lines_.push_back(std::move(text));
  if (another || json_depth_ > kDeepestJson || json_.size() > kLongestObject) return end_json(false);
  if (json_depth_ <= 0) end_json(json_lines_.size() > 1 && is_whole_json(json_));
}

void Log::end_json(bool whole) {
  waiting_.push_back(grammar.read(whole ? json_ : json_lines_[0].first, json_lines_[0].second));
  for (; json_lines_.size() > 1; json_lines_.pop_back()) {
    whole ? contents.pass_over(json_lines_.back().second, json_lines_.back().first, "a part of a JSON object")
          : unsorted_.push_front(std::move(json_lines_.back()));
  }
  json_lines_.clear();
  json_.clear();
  json_depth_ = 0;
}

void Log::flush() {
  while (!json_lines_.empty()) {
    end_json(false);
    if (unsorted_.empty()) break;
    const NumberedText last = std::move(unsorted_.back());
    unsorted_.pop_back();
    read_line(last.first, last.second);
  }
  while (!waiting_.empty()) read_first();
}

void Log::read_first() {
  const auto joined = join_wrapped(waiting_, grammar);
  const Line& first = waiting_.front();
  contents.take_line(first.number, first.raw, [&] { return read(joined ? joined->first : first); });
  waiting_.pop_front();
  for (std::size_t i = 1; joined && i < joined->second; ++i, waiting_.pop_front())
    contents.take_line(waiting_.front().number, waiting_.front().raw, [] {
      return LineUse{"the rest of the line above", true};
    });
}

}  // namespace lehmer::verify::formats
