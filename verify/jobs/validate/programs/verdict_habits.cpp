// What an unchanged program prints at the end of a whole test, learnt from a few tests of small exponents.
#include <algorithm>
#include <set>

#include "verify/jobs/validate/plan/boundaries.hpp"
#include "verify/jobs/validate/programs/program_candidate.hpp"

namespace lehmer::verify::validate {
namespace {

struct ResidueReading {
  FinalResidue form;
  Radix radix;
};

/// The likeliest first. A program that follows none is held to the first.
std::vector<ResidueReading> residue_readings(std::optional<Radix> only) {
  const std::vector<FinalResidue> forms{
      {}, {Op::prp, "3", 9}, {Op::prp, "3"}, {Op::ll, "10"}, {Op::ll, "M/3+1"}, {Op::reix, "5"}};
  std::vector<ResidueReading> readings;
  for (const FinalResidue& form : forms) {
    for (const Radix radix : {Radix::hex, Radix::decimal}) {
      if (only.value_or(radix) == radix) readings.push_back({form, radix});
    }
  }
  return readings;
}

}  // namespace

std::vector<Exponent> ProgramCandidate::probe_exponents(Exponent from, bool prime, std::size_t count) const {
  constexpr Exponent kLargestProbe = 25'000;
  std::vector<Exponent> found;
  for (Exponent p = prime_from(std::max(from, limits_.min_p));
       found.size() < count && p <= std::min(limits_.max_p, kLargestProbe); p = prime_from(p + 1)) {
    if (is_known_mersenne_exponent(p) == prime) found.push_back(p);
  }
  return found;
}

std::vector<std::pair<Exponent, const ProgramRun*>> ProgramCandidate::probe_whole(
    const std::vector<Exponent>& exponents) {
  std::vector<std::pair<Exponent, const ProgramRun*>> runs;
  for (const Exponent p : exponents) {
    const ProgramRun* done = probe(Case::whole(op_, p), start_radix_);
    if (done != nullptr && !done->trouble) runs.emplace_back(p, done);
  }
  return runs;
}

void ProgramCandidate::learn_verdict_habits() {
  std::vector<Output> outputs;
  std::vector<int> exit_codes;
  std::vector<Exponent> exponents = probe_exponents(7, true, 2);
  for (const Exponent p : probe_exponents(7, false, 2)) exponents.push_back(p);
  // A program may have other words for p = 2, for a composite exponent, and where it finds no small factor.
  for (const Exponent p : {2, 4, 9, 67}) exponents.push_back(p);
  for (const auto& [p, done] : probe_whole(exponents)) {
    outputs.push_back({done->output.empty() ? done->errors : done->output, p});
    exit_codes.push_back(done->exit_code);
  }
  if (outputs.size() < 2) return;
  reader_.learn_verdicts(outputs);

  // Some programs tell the verdict by their exit code too, as grep does.
  std::array<std::set<int>, 2> codes;
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    const std::vector<bool> found = reader_.verdicts(outputs[i].text, outputs[i].p).found;
    if (!found.empty()) codes.at(found.back() ? 1 : 0).insert(exit_codes[i]);
  }
  if (codes[0].size() != 1 || codes[1].size() != 1) return;
  const std::array found{*codes[0].begin(), *codes[1].begin()};
  if (found[0] + found[1] == 1) verdict_exit_codes_ = found;
}

/// Only a composite has a residue that tells anything. The small ones have small factors, which a program may
/// find and print instead, while M67 and M101 have none, and residues longer than a Res64.
void ProgramCandidate::learn_final_residue() {
  std::vector<Exponent> exponents = probe_exponents(7, false, 2);
  for (const Exponent from : {67, 101}) {
    for (const Exponent p : probe_exponents(from, false, 1)) {
      if (std::ranges::count(exponents, p) == 0) exponents.push_back(p);
    }
  }
  std::vector<Output> outputs;
  bool has_verdicts = false;
  for (const auto& [p, done] : probe_whole(exponents)) {
    Answer answer;
    read_verdicts(answer, *done, p);
    has_verdicts |= !answer.skipped();
    if (residue_text(*done)) outputs.push_back({residue_stream(*done), p});
  }
  const auto printed = [&](const Output& output) { return reader_.residue(output.text).value(); };

  std::vector<Output> matched;
  ResidueReading best{{}, Radix::hex};
  for (const ResidueReading& reading : residue_readings(options_.residue_radix)) {
    std::vector<Output> fitting = outputs;
    std::erase_if(fitting, [&](const Output& output) {
      return !reads_as(printed(output), reading.radix,
                       reading.form.printed_form(reading.form.run_at(output.p).right_value()));
    });
    if (fitting.size() <= matched.size()) continue;
    matched = std::move(fitting);
    best = reading;
    if (matched.size() == outputs.size()) break;
  }
  reader_.learn_residue_lines(matched);
  // Without a verdict, a program that prints 0 for a prime means its number as a residue, right or wrong.
  const auto prints_zero = [&](const auto& run) {
    return read_number(residue_text(*run.second).value_or("1"), Radix::hex) == 0;
  };
  only_residue_ = !has_verdicts && !outputs.empty() &&
                  (!matched.empty() || options_.patterns.residue ||
                   std::ranges::any_of(probe_whole(probe_exponents(7, true, 2)), prints_zero));
  std::erase_if(outputs, [&](const Output& output) {
    return !only_residue_ && !reader_.is_surely_residue(output.text);
  });
  if (outputs.empty()) return;

  const auto has_letters = [&](const Output& output) { return looks_hex(printed(output)); };
  const Radix likely = std::ranges::any_of(outputs, has_letters) ? Radix::hex : Radix::decimal;
  residue_radix_ = matched.empty() ? options_.residue_radix.value_or(likely) : best.radix;
  limits_.final_residue = best.form;
  reader_.learn_repeated_residues(outputs);
  // Without a long one to go by, either form will do.
  limits_.res64_only = outputs.back().p <= 64 || fits_res64(printed(outputs.back()), residue_radix_);
}

void ProgramCandidate::learn_closing_verdict() {
  if (op_ != Op::ll) return;
  std::vector<Output> outputs;
  for (const bool prime : {true, false}) {
    for (const auto& [p, done] : probe_whole(probe_exponents(11, prime, 1)))
      outputs.push_back({done->output, p});
  }
  if (outputs.size() < 2) return;
  reader_.learn_verdicts(outputs);
  closing_verdict_ = std::ranges::all_of(outputs, [&](const Output& output) {
    const Verdicts said = reader_.verdicts(output.text, output.p);
    return !said.found.empty() || !said.unread.empty();
  });
}

}  // namespace lehmer::verify::validate
