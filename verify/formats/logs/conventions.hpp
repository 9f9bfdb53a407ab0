// Programs disagree on what "iteration 1000" or a PRP result is the residue of: Prime95's LL line shows s_998
// where Mlucas's shows s_1000. These functions give a claim its readings, the terms that it may stand for. A
// line that leaves its test open gets one reading for each test.
#pragma once

#include "verify/model/claim.hpp"

namespace lehmer::verify::formats {

enum class Work : std::uint8_t { primality_test, other_test, cert, pm1, pp1, ecm, trial_factoring };

/// For any work but the first.
std::string_view why_not_covered(Work work);

/// What is known of a test.
struct TestKind {
  std::optional<Method> method = {};
  std::optional<std::uint32_t> base = {};
  std::optional<std::uint8_t> type = {};  ///< the PRP residue type, 1 to 5
  bool gerbicz = false;                   ///< known to have run under the Gerbicz check
  Work work = Work::primality_test;
  Suyama shows = Suyama::a;  ///< which value of a cofactor's test a line gives
  /// Where a line does not count as its program's others do.
  std::optional<Numbering> numbering = {};
  std::optional<std::uint64_t> b1 = {};  ///< of P-1
};

/// Gives readings to a line that shows iteration `claim.label`. `interval` is the usual step between such
/// lines, or 0.
void read_as_interim(Claim& claim, const TestKind& test, std::uint64_t interval = 0);

/// Prime95 may run a stretch twice, and winds its label back before it prints the stretch's last line.
void read_as_wound_back(Claim& claim, const TestKind& test, std::uint64_t due);

/// The a of a bound 2^a of trial factoring. Throws InputError.
std::uint8_t read_bits(std::string_view text);
/// That a run of P-1 by this program found no factor. B2 is 0 if none is given.
NoSmoothFactor no_smooth_factor(const Software& software, std::uint64_t b1, std::uint64_t b2);

/// Gives readings to a verdict or a last residue.
void read_as_result(Claim& claim, const TestKind& test);

}  // namespace lehmer::verify::formats
