// An implementation under test: it is asked a question and gives an answer. The job knows nothing else of it,
// so it may be a process, a program run once for each question, or a function in this process.
#pragma once

#include "verify/base/integer.hpp"
#include "verify/jobs/validate/plan/limits.hpp"
#include "verify/model/cause.hpp"
#include "verify/settle/compare.hpp"

namespace lehmer::verify::validate {

/// A failure to answer at all.
struct Trouble {
  Cause cause;
  std::string text;         ///< one clause
  std::string output = {};  ///< what the candidate printed
  std::string advice = {};  ///< the option or change that would fix it
  /// The last line of its standard error, which tells one crash from another.
  std::string last_words = {};
};

/// A residue as the candidate gave it: perhaps negative or unreduced.
struct GivenResidue {
  Integer value;
  std::optional<Word> mod35m1 = {};
  std::optional<Word> mod36m1 = {};
  std::string setting = {};  ///< under which the program got it, such as "radix set 26 16 16"

  /// Whether all of it is right, by the comparison that `check` uses. `value` may be the Res64 where that
  /// will do.
  bool shows(const Residue& right, bool res64_will_do) const {
    if (value < 0) return false;
    Observed seen{.mod35m1 = mod35m1, .mod36m1 = mod36m1};
    if (const Digits digits{to_words(value)}; res64_will_do && value <= ~Word{0}) {
      seen.res64 = digits.low();
    } else {
      seen.whole = digits;
    }
    return settle::shows(seen, {right});
  }
  bool operator==(const GivenResidue&) const = default;
};

/// A verdict, residues, both, or trouble. An answer with none of them is a skip.
struct Answer {
  std::optional<bool> prime = {};
  /// A program that tries several settings in one run gives several, and all must be right. For frobenius
  /// they are a and b.
  std::vector<GivenResidue> residues = {};
  std::optional<Trouble> trouble = {};
  /// The text that was read, where it held more than the answer.
  std::string output = {};
  /// Its output holds the opposite of `prime` too.
  bool contradicts_itself = false;
  /// Its own word for the transform that it used.
  std::string length = {};
  /// With a skip: this build of the program has no code for that length.
  bool lacks_length = false;
  double cpu_seconds = 0;  ///< 0 if not known

  bool skipped() const { return !prime && residues.empty() && !trouble; }
};

/// How a candidate introduces itself.
struct Greeting {
  CandidateLimits limits = {};
  std::string name = {};
  std::vector<std::string> notes = {};
  std::optional<Trouble> trouble = {};
};

class Candidate {
 public:
  Candidate() = default;
  Candidate(const Candidate&) = delete;
  Candidate& operator=(const Candidate&) = delete;
  virtual ~Candidate() = default;

  /// Called once, first.
  virtual Greeting greet() = 0;
  /// Every question is within the limits. After trouble, the candidate must be ready for the next one.
  virtual Answer ask(const Question& question, double seconds_allowed) = 0;
  /// The `length` at p, if the limits say that it tells them: empty if it names none.
  virtual Answer ask_length(Exponent /*p*/, double /*seconds_allowed*/) { return {}; }
  /// Forgets all earlier questions, if it can.
  virtual void restart() {}
  /// Ends the run, and tells of any trouble in doing so. Questions may still follow, to study failures.
  virtual std::optional<Trouble> finish() { return std::nullopt; }

  /// A shell command that asks these questions without lehmer; empty if there is none.
  virtual std::string shell_command(std::span<const Question> /*questions*/) const { return {}; }
  /// The end of what it has written to standard error.
  const std::string& error_output() const { return errors_; }

 protected:
  std::string errors_;
};

}  // namespace lehmer::verify::validate
