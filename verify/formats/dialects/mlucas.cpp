// Mlucas's .stat files, screen output, mlucas.cfg and text results. LL and PRP progress lines look alike, so
// a run is LL unless a line says PRP. A self-test spreads one claim over a heading and three residues. Each
// value of Suyama's cofactor test is a claim of its own.
#include "verify/formats/dialects/mlucas.hpp"

#include <bit>

#include "verify/formats/dialects/worktodo.hpp"
#include "verify/formats/fields.hpp"
#include "verify/formats/logs/log.hpp"
#include "verify/formats/text/alarm.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

void read_mlucas_start(Log& log, const Line& line) {
  if (log.turn_to(line)) log.runs.presume(*log.number(), Method::ll);
}

void read_legacy_result(Log& log, const Line& line) {
  if (line.fields.has(Field::res64)) read_mlucas_start(log, line);
  kBesideResult.read(log, line);
}

/// Later lines, such as a factor's, do not name the number again, and a self-test may have named another.
void read_work_entry(Log& log, const Line& line) {
  const std::string_view entry = std::string_view(line.raw).substr(line.raw.find(':') + 1);
  if (const auto work = p_minus_one_of_work_line(entry)) log.contents.planned.push_back(*work);
  log.runs.latest_b1.reset();
  const auto subject = subject_of_work_line(entry);
  subject ? void(log.turn_to(subject->number.name())) : log.current.reset();
}

template <Load load>
void read_heading(Log& log, const Line& line) {
  log.drop_heading();
  log.heading = log.claim(ClaimKind::interim, line);
  if (log.heading)
    log.heading->run = {.shifted = line.fields.has(Field::shift) && line[Field::shift] != "0", .load = load};
}

void add_outside_run(Log& log, Claim claim, const TestKind& test) {
  read_as_interim(claim, test);
  log.add(std::move(claim));
}

void read_under_heading(Log& log, const Line& line) {
  if (!log.heading && !log.turn_to(line)) return;
  if (!log.heading) refuse("no line above says what this is the residue of: {}", quote(line.raw));
  Claim claim = *std::exchange(log.heading, std::nullopt);
  claim.place.line = line.number;
  add_statements(line.fields, claim);
  if (claim.says.empty()) return;
  if (std::exchange(claim.run.load, Load::none) == Load::saved)
    return log.runs.add_interim(std::move(claim), {}, true);
  add_outside_run(log, std::move(claim), line.test());
}

void read_cfg_line(Log& log, const Line& line) {
  auto claim = log.claim(ClaimKind::interim, line);
  if (!claim) return;
  // fermat.cfg gives m or 2^m, and Mlucas tests no Mersenne number with such an exponent.
  constexpr Exponent kLargestIndex = 63;
  const Exponent p = claim->number().n();
  if (p <= kLargestIndex) claim->subject = Cofactor{Number::fermat(p)};
  if (p > kLargestIndex && std::has_single_bit(p)) claim->subject = Cofactor{Number::two_to_the_plus_one(p)};
  add_outside_run(log, std::move(*claim), {});
}

void read_short_residue_line(Log& log, const Line& line) {
  Claim* above = log.claim_just_above();
  if (above != nullptr && !above->subject && above->has<NotCovered>()) return;
  if (above == nullptr || !above->observed().res64 || !log.turn_to(line) || log.number() != above->number())
    refuse("no Res64 line of the same test stands above this short residue");
  add_statements(line.fields, *above);
}

/// All values but A depend on the known factors, which only a later line names.
void add_suyama_claim(Log& log, const Line& line, Suyama shows, Fields fields) {
  auto claim = log.claim(ClaimKind::result,
                         {.number = line.number, .dialect = line.dialect, .fields = std::move(fields)});
  if (!claim) return;
  if (claim->subject->is_whole() && (shows != Suyama::a || claim->prime()))
    claim->subject.edit().has_unnamed_factors = true;
  log.runs.add_beside_result(std::move(*claim),
                             {.method = Method::prp, .base = line.test().base, .type = 5, .shows = shows});
}

void read_suyama_value(Log& log, const Line& line) {
  add_suyama_claim(log, line, line.form->test.shows, line.fields);
}

template <Suyama second>
void read_suyama_pair(Log& log, const Line& line) {
  add_suyama_claim(log, line, line.form->test.shows, {{line.fields.entries.at(0)}});
  add_suyama_claim(log, line, second, {{line.fields.entries.at(1)}});
}

void read_no_prime_power(Log& log, const Line& line) {
  add_suyama_claim(log, line, Suyama::gcd, {{{Field::residue, "1"}}});
}

void read_suyama_number(Log& log, const Line& line) {
  if (log.turn_to(line) && !log.current->is_whole()) log.runs.name_factors(*log.current);
}

