// The logs of gpuowl 1 to 7 and PRPLL. After a time and the name of a device, either of which may be missing,
// a line has an exponent, perhaps a mark such as OK, an iteration, and among its timings a residue.
#include "verify/formats/fields.hpp"
#include "verify/formats/logs/log.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

/// Some builds of 2019 put an x after it.
TermIs other_residue(const Line& line) {
  const std::string_view digits = line[Field::other_res64];
  return {
      {.res64 = read_res64(digits.size() == 17 && digits.ends_with('x') ? digits.substr(0, 16) : digits)}};
}

void read_gpuowl_end(Log& log, const Line& line) {
  auto claim = log.claim(ClaimKind::result, line);
  if (!claim) return;
  const std::uint64_t n = claim->label;
  const Exponent p = claim->number().n();
  if (n > p || n + 2 < p) refuse("the last line of a test is not at its last iteration");
  if (line.fields.has(Field::other_res64)) {
    Claim raw = *claim;
    raw.put(other_residue(line));
    log.runs.add_beside_result(std::move(raw), {Method::prp, 3, n == p ? 3 : 4});
  }
  // Until July 2019 the test stopped one squaring short, with a residue of type 4.
  log.runs.add_beside_result(std::move(*claim), n + 2 == p ? kLl : TestKind{Method::prp, 3, n == p ? 1 : 4});
}

void read_load(Log& log, const Line& line) {
  auto loaded = log.claim(ClaimKind::interim, line);
  if (!loaded) return;
  Claim saved = *loaded;
  saved.put(other_residue(line));
  saved.run.load = Load::saved;
  // Only a failed load has this mark.
  const bool failed = line.fields.has(Field::negation);
  loaded->run = {.redone = failed, .load = Load::loaded};
  log.runs.add_interim(std::move(saved), line.test(), true);
  if (failed) log.runs.note_error(line.number);
  log.runs.add_interim(std::move(*loaded), line.test(), true);
}

const Meaning kGpuowlEnd{Shape::claim, "a verdict with the last residue", read_gpuowl_end};
const Meaning kLoad{Shape::claim, "a saved residue, and what loading made of it", read_load};

constexpr Phrase kGpuowlPhrases[] = {
    {"device", "<{hex16}|<apple {any}|{word}> <{word}|{glued}|{model}>* <{short}|>>?"},
    {"timings",
     "<<{percent}|{real} <us|ms>/<it|sq>|ms/iter: {real}|{n} muls|eta <:>? {time}|z={real} (avg "
     "{real})|<roemax|roeavg|roe>={real} <{real}>?|n={n}|(check {time})|+ <check|save> {time}|{n} "
     "errors|[{real}, {real}]|[{clock}]|cv {percent}|check {time}|error {real} (max {real})> <,|;|.>?>*"},
    // Version 7 ran P-1 beside the test. Its residue depends on settings that the log does not give.
    {"rest", "<;|,>? {timings} <(base 0000000000000003)>? <\\| p1({size}) {timings} {hex16}>?"},
    // PRPLL gives the microseconds of a step as a bare number.
    {"progress", "<{res64} {real}|{timings} {res64}> {rest}"},
    {"of_exponent", "{iteration}/{exponent} [{percent}] <,>? {timings}"},
    {"expected", "<(expected {other_res64})|<vs.|!=> {other_res64}>"},
    {"loaded", "<on-load|loaded>: <blocksize {n},>? {res64}"},
    {"old_loaded", "loaded: {iteration}/{exponent}, <b1 {n},>? blocksize {n}, {res64}"},
};

