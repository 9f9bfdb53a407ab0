#include "verify/formats/dialects/worktodo.hpp"

#include <algorithm>
#include <array>

#include "verify/formats/fields.hpp"
#include "verify/formats/logs/log.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::formats {
namespace {

constexpr std::array<std::string_view, 12> kWorkKinds{"test",    "doublecheck", "advancedtest", "factor",
                                                      "prp",     "prpdc",       "cert",         "pfactor",
                                                      "pminus1", "pplus1",      "ecm",          "ecm2"};

/// gpuowl lines can start `B1=<n>,B2=<n>;`.
std::string_view without_bounds(std::string_view line) {
  line = trim(line);
  if (line.starts_with('"')) line.remove_prefix(1);
  const bool bounds = line.size() > 3 && lower_case(line[0]) == 'b' && line[2] == '=' && contains(line, ";");
  return bounds ? trim(line.substr(line.find(';') + 1)) : line;
}

/// An assignment id, or an `FFT2=4M` or `EXT=name` setting.
bool precedes_number(const std::string& field) {
  constexpr std::size_t kIdDigits = 32;
  return field == "0" || lower_case(field) == "n/a" || contains(field, "=") ||
         (field.size() == kIdDigits && std::ranges::all_of(field, is_hex_digit));
}

std::vector<std::string> work_fields(std::string_view line) {
  std::vector<std::string> fields = cells_of(line.substr(line.find('=') + 1), ',');
  fields.erase(fields.begin(), std::ranges::find_if_not(fields, precedes_number));
  return fields;
}

Number number_of_work_line(std::string_view line) {
  line = without_bounds(line);
  const std::vector<std::string> fields = work_fields(line);
  if (fields.empty()) refuse("{} names no exponent", quote(line));
  const std::string kind = lower_case(trim(line.substr(0, line.find('='))));
  // PrMers gives k,b,n,c for every kind of work.
  const bool bare_exponent = fields[0] != "1" && (kind.ends_with("test") || kind == "doublecheck" ||
                                                  kind == "factor" || fields.size() < 4);
  if (bare_exponent) return parse_exponent(fields[0]);
  if (fields.size() < 4) refuse("{} lacks some of k,b,n,c", quote(line));
  if (fields[0] != "1" || fields[1] != "2" || !among(" -1 1 +1 ", fields[3])) {
    refuse("{} is not about a Mersenne number, whose k,b,n,c is 1,2,p,-1", quote(line));
  }
  const Exponent n = parse_exponent(fields[2]);
  return fields[3] == "-1" ? Number(n) : Number::two_to_the_plus_one(n);
}

void read_work(Log& log, const Line& line) {
  constexpr std::size_t kBaseField = 6;
  log.contents.has_work_lines = true;
  if (const auto work = p_minus_one_of_work_line(line.raw)) log.contents.planned.push_back(*work);
  const auto subject = subject_of_work_line(line.raw);
  if (!subject || !lower_case(without_bounds(line.raw)).starts_with("prp")) return;
  const std::vector<std::string> fields = work_fields(without_bounds(line.raw));
  const bool has_base =
      fields.size() > kBaseField + (subject->is_whole() ? 0 : 1) && fields[kBaseField] != "0";
  log.contents.planned.push_back({*subject, has_base ? read_base(fields[kBaseField]) : 3});
}

const Meaning kWork{Shape::silent, "work to do", read_work};

const Form kWorkForms[] = {
    {"<\">? <<b1|b2>={n} <,|;>>* "
     "<<test|doublecheck|advancedtest|prp|prpdc|cert|pfactor|pminus1|pplus1|ecm|ecm2> = {setting}|"
     "factor = <{setting}>* , {setting}> <{setting}>*",
     kWork, "PRP=N/A,1,2,130439,-1,99,0,3,5,\"260879\""},
};

constexpr Phrase kWorkPhrases[] = {{"setting", "<{real}|{hex32}|n/a|,|-|+|\"|<fft|fft2|ext> = {any}>"}};

}  // namespace

bool is_work_line(std::string_view line) {
  line = without_bounds(line);
  const std::size_t equals = line.substr(0, 20).find('=');
  return equals != std::string_view::npos &&
         std::ranges::find(kWorkKinds, lower_case(trim(line.substr(0, equals)))) != kWorkKinds.end();
}

Exponent exponent_of_work_line(std::string_view line) {
  const Number number = number_of_work_line(line);
  if (!number.is_mersenne())
    refuse("{} is not about a Mersenne number, whose k,b,n,c is 1,2,p,-1", quote(line));
  return number.n();
}

std::optional<Cofactor> subject_of_work_line(std::string_view line) {
  try {
    Cofactor subject{number_of_work_line(line)};
    if (!trim(line).ends_with('"')) return subject;
    const std::vector<std::string> fields = work_fields(without_bounds(line));
    for (const auto factor : words_of(fields.back(), ", ")) subject.known.push_back(read_factor(factor));
    return subject;
  } catch (const InputError&) {
    return std::nullopt;  // a work line claims nothing, so it need not be readable
  }
}

/// `Pminus1=k,b,n,c,B1,B2[,bits[,B2_start]][,"factors"]`. With `Pfactor` the program chooses the bounds.
std::optional<PlannedTest> p_minus_one_of_work_line(std::string_view line) {
  const std::string kind = lower_case(without_bounds(line));
  const auto subject = subject_of_work_line(line);
  if (!subject || (!kind.starts_with("pminus1") && !kind.starts_with("pfactor"))) return std::nullopt;
  std::vector<std::string> fields = work_fields(without_bounds(line));
  if (!subject->is_whole()) fields.pop_back();
  const auto bound = [&](std::size_t at) -> std::uint64_t {
    constexpr std::size_t kMostDigits = 19;
    const bool given = kind.starts_with("pminus1") && at < fields.size() && fields[at].size() <= kMostDigits;
    return given && all_digits(fields[at]) ? std::stoull(fields[at]) : 0;
  };
  return PlannedTest{*subject, 3, Pm1Bounds{.b1 = bound(4), .b2 = bound(5), .b2_start = bound(7)}};
}

const Dialect kWorkFiles{.software = {}, .forms = kWorkForms, .phrases = kWorkPhrases};

}  // namespace lehmer::verify::formats
