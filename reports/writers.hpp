// The forms a report can take.
#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>

#include "reports/report.hpp"

namespace lehmer::reports {

enum class Format { text, json, junit, html };

std::optional<Format> find_format(std::string_view name);

void write_report(std::ostream& out, const Report& report, Format format);

/// The whole JSON report: the fixed keys, then those of `data`.
Json to_json(const Result& result);
Json to_json(const Report& report);

/// It counts the report's errors, and leaves their text to standard error.
void write_text(std::ostream& out, const Report& report);
void write_json(std::ostream& out, const Report& report);
void write_junit(std::ostream& out, const Report& report);
void write_html(std::ostream& out, const Report& report);

/// verify.html, which checks certificates in a browser. It is put together from browser/.
std::string_view verifier_page();

/// "3 passed, 0 failed, 1 unchecked"
std::string counts_text(const Report& report);

}  // namespace lehmer::reports