const Form kGpuowlForms[] = {
    // Versions 5 to 7 and PRPLL. A line that was pasted may have lost its exponent.
    {"<{own_exponent}>? ok {iteration} {progress}", kInterim,
     "20250308 10:55:23 101 OK      50 990a4d97698c94ec   83 ETA 00:01; Z=1650 (avg 1650.7)", kPrp},
    {"<{own_exponent}>? ee {iteration} {progress}", kFailedInterim,
     "2020-05-07 18:27:38 101 EE  50  49.50%;  344 us/it; ETA 0d 00:09; 990a4d97698c94ec (check 0.16s) 1 "
     "errors",
     kPrp},
    {"{own_exponent} ll {iteration} {progress}", kInterim,
     "2020-05-07 18:27:38 101 LL 50 49.50%; 344 us/it; 02b2a4729f625fb9", kLl},
    // No check has covered it yet.
    {"{own_exponent} {iteration} {progress}", kInterim,
     "20250308 10:55:24 101        50 990a4d97698c94ec   40"},
    {"<<{own_exponent}>? ok {iteration} {loaded}|ok {old_loaded}>", kReloaded,
     "20250308 10:55:23 101 OK  50 on-load: blockSize 10, 990a4d97698c94ec", kPrp},
    {"<{own_exponent}>? ll <{iteration} loaded|loaded @ {iteration}> : {res64}", kReloaded,
     "101 LL loaded @ 50 : 02b2a4729f625fb9", kLl},
    {"<<{own_exponent}>? ee {=not} <{iteration} <on-load: {res64}|loaded: blocksize {n}, "
     "{res64}>|{old_loaded}>|ok {old_loaded}> {expected}",
     kLoad, "101 EE  50 on-load: 990a4d97698c94ec vs. 990a4d97698c94ec", kPrp},
    {"{own_exponent} ee {=not} {iteration} loaded: {res64} {expected}", kLoad,
     "101 EE 50 loaded: 02b2a4729f625fb9 (expected 02b2a4729f625fb9)", kLl},
    {"<{own_exponent}>? <cc {=not}|pp> {=prime} {iteration} / {exponent}, {res64} <(raw {other_res64})>?",
     kGpuowlEnd, "20250308 10:55:39 101 CC   101 / 101, 80fe52b2fa229b28"},
    {"{own_exponent} {exponent} is {=prime} <prime!|not prime {=not}: {res64} {=ll}>", kBesideResult,
     "20250308 10:55:39 107 107 is PRIME!"},
    {"<{own_exponent}>? proof: {exponent} proved {=prime} <composite {=not}|probable prime>", kBesideResult,
     "101 proof: 101 proved composite", kPrp},
    {"{own_exponent} {json}", kJsonResults,
     R"(20250308 10:55:39 107 {"status":"P", "exponent":107, "worktype":"LL"})"},
    // Versions 1 to 4, and the LL releases of 2017.
    {"ok <{moment}>? {of_exponent} {res64} {rest}", kInterim,
     "OK   50 / 101 [49.50%], 2.5 ms/it; ETA 0d 01:02; 990a4d97698c94ec [12:34:56]", kPrp},
    {"ee <{moment}>? {of_exponent} {res64} {rest}", kFailedInterim,
     "EE 50/101 [49.50%], 2.10 ms/it [2.00, 2.20]; 990a4d97698c94ec (check 1.00s)", kPrp},
    {"{of_exponent} {res64} {rest}", kInterim,
     "00000050 / 00000101 [49.50%], ms/iter: 2.100, ETA: 0d 00:01; 02b2a4729f625fb9 error 0.1 (max 0.1)"},

    {"{own_exponent} <{n} / {n} {hex16} <{real}>? {timings}|cert <{quiet}|{hex}>*>",
     kOtherProgress,
     "101 400 / 1000 3e539848c5ad042a 83",
     {.work = Work::cert}},
    {"<{own_exponent} <p1|p2|p-1>|<{own_exponent}>? {chatter} b1({n})> {chatter} {hex16} <{quiet}|{hex16}>*",
     kOtherProgress,
     "101 P1 10000 0.69%; 344 us/it; 3e539848c5ad042a",
     {.work = Work::pm1}},
    {"{own_exponent} ok {n} (jacobi == -1)", kTestGoesOn, "101 OK 50 (jacobi == -1)", kLl},
    {"{own_exponent} fft <{quiet}|m31|m61|m31+m61|m31*m61>* <bpw|bits/word> {chatter}", kNamesNumber,
     "101 FFT: 256K 256:2:256:101 (3.00 bpw)"},
    {"<{n}>? <ee <{n} (jacobi|initial check:>|<consistent>? error {hex16}|gpu read failed:|residue <expected "
     "{hex16} found|mismatch>|proof: invalid|proof [{n}] : hash expected> <{quiet}|{hex16}>*",
     kErrorReport, "101 Consistent error 3e539848c5ad042a, will stop."},
    // Hashes, ids and settings. The next line repeats a save file's header.
    {"<{n}>? <proof [{n}] : <m|a>|proof level {n} :|proof: building level|middle[{n}]|ok initial "
     "check:|device {n},|unique id|uuid|config:|note:|opencl <args|compilation|{n} files>|{word} <{glued}>* "
     "loaded: k {n},> <{quiet}|{hex16}|prp|res64>*",
     kNothing, "786433 proof [0] : M 0238368fa144ff14, h 74a308525c671780"},
};

/// A device that is named by its id would set off the alarm on any line.
const Form kDeviceForms[] = {
    {"{moment} {hex16} <{n}>? {word} {chatter}", kNothing,
     "20250308 10:55:23 582c388172fd5d41 101 Using long carry!"},
};

}  // namespace

const Dialect kGpuowl{
    .software = {.name = "gpuowl", .shows_failed_value = true},
    .prefix = "<{moment}>? {device}",
    .forms = kGpuowlForms,
    .phrases = kGpuowlPhrases,
    .json_names = " gpuowl ",
    .quiet_keys = " fft-type program.os.os program.os.version program.os.architecture program.os.release ",
    .quiet_files = " /proof/# /kernel-cache/ ",
};

/// Its log cannot be told from gpuowl's, but its results name it.
const Dialect kPrpll{.software = {.name = "PRPLL"}, .forms = kDeviceForms, .json_names = " prpll "};

}  // namespace lehmer::verify::formats
