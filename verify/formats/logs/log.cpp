#include "verify/formats/logs/log.hpp"

#include <algorithm>

namespace lehmer::verify::formats {
namespace {

constexpr std::size_t kMostQuotedErrors = 5;

/// For the many reports that have no row.
constexpr LinePattern kSignsOfError[] = {
    "failed",         "failure",           "error:",          "error -#",         "rolling back",
    "possible error", "round off error",   "roundoff error",  "roundoff warning", "fatal error",
    "hardware error", "sequential errors", "too many errors", "error on load",    "error zero",
    "error reading",  "error writing",     "res64 error",     "error of type",    "the error persists",
    "won't go away",  "mismatch",          "corrupt",         "assertion",        "segmentation fault",
    "exception \"",   "exiting because"};

bool reports_error(const LogLine& line) {
  if (contains(line.text, "stop requested") || line.find("0 failed")) return false;
  return std::ranges::any_of(kSignsOfError,
                             [&](const LinePattern& sign) { return line.find(sign).has_value(); });
}

}  // namespace

void Log::read_line(std::string_view line, std::size_t number) {
  waiting_.emplace_back(line, number);
  if (line.size() > kLongestPiece) flush();
  if (waiting_.size() >= kMostPieces) read_first();
}

void Log::flush() {
  while (!waiting_.empty()) read_first();
}

void Log::read_first() {
  const Joined joined = open_json.empty() ? join_wrapped(waiting_) : Joined{};
  const LogLine& line = joined.line ? *joined.line : waiting_.front();
  number_ = line.number;
  contents_.take_line(number_, waiting_.front().raw, [&] { return read(line); });
  waiting_.pop_front();
  for (std::size_t i = 1; i < joined.pieces; ++i, waiting_.pop_front()) {
    contents_.take_line(waiting_.front().number, waiting_.front().raw, [] {
      return LineUse{"the rest of the line above", true};
    });
  }
}

LineUse Log::read(const LogLine& line) {
  const Meaning* meaning = open_json.empty() ? line.meaning : &kJsonPart;
  if (meaning != &kJsonPart && line.shape != Shape::claim && reports_error(line)) {
    if (meaning == nullptr) meaning = &kErrorReport;
    if (meaning != &kErrorReport || line.shape == Shape::broken) report_error(line);
  }
  if (meaning != &kJsonPart && line.shape == Shape::broken) throw InputError(line.trouble);
  if (meaning == nullptr) return {"no verdict and no residue"};
  if (is_hidden(line[Field::res64]) && !line[Field::iteration].empty()) return {"its residue is hidden"};
  meaning->read(*this, line);
  return {meaning->name, meaning->shape != Shape::silent && meaning != &kJsonObjects};
}

void Log::report_error(const LogLine& line) {
  runs.note_error(line.number);
  ++errors_;
  std::string wording = line.text;
  std::erase_if(wording, is_hex_digit);
  if (quoted_.size() == kMostQuotedErrors || !quoted_.insert(wording).second) return;
  constexpr std::size_t kLongestQuote = 200;
  const std::string text = line.raw.size() <= kLongestQuote ? "'" + line.raw + "'" : quote(line.raw);
  contents_.notes.push_back(
      fmt::format("the program itself reports an error on line {}: {}", line.number, text));
}

void Log::finish() {
  flush();
  drop_heading();
  if (!open_json.empty()) add(unreadable_claim("the JSON object does not end", open_json_line));
  if (errors_ > quoted_.size()) {
    contents_.notes.push_back(fmt::format("{} lines report errors in all", errors_));
  }
  runs.end_all();
}

std::optional<NumberName> Log::turn_to(std::string_view name) {
  auto named = read_number_name(name);
  current = named ? named->number : 0;
  other_number = named && current.is_mersenne() ? "" : std::string(name);
  return named;
}

bool Log::turn_to(const LogLine& line) {
  if (!line[Field::exponent].empty()) {
    const Exponent p = read_exponent(line[Field::exponent]);
    // PrMers gives the n of a Wagstaff number as its exponent.
    if (line.program == &kPrmersLines && !current.is_mersenne() && current.n() == p) return true;
    current = p;
    other_number.clear();
  } else if (!line[Field::number].empty()) {
    turn_to(line[Field::number]);
  }
  return other_number.empty() || !current.is_mersenne();
}

std::optional<Claim> Log::claim(ClaimKind kind, const LogLine& line) {
  std::string name(line[Field::number]);
  if (name.empty()) {
    turn_to(line);
    if (current.ring().bits == 0 && other_number.empty())
      refuse("no line above names the exponent: give it with --exponent");
    name = other_number.empty() ? current.name() : other_number;
  }
  auto made = claim(kind, line.program_name(), name);
  if (!made) return made;
  const auto has = [&](Field field) { return !line[field].empty() && !is_hidden(line[field]); };
  if (has(Field::iteration)) made->label = read_iteration(line[Field::iteration]);
  if (has(Field::digits)) made->digits = read_digit_count(line[Field::digits]);
  if (has(Field::res64)) made->observed.res64 = read_res64(line[Field::res64]);
  if (has(Field::res2048)) made->observed.res2048 = read_res2048(line[Field::res2048], current.n());
  if (has(Field::mod35m1)) made->observed.mod35m1 = read_number(line[Field::mod35m1], "residue");
  if (has(Field::mod36m1)) made->observed.mod36m1 = read_number(line[Field::mod36m1], "residue");
  return made;
}

std::optional<Claim> Log::claim(ClaimKind kind, std::string_view program, std::string_view name) {
  auto number = turn_to(name);
  if (!number) {
    not_covered(why_not_covered(name), 0, kind == ClaimKind::interim);
    return std::nullopt;
  }
  Claim made{.kind = kind, .program = program, .line = number_};
  made.set_number(current);
  made.factors = std::move(number->factors);
  if (number->factors_hidden) made.unnamed_cofactor = 0;
  return made;
}

void Log::not_covered(std::string_view why, Number number, bool once) {
  if (once && !reported_.emplace(number.ring().bits, why).second) return;
  add({.kind = ClaimKind::not_covered,
       .p = number.ring().bits,
       .line = number_,
       .gap = why,
       .plus_one = !number.is_mersenne()});
}

Claim* Log::claim_just_above() {
  constexpr std::size_t kReach = 8;
  std::vector<Claim>& claims = contents_.claims;
  return claims.empty() || claims.back().line + kReach < number_ ? nullptr : &claims.back();
}

void Log::drop_heading() {
  if (heading) add(unreadable_claim("no residue follows this line", heading->line));
  heading.reset();
}

}  // namespace lehmer::verify::formats
