#include "verify/jobs/validate/programs/program_candidate.hpp"

#include <fmt/format.h>

#include "verify/base/parse.hpp"

namespace lehmer::verify::validate {

namespace {

constexpr const char* kAdviceOnVerdicts =
    "Name its words with --prime-regex and --composite-regex. If it prints a residue, show where with "
    "--residue-regex.";

}  // namespace

std::optional<Integer> read_number(std::string_view text, Radix radix) {
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  if (radix == Radix::decimal || text.substr(sign).starts_with("0x")) return parse_integer(text);
  return parse_integer(std::string(text).insert(sign, "0x"));
}

bool reads_as(const std::string& text, Radix radix, const Residue& value) {
  const auto number = read_number(text, radix);
  return number && GivenResidue{*number}.shows(value, true);
}

bool looks_hex(const std::string& text) { return text.find_first_of("abcdefx") != std::string::npos; }

bool fits_res64(const std::string& text, Radix radix) {
  const auto number = read_number(text, radix);
  return number && *number >= 0 && *number <= ~Word{0};
}

ProgramCandidate::ProgramCandidate(Program program, const ProgramOptions& options, CandidateLimits range,
                                   double timeout_seconds)
    : program_(std::move(program)),
      options_(options),
      reader_(options.patterns),
      limits_(std::move(range)),
      timeout_seconds_(timeout_seconds),
      op_(program_.mentions("{iterations}") ? options.residue_op : Op::isprime) {
  limits_.ops = {op_};
  limits_.usual_start_only = !program_.mentions("{start}");
  limits_.takes_shift = program_.mentions("{shift}");
  limits_.costly_questions = true;
  limits_.tells_length = options.patterns.length.has_value();
}

Greeting ProgramCandidate::greet() {
  Greeting greeting;
  if (op_ == Op::isprime) {
    learn_verdict_habits();
    if (!options_.ignore_residues) learn_final_residue();
  } else {
    learn_residue_format();
    learn_start_radix();
    learn_closing_verdict();
  }
  const auto name = [](Radix radix) { return radix == Radix::hex ? "hex" : "decimal"; };
  const std::string form =
      fmt::format("{} in {}", limits_.res64_only ? "a Res64" : "a residue", name(residue_radix_));
  if (op_ != Op::isprime) {
    greeting.notes.push_back(fmt::format("Its output is read as {}.", form));
    if (!limits_.usual_start_only)
      greeting.notes.push_back(fmt::format("{{start}} is given in {}.", name(start_radix_)));
  } else if (const auto& last = limits_.final_residue) {
    greeting.notes.push_back(
        fmt::format("Its output is read as {}{}, the last of {} from the start {}{}.{}",
                    only_residue_ ? "" : "a verdict and ", form, op_name(last->op), last->start,
                    last->divisor == 1 ? "" : fmt::format(", divided by {}", last->divisor),
                    only_residue_ ? "" : " If that number is something else, add --ignore-residues."));
  }
  for (std::string& note : reader_.notes_on_shapes()) greeting.notes.push_back(std::move(note));
  greeting.limits = limits_;
  // The range is the user's choice, and no limit of the program. But p = 2 has no residue.
  greeting.limits.min_p = only_residue_ ? 3 : 2;
  greeting.limits.prime_exponents_only = only_residue_ && !limits_.final_residue.value().is_defined_at(4);
  // Linux takes 128 KB in one argument.
  greeting.limits.max_p = op_ == Op::isprime || limits_.usual_start_only ? kMaxExponent : 400'000;
  const bool decimal = limits_.gives_residues(op_) && residue_radix_ == Radix::decimal && !limits_.res64_only;
  // Python refuses to convert more than 4300 decimal digits.
  if (decimal || (!limits_.usual_start_only && start_radix_ == Radix::decimal))
    greeting.limits.usual_max_p = 14'000;
  return greeting;
}

ProgramRun ProgramCandidate::run(const Program& filled, const Question& question,
                                 double seconds_allowed) const {
  if (!options_.first_answer) return run_program(filled, question, seconds_allowed);
  return run_program(filled, question, seconds_allowed, [&](std::string_view line) {
    return op_ == Op::isprime ? reader_.may_be_answer(line, question.p()) : reader_.residue(line).has_value();
  });
}

Answer ProgramCandidate::ask(const Question& question, double seconds_allowed) {
  const Program filled = program_.filled(question, start_radix_);
  auto kept = probes_.extract(filled.shell_command());
  const ProgramRun done = kept ? std::move(kept.mapped()) : run(filled, question, seconds_allowed);
  if (!done.errors.empty() || done.trouble) errors_ = done.errors;
  Answer answer = read(done, question);
  if (answer.trouble) answer.trouble->last_words = last_line(done.errors);
  answer.length = reader_.length(done.both_streams()).value_or("");
  answer.cpu_seconds = done.cpu_seconds;
  return answer;
}

Answer ProgramCandidate::ask_length(Exponent p, double seconds_allowed) {
  const Question question = (op_ == Op::isprime ? Case::whole(op_, p) : Case::usual(op_, p, 1)).question();
  return run_for_length(program_.filled(question, start_radix_), question, seconds_allowed, reader_);
}

const std::string& ProgramCandidate::residue_stream(const ProgramRun& run) const {
  const bool is_verdict_output = op_ == Op::isprime && !run.output.empty();
  return is_verdict_output || run.exit_code != 0 || reader_.residue(run.output) ? run.output : run.errors;
}

void ProgramCandidate::read_verdicts(Answer& answer, const ProgramRun& run, Exponent p) const {
  Verdicts said = reader_.verdicts(run.output, p);
  if (said.found.empty() && said.unread.empty() && run.exit_code == 0) said = reader_.verdicts(run.errors, p);
  const std::vector<bool>& found = said.found;
  if (!said.unread.empty()) {
    const std::string text =
        fmt::format("its line {} may give a verdict, and has no known form", quote(said.unread));
    answer = {.trouble = Trouble{Cause::unreadable, text, answer.output, kAdviceOnVerdicts}};
    return;
  }
  answer.prime = found.empty() ? reader_.verdict_of_silence() : std::optional<bool>(found.back());
  answer.contradicts_itself = !found.empty() && std::ranges::count(found, !found.back()) > 0;
}

bool ProgramCandidate::read_residues(Answer& answer, std::string_view text) const {
  for (const std::string& digits : reader_.residues(text)) {
    const auto number = read_number(digits, residue_radix_);
    if (!number) return false;
    answer.residues.push_back({*number});
  }
  return true;
}

Answer ProgramCandidate::read(const ProgramRun& run, const Question& question) const {
  if (run.trouble) return {.trouble = run.trouble};
  Answer answer{.output = excerpt(run.output.empty() ? run.errors : run.output)};
  const bool verdict = op_ == Op::isprime && !only_residue_;
  if (verdict) read_verdicts(answer, run, question.p());
  const std::string& stream = residue_stream(run);
  if (!verdict || (answer.prime && limits_.final_residue && reader_.is_surely_residue(stream))) {
    if (!read_residues(answer, stream)) answer = {.output = answer.output};
  }
  const bool is_test = question.p() > 2 && question.iterations == question.p() - 2 && question.start.is(4);
  if (closing_verdict_ && is_test && !answer.skipped()) read_verdicts(answer, run, question.p());

  const int usual_code = answer.prime ? verdict_exit_codes_.at(*answer.prime ? 1 : 0) : 0;
  if (run.exit_code != 0 && run.exit_code != usual_code && !options_.ignore_exit_code) {
    Trouble trouble = run.exit_trouble();
    if (!answer.skipped() && !answer.trouble)
      trouble.advice = "If its exit code means nothing, add --ignore-exit-code.";
    return {.trouble = trouble};
  }
  if (!answer.skipped()) return answer;
  return {
      .trouble = Trouble{
          Cause::unreadable, fmt::format("no {} can be read in its output", verdict ? "verdict" : "residue"),
          answer.output.empty() ? "(nothing)" : answer.output,
          verdict
              ? kAdviceOnVerdicts
              : "Show where it is with --residue-regex 'label (\\w+)', and its base with --residue-format."}};
}

std::string ProgramCandidate::shell_command(std::span<const Question> questions) const {
  std::string text;
  for (const Question& question : questions) {
    text += (text.empty() ? "" : "; ") + program_.filled(question, start_radix_).shell_command();
  }
  return text;
}

}  // namespace lehmer::verify::validate
