#include "verify/front/cli/command.hpp"

#include <fmt/format.h>

#include <iostream>

#include "verify/base/files.hpp"
#include "verify/base/input_error.hpp"
#include "verify/base/machine.hpp"
#include "verify/base/parse.hpp"
#include "verify/base/units.hpp"
#include "verify/formats/exponent_list.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify::cli {
namespace {

const Stopwatch kSinceStart;

}  // namespace

std::optional<std::string> Arguments::text(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  return options.at(name).back();
}

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? options.at(name) : std::vector<std::string>{};
}

std::vector<std::string> Arguments::list(const std::string& name) const {
  std::vector<std::string> values;
  for (const std::string& text : all(name)) {
    for (const std::string& value : split(text, ',')) values.push_back(value);
  }
  return values;
}

std::uint64_t Arguments::number(const std::string& name, std::uint64_t otherwise, std::uint64_t min,
                                std::uint64_t max) const {
  return has(name) ? parse_number(*text(name), name, min, max) : otherwise;
}

std::optional<Exponent> Arguments::exponent(const std::string& name) const {
  return has(name) ? std::optional(parse_exponent(*text(name))) : std::nullopt;
}

std::optional<double> Arguments::seconds(const std::string& name) const {
  return has(name) ? std::optional(parse_seconds(*text(name), name)) : std::nullopt;
}

std::vector<Exponent> Arguments::exponents() const {
  std::vector<Exponent> found;
  for (const std::string& operand : operands) {
    const std::vector<Exponent> more =
        operand.starts_with('@') ? formats::read_exponent_list(operand.substr(1)) : parse_exponents(operand);
    found.insert(found.end(), more.begin(), more.end());
  }
  return found;
}

Level Arguments::level() const { return parse_level(text("--level").value_or("standard")); }

reports::Format Arguments::format() const {
  const std::string name = text("--format").value_or("text");
  if (const auto found = reports::find_format(name)) return *found;
  throw InputError(fmt::format("unknown format {}: choose from text, json, junit, html", quote(name)));
}

unsigned Arguments::threads() const {
  constexpr unsigned kMostThreads = 1024;
  return static_cast<unsigned>(number("--threads", available_cores(), 1, kMostThreads));
}

std::optional<Shard> Arguments::shard() const {
  if (!has("--shard")) return std::nullopt;
  return parse_shard(*text("--shard"));
}

Option format_option() { return {"--format", "FORMAT", "text (the default), json, junit or html"}; }

Option threads_option() { return {"--threads", "T", "Use at most T threads (default: one a core)"}; }

Option shard_option() { return {"--shard", "I/N", "Do part I of N parts of equal cost, counting from 1"}; }

int finish(reports::Report report, reports::Format format) {
  report.seconds = kSinceStart.seconds();
  for (const std::string& error : report.errors) announce(error);
  const bool only_errors = report.size() == 0 && !report.errors.empty();
  if (format != reports::Format::text || !only_errors) reports::write_report(std::cout, report, format);
  return report.exit_code();
}

}  // namespace lehmer::verify::cli
