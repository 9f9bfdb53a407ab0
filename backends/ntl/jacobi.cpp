// NTL::Jacobi divides long numbers, and GMP divides with its products. So shifts and subtractions bring
// one argument down to a word, and NTL::Jacobi finishes.
#include <NTL/ZZ.h>

#include "backends/ntl/ntl.hpp"

namespace lehmer::ntl {

int jacobi(const Residue& value) {
  const std::vector<std::uint8_t> bytes = value.bytes();
  NTL::ZZ top = NTL::ZZFromBytes(bytes.data(), std::ssize(bytes));
  NTL::ZZ bottom = NTL::power2_ZZ(static_cast<long>(value.exponent())) - 1;
  long sign = 1;
  while (NTL::NumBits(bottom) > NTL_SP_NBITS) {
    if (NTL::IsZero(top) != 0) return 0;
    const bool two_is_residue = NTL::bit(bottom, 1) == NTL::bit(bottom, 2);
    if (NTL::MakeOdd(top) % 2 != 0 && !two_is_residue) sign = -sign;
    if (NTL::compare(top, bottom) < 0) {
      if (NTL::bit(top, 1) != 0 && NTL::bit(bottom, 1) != 0) sign = -sign;
      NTL::swap(top, bottom);
    }
    top -= bottom;
  }
  const NTL::ZZ rest(NTL::rem(top, NTL::conv<long>(bottom)));
  return static_cast<int>(sign * NTL::Jacobi(rest, bottom));
}

}  // namespace lehmer::ntl
