// PRP proof files, version 2: a few header lines, then for each part the result and its middles. The claim is
// the residue that GIMPS would report, and it carries the values with which the proof is verified later.
#include <map>

#include "verify/base/hash.hpp"
#include "verify/base/parse.hpp"
#include "verify/formats/binary/binary.hpp"
#include "verify/formats/fields.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

constexpr std::string_view kProofMagic = "PRP PROOF";
constexpr std::size_t kLongestProofHeader = 1 << 16;
constexpr std::uint64_t kHighestPower = 32;
constexpr std::uint64_t kMostParts = 16;

using ProofHeader = std::map<std::string, std::string>;

/// The lines up to NUMBER, which is the last, and their length.
std::pair<ProofHeader, std::size_t> read_proof_header(std::string_view head) {
  if (head.substr(kProofMagic.size()).starts_with('\r')) {
    refuse("the proof is damaged: its line ends were changed to CRLF, as if it were text");
  }
  ProofHeader header;
  std::size_t at = kProofMagic.size() + 1;
  while (!header.contains("NUMBER")) {
    const std::size_t end = head.find('\n', at);
    if (end == std::string_view::npos) refuse("the proof is truncated in its header");
    const std::string_view line = head.substr(at, end - at);
    const std::string key(line.substr(0, line.find('=')));
    const bool known =
        key == "VERSION" || key == "HASHSIZE" || key == "POWER" || key == "BASE" || key == "NUMBER";
    if (!known || key == line || !header.emplace(key, line.substr(key.size() + 1)).second) {
      refuse("the proof's header has the stray line {}", quote(line));
    }
    if (key == "VERSION" && header[key] != "2") {
      refuse("it is a proof of version {}, and only version 2 is covered", quote(header[key]));
    }
    at = end + 1;
  }
  for (const char* key : {"VERSION", "HASHSIZE", "POWER"}) {
    if (!header.contains(key)) refuse("the proof's header has no {} line", key);
  }
  return {header, at};
}

ProofIdentity identity_of_proof(const ProofHeader& header) {
  const std::vector<std::string> power = split(header.at("POWER"), 'x');
  if (power.size() > 2) refuse("the proof's POWER is neither P nor PxM");
  return {parse_number(power[0], "the proof's power", 1, kHighestPower),
          power.size() == 1 ? 1 : parse_number(power[1], "the proof's number of parts", 1, kMostParts),
          parse_number(header.at("HASHSIZE"), "the proof's hash size", 32, 64)};
}

/// Nothing if it is too large.
std::optional<Residue> value_of_proof(Number number, std::string_view bytes) {
  if (number.is_mersenne()) return residue_of_bytes(number.ring(), bytes);
  Integer value;
  mpz_import(value.get_mpz_t(), bytes.size(), -1, 1, 0, 0, bytes.data());
  return value < number.value() ? std::optional(to_residue(number.ring(), value)) : std::nullopt;
}

Claim claim_about(const std::string& name) {
  const auto subject = read_name(name);
  if (!subject) refuse("{}", why_not_covered(name));
  if (subject->has_unnamed_factors) refuse("the proof does not name its known factors");
  return {.kind = ClaimKind::proof, .subject = subject};
}

}  // namespace

std::optional<Claim> read_proof(Source& source) {
  const std::string_view start = source.peek(kProofMagic.size() + 9);
  const bool cut_short = start.size() < kProofMagic.size() + 9;
  if (!start.starts_with(kProofMagic) || !(contains(start, "\nVERSION") || cut_short)) return std::nullopt;
  const auto [header, length] = read_proof_header(source.peek(kLongestProofHeader));
  Claim claim = claim_about(header.at("NUMBER"));
  const Number number = claim.number();
  const Exponent n = number.n();
  PrpProof proof{number, identity_of_proof(header),
                 header.contains("BASE") ? read_base(header.at("BASE")) : 3};
  if (proof.identity.parts > n) refuse("the proof has more parts than squarings");

  Hasher md5(Hasher::Kind::md5);
  md5.add(source.read(length));
  const std::string body =
      read_body(source, proof.identity.parts * (proof.identity.power + 1) * byte_count(n));
  proof.identity.md5 = md5.add(body).hex_digest();

  claim.label = n;
  claim.readings = {cofactor_reading(number, proof.base, claim.subject->divisor())};
  for (std::size_t at = 0; at < body.size(); at += byte_count(n)) {
    const auto value = value_of_proof(number, std::string_view(body).substr(at, byte_count(n)));
    if (!value || value->is_zero()) {
      claim.put(Flawed{fmt::format("value {} of the proof is degenerate: {}", proof.values.size() + 1,
                                   value                   ? "it is zero, which satisfies any equation"
                                   : !number.is_mersenne() ? "it is not below the modulus"
                                                           : "it has a bit at or above p")});
    }
    proof.values.push_back(value.value_or(Residue::from_integer(number.ring(), 0)));
  }
  // GIMPS reports base^(N-1), which for a Mersenne number is B / base^2.
  std::optional<Residue> reported = proof.last_result();
  for (int i = 0; reported && i < claim.readings.front().divisions; ++i)
    reported = reported->divided_by(proof.base);
  if (!reported) refuse("the proof's base {} shares a factor with {}", proof.base, number.formula());
  claim.put(TermIs{Observed::of(*reported)});
  if (claim.subject->is_whole()) claim.put(VerdictIs{reported->is(1)});
  claim.put(ProofHolds{std::move(proof)});
  return claim;
}

}  // namespace lehmer::verify::formats
