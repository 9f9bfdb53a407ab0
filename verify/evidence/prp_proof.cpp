#include "verify/evidence/prp_proof.hpp"

#include <primesieve.hpp>

#include <cmath>

#include "backends/methods/power.hpp"

#include "verify/base/hash.hpp"
#include "verify/engine/backends.hpp"
#include "verify/evidence/factor.hpp"

namespace lehmer::verify {
namespace {

constexpr mp_bitcnt_t kMostGuardedTwos = 256;

/// A forger needs about d tries to slip in a root of unity of order d. Guarding up to 2^24 takes a tenth of a
/// second, and this keeps it a small part of the verification for larger p.
Word largest_guarded_order(Exponent p) { return std::clamp<Word>(32 * p, Word{1} << 24, Word{1} << 31); }

/// N without the primes of the base. Modulo those, as modulo the 3 of a Wagstaff test, every true value is 0.
Integer coprime_part(const PrpProof& proof) {
  Integer part = proof.number.value();
  for (Integer common = gcd(part, proof.base); common != 1; common = gcd(part, proof.base)) part /= common;
  return part;
}

int symbol_of(const Residue& value, const Integer& modulus) {
  return mpz_jacobi(to_integer(value).get_mpz_t(), modulus.get_mpz_t());
}

/// As they stand in the file.
Bytes stored_bytes(const Residue& value, Number number) {
  Bytes bytes = value.bytes();
  bytes.resize(byte_count(number.n()));
  return bytes;
}

Word challenge(const Bytes& digest, std::uint64_t bits) {
  Word value = 0;
  for (std::size_t i = 0; i < sizeof value; ++i) value |= Word{digest[i]} << (8 * i);
  return value & (~Word{0} >> (64 - bits));
}

/// Halves the claim A^(2^span) = B once for each middle, then checks what is left by squaring.
bool part_holds(const PrpProof& proof, std::size_t part, const Calculator& calculator) {
  Ring& ring = calculator.ring();
  const ProofIdentity& shape = proof.identity;
  const Number number = proof.number;
  const ScopedRegister a(
      ring, part == 0 ? Residue::from_integer(ring.exponent(), proof.base) : proof.result(part - 1));
  if (part == 0) ring.square(a, number.n() % shape.parts);
  const ScopedRegister b(ring, proof.result(part));
  std::uint64_t span = number.n() / shape.parts;
  Bytes digest = Hasher(Hasher::Kind::sha3_256).add(stored_bytes(proof.result(part), number)).digest();
  for (std::size_t i = 1; i <= shape.power; ++i, span = (span + 1) / 2) {
    const Residue& value = proof.values[part * (shape.power + 1) + i];
    digest = Hasher(Hasher::Kind::sha3_256).add(digest).add(stored_bytes(value, number)).digest();
    const Word h = challenge(digest, shape.hash_bits);
    const ScopedRegister middle(ring, value);
    if (span % 2 != 0) ring.square(b);
    calculator.power(a, h);
    ring.multiply(a, middle);
    calculator.power(middle, h);
    ring.multiply(b, middle);
  }
  calculator.square(a, span);
  return number.reduced(ring.get(a)) == number.reduced(ring.get(b));
}

/// Prime powers that hold the small part of C - 1, where F (C - 1) = N - F. The order of 2 is p.
std::vector<Word> small_orders(Number number, const Integer& divisor) {
  const Exponent p = number.ring();
  primesieve::iterator primes;
  std::vector<Word> orders{p};
  for (Word q = primes.next_prime(); q < largest_guarded_order(p); q = primes.next_prime()) {
    for (Word power = q; power < Word{1} << 32; power *= q) {
      const Word wanted = mpz_fdiv_ui(divisor.get_mpz_t(), power) + (number.is_mersenne() ? 1 : power - 1);
      if (two_to_the(number.n(), power) != wanted % power) break;
      orders.push_back(q);
    }
  }
  return orders;
}

}  // namespace

bool hides_a_prime(const PrpProof& proof, const std::string& divisor, const Calculator& calculator) {
  const Number number = proof.number;
  Ring& ring = calculator.ring();
  const Integer factors = divisor.empty() ? Integer(1) : Integer(divisor);
  const Integer cofactor = number.cofactor(divisor);
  const ScopedRegister found(ring, proof.last_result());
  const ScopedRegister expected(ring, Residue::from_integer(number.ring(), proof.base));
  power(ring, expected, to_words(factors - number.c()));
  const auto agree = [&] {
    return (to_integer(ring.get(found)) - to_integer(ring.get(expected))) % cofactor == 0;
  };
  if (agree()) return false;
  for (const Word order : small_orders(number, factors)) {
    calculator.power(found, order);
    calculator.power(expected, order);
  }
  // Roots whose order is a power of two cost a forger nothing, and the cofactor of a Fermat number has many.
  const auto twos = std::min(mpz_scan1(Integer(cofactor - 1).get_mpz_t(), 0), kMostGuardedTwos);
  calculator.square(found, twos);
  calculator.square(expected, twos);
  return agree();
}

std::uint64_t end_of_part(const PrpProof& proof, std::size_t part) {
  const Exponent n = proof.number.n();
  return n - (proof.identity.parts - 1 - part) * (n / proof.identity.parts);
}

double proof_squarings(const PrpProof& proof) {
  const ProofIdentity& shape = proof.identity;
  constexpr double kGuardSquarings = 500;
  return std::ldexp(static_cast<double>(proof.number.n()), -static_cast<int>(shape.power)) +
         static_cast<double>(3 * shape.parts * shape.power * shape.hash_bits) + kGuardSquarings;
}

std::optional<std::size_t> first_false_part(const PrpProof& proof, const Calculator& calculator) {
  for (std::size_t part = 0; part < proof.identity.parts; ++part) {
    if (!part_holds(proof, part, calculator)) return part;
  }
  return std::nullopt;
}

bool has_only_units(const PrpProof& proof) {
  const auto ring = integer_backend().make_ring(proof.number.ring(), 1);
  const ScopedRegister product(*ring, Residue::from_integer(proof.number.ring(), 1));
  for (const Residue& value : proof.values) ring->multiply(product, ScopedRegister(*ring, value));
  const Integer coprime = coprime_part(proof);
  const Integer rest = proof.number.value() / coprime;
  for (std::size_t part = 0; part < proof.identity.parts; ++part) {
    // No prime's power in N is so high that 64 squarings leave it short.
    Integer due;
    const Integer exponent = Integer(1) << std::min<std::uint64_t>(end_of_part(proof, part), 64);
    mpz_powm(due.get_mpz_t(), Integer(proof.base).get_mpz_t(), exponent.get_mpz_t(), rest.get_mpz_t());
    if (to_integer(proof.result(part)) % rest != due) return false;
  }
  return symbol_of(ring->get(product), coprime) != 0;
}

bool has_negated_result(const PrpProof& proof) {
  for (std::size_t part = 0; part < proof.identity.parts; ++part) {
    if (symbol_of(proof.result(part), coprime_part(proof)) != 1) return true;
  }
  return false;
}

}  // namespace lehmer::verify
