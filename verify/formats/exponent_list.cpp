#include "verify/formats/exponent_list.hpp"

#include <algorithm>
#include <set>

#include "backends/methods/known_primes.hpp"
#include "verify/formats/dialects/worktodo.hpp"
#include "verify/formats/text/text_file.hpp"
#include "verify/formats/text/words.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::formats {
namespace {

/// How `86,243` or `521 607` is meant.
enum class Grouping { unclear, thousands, list };

bool names_prime(std::string_view digits) {
  return digits.size() <= 10 && is_prime_exponent(std::stoull(std::string(digits)));
}

/// Nothing if the line can be read in only one way.
std::optional<Grouping> grouping_of(std::string_view line) {
  const auto digits = plain_digits(line);
  const std::vector<std::string_view> groups = words_of(line, ", ");
  if (!digits || groups.size() < 2 || !std::ranges::all_of(groups, all_digits)) return std::nullopt;
  if (std::ranges::any_of(groups, [](auto group) { return group[0] == '0' || group == "1"; })) {
    return Grouping::thousands;
  }
  const bool all_prime = std::ranges::all_of(groups, names_prime);
  if (all_prime == names_prime(*digits)) return Grouping::unclear;
  return all_prime ? Grouping::list : Grouping::thousands;
}

std::string without_comment(std::string line) {
  tidy(line);
  line.resize(std::min({line.find("//"), line.find("```"), line.size()}));
  if (const std::size_t hash = line.find('#'); hash != std::string::npos && starts_comment(line.substr(hash)))
    line.resize(hash);
  const std::string_view text = trim(line);
  const bool section = text.starts_with('[') && text.size() > 1 && is_letter(text[1]) &&
                       (text.size() < 3 || !is_digit(text[2]));
  return std::string(section || text.starts_with(';') ? "" : text);
}

/// Words above the first exponent, as opposed to a mistyped exponent such as M52l.
bool is_title(std::string_view line) {
  const std::string_view first = words_of(line, " \t,;\"").front();
  return !contains(line, "=") && !contains(line, "#") && std::ranges::none_of(first, is_digit) &&
         first != "M" && first != "m";
}

class ListParser {
 public:
  explicit ListParser(const std::vector<std::string>& lines) {
    std::set<Grouping> clear;
    for (const std::string& line : lines) clear.insert(grouping_of(line).value_or(Grouping::unclear));
    clear.erase(Grouping::unclear);
    if (clear.size() == 1) usual_ = *clear.begin();
  }

  void add_line(const std::string& line) {
    if (words_of(line, " \t,;\"").empty() || lower_case(line).starts_with("sep=")) return;
    if (is_work_line(line)) return exponents.push_back(exponent_of_work_line(line));
    if (find_column(line) || (exponents.empty() && !column_ && is_title(line))) return;
    if (!column_) return add_items(line);
    const std::vector<std::string> cells = cells_of(line, separator_);
    if (*column_ >= cells.size()) refuse("the row has no exponent");
    add_item(cells[*column_]);
  }

  std::vector<Exponent> exponents;

 private:
  bool find_column(const std::string& line) {
    for (const char separator : {'\t', ';', ','}) {
      const std::vector<std::string> cells = cells_of(lower_case(line), separator);
      const auto found = std::ranges::find_if(
          cells, [](const auto& cell) { return cell == "exponent" || cell == "exponents" || cell == "p"; });
      if (cells.size() < 2 || found == cells.end()) continue;
      separator_ = separator;
      column_ = found - cells.begin();
      return true;
    }
    return false;
  }

  void add_items(const std::string& line) {
    if (const auto own = grouping_of(line)) {
      const Grouping grouping = *own == Grouping::unclear ? usual_ : *own;
      if (grouping == Grouping::thousands) return add_item(line);
      if (grouping == Grouping::unclear) {
        refuse("{} may be one exponent or several: write {}, or one exponent a line", quote(line),
               plain_digits(line).value_or(""));
      }
    } else if (words_of(line, " \t").size() > 1 && !contains(line, "\"")) {
      for (const std::string_view word : words_of(line, " \t;")) {
        add_items(std::string(word.substr(0, word.find_last_not_of(',') + 1)));
      }
      return;
    }
    const char separator = contains(line, ";") ? ';' : contains(line, "\t") ? '\t' : ',';
    for (const std::string& cell : cells_of(line, separator)) {
      if (contains(line, "\"")) {
        if (!cell.empty()) add_item(cell);
      } else {
        for (const std::string_view word : words_of(cell, " []")) add_item(word);
      }
    }
  }

  void add_item(std::string_view item) {
    const std::vector<Exponent> more = parse_exponents(plain_text(item, "exponent"));
    constexpr std::size_t kMostExponents = 10'000'000;
    if (exponents.size() + more.size() > kMostExponents) {
      refuse("the list holds over {} exponents: split it", kMostExponents);
    }
    exponents.insert(exponents.end(), more.begin(), more.end());
  }

  Grouping usual_ = Grouping::unclear;
  std::optional<std::size_t> column_;
  char separator_ = ',';
};

}  // namespace

std::vector<Exponent> parse_exponent_list(const std::string& name, const std::string& text) {
  std::vector<std::string> lines = split(text, '\n');
  std::ranges::transform(lines, lines.begin(), without_comment);
  ListParser parser(lines);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    try {
      parser.add_line(lines[i]);
    } catch (const InputError& error) {
      refuse("{}:{}: {}", name, i + 1, error.what());
    }
  }
  if (parser.exponents.empty()) refuse("{} holds no exponent", name);
  return std::move(parser.exponents);
}

std::vector<Exponent> read_exponent_list(const std::string& path) {
  constexpr std::size_t kLargestList = std::size_t{64} << 20;
  return parse_exponent_list(path, read_text_file(path, kLargestList));
}

}  // namespace lehmer::verify::formats
