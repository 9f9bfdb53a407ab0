#include "verify/formats/worktodo.hpp"

#include <algorithm>
#include <array>

#include "verify/formats/fields.hpp"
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

}  // namespace

bool is_work_line(std::string_view line) {
  line = without_bounds(line);
  const std::size_t equals = line.substr(0, 20).find('=');
  return equals != std::string_view::npos &&
         std::ranges::find(kWorkKinds, lower_case(trim(line.substr(0, equals)))) != kWorkKinds.end();
}

Exponent exponent_of_work_line(std::string_view line) {
  line = without_bounds(line);
  const std::vector<std::string> fields = work_fields(line);
  if (fields.empty()) refuse("{} names no exponent", quote(line));
  const std::string kind = lower_case(trim(line.substr(0, line.find('='))));
  // PrMers gives k,b,n,c for every kind of work.
  const bool bare_exponent = fields[0] != "1" && (kind.ends_with("test") || kind == "doublecheck" ||
                                                  kind == "factor" || fields.size() < 4);
  if (bare_exponent) return parse_exponent(fields[0]);
  if (fields.size() < 4) refuse("{} lacks some of k,b,n,c", quote(line));
  if (fields[0] != "1" || fields[1] != "2" || fields[3] != "-1") {
    refuse("{} is not about a Mersenne number, whose k,b,n,c is 1,2,p,-1", quote(line));
  }
  return parse_exponent(fields[2]);
}

std::optional<PlannedTest> planned_test(std::string_view line) {
  constexpr std::size_t kBaseField = 6;
  line = without_bounds(line);
  if (!lower_case(line).starts_with("prp")) return std::nullopt;
  try {
    PlannedTest test{exponent_of_work_line(line), 3, {}};
    std::vector<std::string> fields = work_fields(line);
    if (line.ends_with('"')) {
      for (const auto factor : words_of(fields.back(), ", ")) test.factors.push_back(read_factor(factor));
      fields.pop_back();
    }
    if (fields.size() > kBaseField) test.base = read_base(fields[kBaseField]);
    return test;
  } catch (const InputError&) {
    return std::nullopt;  // a work line claims nothing, so it need not be readable
  }
}

}  // namespace lehmer::verify::formats
