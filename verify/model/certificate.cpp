#include "verify/model/certificate.hpp"

#include "backends/hex.hpp"
#include "backends/methods/known_primes.hpp"
#include "verify/base/encoding.hpp"

namespace lehmer::verify {

std::string_view verdict_name(Verdict verdict) {
  if (verdict == Verdict::composite) return "composite";
  return verdict == Verdict::prime ? "prime" : "probable prime";
}

TermDigest TermDigest::of(const Chain& chain, std::uint64_t iterations, const Term& term) {
  std::string bytes;
  for (const Residue& value : term) append_residue(bytes, value);
  return {std::string(chain.name()), iterations, term[0].res64(),
          term.size() == 2 ? std::optional(term[1].res64()) : std::nullopt, sha256_hex(bytes)};
}

std::optional<ProofFormat> find_proof_format(std::uint64_t version) {
  for (const ProofFormat format : {ProofFormat::narrow, ProofFormat::wide}) {
    if (version == version_of(format)) return format;
  }
  return std::nullopt;
}

Outcome Certificate::outcome() const {
  if (failure) return Outcome::fail;
  const bool proved = statement && statement->verdict != Verdict::probable_prime;
  return proved && backends.size() != 1 ? Outcome::pass : Outcome::unchecked;
}

RestsOn Certificate::rests_on() const {
  if (evidence != Evidence::short_proof) return RestsOn::arithmetic;
  return statement && statement->verdict == Verdict::prime ? RestsOn::hash : RestsOn::honesty;
}

void Certificate::mark(const std::string& backend, std::string_view column, Outcome outcome) {
  for (MatrixCell& cell : cells) {
    if (cell.backend != backend || cell.column != column) continue;
    cell.outcome = outcome;
    return;
  }
  cells.push_back({backend, std::string(column), outcome});
}

std::string subject_of(Exponent p) { return Number(p).name(); }

std::string factor_name(Exponent p, const Integer& factor) {
  return is_prime_exponent(p) ? factor.get_str() : Number(smallest_prime_factor(p)).formula();
}

Evidence evidence_of_factor(Exponent p) {
  return is_prime_exponent(p) ? Evidence::factor : Evidence::algebraic_factor;
}

std::string res64_text(Word res64, std::optional<Word> res64_b) {
  return res64_hex(res64) + (res64_b ? " " + res64_hex(*res64_b) : "");
}

std::string proof_file_name(Exponent p) { return subject_of(p) + ".llproof"; }

}  // namespace lehmer::verify
