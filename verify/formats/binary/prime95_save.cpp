// Prime95's save files: a 52-byte header, fields of 32 bits, then numbers that each start with their word
// count. The first number is the shifted term. In a PRP file, the state of the error check says which term.
#include <bit>
#include <cmath>

#include "verify/formats/binary/binary.hpp"
#include "verify/formats/fields.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

constexpr Word kLlMagic = 0x2C7330A8;
constexpr Word kPrpMagic = 0x87F2A91B;
constexpr Word kPm1Magic = 0x317A394B;
constexpr Word kCertMagic = 0x8F729AB1;
constexpr std::pair<Word, std::string_view> kFactoringMagics[] = {
    {0x1567234D, "trial factoring"}, {0x912A374A, "P+1"}, {0x1725BCD9, "ECM"}};

// Offsets in the file.
constexpr std::size_t kVersionAt = 4, kExponentAt = 20, kFractionAt = 40, kChecksumAt = 48, kFieldsAt = 52;
constexpr std::size_t kCounterAt = 56, kLlShiftAt = 60, kBaseAt = 60, kShiftAt = 64, kPureAt = 68,
                      kTypeAt = 72;
constexpr std::size_t kStateAt = 80, kAltShiftAt = 84, kBlockEndAt = 100, kTextAt = 120, kTextEnd = 648;
/// Where the numbers start in each version of a PRP file.
constexpr std::size_t kPrpNumbersAt[] = {0, 60, 72, 104, 104, 648, 656, 660};

struct SaveBody {
  std::vector<std::string_view> numbers;
  std::uint32_t checksum = 0;
};

SaveBody read_save_body(std::string_view bytes, std::size_t numbers_at, std::size_t count, Exponent p) {
  SaveBody body;
  Word sum = 0;
  std::size_t at = kFieldsAt;
  while (at < numbers_at) {
    const std::size_t size = at >= kTextAt && at < kTextEnd ? 1 : 4;
    sum += number_at(bytes, at, size);
    at += size;
  }
  while (body.numbers.size() < count) {
    const Word words = number_at(bytes, at);
    if (words == 0 || words > (p + 31) / 32 + 1) {
      refuse("the file is damaged: a number of {} words cannot be a residue of {} bits", words, p);
    }
    sum += 2 * words;
    for (Word i = 1; i <= words; ++i) sum += number_at(bytes, at + 4 * i);
    body.numbers.push_back(bytes.substr(at + 4, 4 * words));
    at += 4 * (words + 1);
  }
  if (at != bytes.size()) refuse("the file is damaged: {} bytes follow its data", bytes.size() - at);
  body.checksum = static_cast<std::uint32_t>(sum);
  return body;
}

/// A short number may claim any exponent, and its value takes p bits once it is un-shifted.
void refuse_oversize(Exponent p, std::string_view number) {
  constexpr std::size_t kSlack = std::size_t{16} << 20;
  if (byte_count(p) > number.size() + kSlack) {
    refuse("the file is damaged: it is far too short for a residue of {} bits", p);
  }
}

Claim read_ll_save(std::string_view bytes, Exponent p, bool cert) {
  if (const Word version = number_at(bytes, kVersionAt); version != 1) {
    refuse("it is a Prime95 save file of version {}, and only version 1 is covered", version);
  }
  const SaveBody body = read_save_body(bytes, kLlShiftAt + 4, 1, p);
  const Word counter = number_at(bytes, kCounterAt);
  Claim claim = uncovered_claim(why_not_covered(Work::cert), kPrime95.software, Cofactor{p});
  if (!cert) {
    if (counter < 2) refuse("the file is damaged: an LL test counts from 2");
    refuse_oversize(p, body.numbers[0]);
    claim = saved_value(kPrime95.software, plain_reading(Method::ll, p, counter - 2), body.numbers[0],
                        number_at(bytes, kLlShiftAt));
  }
  check_checksum(claim, number_at(bytes, kChecksumAt), body.checksum);
  return claim;
}

struct PrpState {
  std::size_t numbers;
  std::uint64_t iteration;  ///< of x, the first number
};

PrpState prp_state(std::string_view bytes, Word version) {
  const Word counter = number_at(bytes, kCounterAt);
  const Word state = version < 3 ? 0 : number_at(bytes, kStateAt);
  if (version == 3 && state >= 24)
    refuse("a Prime95 29.4 save file from within a Gerbicz check is not covered");
  // 0 has no check, 10 and 11 are the passes of running twice, and 22 to 27 are the stages of a Gerbicz
  // block.
  if (state == 0) return {1, counter};
  if (state == 10) return {2, counter};
  if (state == 22) return {version == 3 ? 1U : 2U, counter};
  if (state == 23 || state == 24) return {3, counter + state - 23};
  if (state == 11) return {2, number_at(bytes, kBlockEndAt)};
  if (state == 25 || state == 26) return {4, number_at(bytes, kBlockEndAt)};
  if (state == 27) return {3, number_at(bytes, kBlockEndAt)};
  refuse("the file is damaged: a PRP test has no state {}", state);
}

/// Plain powering may be to a cofactor, which the file does not name. The fraction done tells its length.
void allow_for_cofactor(std::string_view bytes, Claim& claim) {
  const auto fraction = std::bit_cast<double>(number_at(bytes, kFractionAt, 8));
  const double steps = std::round(static_cast<double>(claim.label) / fraction);
  const auto p = static_cast<double>(claim.number().n());
  if (steps >= p - 1 && steps <= p) return;
  claim.omits.cofactor = steps > 0 && steps < p ? static_cast<std::uint32_t>(steps) : 0;
}

