#include "verify/front/api/boundary.hpp"

#include <sstream>

#include "backends/hex.hpp"
#include "lehmer/number.hpp"
#include "reports/writers.hpp"
#include "verify/base/parse.hpp"
#include "verify/model/number.hpp"

namespace lehmer::api {

std::string to_hex(const Words& number) { return lehmer::to_hex(number); }

Report published(const reports::Report& report) {
  const auto written = [&](reports::Format format) {
    std::ostringstream out;
    reports::write_report(out, report, format);
    return out.str();
  };
  const reports::Counts counts = report.counts();
  std::string text;
  for (const std::string& error : report.errors) text += error + '\n';
  std::optional<reports::RestsOn> weakest;
  report.each_result([&](const reports::Result& result) { weakest = std::max(weakest, result.rests_on); });
  constexpr std::array kBases{RestsOn::arithmetic, RestsOn::hash, RestsOn::honesty};
  return {report.exit_code(),
          counts.passed,
          counts.failed,
          counts.unchecked,
          text + written(reports::Format::text),
          written(reports::Format::json),
          weakest ? kBases.at(static_cast<std::size_t>(*weakest)) : RestsOn::nothing};
}

verify::Level inner_level(Level level) {
  constexpr std::array kLevels{verify::Level::quick, verify::Level::standard, verify::Level::thorough};
  return kLevels.at(static_cast<std::size_t>(level));
}

Exponent checked_exponent(std::uint64_t p) { return verify::parse_exponent(std::to_string(p)); }

}  // namespace lehmer::api
