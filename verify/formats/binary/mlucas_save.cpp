// Mlucas's save files. Each stored value is followed by three short residues of it, which serve as checksums.
// There is no magic number, and the exponent is only in the name; a renamed file is tried by its size.
#include <algorithm>
#include <filesystem>

#include "backends/methods/known_primes.hpp"
#include "verify/formats/binary/binary.hpp"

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
  if (!name.starts_with('p') && !name.starts_with('q')) return 0;
  const std::string digits = name.substr(1, name.find_first_not_of("0123456789", 1) - 1);
  return !digits.empty() && digits.size() <= 10 && std::stoull(digits) <= kMaxExponent ? std::stoull(digits)
                                                                                       : 0;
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
  const bool plausible = head.size() == kMlucasHeader && head[0] >= 1 && head[0] <= 3 &&
                         (head[1] == 1 || head[1] == 3) && number_at(head, 7, 3) == 0;
  if (!plausible) return std::nullopt;

  if (head[0] == 3) return uncovered_save(kMlucas.software, "P-1");
  if (head[1] == 3) return read_fermat_save(source.peek(most_binary_bytes()));
  const bool prp = head[0] == 2;
  const std::string_view bytes = source.peek(most_binary_bytes());
  Exponent p = exponent != 0 ? exponent : exponent_in_name(source.name());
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
  return claim;
}

}  // namespace lehmer::verify::formats
