// What the evaluator has learnt about one claim.
#pragma once

#include "backends/backend.hpp"
#include "reports/report.hpp"
#include "verify/engine/backends.hpp"
#include "verify/evidence/diagnosis/diagnosis.hpp"
#include "verify/evidence/factoring/anatomy.hpp"
#include "verify/model/claim.hpp"
#include "verify/model/unchecked.hpp"

namespace lehmer::verify::settle {

/// Why a claim is unchecked: an `Unchecked` whose text is shared.
struct Obstacle {
  Obstacle() = default;
  Obstacle(Unchecked::Why reason, Text words) : why(reason), text(std::move(words)) {}
  Obstacle(const Unchecked& reason) : why(reason.why), text(reason.text) {}

  Unchecked::Why why = Unchecked::Why::no_evidence;
  Text text;
};

/// One reading of a claim, set against a computed value.
struct Trial {
  /// What few trials have.
  struct Remarks {
    std::string_view note = {};
    std::optional<diagnosis::Diagnosis> diagnosis = {};
    std::optional<Unchecked> unconfirmed = {};  ///< why no backend confirmed a difference
  };

  std::uint32_t reading = 0;
  bool wrong_res64 = false;
  std::optional<bool> prime = {};
  Word res64 = 0;
  Text other_difference = {};

  const Backend* engine = nullptr;
  const Backend* second = nullptr;  ///< the backend that confirmed a difference
  /// The proof or save file that the computation started from. None for the start of the chain.
  Shared<std::size_t> basis = {};
  Shared<Remarks> remarks = {};

  Remarks& remark() { return (remarks ? remarks : remarks = Remarks{}).edit(); }
  bool agrees() const { return !wrong_res64 && other_difference.empty(); }
  Backends backends() const { return second != nullptr ? Backends{engine, second} : Backends{engine}; }
  std::string difference(const Claim& claim) const;
  const diagnosis::Diagnosis* diagnosis() const {
    return remarks && remarks->diagnosis ? &*remarks->diagnosis : nullptr;
  }
};

/// Evidence against a claim. It makes the claim wrong, unless a computation from the start clears it.
struct Suspicion {
  Text text;  ///< with a rival, what is said before the rival's place
  /// The claim that it contradicts. If that one is found wrong, nothing is left against this one.
  std::optional<std::size_t> rival = {};
  Text sequel = {};  ///< what is said after it
};

enum class Status : std::uint8_t { unchecked, right, wrong };

/// What a statement needs, after the checks that cost nothing, before it can pass.
enum class Needs : std::uint8_t {
  nothing,
  search,   ///< for a factor, as the claim's own work did
  term,     ///< the claim's term, from a walk along its chain or from a proof
  evidence  ///< that lehmer cannot get
};

/// There is one for each claim, so it is kept small.
struct Finding {
  Status status = Status::unchecked;
  /// The most that any of its statements needs.
  Needs needs = Needs::evidence;
  /// It is wrong because its deciding trial differs. `fault` may give a second reason.
  bool refuted = false;
  /// For a proof: its equations hold. A forged one can get this far.
  bool proof_holds = false;
  /// For a line that was taken back: its run has gone on since.
  bool overtaken = false;
  reports::RestsOn rests_on = reports::RestsOn::arithmetic;
  Text fault;
  Text gap;  ///< what evidence is lacking
  Obstacle obstacle;
  SharedList<Suspicion> suspicions;
  SharedList<Text> notes;
  Text missed;                    ///< a factor that its work must have found, unless it was known
  SharedList<Anatomy> anatomies;  ///< of the factors that it gives

  std::vector<Trial> trials;
  std::optional<std::uint8_t> deciding_trial;
  /// It fails only for contradicting a rival, so it may be the rival that is wrong.
  bool disputed = false;
  /// It is wrong, but other lines of its run show which test it belongs to.
  bool on_known_chain = false;
  /// What the readings not yet tried would cost on one core.
  float seconds_needed = 0;
  /// The save file from which this claim follows, if that alone could be shown.
  Shared<std::size_t> follows_from;
  /// The proof that gives this claim's term, or one from which it was computed.
  Shared<std::size_t> settled_by;

  bool is_open() const { return status == Status::unchecked; }
  /// Wrong whatever any rival is.
  bool is_wrong() const { return status == Status::wrong && !disputed; }
  void condemn(Text why) {
    if (!is_wrong()) fault = std::move(why);
    status = Status::wrong;
    disputed = false;
  }
  Needs lacks(const Text& what) {
    if (gap.empty()) gap = what;
    return Needs::evidence;
  }
  void note(Text text) { notes.push_back(std::move(text)); }
  void suspect(Text why, std::optional<std::size_t> rival = {}, Text sequel = {}) {
    suspicions.push_back({std::move(why), rival, std::move(sequel)});
  }
  /// What speaks against the claim by itself, whatever other claims say. Null if nothing does.
  const Suspicion* own_suspicion() const {
    const auto* const found = std::ranges::find_if(suspicions, [](const Suspicion& s) { return !s.rival; });
    return found == suspicions.end() ? nullptr : found;
  }
  bool has_match() const { return !trials.empty() && trials.back().agrees(); }
  const Trial* decided_by() const { return deciding_trial ? &trials[*deciding_trial] : nullptr; }
  /// That of the deciding trial, or else the likeliest.
  std::size_t reading() const { return deciding_trial ? decided_by()->reading : 0; }
  /// Whether a mismatch under this reading counts against the claim.
  bool answers_for(const Claim& claim, std::size_t reading) const {
    return claim.readings.is_likely(reading) && !overtaken && !claim.omits.cofactor;
  }
};

/// The lines of one test in one file, in their order.
struct Run {
  std::vector<std::size_t> lines;
};

/// Two runs of one exponent, at the terms that both show.
struct Comparison {
  using Pair = std::pair<std::size_t, std::size_t>;

  Pair runs;
  std::size_t agreeing = 0;
  std::size_t differing = 0;
  /// Claims of the one run and of the other. The last agreement is the last before any difference.
  std::optional<Pair> last_agreement = {};
  std::optional<Pair> first_difference = {};
  /// False if nothing shows that they are of one method and base.
  bool same_test = false;
};

/// The claims of a job, and beside each its finding.
struct Ledger {
  std::vector<std::string> files;
  std::vector<Claim> claims;
  std::vector<Finding> findings;
  std::vector<Run> runs;
  std::vector<Comparison> comparisons;

  /// "results.txt:4", or the name alone for a whole file.
  std::string place(std::size_t claim) const;
  std::string text_of(const Suspicion& suspicion) const;
  /// The first suspicion whose rival is not known to be wrong. Null if there is none.
  const Suspicion* dispute(std::size_t claim) const;
  /// Why a claim fails.
  std::string fault(std::size_t claim) const;
  /// In the count of the program that wrote it.
  std::uint64_t iteration(std::size_t claim) const;
};

}  // namespace lehmer::verify::settle
