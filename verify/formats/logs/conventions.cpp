#include "verify/formats/logs/conventions.hpp"

#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

constexpr std::string_view kUnhalvedNote =
    "It is labelled type 2 but carries the type-1 value. That is what Prime95 writes when it powers plainly, "
    "as it does for a cofactor.";
constexpr std::string_view kWoundBackNote =
    "The value is that of the next interim iteration. Prime95 may print a low label at the end of a Gerbicz "
    "block, or of a stretch that it runs twice.";

void add_reading(Claim& claim, std::optional<Reading> reading, std::string_view note = {},
                 Reading::Standing standing = Reading::Standing::likely) {
  if (!reading) return;
  reading->note = note;
  reading->standing = standing;
  claim.readings.push_back(std::move(*reading));
}

void add_prime95_prp(Claim& claim, const TestKind& test, std::uint64_t interval) {
  const std::uint32_t base = test.base.value_or(3);
  const std::uint64_t n = claim.label;
  const Cofactor& subject = *claim.subject;
  const Number number = subject.number;
  if (subject.known.empty() || subject.has_unnamed_factors || test.type.value_or(5) == 5) {
    // Under the Gerbicz check the last step is a plain squaring too.
    add_reading(claim, powering_reading(number, base, 1, n));
    if (n + 1 == number.n() && number.is_mersenne()) add_reading(claim, prp_reading(number, base, n + 1, 1));
    const std::uint64_t next = interval != 0 ? n - n % interval + interval : n + 1;
    if (interval != 0 ? n % interval != 0 : next % 1000 == 0)
      add_reading(claim, powering_reading(number, base, 1, next), kWoundBackNote,
                  Reading::Standing::doubtful);
  }
  if (subject.has_unnamed_factors && test.type != 5) claim.omits.cofactor = 0;
  if (!subject.known.empty() && test.type != 5 && !test.gerbicz)
    add_reading(claim, powering_reading(number, base, subject.divisor(), n));
}

void add_whole_number_result(Claim& claim, std::uint32_t base, const TestKind& test) {
  const unsigned type = test.type.value_or(1);
  add_reading(claim, whole_test_reading(claim.number(), base, type == 5 ? 1 : type));
  if (type == 2 && claim.software->mislabels_type_2 && !test.gerbicz)
    add_reading(claim, whole_test_reading(claim.number(), base, 1), kUnhalvedNote, Reading::Standing::guess);
}

void add_cofactor_result(Claim& claim, std::uint32_t base, const TestKind& test) {
  const unsigned type = test.type.value_or(5);
  const Integer divisor = claim.subject->divisor();
  if (type == 5) add_reading(claim, cofactor_reading(claim.number(), base, divisor, test.shows));
  if (type == 5 && (test.type || !claim.observed().low())) return;
  // With factors, type 3 is taken as type 1 and type 4 as type 2. A residue of no type may be of type 1 too.
  const std::uint64_t steps = powering_steps(claim.number(), divisor);
  if (type % 2 != 0) return add_reading(claim, powering_reading(claim.number(), base, divisor, steps));
  if (claim.software->mislabels_type_2)
    add_reading(claim, powering_reading(claim.number(), base, divisor, steps), kUnhalvedNote);
  add_reading(claim, powering_reading(claim.number(), base, divisor, steps - 1));
}

void add_prp_result(Claim& claim, const TestKind& test) {
  const std::uint32_t base = test.base.value_or(3);
  if (claim.subject->is_whole()) return add_whole_number_result(claim, base, test);
  if (!claim.subject->has_unnamed_factors) return add_cofactor_result(claim, base, test);
  std::erase_if(claim.says, [](const Statement& said) { return std::holds_alternative<VerdictIs>(said); });
  claim.says.emplace_back(
      NotCovered{"the list of known factors is not given in full, so the verdict cannot be checked"});
  // A type-5 residue does not depend on the factors.
  if (test.type == 5 && test.shows == Suyama::a && claim.observed().low())
    add_reading(claim, whole_test_reading(claim.number(), base, 1));
}

void add_ll_interim(Claim& claim, Numbering numbering) {
  const std::uint64_t n = claim.label;
  if (numbering == Numbering::prime95 && n < 2) return;
  Reading reading =
      plain_reading(Method::ll, claim.number().n(), numbering == Numbering::prime95 ? n - 2 : n);
  if (numbering != Numbering::prmers) return add_reading(claim, reading);
  reading.addend = 2;
  add_reading(claim, reading, "PrMers prints the value before it subtracts 2.");
}