const Meaning kMlucasStart{Shape::silent, "the start of a test", read_mlucas_start};
const Meaning kFromScratch{Shape::silent, "the start of a test",
                           [](Log& log, const Line&) { log.runs.end_all(); }};
const Meaning kWorkEntry{Shape::silent, "work to do", read_work_entry};
const Meaning kLegacyResult{Shape::claim, "a result", read_legacy_result};
const Meaning kSelfTestHeading{Shape::claim, "the heading of the residue below", read_heading<Load::none>};
const Meaning kRestartHeading{Shape::claim, "the heading of the residue below", read_heading<Load::saved>};
const Meaning kUnderHeading{Shape::sequel, "the residue of the heading above", read_under_heading};
const Meaning kCfgLine{Shape::claim, "the residues of a self-test", read_cfg_line};
const Meaning kShortResidue{Shape::sequel, "a short residue of the claim above", read_short_residue_line};
const Meaning kSuyamaNumber{Shape::silent, "the number of Suyama's test", read_suyama_number};
const Meaning kSuyamaValue{Shape::claim, "a value or the verdict of Suyama's test", read_suyama_value};
const Meaning kSuyamaDifference{Shape::claim, "A - B and C of Suyama's test",
                                read_suyama_pair<Suyama::cofactor>};
const Meaning kSuyamaDivision{Shape::claim, "the division of Suyama's test",
                              read_suyama_pair<Suyama::remainder>};
const Meaning kNoPrimePower{Shape::claim, "the gcd of Suyama's test", read_no_prime_power};

constexpr Phrase kMlucasPhrases[] = {
    {"progress", "<[{percent} <complete>?]>? <clocks = {time} <[{real} <msec|sec>/iter]>?>?"},
    {"remarks",
     "<.>? <<avgmaxerr <= {real}|n/a>|maxerr = {real}|program: {version}|<final>? residue shift count = {n}> "
     "<.>?>*"},
    {"triplet", "{low_bits}, {mod35m1}, {mod36m1} <.>?"},
};

