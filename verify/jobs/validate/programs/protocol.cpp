// The line protocol, version 1: its lines, and a process that speaks it.
#include <fmt/format.h>

#include <utility>

#include "backends/hex.hpp"
#include "verify/base/input_error.hpp"
#include "verify/base/parse.hpp"
#include "verify/base/text.hpp"
#include "verify/base/units.hpp"
#include "verify/jobs/validate/programs/program.hpp"

namespace lehmer::verify::validate {
namespace {

std::vector<std::string> fields_of(std::string_view line) {
  std::vector<std::string> fields = split(replaced(std::string(trim(line)), "\t", " "), ' ');
  std::erase(fields, "");
  return fields;
}

bool declare_flag(std::string_view key, std::string_view value, std::string_view only_value) {
  if (value == only_value) return true;
  throw InputError(fmt::format("{} can only be {}, not {}", key, only_value, quote(value)));
}

void declare(Greeting& greeting, std::string_view word) {
  const std::size_t equals = word.find('=');
  const std::string_view key = word.substr(0, equals);
  const std::string_view value = equals == std::string_view::npos ? "" : word.substr(equals + 1);
  CandidateLimits& limits = greeting.limits;
  if (key == "ops") {
    for (const std::string& name : split(value, ',')) {
      const auto op = find_op(name);
      if (!op && name != "length")
        throw InputError("ops names " + quote(name) +
                         ", which is none of isprime, ll, reix, prp, frobenius, mul, length");
      if (!op) limits.tells_length = true;
      if (op && !limits.serves(*op)) limits.ops.push_back(*op);
    }
  } else if (key == "name") {
    greeting.name = value;
  } else if (key == "min_p") {
    limits.min_p = std::max<Exponent>(2, parse_number(value, key, 0, kMaxExponent));
  } else if (key == "max_p") {
    limits.max_p = std::min(kMaxExponent, parse_number(value, key, 2));
  } else if (key == "bits") {
    limits.res64_only = declare_flag(key, value, "64");
  } else if (key == "start") {
    limits.usual_start_only = declare_flag(key, value, "default");
  } else if (key == "exponents") {
    limits.prime_exponents_only = declare_flag(key, value, "prime");
  } else {
    greeting.notes.push_back(
        fmt::format("The greeting's word {} means nothing here and was ignored.", quote(word)));
  }
}

Answer unreadable_reply(std::string_view line, std::string_view wanted) {
  std::string advice = "Reply with one line a request, and send everything else to standard error.";
  if (line.starts_with("0x")) advice = "Leave out the 0x.";
  if (line == "True" || line == "False") advice = "Write true and false in lower case.";
  return {.trouble =
              Trouble{Cause::unreadable, fmt::format("the reply is not {}", wanted), excerpt(line), advice}};
}

std::string request_line(const Question& question) {
  std::string line = fmt::format("{} {}", op_name(question.op), question.p());
  if (question.op == Op::isprime) return line;
  for (const Residue& operand : question.operands()) line += ' ' + lower_case(to_hex(operand));
  return question.op == Op::mul ? line : fmt::format("{} {}", line, question.iterations);
}

Greeting parse_greeting(std::string_view line) {
  const std::vector<std::string> words = fields_of(line);
  Greeting greeting;
  try {
    if (words.empty() || words.front() != "ok") throw InputError("it does not start with ok");
    for (std::size_t i = 1; i < words.size(); ++i) declare(greeting, words[i]);
    if (greeting.limits.ops.empty())
      throw InputError("its ops= must name isprime, ll, reix, prp, frobenius or mul");
    if (greeting.limits.min_p > greeting.limits.max_p) throw InputError("min_p is above max_p");
  } catch (const InputError& error) {
    greeting.trouble = {Cause::unreadable, fmt::format("the greeting cannot be read: {}", error.what()),
                        excerpt(line)};
  }
  return greeting;
}

Answer parse_reply(const Question& question, std::string_view line) {
  line = trim(line);
  if (line == "skip") return {};
  if (question.op == Op::isprime) {
    if (line == "true" || line == "false") return {.prime = line == "true"};
    return unreadable_reply(line, "true or false");
  }
  const bool is_pair = question.op == Op::frobenius;
  const std::vector<std::string> fields = fields_of(line);
  Answer answer;
  for (const std::string_view field : fields) {
    // A negative number is a wrong answer with a cause worth naming.
    const bool negative = field.starts_with('-');
    if (const auto magnitude = parse_hex(field.substr(negative ? 1 : 0)))
      answer.residues.push_back({to_integer(*magnitude) * (negative ? -1 : 1)});
  }
  if (fields.size() == (is_pair ? 2 : 1) && answer.residues.size() == fields.size()) return answer;
  return unreadable_reply(line, is_pair ? "two numbers in hex" : "a number in hex");
}

Answer parse_length(std::string_view line) {
  constexpr std::size_t kLongestWord = 100;
  line = trim(line);
  if (fields_of(line).size() != 1 || line.size() > kLongestWord) return unreadable_reply(line, "one word");
  return {.length = line == "skip" ? "" : std::string(line)};
}

/// After trouble the process is killed, and the next question starts it again.
class ProtocolCandidate final : public Candidate {
 public:
  ProtocolCandidate(std::vector<std::string> command, double timeout_seconds)
      : command_(std::move(command)), start_and_stop_seconds_(timeout_seconds + kGraceSeconds) {}

