#include <fmt/format.h>
#include <fmt/ranges.h>

#include "backends/hex.hpp"
#include "reports/abridge.hpp"
#include "verify/base/text.hpp"
#include "verify/jobs/validate/results.hpp"

namespace lehmer::verify::validate {
namespace {

using reports::Outcome;
using reports::Result;

constexpr std::size_t kLongestShown = 4'000;

std::string verdict_text(bool prime) { return prime ? "prime" : "composite"; }

/// The right value and the given one: a verdict, a residue, or a part of a pair.
struct Comparison {
  std::string part;  ///< " a" or " b", in a pair
  std::string expected;
  std::string observed;
};

std::vector<Comparison> comparisons_of(const JudgedCase& judged, const CandidateLimits& limits) {
  const auto compare = [&](const char* part, const Residue& right, const Integer& given) {
    return Comparison{
        part, limits.res64_only ? res64_hex(right.res64()) : to_hex(right),
        limits.res64_only && given.fits_ulong_p() ? res64_hex(given.get_ui()) : given.get_str(-16)};
  };
  const Answer& answer = judged.answer;
  if (!judged.right_pair.empty()) {
    return {compare(" a", judged.right_pair[0], answer.residues[0].value),
            compare(" b", judged.right_pair[1], answer.residues[1].value)};
  }
  if (judged.wrong_residue && judged.right_residue)
    return {compare("", *judged.right_residue, judged.wrong_residue->value)};
  const std::string said = answer.prime ? verdict_text(*answer.prime) : "";
  return {{"", verdict_text(judged.right_verdict), answer.contradicts_itself ? "prime and composite" : said}};
}

/// Something for people that programs get too.
void add_fact(Result& result, const char* key, const char* label, const std::string& value) {
  if (value.empty()) return;
  result.data[key] = value;
  result.details.facts.push_back({label, value, true});
}

void add_trouble(Result& result, const Trouble& trouble) {
  add_fact(result, "output", "its output", trouble.output);
  add_fact(result, "last_words", "its last words", trouble.last_words);
  if (!trouble.advice.empty()) result.details.notes.push_back(trouble.advice);
}

void add_values(Result& result, const JudgedCase& judged, const CandidateLimits& limits) {
  if (judged.answer.trouble) return add_trouble(result, *judged.answer.trouble);
  std::vector<std::string> expected;
  std::vector<std::string> observed;
  for (const Comparison& values : comparisons_of(judged, limits)) {
    expected.push_back(values.expected);
    observed.push_back(values.observed);
    auto& facts = result.details.facts;
    facts.push_back(
        {"expected" + values.part, reports::abridged_digits(values.expected, values.observed), true});
    facts.push_back(
        {"observed" + values.part, reports::abridged_digits(values.observed, values.expected), true});
    const std::string places = reports::differing_digits(values.expected, values.observed);
    if (!places.empty()) facts.push_back({"they differ in", places});
  }
  result.data["expected"] = fmt::to_string(fmt::join(expected, " "));
  result.data["observed"] = fmt::to_string(fmt::join(observed, " "));
  add_fact(result, "output", "its output", judged.answer.output);
  if (contains(judged.answer.output, " ") && limits.chosen_exponents.empty()) {
    result.details.notes.push_back(
        fmt::format("If its output was misread, use {}.",
                    judged.wrong_residue ? "--residue-regex" : "--prime-regex and --composite-regex"));
  }
}

void add_commands(Result& result, const Defect& defect, const Run& run, const Options& options) {
  std::vector<Case> cases = defect.prelude;
  cases.push_back(defect.smallest.test);
  std::vector<std::string> ids;
  std::vector<Question> questions;
  for (const Case& test : cases) {
    if (defect.repeatable) ids.push_back(test.id());
    questions.push_back(test.question());
  }
  if (options.rerun) add_fact(result, "reproduce", "reproduce", options.rerun(ids, run.subject->settings));
  const std::string direct = run.subject->candidate->shell_command(questions);
  if (direct.size() < kLongestShown) add_fact(result, "direct_command", "without lehmer", direct);
}

void add_extent(Result& result, const Defect& defect, const Run& run) {
  constexpr std::size_t kMostListed = 12;
  std::set<Exponent> exponents;
  std::set<std::string_view> ops;
  std::vector<std::string> ids;
  for (const JudgedCase* failure : defect.failures) {
    exponents.insert(failure->test.p);
    ops.insert(op_name(failure->test.op));
    ids.push_back(run.id(failure->position));
  }
  std::vector<std::string> listed;
  listed.reserve(exponents.size());
  for (const Exponent p : exponents) listed.push_back(std::to_string(p));
  if (listed.size() > kMostListed) {
    listed.erase(listed.begin() + kMostListed, listed.end() - 1);
    listed[kMostListed - 1] = "...";
  }
  result.details.facts.push_back(
      {"seen in", fmt::format("{} of {}, at p = {}", reports::counted(ids.size(), "case"),
                              fmt::join(ops, ", "), fmt::join(listed, ", "))});
  result.data["exponents"] = exponents;
  result.data["case_ids"] = ids;
}

void add_bands(Result& result, std::span<const Band> bands) {
  if (bands.empty()) return;
  reports::Table table{"Where ordinary values go wrong",
                       {"from", "to", "length", "bits per word", "holds below", "holds above"},
                       {}};
  const auto text = [](std::optional<Exponent> p) { return p ? std::to_string(*p) : ""; };
  for (const Band& band : bands) {
    reports::Json entry{{"from", band.from}, {"to", band.to}};
    std::string bits;
    if (!band.length.empty()) entry["length"] = band.length;
    if (const auto words = words_in(band.length, band.to)) {
      const auto per_word = [&](Exponent p) {
        return std::round(100 * static_cast<double>(p) / *words) / 100;
      };
      entry["bits_per_word"] = {per_word(band.from), per_word(band.to)};
      bits = fmt::format("{:.2f} to {:.2f}", per_word(band.from), per_word(band.to));
    }
    if (band.held_below) entry["held_below"] = *band.held_below;
    if (band.held_above) entry["held_above"] = *band.held_above;
    result.data["bands"].push_back(entry);
    table.rows.push_back({{text(band.from)},
                          {text(band.to)},
                          {band.length},
                          {bits},
                          {text(band.held_below)},
                          {text(band.held_above)}});
  }
  result.details.tables.push_back(std::move(table));
}

void add_smallest_case(Result& result, const Defect& defect) {
  const Case& test = defect.smallest.test;
  std::vector<std::string> whole;
  std::vector<std::string> shown;
  for (const Residue& operand : test.question().operands())
    shown.push_back(reports::abridged_digits(whole.emplace_back(to_hex(operand))));
  std::string text = fmt::format("{} with p = {} ", op_name(test.op), test.p);
  if (test.op == Op::mul) {
    result.data["operands"] = whole;
    text += fmt::format("of {} (hex)", fmt::join(shown, " and "));
  } else {
    result.data["start"] = fmt::to_string(fmt::join(whole, " "));
    result.data["iterations"] = test.iterations;
    if (defect.bisected) result.data["first_wrong_iteration"] = test.iterations;
    text += fmt::format("from the start {} (hex), {}iteration {}", fmt::join(shown, " "),
                        defect.bisected ? "first wrong at " : "", test.iterations);
  }
  result.details.facts.push_back({"smallest case", text});
}

/// Of the request, whichever of its faults is to blame.
std::string broken_law_text(Op op, const BrokenLaw& broken) {
  return fmt::format("{} breaks the law {} with {}: {}.", op_name(op), broken.law->name,
                     broken.smallest.inputs, broken.smallest.violation);
}

Result defect_result(const Defect& defect, const Run& run, const Options& options) {
  const Case& test = defect.smallest.test;
  const CandidateLimits& limits = run.limits;
  Result result{test.id() + run.subject->suffix(), Outcome::fail, defect.diagnosis.text};
  result.details.notes = defect.notes;
  result.seconds = defect.smallest.seconds;
  result.data = {
      {"cause", cause_name(defect.diagnosis.cause)}, {"op", op_name(test.op)}, {"exponent", test.p}};
  if (defect.diagnosis.amount && defect.diagnosis.known()) result.data["amount"] = *defect.diagnosis.amount;
  if (test.shift != 0) result.data["shift"] = test.shift;
  if (test.op != Op::isprime) add_smallest_case(result, defect);
  add_values(result, defect.smallest, limits);
  if (const auto& wrong = defect.smallest.wrong_residue; wrong && !wrong->setting.empty()) {
    result.data["setting"] = wrong->setting;
    result.summary += fmt::format(" (with {})", wrong->setting);
  }
  add_fact(result, "length", "its length", defect.smallest.answer.length);
  if (defect.only_for) {
    result.data["only_exponents"] = defect.only_for->name;
    result.data["suggested_option"] = defect.only_for->option;
  }
  add_bands(result, defect.bands);
  add_extent(result, defect, run);
  add_commands(result, defect, run, options);
  return result;
}

Result conduct_result(const std::string& subject, const Trouble& trouble) {
  Result result{subject, Outcome::fail, trouble.text, {{"cause", cause_name(trouble.cause)}}};
  add_trouble(result, trouble);
  return result;
}

}  // namespace

void add_failures(reports::Report& report, const Run& run, std::span<const Defect> defects,
                  const Options& options) {
  if (run.greeting.trouble)
    report.results.push_back(conduct_result("hello" + run.subject->suffix(), *run.greeting.trouble));
  if (const FoundLengths& search = run.length_search; search.trouble) {
    report.results.push_back(conduct_result(
        fmt::format("length:{}{}", search.last_asked, run.subject->suffix()), *search.trouble));
  }
  std::map<Op, BrokenLaw> untold = run.laws.broken;
  for (const Defect& defect : defects) {
    Result& result = report.results.emplace_back(defect_result(defect, run, options));
    for (const JudgedCase* failure : defect.failures) {
      const auto broken = untold.extract(failure->test.op);
      if (broken.empty()) continue;
      result.details.notes.push_back(broken_law_text(broken.key(), broken.mapped()));
      result.data["laws"].push_back(broken.mapped().law->name);
    }
  }
  if (run.end_state == CaseState::failed)
    report.results.push_back(conduct_result(run.end_id(), run.end_trouble.value()));
}

void add_stale_expectations(reports::Report& report, std::span<const Run> runs, const Options& options) {
  if (options.expected_failures.empty()) return;
  const std::set<std::string> passed = ids_in(runs, {CaseState::passed});
  const std::set<std::string> failed = ids_in(runs, {CaseState::failed_as_expected});
  for (const ExpectedFailure& entry : options.expected_failures) {
    const auto listed = [&](const std::string& id) { return entry.matches(id); };
    const bool fails = std::ranges::any_of(failed, listed);
    if ((!fails || entry.is_exact()) && std::ranges::any_of(passed, listed)) {
      report.results.push_back(
          {entry.pattern,
           Outcome::fail,
           fmt::format("passes, but line {} of the expected failures lists it: remove that line", entry.line),
           {{"cause", cause_name(Cause::unexpected_pass)}}});
    } else if (!fails && options.cases.empty()) {
      report.results.push_back(
          {entry.pattern, Outcome::unchecked,
           fmt::format("line {} of the expected failures matches no case that was answered", entry.line)});
    }
  }
}

}  // namespace lehmer::verify::validate