const Form kMlucasForms[] = {
    {"{number} iter# = {iteration} {progress} res64: {res64} {remarks}", kInterim,
     "[2025-01-02 03:04:05] M101 Iter# = 50 [49.50% complete] clocks = 00:00:01.853 [  0.1854 msec/iter] "
     "Res64: 02B2A4729F625FB9. AvgMaxErr = 0.015514154. MaxErr = 0.027343750. Residue shift count = 38."},
    {"restarting {number} at iteration = {iteration}. res64: {res64} <, residue shift count = {n}>?",
     kReloaded, "Restarting M101 at iteration = 50. Res64: 02B2A4729F625FB9, residue shift count = 5"},
    {"restarting {number} at iteration = {iteration}, residue shift count = {n} <.>?", kRestartHeading,
     "Restarting F8 at iteration = 50, residue shift count = 0."},
    {"res64,res35m1,res36m1: {triplet}", kUnderHeading,
     "Restarting F8 at iteration = 50, residue shift count = 0.\nRes64,Res35m1,Res36m1: 73143324802E5B45, "
     "33475196929, 36703577469"},
    {"{iteration} iterations of {number} with fft length {n} <= {n} k>? <, final residue shift count = "
     "{shift}>?",
     kSelfTestHeading, "50 iterations of M101 with FFT length 1024 = 1 K, final residue shift count = 9"},
    {"<prp-{base}|{=ll}> res64: {res64} {remarks}", kUnderHeading,
     "50 iterations of M101 with FFT length 1024 = 1 K\nPRP-3 Res64: 990A4D97698C94EC. AvgMaxErr N/A. MaxErr "
     "= 0.000000149. Program: E21.0.2"},
    {"<res|{number}> mod <2^35-1 = {mod35m1}|2^36-1 = {mod36m1}|2^36 = {mod36}>", kShortResidue,
     "M101 is not prime. Res64: D0DD748DD7817436. Program: E17.1\nM101 mod 2^35 - 1 = 8282638347"},
    {"{n} msec/iter = {real} <roe[avg,max] = [{real}, {real}]>? <radices = <{n}>*>? p = {exponent}: "
     "{iteration}-iter res mod 2^64, 2^35-1, 2^36-1 = {triplet}",
     kCfgLine,
     "1  msec/iter = 1.60\tp = 101: 50-iter Res mod 2^64, 2^35-1, 2^36-1 = 02B2A4729F625FB9, 846143817, "
     "39933650240"},
    {"{number} is not prime {=prime} {=not}. <res64: {res64}.>? program: {version} {remarks}", kLegacyResult,
     "M101 is not prime. Res64: D0DD748DD7817436. Program: E19.0. Final residue shift count = 6"},
    {"{number} is a <known|<(probable)>? new> {family} prime {=prime} <.|!!!|!>?", kBesideResult,
     "M107 is a known MERSENNE PRIME."},
    {"selfridge-hurwitz residues res64,res35m1,res36m1 = {triplet}", kBesideResult,
     "F8 is not prime. Program: E21.0.2.\nSelfridge-Hurwitz residues Res64,Res35m1,Res36m1 = "
     "6507E50AC84D66B3, 30627284506, 35403253324."},
    {"found {n}-digit factor in stage {n}: {factor}", kFactorFound,
     " worktodo.txt entry: Pminus1=1,2,101,-1,10000,300000\nFound 13-digit factor in Stage 1: 7432339208719"},
    {"{number} s1 bit = {iteration} {progress} res64: {res64} {remarks}", kStageOneInterim,
     "Product of Stage 1 prime powers with b1 = 100 is 160 bits (3 limbs), vs estimated 170. Setting "
     "PRP_BASE = 3.\n"
     "M101 S1 bit = 50 [31.44% complete] Res64: B3667F11AE5109D0."},
    {"stage 1: no factor found.", kNoSmoothFactor,
     " worktodo.txt entry: Pminus1=1,2,101,-1,100,100\n"
     "Product of Stage 1 prime powers with b1 = 100 is 160 bits (3 limbs), vs estimated 170. Setting "
     "PRP_BASE = 3.\n"
     "Stage 1: No factor found."},
    {"{number} s2 at q = {n} {progress} res64: {hex16} {remarks}",
     kOtherProgress,
     "M101 S2 at q = 1000 [ 6.88% complete] Res64: 67866FE09D4F0D00.",
     {.work = Work::pm1}},
    {"<stage {n} {chatter} res64 <=|:> {hex}|res64 = {hex}; clocks> {chatter}",
     kOtherProgress,
     "Stage 2 accumulator Res64: 67866FE09D4F0D00",
     {.work = Work::pm1}},

    {"suyama-prp on cofactors of {number}: {chatter}", kSuyamaNumber,
     "Suyama-PRP on cofactors of M101: using FFT length 1K"},
    {"suyama cofactor-prp test of {number} with fft length {n} = {n} k:", kSuyamaNumber,
     "Suyama Cofactor-PRP test of M113 / 3391 with FFT length 1024 = 1 K:"},
    {"doing one mod-{number} squaring of iteration-{iteration} residue [res64 = {res64}] to get fermat-prp "
     "residue",
     kInterim,
     "Doing one mod-F8 squaring of iteration-255 residue [Res64 = 6507E50AC84D66B3] to get Fermat-PRP "
     "residue",
     kPrp},
    {"fermat-prp residue (a) = {triplet}", kSuyamaValue,
     "Suyama Cofactor-PRP test of M113 / 3391 with FFT length 1024 = 1 K:\nFermat-PRP residue (A) = "
     "0X89FAE476105876E5, 29089087917, 21508931757"},
    {"{base}^(f-1) residue (b) = {triplet}",
     kSuyamaValue,
     "Suyama Cofactor-PRP test of M113 / 3391 with FFT length 1024 = 1 K:\n3^(F-1) residue (B) = "
     "0XBA037C33CD86F56E, 630280062, 67131516853",
     {.shows = Suyama::b}},
    {"(a - b) res64 = {low_bits}, c res64 = {low_bits}",
     kSuyamaDifference,
     "Suyama Cofactor-PRP test of M113 / 3391 with FFT length 1024 = 1 K:\n(A - B) Res64 = "
     "0XCFF7684242D18176, C Res64 = 0X7869B10887E39D41",
     {.shows = Suyama::difference}},
    {"(a - b)/c: quotient = {residue}, remainder res64 = {low_bits}",
     kSuyamaDivision,
     "Suyama Cofactor-PRP test of M113 / 3391 with FFT length 1024 = 1 K:\n(A - B)/C: Quotient = 1689, "
     "Remainder Res64 = 0X5EA666F9B618FF9D",
     {.shows = Suyama::quotient}},
    {"(a - b) mod c has res64,35m1,36m1: {triplet}",
     kSuyamaValue,
     "Suyama Cofactor-PRP test of M113 / 3391 with FFT length 1024 = 1 K:\n(A - B) mod C has "
     "Res64,35m1,36m1: 0X5EA666F9B618FF9D, 27151699092, 51407451666.",
     {.shows = Suyama::remainder}},
    {"this cofactor is {=prime} <probable prime [prp{digits}].|composite {=not} [c{digits}]. checking "
     "prime-power-ness via gcd(a - b,c) ...>",
     kSuyamaValue,
     "Suyama Cofactor-PRP test of M113 / 3391 with FFT length 1024 = 1 K:\nThis cofactor is COMPOSITE [C31]. "
     "Checking prime-power-ness via GCD(A - B,C) ..."},
    {"cofactor is not a prime power.", kNoPrimePower,
     "Suyama Cofactor-PRP test of M113 / 3391 with FFT length 1024 = 1 K:\nCofactor is not a prime power."},
    {"cofactor is a prime power! gcd(a - b,c) = {residue}.",
     kSuyamaValue,
     "Suyama Cofactor-PRP test of M21 / 127 / 337 with FFT length 1024 = 1 K:\nCofactor is a prime power! "
     "GCD(A - B,C) = 7.",
     {.shows = Suyama::gcd}},

    {"{number}: using fft length {length} {chatter}", kMlucasStart,
     "M101: using FFT length 4K = 4096 8-byte floats"},
    {"using complex fft radices {radix} <{radix}>*", kNothing, "Using complex FFT radices  16  8  16"},
    {"clocks = {seconds}", kNothing, "Clocks = 00:00:00.062"},
    {"<the test will be done in form of a {base}-prp test|at iteration {n}, shift = {n}: gerbicz check "
     "passed>.",
     kTestGoesOn, "The test will be done in form of a 3-PRP test.", kPrp},
    {"product of stage 1 prime powers with b1 = {b1} is {chatter} prp_base = {n}.", kStageStarts,
     "Product of Stage 1 prime powers with b1 = 10000 is 14542 bits (228 limbs), vs estimated 15027. Setting "
     "PRP_BASE = 3."},
    {"info: no restart file found...starting run from scratch.", kFromScratch,
     "INFO: no restart file found...starting run from scratch."},
    {"<worktodo.txt|worktodo.ini> entry: {any} = {chatter}", kWorkEntry,
     " worktodo.txt entry: PRP=1,2,101,-1,75,0"},
    {"<{number} roundoff warning on iteration|on restart: {any} checksum error!> <{quiet}|{hex16}>*",
     kErrorReport, "M101 Roundoff warning on iteration      100, maxerr =   0.437500000000"},
    {"<worktodo.txt|worktodo.ini> file not found...using user-supplied command-line exponent p = {n}",
     kNothing, " worktodo.txt file not found...using user-supplied command-line exponent p = 152197"},
    {"info: <maximum recommended exponent for fft length|assignment \" {any} => {chatter}", kNothing,
     "INFO: Maximum recommended exponent for FFT length (7 Kdbl) = 152918; p[ = 152197]/pmax_rec = "
     "0.9952850547."},
    // A checksum of P-1's exponent, and a check of Mlucas's own that it makes again and again.
    {"<bred {chatter} res64 = {n}|computing {n}-squaring residue r (mod known prime q = {n})>", kNothing,
     "Computing 80000-squaring residue R (mod known prime q = 24966553)"},
    {"<{word}: fwd_fft_only = {hex},|small-prime [{n}] relocation|stage {n} early-return due to factor "
     "found> {chatter}",
     kNothing, "Small-prime[3] relocation: will start Stage 2 at bound 100000"},
};

}  // namespace

