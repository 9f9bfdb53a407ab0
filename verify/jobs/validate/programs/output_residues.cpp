// Which of the numbers in a program's output are its result. A wrong pick cannot pass, since it is compared
// with the true value.
#include <algorithm>

#include "verify/base/text.hpp"
#include "verify/formats/text/words.hpp"
#include "verify/jobs/validate/programs/output_reader.hpp"

namespace lehmer::verify::validate {
namespace {

using formats::among;
using formats::is_word_character;
using formats::leading;

struct StatedResidue {
  std::string digits;  ///< in lower case, with any sign and `0x`
  bool labelled;       ///< it follows a label such as "Res64:", or has exactly 16 digits
  bool assigned;       ///< it follows "=" or ":", or is alone on its line
};

/// The last word of `text`, ignoring what is in brackets and the punctuation after it.
std::string_view last_word(std::string_view text) {
  const std::size_t bracket = text.find_last_of("([");
  if (bracket != std::string_view::npos && text.find_first_of(")]", bracket) != std::string_view::npos &&
      text.find_first_not_of(")]:= ", text.find_first_of(")]", bracket)) == std::string_view::npos) {
    text = text.substr(0, bracket);
  }
  while (!text.empty() && !is_word_character(text.back())) text.remove_suffix(1);
  std::size_t start = text.size();
  while (start > 0 && is_word_character(text[start - 1])) --start;
  return text.substr(start);
}

/// Times, counts and parts of expressions such as 2^7-1 are numbers too.
bool is_bystander(std::string_view before, std::string_view after) {
  const std::string_view next = trim(after);
  const auto unit = leading(next, is_word_character);
  const bool has_unit =
      among(" s ms us ns sec secs seconds milliseconds iterations iters steps squarings bits digits ",
            unit) &&
      !trim(next.substr(unit.size())).starts_with('=');
  const bool fraction = (after.size() > 1 && after[0] == '.' && is_digit(after[1])) ||
                        (before.size() > 1 && before.back() == '.' && is_digit(before.end()[-2]));
  return fraction || before.ends_with('^') || after.starts_with('^') || after.starts_with('%') ||
         next.starts_with(':') || next.starts_with('=') || has_unit ||
         (among(" p k n exponent iterations iters steps shift time elapsed errors threads fft ",
                last_word(before)) &&
          !contains(before, "after "));
}

std::vector<StatedResidue> residues_in(std::string_view text) {
  const std::string lower = lower_case(trim(text));
  const std::string_view line = lower;
  std::vector<StatedResidue> residues;
  for (std::size_t start = 0, end = 0; start < line.size(); start = end + 1) {
    for (end = start; end < line.size() && is_word_character(line[end]);) ++end;
    const std::string_view word = line.substr(start, end - start);
    const std::string_view digits = word.substr(word.starts_with("0x") ? 2 : 0);
    if (digits.empty() || !std::ranges::all_of(digits, is_hex_digit)) continue;

    constexpr std::size_t kContext = 60;
    std::string_view before = line.substr(start - std::min(start, kContext), std::min(start, kContext));
    const bool negative = before.ends_with('-');
    if (negative) before.remove_suffix(1);
    if (negative && !before.empty() && is_word_character(before.back())) continue;
    const std::string_view lead = trim(before.substr(0, before.find_last_not_of("\"'") + 1));
    const bool assigned = lead.ends_with('=') || lead.ends_with(':') || (lead.empty() && end == line.size());
    const std::string_view label = last_word(before);
    const bool labelled = among(" res64 residue res result remainder residu resto ", label);
    // Sixteen decimal digits may be a count, unless they are padded.
    const bool wide = digits.size() == 16 && (!all_digits(word) || word[0] == '0');
    if (!assigned && !labelled && !wide && std::ranges::none_of(word, is_digit) && end != line.size())
      continue;
    if (is_bystander(before, line.substr(end, kContext))) continue;
    residues.push_back({(negative ? "-" : "") + std::string(word), labelled || wide, assigned});
  }
  return residues;
}

}  // namespace

/// The last labelled number of the line, or else its last number.
std::optional<OutputReader::FoundResidue> OutputReader::residue_in(const std::string& line) const {
  if (residue_) {
    const auto digits = residue_(line);
    return digits ? std::optional(FoundResidue{lower_case(trim(*digits)), line}) : std::nullopt;
  }
  std::optional<FoundResidue> best;
  for (const StatedResidue& stated : residues_in(line)) {
    if (!best || !best->labelled || stated.labelled)
      best = {stated.digits, line, stated.labelled, stated.assigned};
  }
  return best;
}

std::optional<OutputReader::FoundResidue> OutputReader::last_residue(std::string_view output) const {
  const std::vector<std::string> lines = formats::clean_lines(output);
  std::optional<FoundResidue> best;
  for (std::size_t i = lines.size(); i-- > 0 && (!best || !best->labelled);) {
    const auto found = residue_in(lines[i]);
    if (!found) continue;
    // An earlier "x = 4" does not outrank the last line's "after 5 steps it is 194", but a bare "4" does.
    const bool alone = found->assigned && lines[i].size() == found->digits.size();
    if (!best || found->labelled || (alone && !best->assigned)) best = found;
  }
  return best;
}

std::optional<std::string> OutputReader::residue(std::string_view output) const {
  const auto found = last_residue(output);
  return found ? std::optional(found->digits) : std::nullopt;
}

std::vector<std::string> OutputReader::labelled_residues(std::string_view output) const {
  std::vector<std::string> all;
  for (const std::string& line : formats::clean_lines(output)) {
    if (const auto found = residue_in(line); found && found->labelled) all.push_back(found->digits);
  }
  return all;
}

std::vector<std::string> OutputReader::residues(std::string_view output) const {
  if (residues_each_ > 1) {
    if (auto all = labelled_residues(output); all.size() == residues_each_) return all;
  }
  const auto last = residue(output);
  return last ? std::vector{*last} : std::vector<std::string>{};
}

bool OutputReader::is_surely_residue(std::string_view output) const {
  const auto found = last_residue(output);
  if (!found) return false;
  if (residue_ || residue_wordings_.contains(wording_of(found->line))) return true;
  // "Result: 1" is a verdict, and "Iteration 1000, Res64: ..." is not the end.
  const std::string line = lower_case(found->line);
  const bool named = contains(line, "res64") || contains(line, "residu") || contains(line, "remainder");
  return found->labelled && (named || found->digits.size() >= 16) && !contains(line, "iter");
}

void OutputReader::learn_repeated_residues(const std::vector<Output>& outputs) {
  if (outputs.empty()) return;
  const std::size_t each = labelled_residues(outputs.front().text).size();
  const auto repeats = [&](const Output& output) {
    const std::vector<std::string> all = labelled_residues(output.text);
    return each > 1 && all.size() == each && all == std::vector(each, all.back());
  };
  if (std::ranges::all_of(outputs, repeats)) residues_each_ = each;
}

void OutputReader::learn_residue_lines(const std::vector<Output>& outputs) {
  for (const Output& output : outputs) {
    if (const auto found = last_residue(output.text)) residue_wordings_.insert(wording_of(found->line));
  }
}

}  // namespace lehmer::verify::validate
