#include "verify/jobs/validate/expected_failures.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include "verify/base/input_error.hpp"
#include "verify/base/parse.hpp"
#include "verify/base/text.hpp"
#include "verify/formats/text/text_file.hpp"
#include "verify/jobs/validate/plan/case.hpp"

namespace lehmer::verify::validate {
namespace {

constexpr std::string_view kListHeader = "lehmer-expected-failures";
constexpr std::uint64_t kListVersion = 1;

void check_list_version(std::string_view text) {
  const std::uint64_t version = parse_number(trim(text), "the version", 1);
  if (version > kListVersion) {
    throw InputError(fmt::format("this is version {} of {}, and this lehmer reads version {}", version,
                                 kListHeader, kListVersion));
  }
}

/// Spells an exact id as the plan does.
ExpectedFailure parse_entry(std::string_view text, std::size_t line) {
  ExpectedFailure entry{std::string(text), line};
  const std::string id = entry.case_id();
  if (entry.is_exact() && id != kEndOfInputId) entry.pattern.replace(0, id.size(), parse_case(id).id());
  return entry;
}

}  // namespace

bool ExpectedFailure::matches(const std::string& id) const {
  const std::string_view compared =
      std::string_view(id).substr(0, contains(pattern, "@") ? id.size() : id.find('@'));
  return is_exact() ? pattern == compared
                    : fnmatch(pattern.c_str(), std::string(compared).c_str(), FNM_NOESCAPE) == 0;
}

std::vector<ExpectedFailure> read_expected_failures(const std::string& path) {
  constexpr std::size_t kLargestList = 16 << 20;
  std::vector<ExpectedFailure> entries;
  std::size_t number = 0;
  for (const std::string& raw : split(formats::read_text_file(path, kLargestList), '\n')) {
    ++number;
    const std::string line = replaced(raw.substr(0, raw.find('#')), "\xC2\xA0", " ");  // no-break spaces too
    const std::string_view text = trim(line);
    try {
      if (text.starts_with(kListHeader)) {
        check_list_version(text.substr(kListHeader.size()));
      } else if (!text.empty()) {
        entries.push_back(parse_entry(text, number));
      }
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}:{}: {}", path, number, error.what()));
    }
  }
  return entries;
}

std::string expected_failures_text(const std::set<std::string>& ids) {
  std::string text = fmt::format("{} {}\n", kListHeader, kListVersion);
  for (const std::string& id : ids) text += id + '\n';
  return text;
}

}  // namespace lehmer::verify::validate
