#include "verify/formats/certificate/page.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "backends/hex.hpp"
#include "verify/base/text.hpp"
#include "verify/base/units.hpp"
#include "verify/formats/certificate/writer.hpp"
#include "verify/model/decimal.hpp"

namespace lehmer::verify::formats {
namespace {

reports::Table number_table(Exponent p) {
  const auto [digits, first, last] = decimal_ends(p);
  const std::uint64_t more = digits - first.size();
  const std::string decimal = first + (more > last.size() ? "..." + last : last.substr(last.size() - more));
  return {"The number",
          {"Number", "Digits", "In decimal"},
          {{{Number(p).formula()}, {std::to_string(digits)}, {decimal}}}};
}

std::string cell_text(const Certificate& certificate, const MatrixCell& cell) {
  const bool passed = cell.outcome == Outcome::pass;
  if (cell.outcome == Outcome::unchecked) return "stopped";
  if (cell.column == "factor") return passed ? "divides" : "does not divide";
  if (cell.column == "proof") return passed ? "verified" : "rejected";
  if (!passed) return certificate.disagreement ? "disputed" : "failed";
  if (!certificate.statement) return "computed";
  const auto term = std::ranges::find(certificate.statement->residues, cell.column, &TermDigest::chain);
  return term == certificate.statement->residues.end() ? "computed" : res64_hex(term->res64);
}

reports::Table matrix_table(const Certificate& certificate) {
  reports::Table table{"Backends and methods", {"Backend"}, {}};
  for (const MatrixCell& cell : certificate.cells) {
    if (std::ranges::count(table.header, cell.column) == 0) table.header.push_back(cell.column);
  }
  for (const MatrixCell& cell : certificate.cells) {
    if (table.rows.empty() || table.rows.back()[0].text != cell.backend)
      table.rows.emplace_back(table.header.size())[0].text = cell.backend;
    const auto column = std::ranges::find(table.header, cell.column) - table.header.begin();
    table.rows.back()[column] = {cell_text(certificate, cell), cell.outcome};
  }
  return table;
}

std::string command_to_recompute(const Certificate& certificate, const Conclusion& statement) {
  std::string command = fmt::format("lehmer certify {}", certificate.p);
  if (certificate.was_tested()) command += " --no-sieve";
  if (certificate.evidence != Evidence::matrix) return command;
  std::vector<std::string_view> methods(certificate.methods.size());
  std::ranges::transform(certificate.methods, methods.begin(), method_name);
  command += fmt::format(" --methods {}", fmt::join(methods, ","));
  if (statement.seed.value_or("4") != "4") command += " --seed=" + shell_word(statement.seed.value_or(""));
  return command;
}

reports::Table disagreement_table(const Disagreement& seen) {
  reports::Table table{
      fmt::format("{} at iteration {}", seen.chain, seen.iteration), {"Backends", "Low 64 bits"}, {}};
  for (const auto& [backends, res64, res64_b] : seen.sides)
    table.rows.push_back({{listed(backends)}, {res64_text(res64, res64_b)}});
  return table;
}

reports::Table laws_table(const std::vector<std::string>& laws) {
  static const std::map<std::string, std::string> statements{
      {"seed", "(s-2|M) = (-s-2|M) = 1 for the seed s"},
      {"norm", "a² - 3b² = 1 for each power a + b√3 of α = 2 + √3 that was kept"},
      {"order", "α^(2^(p-1)) = -1 exactly if M is prime"},
      {"frobenius", "(1+√3)^M = 1-√3 exactly if M is prime"},
      {"trace", "the trace of α^(2^k) is the LL term s_k, at every checkpoint"},
      {"verdict", "all sequences give one verdict"},
      {"gerbicz", "every squaring of α is under a product check"},
      {"halving", "the short proof of α^(2^n) holds"},
      {"tail", "LL steps lead from the trace of α^(2^n) to the residue"}};
  reports::Table table{"Laws checked", {"Law", "Conclusion"}, {}};
  for (const std::string& law : laws)
    table.rows.push_back({{law, Outcome::pass}, {statements.contains(law) ? statements.at(law) : ""}});
  return table;
}

void add_statement_facts(std::vector<reports::Fact>& facts, const Conclusion& statement) {
  if (statement.res64) facts.push_back({"LL residue (Res64)", res64_hex(*statement.res64), true});
  if (statement.seed)
    facts.push_back(
        {"Seed", fmt::format("s = {}, with Jacobi symbols (s-2|M) = 1 and (-s-2|M) = 1", *statement.seed)});
  if (const auto& proof = statement.proof) {
    facts.push_back({"Short proof", fmt::format("power {}, over {} squarings, in {}", proof->power,
                                                proof->length, format_bytes(proof->bytes))});
  }
}

}  // namespace

reports::Fact reliance(RestsOn basis, bool has_residue, std::optional<ProofFormat> proof_format) {
  const char* const label = "What you can rely on";
  if (basis == RestsOn::arithmetic) {
    return {label, fmt::format("The verdict{} on arithmetic alone, whoever made the certificate.",
                               has_residue ? " and the residue rest" : " rests")};
  }
  const ProofFormat format = proof_format.value_or(ProofFormat::narrow);
  const std::string proviso =
      fmt::format("unless a forger has spent {} on this proof of format {}, which {}", forgery_cost(format),
                  version_of(format),
                  format == ProofFormat::narrow ? "a rich one could afford" : "is far beyond anyone's means");
  if (basis == RestsOn::hash) return {label, fmt::format("The verdict and the residue hold {}.", proviso)};
  return {label,
          fmt::format("The verdict holds {}. The residue is safe from faults, but someone who knows a factor "
                      "could have forged it: `lehmer audit --untrusted` recomputes it.",
                      proviso)};
}

void add_page(reports::Details& page, const Certificate& certificate, const reports::Json& versions,
              const std::optional<Path>& file) {
  if (certificate.obstacle) return;
  const auto& statement = certificate.statement;
  if (statement) page.tables.push_back(number_table(certificate.p));
  if (!certificate.cells.empty()) page.tables.push_back(matrix_table(certificate));
  if (certificate.disagreement) page.tables.push_back(disagreement_table(*certificate.disagreement));
  if (!certificate.laws.empty()) page.tables.push_back(laws_table(certificate.laws));
  if (certificate.outcome() == Outcome::pass)
    page.facts.push_back(
        reliance(certificate.rests_on(), statement->res64.has_value(), certificate.proof_format));
  if (statement) add_statement_facts(page.facts, *statement);
  if (!versions.empty()) {
    std::string line =
        fmt::format("lehmer {} on {}", versions.value("lehmer", ""), versions.value("platform", ""));
    for (const std::string& backend : certificate.backends)
      line += fmt::format("; {}: {}", backend, versions.value(backend, ""));
    page.facts.push_back({"Versions", line});
  }
  if (!statement || statement->verdict == Verdict::probable_prime) return;
  page.facts.push_back(
      {"Re-check with",
       file ? "lehmer audit " + shell_word(file->string()) : command_to_recompute(certificate, *statement),
       true});
}

void add_overview(reports::Report& report, std::span<const Certificate> certificates) {
  if (certificates.size() < 2) return;
  using Tone = reports::Series::Tone;
  reports::Series factored{"factor found", Tone::neutral, {}};
  reports::Series tested{"composite by test", Tone::good, {}};
  reports::Series prime{"prime", Tone::highlight, {}};
  reports::Series unchecked{"unchecked", Tone::unknown, {}};
  reports::Series failed{"failed", Tone::bad, {}};
  std::string primes;
  double sum = 0;
  double largest = 0;
  for (std::size_t i = 0; i < certificates.size(); ++i) {
    const reports::Result& result = report.results[i];
    const auto& statement = certificates[i].statement;
    reports::Series* series = result.outcome == Outcome::fail ? &failed : &unchecked;
    if (result.outcome == Outcome::pass && statement)
      series = statement->verdict == Verdict::prime ? &prime : statement->factor ? &factored : &tested;
    if (series == &prime) primes += (primes.empty() ? ": " : ", ") + result.subject;
    const auto p = static_cast<double>(certificates[i].p);
    series->points.push_back(
        {p, std::max(1.0, static_cast<double>(certificates[i].modelled_milliseconds)),
         result.subject + ": " + (statement ? headline(certificates[i].p, *statement) : result.summary)});
    sum += p;
    largest = std::max(largest, p);
  }
  report.details.facts.push_back({"Prime", std::to_string(prime.points.size()) + primes});
  report.details.facts.push_back(
      {"Composite", fmt::format("{} by a factor, {} by test", factored.points.size(), tested.points.size())});
  // A few far exponents must not squeeze all the others into one corner.
  const bool log_x = 4 * sum < largest * static_cast<double>(certificates.size());
  reports::Chart& chart = report.details.charts.emplace_back(reports::Chart{
      "Primes, factors and cost", "exponent", "modelled milliseconds of one core", log_x, true});
  for (reports::Series* series : {&factored, &tested, &prime, &unchecked, &failed}) {
    if (!series->points.empty()) chart.series.push_back(std::move(*series));
  }
}

}  // namespace lehmer::verify::formats
