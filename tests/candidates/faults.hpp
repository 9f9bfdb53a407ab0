// A right implementation on GMP, with one planted fault switched on by name.
#pragma once

#include <gmpxx.h>

#include <string>
#include <utility>

namespace faulty {

struct Request {
  std::string op;
  unsigned long p = 0;
  mpz_class start;
  unsigned long steps = 0;
  unsigned long shift = 0;
  mpz_class second = 0;  ///< the other factor, or b
};

/// Any name that is no fault, such as "none", gives right answers. Several names are joined by `+`.
void choose_fault(const std::string& name);
bool is_chosen(const std::string& name);

// Each site looks its fault up once, which keeps the loop quick.
#define FAULT(name)                         \
  ([] {                                     \
    static const bool on = is_chosen(name); \
    return on;                              \
  }())

inline mpz_class ones(unsigned long bits) { return (mpz_class(1) << bits) - 1; }

inline mpz_class reduced(mpz_class value, const mpz_class& modulus) {
  mpz_mod(value.get_mpz_t(), value.get_mpz_t(), modulus.get_mpz_t());
  return value;
}

/// As if it had a transform of 2^k words, of up to 24 bits.
unsigned long length(unsigned long p);

mpz_class residue(Request request);
bool is_prime(unsigned long p, unsigned long shift);
mpz_class product(const Request& request);
std::pair<mpz_class, mpz_class> frobenius(const Request& request);

}  // namespace faulty