void add_prp_interim(Claim& claim, Numbering numbering, const TestKind& test, std::uint64_t interval) {
  const Number number = claim.number();
  const std::uint64_t n = claim.label;
  if (!number.is_mersenne() && claim.software->leaves_unreduced)
    return add_reading(claim, unreduced_wagstaff_reading(number, n));
  claim.omits.base =
      !test.base && claim.software->omits_base && !(claim.software->runs_only_pepin && !number.is_mersenne());
  if (numbering == Numbering::prmers_progress)
    add_reading(claim, prp_reading(number, 3, n + 1, 2),
                "Builds of PrMers from early 2025 print x_(n+1) / 9.");
  if (numbering != Numbering::prime95)
    return add_reading(claim, prp_reading(number, test.base.value_or(3), n));
  add_prime95_prp(claim, test, interval);
  if (test.base.value_or(3) != 3)
    claim.notes.push_back(
        fmt::format("The line names no base. Another line of its run gives base {}.", *test.base));
}

}  // namespace

std::string_view why_not_covered(Work work) {
  switch (work) {
    case Work::cert:
      return "Cert work is not covered: it starts from a value that only the server has";
    case Work::pm1:
      return "this residue of P-1 is not covered: it depends on choices that the program does not report";
    case Work::pp1:
      return "P+1 without a factor is not covered: lehmer has no P+1 method";
    case Work::ecm:
      return "ECM without a factor is not covered: the result does not name its curves";
    case Work::trial_factoring:
      return "the range of this trial factoring is not complete";
    default:
      return "the residues of Lucas, Frobenius, Proth and Vrba-Reix tests are not covered";
  }
}

void read_as_interim(Claim& claim, const TestKind& test, std::uint64_t interval) {
  if (test.work == Work::pm1 && claim.software->recipe == StageOne::Recipe::mlucas) {
    claim.omits.b1 = test.b1.value_or(0) < kLeastB1 || test.b1 > kMaxB1;
    if (claim.omits.b1) return;
    return add_reading(
        claim, stage_one_reading(claim.number(), {test.b1.value_or(0), claim.software->recipe}, claim.label));
  }
  if (test.work != Work::primality_test) {
    claim.kind = ClaimKind::other;
    return claim.says.emplace_back(NotCovered{why_not_covered(test.work)}), void();
  }
  const Numbering numbering = test.numbering.value_or(claim.software->numbering);
  const bool mersenne = claim.number().is_mersenne();
  if (test.method != Method::prp && mersenne && claim.subject->is_whole()) add_ll_interim(claim, numbering);
  if (test.method != Method::ll || !mersenne) add_prp_interim(claim, numbering, test, interval);
  if (claim.readings.empty())
    claim.says.emplace_back(Flawed{fmt::format("this test has no iteration {}", claim.label)});
}

std::uint8_t read_bits(std::string_view text) {
  return static_cast<std::uint8_t>(read_number(text, "power of 2", 0, UINT8_MAX));
}

NoSmoothFactor no_smooth_factor(const Software& software, std::uint64_t b1, std::uint64_t b2) {
  return {b1, StageOne{b1, software.recipe}.bounds(b2)};
}

void read_as_wound_back(Claim& claim, const TestKind& test, std::uint64_t due) {
  if (test.method == Method::ll || claim.readings.empty()) return;
  Claim meant{.kind = claim.kind, .subject = claim.subject, .label = due};
  add_prime95_prp(meant, test, 1);
  for (const Reading reading : meant.readings)
    add_reading(claim, reading, kWoundBackNote, Reading::Standing::doubtful);
}

void read_as_result(Claim& claim, const TestKind& test) {
  const Number number = claim.number();
  const bool whole = claim.subject->is_whole();
  const bool has_residue = claim.observed().low().has_value();
  if (!number.is_mersenne() && claim.software->leaves_unreduced && has_residue)
    return add_reading(claim, unreduced_wagstaff_reading(number, number.n(), 2));
  // Pépin's test is to a Fermat number what LL is to a Mersenne number.
  const bool only_pepin = claim.software->runs_only_pepin;
  const bool pepin = number.is_fermat() && whole && !test.type && (test.method != Method::prp || only_pepin);
  if (pepin) add_reading(claim, pepin_reading(number));
  if (pepin && (only_pepin || !has_residue)) return;
  const bool has_ll = whole && number.is_mersenne();
  if (test.method != Method::prp && has_ll)
    add_reading(claim, plain_reading(Method::ll, number.n(), number.n() - 2));
  // Either test settles a bare verdict, so that needs only one reading.
  if (test.method == Method::prp || !has_ll || (!test.method && has_residue)) add_prp_result(claim, test);
  if (claim.readings.empty() && !claim.has<NotCovered>())
    claim.says.emplace_back(Flawed{"the known factors leave no cofactor"});
}

}  // namespace lehmer::verify::formats
