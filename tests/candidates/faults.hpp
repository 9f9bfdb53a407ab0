// A right implementation on GMP, with one planted fault switched on by name.
#pragma once

#include <gmpxx.h>

#include <string>

namespace faulty {

struct Request {
  std::string op;
  unsigned long p = 0;
  mpz_class start;
  unsigned long steps = 0;
  unsigned long shift = 0;
};

/// Any name that is no fault, such as "none", gives right answers.
void choose_fault(const std::string& name);

mpz_class residue(Request request);
bool is_prime(unsigned long p, unsigned long shift);

}  // namespace faulty
