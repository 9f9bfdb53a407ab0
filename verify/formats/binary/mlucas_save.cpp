// Mlucas's save files. Each stored value is followed by three short residues of it, which serve as checksums.
// There is no magic number, and the exponent is only in the name; a renamed file is tried by its size.
#include <algorithm>
#include <filesystem>

#include "backends/methods/known_primes.hpp"
#include "verify/base/text.hpp"
#include "verify/formats/binary/binary.hpp"
#include "verify/formats/fields.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

constexpr std::size_t kMlucasHeader = 10;
constexpr std::size_t kShortResidues = 18;
constexpr std::size_t kLengthAndShift = 11;

/// The sizes of a file from before v18, from v18 on, and from v20 on.
std::vector<std::size_t> mlucas_sizes(std::size_t value_bytes, bool prp) {
  const std::size_t block = value_bytes + kShortResidues;
  const std::size_t from_v18 = kMlucasHeader + block + kLengthAndShift + (prp ? 4 + block + 8 : 0);
  if (prp) return {from_v18, from_v18 + 8};
  return {kMlucasHeader + block, from_v18, from_v18 + 8};
}

bool size_fits(std::size_t size, Exponent p, bool prp) {
  return std::ranges::count(mlucas_sizes(byte_count(p), prp), size) > 0;
}

bool block_matches_checksums(std::string_view bytes, std::size_t at, Exponent p) {
  const auto value = residue_of_bytes(p, bytes.substr(at, byte_count(p)));
  at += byte_count(p);
  return value && value->res64() == number_at(bytes, at, 8) &&
         value->mod35m1() == number_at(bytes, at + 8, 5) && value->mod36m1() == number_at(bytes, at + 13, 5);
}

Exponent exponent_in_name(const std::string& path) {
  const std::string name = lower_case(std::filesystem::path(path).filename().string());
  if (name.find_first_of("pqf") != 0) return 0;
  const std::string digits = name.substr(1, name.find_first_not_of("0123456789", 1) - 1);
  return !digits.empty() && digits.size() <= 10 && std::stoull(digits) <= kMaxExponent ? std::stoull(digits)
                                                                                       : 0;
}

/// Its B1 is in another file.
Claim as_stage_one(Claim claim) {
  claim.readings = {};
  claim.omits.b1 = true;
  return claim;
}

/// B1, the steps of stage 1, their bits with the first step lowest, and the sum of the words that those fill.
Claim read_stage_one_exponent(std::string_view bytes, Exponent n) {
  const std::uint64_t steps = number_at(bytes, 6);
  if (bytes.size() != kMlucasHeader + byte_count(steps) + 8)
    refuse("the file is truncated or damaged: its header calls for {} bytes",
           kMlucasHeader + byte_count(steps) + 8);
  Words exponent(word_count(steps + 1));
  exponent[steps / 64] = Word{1} << steps % 64;
  Word sum = 0;
  for (std::uint64_t step = 0; step < 8 * byte_count(steps); ++step) {
    const Word bit = number_at(bytes, kMlucasHeader + step / 8, 1) >> step % 8 & 1;
    sum += bit << step % 64;
    if (step < steps) exponent[(steps - 1 - step) / 64] |= bit << (steps - 1 - step) % 64;
  }
  const StageOne stage{number_at(bytes, 2), kMlucas.software.recipe};
  stage.require_in_range();
  Claim claim{.kind = ClaimKind::save_file,
              .subject = Cofactor{bytes[1] == 3 ? Number::fermat(n) : Number(n)},
              .says = {ExponentIs{stage, std::move(exponent)}},
              .software = &kMlucas.software};
  check_checksum(claim, number_at(bytes, bytes.size() - 8, 8), sum);
  return claim;
}