Claim read_prp_save(std::string_view bytes, Number number) {
  const Exponent p = number.n();
  const Word version = number_at(bytes, kVersionAt);
  if (version == 0 || version >= std::size(kPrpNumbersAt)) {
    refuse("it is a Prime95 PRP save file of version {}, and 1 to 7 are covered", version);
  }
  const PrpState state = prp_state(bytes, version);
  const SaveBody body = read_save_body(bytes, kPrpNumbersAt[version], state.numbers, p);
  const std::uint32_t base = version < 2 ? 3 : read_base(std::to_string(number_at(bytes, kBaseAt)));
  const bool pure = version >= 2 && number_at(bytes, kPureAt) != 0;
  const auto reading =
      pure ? prp_reading(number, base, state.iteration) : powering_reading(number, base, 1, state.iteration);
  if (!reading) refuse("the file is damaged: its counter is past the end of the test");
  refuse_oversize(p, body.numbers[0]);
  Claim claim =
      saved_value(kPrime95.software, *reading, body.numbers[0], version < 2 ? 0 : number_at(bytes, kShiftAt));
  claim.label = state.iteration;
  if (!pure && (version < 3 || number_at(bytes, kTypeAt) != 5)) allow_for_cofactor(bytes, claim);
  if (version > 3 && number_at(bytes, kStateAt) == 22 && !claim.has<Flawed>()) {
    const Claim twin =
        saved_value(kPrime95.software, *reading, body.numbers[1], number_at(bytes, kAltShiftAt));
    if (twin.has<Flawed>() || !twin.observed().whole->is(claim.observed().whole->value)) {
      claim.put(Flawed{"its two copies of the verified value differ"});
    }
  }
  check_checksum(claim, number_at(bytes, kChecksumAt), body.checksum);
  return claim;
}

/// Its first chunk of E has 1.5 bits for each number up to a limit, which a small B1 may exceed.
bool is_one_chunk(const StageOne& stage, Number number, Word limit) {
  constexpr Word kAlwaysFits = 5000;
  return stage.b1 <= limit && (stage.b1 >= kAlwaysFits || stage.bits(number) < stage.b1 * 3 / 2);
}

/// After the state come fields of 64 bits: B1, a limit and the step within stage 1, or B1 and B2 at the end.
Claim read_p_minus_one_save(std::string_view bytes, Number number) {
  constexpr Word kInFirstChunk = 0, kInLaterChunk = 1, kDone = 5;
  const auto uncovered = [&](std::string_view why) {
    return uncovered_claim(why, kPrime95.software, Cofactor{number});
  };
  const Word version = number_at(bytes, kVersionAt);
  if (version != 7 && version != 8)
    return uncovered(fmt::format("it is a P-1 save file of version {}, and 7 and 8 are covered", version));
  const Word state = number_at(bytes, kFieldsAt);
  if (state > kDone) refuse("the file is damaged: P-1 has no state {}", state);
  if (state != kInFirstChunk && state != kInLaterChunk && state != kDone)
    return uncovered("a save file from stage 2 of P-1 is not covered: it depends on unreported choices");
  const auto field = [&](std::size_t i) { return number_at(bytes, kFieldsAt + 4 + 8 * i, 8); };
  const SaveBody body = read_save_body(bytes, kFieldsAt + 8 + 8 * (state == kDone ? 2 : 3), 1, number.n());
  const StageOne stage{field(0)};
  Claim claim = uncovered("a save file from a stage 1 that is done in chunks is not covered");
  if (stage.b1 < kLeastB1 || stage.b1 > kMaxB1) {
    claim = uncovered(fmt::format("its B1 is {}, and {} to {} are covered", stage.b1, kLeastB1, kMaxB1));
  } else if (state == kDone || (state == kInFirstChunk && is_one_chunk(stage, number, field(1)))) {
    refuse_oversize(number.n(), body.numbers[0]);
    const std::uint64_t steps = state == kDone ? stage.bits(number) - 1 : field(2);
    claim = saved_value(kPrime95.software, stage_one_reading(number, stage, steps), body.numbers[0]);
  }
  check_checksum(claim, number_at(bytes, kChecksumAt), body.checksum);
  return claim;
}

}  // namespace

std::optional<Claim> read_prime95_save(Source& source) {
  if (source.peek(4).size() < 4) return std::nullopt;
  const Word magic = number_at(source.peek(4), 0);
  for (const auto& [other, work] : kFactoringMagics) {
    if (magic == other) return uncovered_save(kPrime95.software, work);
  }
  if (magic != kLlMagic && magic != kPrpMagic && magic != kPm1Magic && magic != kCertMagic)
    return std::nullopt;
  const std::string bytes = source.read(most_binary_bytes());
  const Exponent p = number_at(bytes, kExponentAt);
  const auto c = static_cast<std::int32_t>(number_at(bytes, 24));
  const auto k = std::bit_cast<double>(number_at(bytes, 8, 8));
  number_at(bytes, kChecksumAt);  // refuses a file that ends within its header
  if (p < 2) refuse("the file is damaged: its exponent is below 2");
  const std::string name = fmt::format("{}*{}^{}{:+}", k, number_at(bytes, 16), p, c);
  const auto subject = read_name(name);
  if (!subject) return uncovered_claim(why_not_covered(name), kPrime95.software);
  if (magic == kPrpMagic) return read_prp_save(bytes, subject->number);
  if (magic == kPm1Magic) return read_p_minus_one_save(bytes, subject->number);
  if (magic == kLlMagic && !subject->number.is_mersenne())
    refuse("the file is damaged: LL tests only Mersenne numbers");
  return read_ll_save(bytes, p, magic == kCertMagic);
}

}  // namespace lehmer::verify::formats
