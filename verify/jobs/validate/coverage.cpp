// What a validation covered, and what it did not.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "verify/jobs/validate/results.hpp"

namespace lehmer::verify::validate {
namespace {

using reports::Json;

std::string op_names(const std::set<Op>& ops) {
  std::vector<std::string_view> names(ops.size());
  std::ranges::transform(ops, names.begin(), op_name);
  return fmt::to_string(fmt::join(names, ", "));
}

struct Coverage {
  std::map<CaseState, std::size_t> counts;
  std::size_t planned = 0;
  double seconds = 0;
  std::set<Exponent> exponents;
  std::string first_skipped;
  /// Optional cases of the main request that there was no time for. They are not among the planned.
  std::size_t left_out = 0;

  std::size_t count(CaseState state) const { return counts.contains(state) ? counts.at(state) : 0; }

  void add(const Run& run, std::size_t position) {
    const CaseState state = run.states[position];
    ++counts[state];
    ++planned;
    seconds += run.seconds[position];
    if (is_answered(state)) exponents.insert(run.cases[position].p);
    if (state == CaseState::skipped && first_skipped.empty()) first_skipped = run.id(position);
  }

  Json json() const {
    return {{"planned", planned},
            {"passed", count(CaseState::passed)},
            {"failed", count(CaseState::failed)},
            {"failed_as_expected", count(CaseState::failed_as_expected)},
            {"skipped", count(CaseState::skipped)},
            {"not_run", count(CaseState::not_run)}};
  }
};

/// Whether a family without failures was tried too little to pass. Cases that are left out for speed are
/// forgiven while most have run, but not in a run that fails: there the reader takes a pass as ruling faults
/// out.
bool is_unchecked(const Coverage& coverage, bool run_fails) {
  const std::size_t right = coverage.count(CaseState::passed) + coverage.count(CaseState::failed_as_expected);
  return right < coverage.planned || coverage.left_out > (run_fails ? 0 : right);
}

void add_family(reports::Report& report, const Family& family, const Coverage& coverage,
                std::span<const Run> runs) {
  Json entry{{"family", family.name}, {"aim", family.aim}, {"cases", coverage.json()}};
  if (!coverage.exponents.empty()) {
    entry["min_exponent"] = *coverage.exponents.begin();
    entry["max_exponent"] = *coverage.exponents.rbegin();
  }
  report.data["coverage"].push_back(entry);
  const std::size_t expected = coverage.count(CaseState::failed_as_expected);
  const bool seeks_bands = family.name == family::kRoundOff.name || family.name == family::kLengthEnds.name ||
                           family.name == family::kTimeJumps.name;
  if (coverage.count(CaseState::failed) > 0 || (seeks_bands && std::ranges::any_of(runs, &Run::has_band)))
    return;
  if (is_unchecked(coverage,
                   std::ranges::any_of(runs, [](const Run& run) { return !run.failures.empty(); }))) {
    report.results.push_back(
        {std::string(family.name), reports::Outcome::unchecked,
         fmt::format("{} of its {} cases were tried{}", coverage.count(CaseState::passed) + expected,
                     coverage.planned + coverage.left_out,
                     coverage.left_out > 0 ? ", for lack of time: give a --budget" : ""),
         entry});
    return;
  }
  const std::string known = expected > 0 ? fmt::format(" ({} failed as expected)", expected) : "";
  report.results.push_back(
      {std::string(family.name), reports::Outcome::pass,
       fmt::format("{}{}, p = {}..{}: {}", reports::counted(coverage.planned, "case"), known,
                   *coverage.exponents.begin(), *coverage.exponents.rbegin(), family.aim),
       entry});
  report.results.back().seconds = coverage.seconds;
}

void add_laws(reports::Report& report, std::span<const Run> runs) {
  TriedLaws all;
  for (const Run& run : runs) {
    if (!run.laws.broken.empty()) return;
    all.ops.insert(run.laws.ops.begin(), run.laws.ops.end());
    all.held.insert(run.laws.held.begin(), run.laws.held.end());
    all.questions += run.laws.questions;
    all.seconds += run.laws.seconds;
  }
  if (all.held.empty()) return;
  report.results.push_back(
      {std::string(family::kLaws.name),
       reports::Outcome::pass,
       fmt::format("{} held through {}, in {}", reports::counted(all.held.size(), "law"), op_names(all.ops),
                   reports::counted(all.questions, "request")),
       {{"family", family::kLaws.name}, {"aim", family::kLaws.aim}, {"laws", all.held}}});
  report.results.back().seconds = all.seconds;
}

void add_unchecked(reports::Report& report, std::span<const Run> runs, const Coverage& all,
                   const Options& options) {
  const auto add = [&](const std::string& subject, const std::string& summary) {
    report.results.push_back({subject, reports::Outcome::unchecked, summary});
  };
  if (const std::size_t count = all.count(CaseState::skipped); count > 0) {
    add("skipped", fmt::format("the candidate skipped {} inside its declared limits, first {}",
                               reports::counted(count, "case"), all.first_skipped));
  }
  std::set<std::string> reasons;
  for (const Run& run : runs) reasons.insert(run.reasons_to_stop.begin(), run.reasons_to_stop.end());
  if (const std::size_t count = all.count(CaseState::not_run); count > 0)
    add("not_run", fmt::format("{} not run: {}", reports::counted(count, "case"), fmt::join(reasons, ", ")));

  for (const Run& run : runs) {
    if (run.unplanned) add("not_run" + run.subject->suffix(), "it was interrupted before any case");
    if (interrupted() && !run.unplanned && all.count(CaseState::not_run) == 0)
      add("not_run" + run.subject->suffix(), "it was interrupted after its planned cases");
    for (const Op op : options.cases.empty() ? run.limits.ops : std::vector<Op>{}) {
      if (std::ranges::count(run.cases, op, &Case::op) > 0) continue;
      if (!run.lacking_lengths.empty()) {
        add(std::string(op_name(op)) + run.subject->suffix(), "its build can run none of the cases");
        continue;
      }
      add(std::string(op_name(op)) + run.subject->suffix(),
          fmt::format(
              "no case fits: the candidate starts at p = {}; see --max-exponent and --max-whole-exponent",
              run.limits.min_p));
    }
  }
}

/// How far whole tests went, since only they see a wrong verdict or a late iteration.
std::string whole_test_gap(const Run& run) {
  const CandidateLimits& limits = run.limits;
  const bool verdicts = limits.serves(Op::isprime);
  std::set<Exponent> whole;
  for (std::size_t i = 0; i < run.states.size(); ++i) {
    const Case& test = run.cases[i];
    if (!is_answered(run.states[i])) continue;
    if (verdicts ? test.op == Op::isprime : test.is_whole()) whole.insert(test.p);
  }
  if (whole.empty()) return "whole tests";
  Exponent first_gap = *whole.begin();
  while (first_gap <= limits.max_p && (whole.contains(first_gap) || !is_prime_exponent(first_gap)))
    ++first_gap;
  if (first_gap > limits.max_p) return "";
  return fmt::format("{} on most exponents from {} up, and on all above {}",
                     verdicts ? "verdicts" : "whole runs", first_gap, *whole.rbegin());
}

/// What the candidate's speed and its build kept from it.
std::vector<std::string> left_out_of(const Run& run) {
  std::vector<std::string> phrases;
  for (const Family& family : {family::kSpread, family::kRoundOff, family::kLengthEnds, family::kSizes}) {
    std::set<Exponent> exponents;
    std::set<std::string_view> ops;
    for (const Case& test : run.too_slow_for) {
      if (test.family != family.name) continue;
      exponents.insert(test.p);
      ops.insert(op_name(test.op));
    }
    if (exponents.empty()) continue;
    phrases.push_back(fmt::format("{} runs of {} on {} from {} up, for lack of time: give a --budget",
                                  family.name, fmt::join(ops, ", "),
                                  reports::counted(exponents.size(), "exponent"), *exponents.begin()));
  }
  if (!run.laws.cut_short.empty())
    phrases.push_back(fmt::format("some laws with {}, for lack of time", op_names(run.laws.cut_short)));
  std::vector<std::string> lacking;
  for (const auto& [p, word] : run.lacking_lengths) {
    if (std::ranges::count(lacking, word) == 0) lacking.push_back(word);
  }
  if (!lacking.empty())
    phrases.push_back(
        fmt::format("cases that its build cannot run, at the lengths {}", fmt::join(lacking, ", ")));
  return phrases;
}

std::vector<std::string> gaps_of(const Run& run, const Coverage& all, const Options& options) {
  if (all.exponents.empty()) return {"everything"};
  if (!options.cases.empty()) return {"everything but the cases named"};
  const CandidateLimits& limits = run.limits;
  const CandidateLimits& declared = run.greeting.limits;
  std::vector<std::string> gaps;
  const auto gap = [&](bool holds, const std::string& text) {
    if (holds && !text.empty()) gaps.push_back(text);
  };
  const auto why = [](bool is_declared) { return is_declared ? " (its limit)" : ""; };
  const bool residues = limits.gives_residues(limits.main_op());
  std::vector<std::string_view> unserved;
  for (const Op op : kAllOps) {
    if (!limits.serves(op)) unserved.push_back(op_name(op));
  }
  gap(!unserved.empty(), fmt::format("requests that it does not serve: {}", fmt::join(unserved, ", ")));
  gap(limits.min_p > 2,
      fmt::format("exponents below {}{}", limits.min_p, why(declared.min_p == limits.min_p)));
  // Products go further than the other requests.
  std::map<bool, Exponent> highest;
  for (std::size_t i = 0; i < run.states.size(); ++i) {
    const Case& test = run.cases[i];
    if (is_answered(run.states[i]))
      highest[test.op == Op::mul] = std::max(highest[test.op == Op::mul], test.p);
  }
  for (const auto& [products, p] : highest) {
    gap(true, fmt::format("{}exponents above {}{}", products ? "products with " : "", p,
                          why(declared.max_p == limits.reach(products ? Op::mul : Op::ll))));
  }
  gap(limits.prime_exponents_only, fmt::format("composite exponents{}", why(declared.prime_exponents_only)));
  gap(true, whole_test_gap(run));
  for (const std::string& phrase : left_out_of(run)) gap(true, phrase);
  gap(true, run.length_search.gap);
  gap(residues && !limits.tells_length && limits.chosen_exponents.empty(),
      "the very ends of its transform lengths, if it has any: tell them by `length` or --length-regex");
  gap(!limits.takes_steps() && !limits.final_residue && limits.serves(Op::isprime),
      "residues: a wrong value on a composite still gives the right verdict");
  gap(residues && limits.res64_only, "bits above the low 64 of a final value (its limit)");
  gap(limits.usual_start_only || limits.main_op() == Op::isprime,
      "other start values, and so rare operands, underflow and other PRP bases");
  gap(residues && limits.main_op() != Op::mul &&
          std::ranges::none_of(run.cases, [](const Case& test) { return test.iterations > 1 << 16; }),
      "runs past 2^16 steps");
  gap(residues && run.laws.held.empty() && run.laws.broken.empty() && run.laws.cut_short.empty(),
      "the laws of arithmetic");
  gap(!limits.takes_shift, "shifts, unless it applies its own");
  gap(true, "save files and its own error checks, which no request reaches");
  return gaps;
}

}  // namespace

void add_coverage(reports::Report& report, std::span<const Run> runs, const Options& options) {
  Coverage all;
  std::map<std::string_view, Coverage> families;
  std::map<std::string, std::size_t> references;
  for (const Run& run : runs) {
    for (std::size_t i = 0; i < run.states.size(); ++i) {
      all.add(run, i);
      families[run.cases[i].family].add(run, i);
    }
    for (const Case& test : run.too_slow_for) {
      if (test.op == run.limits.main_op()) ++families[test.family].left_out;
    }
    for (const auto& [backends, cases] : run.expected_values_by) references[backends] += cases;
  }
  report.data["cases"] = all.json();
  report.data["coverage"] = Json::array();
  add_unchecked(report, runs, all, options);
  for (const Family& family : family::kAll) {
    if (families.contains(family.name)) add_family(report, family, families[family.name], runs);
    if (family.name == family::kLaws.name && !families.contains(family.name)) add_laws(report, runs);
  }

  const std::vector<std::string> gaps = gaps_of(
      *std::ranges::max_element(runs, {}, [](const Run& run) { return run.states.size(); }), all, options);
  report.data["not_covered"] = gaps;
  report.details.facts.push_back(
      {"cases", fmt::format("{} of {} passed, on {} exponents", all.count(CaseState::passed), all.planned,
                            all.exponents.size())});
  for (const auto& [backends, cases] : references) {
    report.data["expected_values_by"][backends] = cases;
    report.details.facts.push_back({"expected values", fmt::format("{} on {}", cases, backends)});
  }
  report.details.facts.push_back({"not covered", fmt::to_string(fmt::join(gaps, "\n")), true});
}

}  // namespace lehmer::verify::validate