/// F_m takes 2^m / 8 + 1 bytes, and only the right size puts its checksums behind it.
Claim read_fermat_save(std::string_view bytes) {
  for (Exponent n = 64; n <= kMaxExponent / 2 && kMlucasHeader + n / 8 + kShortResidues < bytes.size();
       n *= 2) {
    if (!block_matches_checksums(bytes, kMlucasHeader, n + 1)) continue;
    const Number number = Number::two_to_the_plus_one(n);
    return saved_value(kMlucas.software, prp_reading(number, 3, number_at(bytes, 2, 8)),
                       bytes.substr(kMlucasHeader, n / 8 + 1));
  }
  refuse(
      "the file is truncated or damaged: no value in this save file of a Fermat number matches its "
      "checksums");
}

/// The prime exponents that fit a renamed file.
std::vector<Exponent> exponents_by_size(std::string_view bytes, bool prp) {
  const std::size_t most = std::min<std::size_t>(bytes.size() / (prp ? 2 : 1), byte_count(kMaxExponent));
  std::vector<Exponent> found;
  for (Exponent p = 8 * (most - std::min<std::size_t>(most, 50)) + 1; p <= 8 * most; ++p) {
    if (size_fits(bytes.size(), p, prp) && is_prime_exponent(p) &&
        block_matches_checksums(bytes, kMlucasHeader, p)) {
      found.push_back(p);
    }
  }
  return found;
}

}  // namespace

std::optional<Claim> read_mlucas_save(Source& source, Exponent exponent) {
  const std::string_view head = source.peek(kMlucasHeader);
  if (head.size() != kMlucasHeader || head[0] < 1 || head[0] > 3 || (head[1] != 1 && head[1] != 3))
    return std::nullopt;
  const bool prp = head[0] == 2;
  const bool p_minus_one = head[0] == 3;
  const bool holds_exponent = p_minus_one && contains(source.name(), ".s1_prod");
  if (p_minus_one && contains(std::filesystem::path(source.name()).filename().string(), ".s2"))
    return uncovered_save(kMlucas.software, "stage 2 of P-1");
  if (!holds_exponent && number_at(head, 7, 3) != 0) return std::nullopt;

  const std::string_view bytes = source.peek(most_binary_bytes());
  Exponent p = exponent != 0 ? exponent : exponent_in_name(source.name());
  if (holds_exponent && p < 2) refuse("its exponent is only in its name: call it p<exponent>.s1_prod");
  if (holds_exponent) return read_stage_one_exponent(bytes, p);
  if (bytes[1] == 3) return p_minus_one ? as_stage_one(read_fermat_save(bytes)) : read_fermat_save(bytes);
  if (p < 2) {
    const std::vector<Exponent> fitting = exponents_by_size(bytes, prp);
    if (fitting.size() != 1) {
      refuse(
          "it looks like an Mlucas save file, whose exponent is only in its name: call it p<exponent>, or "
          "give --exponent");
    }
    p = fitting.front();
  }
  if (!size_fits(bytes.size(), p, prp)) {
    refuse("the file is truncated or damaged: an Mlucas save file for {} has {} bytes, not {}",
           Number(p).name(), mlucas_sizes(byte_count(p), prp).back(), bytes.size());
  }
  const std::uint64_t k = number_at(bytes, 2, 8);
  const std::size_t base_at = kMlucasHeader + byte_count(p) + kShortResidues + kLengthAndShift;
  const Reading reading = prp ? prp_reading(p, read_base(std::to_string(number_at(bytes, base_at))), k)
                              : plain_reading(Method::ll, p, k);
  Claim claim = saved_value(kMlucas.software, reading, bytes.substr(kMlucasHeader, byte_count(p)));
  if (!block_matches_checksums(bytes, kMlucasHeader, p) ||
      (prp && !block_matches_checksums(bytes, base_at + 4, p))) {
    claim.put(Flawed{"the file is damaged: a value does not match the checksum residues stored with it"});
  }
  return p_minus_one ? as_stage_one(std::move(claim)) : claim;
}

}  // namespace lehmer::verify::formats
