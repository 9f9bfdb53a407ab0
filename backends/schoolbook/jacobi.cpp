// The Jacobi symbol from three rules: (2|n), reciprocity, and (a|n) = (a - n|n). Time is quadratic in p,
// or linear for a value within a word of 0 or M, as seeds are.
#include <algorithm>
#include <bit>

#include "backends/schoolbook/schoolbook.hpp"

namespace lehmer::schoolbook {
namespace {

void trim(Words& a) {
  while (!a.empty() && a.back() == 0) a.pop_back();
}

bool less(const Words& a, const Words& b) {
  if (a.size() != b.size()) return a.size() < b.size();
  return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
}

/// Divides a non-zero number by 2 until it is odd, and returns whether that took an odd count.
bool make_odd(Words& a) {
  a.erase(a.begin(), std::find_if(a.begin(), a.end(), [](Word limb) { return limb != 0; }));
  const int zeros = std::countr_zero(a.front());
  for (std::size_t i = 0; zeros != 0 && i < a.size(); ++i) {
    a[i] = (a[i] >> zeros) | (i + 1 < a.size() ? a[i + 1] << (64 - zeros) : 0);
  }
  trim(a);
  return zeros % 2 != 0;
}

/// Takes n from a >= n: once, or as often as it goes if n is one limb.
void take_away(Words& a, const Words& n) {
  DoubleWord rest = 0;
  if (n.size() == 1) {
    for (std::size_t i = a.size(); i-- > 0;) rest = ((rest << 64) | a[i]) % n.front();
    a.assign(1, static_cast<Word>(rest));
  } else {
    for (std::size_t i = 0; i < a.size(); ++i) {
      rest = DoubleWord{a[i]} - (i < n.size() ? n[i] : 0) - (rest >> 127);
      a[i] = static_cast<Word>(rest);
    }
  }
  trim(a);
}

}  // namespace

int jacobi(const Residue& value) {
  Words a = value.words();
  Words n(a.size(), ~Word{0});
  n.back() >>= 64 * n.size() - value.exponent();
  int sign = 1;
  for (trim(a); !a.empty(); take_away(a, n)) {
    if (make_odd(a) && (n[0] % 8 == 3 || n[0] % 8 == 5)) sign = -sign;
    if (less(a, n)) {
      if (a[0] % 4 == 3 && n[0] % 4 == 3) sign = -sign;
      a.swap(n);
    }
  }
  return n == Words{1} ? sign : 0;
}

}  // namespace lehmer::schoolbook