  Greeting greet() override {
    child_.emplace(command_);
    const std::optional<Trouble> trouble = exchange("hello 1", kLineBytes, start_and_stop_seconds_);
    Greeting greeting = trouble ? Greeting{.trouble = trouble} : parse_greeting(child_->output());
    if (!greeting.trouble) return greeting;
    greeting.trouble->advice =
        "Answer `hello 1` with a flushed line such as `ok ops=isprime,ll`. For a program that does not speak "
        "the protocol, put {p} in its arguments or use --stdin '{p}'.";
    restart();
    return greeting;
  }

  Answer ask(const Question& question, double seconds_allowed) override {
    return request(request_line(question), kLineBytes + question.p() / (question.op == Op::frobenius ? 1 : 2),
                   seconds_allowed, [&](std::string_view reply) { return parse_reply(question, reply); });
  }

  Answer ask_length(Exponent p, double seconds_allowed) override {
    return request(fmt::format("length {}", p), kLineBytes, seconds_allowed, parse_length);
  }

  void restart() override {
    if (child_) errors_ += child_->errors();
    keep_tail(errors_, kLineBytes);
    child_.reset();
  }

  std::optional<Trouble> finish() override {
    if (!child_) return std::nullopt;
    child_->output().clear();
    child_->close_input();
    const Child::Event event = child_->wait({start_and_stop_seconds_, kLineBytes});
    std::optional<Trouble> trouble{{Cause::timeout, "it does not stop at the end of input",
                                    excerpt(child_->output()), "Exit at the end of input."}};
    if (event == Child::Event::flooded)
      trouble = {Cause::flood, "it floods its output at the end of input", trouble->output, trouble->advice};
    // An exit code is no fault: an uncaught end-of-file error is a common way to stop.
    if (event == Child::Event::ended) trouble = unclean_end(*child_, "at the end of input ");
    restart();
    return trouble;
  }

  std::string shell_command(std::span<const Question> questions) const override {
    std::string input = "hello 1\n";
    for (const Question& question : questions) input += request_line(question) + '\n';
    return Program{command_, input}.shell_command();
  }

 private:
  static constexpr std::size_t kLineBytes = 1 << 16;
  static constexpr double kGraceSeconds = 1;  ///< for a process to start or to die

  Answer request(const std::string& line, std::size_t longest_reply, double seconds,
                 const std::function<Answer(std::string_view)>& parse) {
    if (const auto trouble = child_ ? std::nullopt : greet().trouble)
      return {.trouble = Trouble{trouble->cause, "on a restart, " + trouble->text, trouble->output}};
    // So that only what it says about this request is left there.
    errors_ += std::exchange(child_->errors(), {});
    keep_tail(errors_, kLineBytes);
    const double cpu_before = child_->cpu_seconds();
    const auto trouble = exchange(line, longest_reply, seconds);
    Answer answer = trouble ? Answer{.trouble = trouble} : parse(child_->output());
    answer.cpu_seconds = child_->cpu_seconds() - cpu_before;
    if (!answer.trouble) return answer;
    answer.trouble->last_words = last_line(child_->errors());
    restart();
    return answer;
  }

  /// Without trouble, the output is then one line.
  std::optional<Trouble> exchange(const std::string& request, std::size_t longest_reply, double seconds) {
    std::string& output = child_->output();
    output.clear();
    child_->send(request + '\n');
    const auto most_bytes = static_cast<double>(longest_reply);
    std::size_t end = std::string::npos;
    const Child::Event event = child_->wait({seconds, most_bytes, longest_reply}, [&](std::size_t from) {
      end = output.find('\n', from);
      return end != std::string::npos || child_->output_closed();
    });
    if (event == Child::Event::flooded)
      return Trouble{Cause::flood, "it floods its output: the reply has no end", excerpt(output)};
    if (event == Child::Event::timed_out) {
      return Trouble{
          Cause::timeout, "no reply within " + format_duration(seconds), excerpt(output),
          "End each reply with a newline and flush it. If the program is only slow, raise --timeout."};
    }
    if (end == std::string::npos) {
      child_->wait({kGraceSeconds, most_bytes});
      return Trouble{Cause::crash, "it " + child_->how_it_ended() + " without a reply", excerpt(output)};
    }
    if (end + 1 == output.size()) return std::nullopt;
    return Trouble{Cause::unreadable, "it wrote more than one line in reply", excerpt(output),
                   "Send everything but the replies to standard error."};
  }

  std::vector<std::string> command_;
  double start_and_stop_seconds_;
  std::optional<Child> child_;
};

}  // namespace

std::unique_ptr<Candidate> protocol_candidate(std::vector<std::string> command, double timeout_seconds) {
  return std::make_unique<ProtocolCandidate>(std::move(command), timeout_seconds);
}

}  // namespace lehmer::verify::validate