const Dialect kMlucas{
    .software = {.name = "Mlucas",
                 .omits_base = true,
                 .runs_only_pepin = true,
                 .note_on_wrong_prp = "Mlucas runs no Gerbicz check after the last multiple of 1,000,000 "
                                      "iterations, so it counts no error in that tail.",
                 .recipe = StageOne::Recipe::mlucas},
    .prefix = "{stamp}",
    .forms = kMlucasForms,
    .phrases = kMlucasPhrases,
    .json_names = " mlucas ",
    .quiet_keys = " partial-stage-2 ",
};

std::vector<RadixSet> read_mlucas_self_test(std::string_view output) {
  std::vector<RadixSet> sets;
  std::string length;
  for (const std::string& text : clean_lines(output)) {
    const Line line = Grammar::usual().read(text);
    if (!line.trouble.empty() && has_residue(text)) throw InputError(line.trouble);
    if (line.form == nullptr || line.dialect != &kMlucas) continue;
    if (line.fields.has(Field::length)) length = replaced(line[Field::length], "k", "K");
    const std::vector<std::string_view> radices = line.fields.all(Field::radix);
    if (!radices.empty()) sets.push_back({length, {radices.begin(), radices.end()}});
    if (line.means(kUnderHeading) && (sets.empty() || sets.back().observed.res64))
      sets.push_back({length, {}});
    if (sets.empty()) continue;
    if (line.means(kUnderHeading) || line.means(kShortResidue)) {
      Claim claim{.kind = ClaimKind::interim, .says = {TermIs{sets.back().observed}}};
      add_statements(line.fields, claim);
      if (const auto* flaw = claim.find<Flawed>()) throw InputError(flaw->why.str());
      sets.back().observed = claim.observed();
    }
    for (const std::string_view part : words_of(line[Field::seconds], ":"))
      sets.back().seconds = 60 * sets.back().seconds + parse_seconds(part, "its clock");
  }
  return sets;
}

}  // namespace lehmer::verify::formats
