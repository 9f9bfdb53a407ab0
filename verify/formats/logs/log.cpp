#include "verify/formats/logs/log.hpp"

#include <algorithm>

#include "verify/formats/fields.hpp"
#include "verify/formats/text/alarm.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

constexpr std::size_t kMostQuotedErrors = 5;

}  // namespace

Log::Log(Contents& into, const Hints& hints)
    : contents(into),
      grammar(hints.grammar ? *hints.grammar : Grammar::usual()),
      runs(into.claims),
      given(hints.exponent) {
  if (given != 0) current = Cofactor{given};
}

LineUse Log::read(const Line& line) {
  line_number_ = line.number;
  const bool error = line.means(kErrorReport) || (!line.is(Shape::claim) && reports_error(*line.tokens));
  if (error) report_error(line);
  if (!line.trouble.empty()) {
    // It may turn to another number, and then the lines below must not be held against the last one.
    const auto is_other = [&](const Token& token) {
      return !among(" 2^35-1 2^36-1 ", token.text) && is_name_like(token.text) &&
             token.text != lower_case(current->name());
    };
    if (current && given == 0 && std::ranges::any_of(*line.tokens, is_other)) current.reset();
    throw InputError(line.trouble);
  }
  if (line.form == nullptr) return {error ? kErrorReport.name : "no number, verdict or residue"};
  if (is_hidden(line[Field::res64]) && line.fields.has(Field::iteration)) return {"its residue is hidden"};
  if (line.form->meaning.read != nullptr) line.form->meaning.read(*this, line);
  return {line.form->meaning.name, !line.is(Shape::silent) && !line.means(kJsonResults)};
}

void Log::report_error(const Line& line) {
  runs.note_error(line.number);
  ++errors_;
  std::string wording = line.raw;
  std::erase_if(wording, is_hex_digit);
  if (quoted_.size() == kMostQuotedErrors || !quoted_.insert(wording).second) return;
  constexpr std::size_t kLongestQuote = 200;
  const std::string text = line.raw.size() <= kLongestQuote ? "'" + line.raw + "'" : quote(line.raw);
  contents.notes.push_back(
      fmt::format("the program itself reports an error on line {}: {}", line.number, text));
}

void Log::finish() {
  flush();
  drop_heading();
  if (errors_ > quoted_.size())
    contents.notes.push_back(fmt::format("{} lines report errors in all", errors_));
  runs.end_all();
}

bool Log::turn_to(std::string_view name) {
  const auto named = read_name(name);
  uncovered_ = named ? "" : why_not_covered(name);
  if (!current || named != *current) current = named;
  return named.has_value();
}

bool Log::turn_to(const Line& line) {
  std::optional<Cofactor> first;
  for (const auto& [field, text] : line.fields.entries) {
    if (field == Field::number && !turn_to(text)) return false;
    if (field == Field::exponent) {
      const Exponent p = read_exponent(text);
      // PrMers gives the n of a Wagstaff number as its exponent.
      const bool same =
          current && current->number.n() == p &&
          (current->number.is_mersenne() ? current->is_whole() : line.dialect->software.leaves_unreduced);
      if (!same) current = Cofactor{p};
      uncovered_.clear();
    }
    if (field != Field::number && field != Field::exponent) continue;
    if (first && *first != *current) refuse("the line names two numbers: {}", quote(line.raw));
    first = *current;
  }
  return uncovered_.empty();
}

std::optional<Claim> Log::claim(ClaimKind kind, const Line& line) {
  if (!turn_to(line)) {
    not_covered(uncovered_, kind == ClaimKind::interim);
    return std::nullopt;
  }
  if (!current) refuse("no line above names the exponent: give it with --exponent");
  Claim made{
      .kind = kind, .subject = current, .software = &line.dialect->software, .place = {.line = line.number}};
  add_statements(line.fields, made);
  return made;
}

void Log::not_covered(std::string_view why, bool once) {
  if (once && !reported_.emplace(number(), why).second) return;
  add({.kind = ClaimKind::other,
       .subject = current,
       .says = {NotCovered{why}},
       .place = {.line = line_number_}});
}

Claim* Log::claim_just_above() {
  constexpr std::size_t kReach = 8;
  std::vector<Claim>& claims = contents.claims;
  return claims.empty() || claims.back().place.line + kReach < line_number_ ? nullptr : &claims.back();
}

void Log::drop_heading() {
  if (heading) add(unread_claim("no residue follows this line", heading->place.line));
  heading.reset();
}

Contents read_output(std::span<const std::string> lines, Exponent p) {
  Contents contents;
  Log log(contents, {.exponent = p});
  std::size_t number = 0;
  for (const std::string& line : lines) log.read_line(line, ++number);
  log.finish();
  return contents;
}

}  // namespace lehmer::verify::formats
