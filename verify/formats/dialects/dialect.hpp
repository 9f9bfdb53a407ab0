// A dialect is all that lehmer knows of what one program writes. Its forms are the lines that it prints: a
// pattern for the whole line, what such a line means, and a true example. Only a form makes a claim.
#pragma once

#include "verify/formats/logs/conventions.hpp"
#include "verify/formats/text/pattern.hpp"

namespace lehmer::verify::formats {

class JsonKeys;
class Log;
struct Line;

enum class Shape {
  claim,
  sequel,  ///< it is a claim only together with a line above
  silent   ///< it claims nothing
};

struct Meaning {
  Shape shape;
  std::string_view name;
  /// Throws InputError.
  void (*read)(Log& log, const Line& line) = nullptr;
};

struct Form {
  std::string_view pattern;
  const Meaning& meaning;
  /// The form's tests are made from this. Any lines before its last give the context.
  std::string_view example;
  TestKind test = {};  ///< what the wording says of the test
};

struct Dialect {
  Software software;
  std::string_view prefix = {};  ///< a pattern that comes before each of its forms
  std::span<const Form> forms = {};
  std::span<const Phrase> phrases = {};
  // Each of these lists has a space at both ends of every entry.
  std::string_view json_names = {};  ///< its `program.name`, in lower case
  std::string_view quiet_keys = {};  ///< of its JSON results, which claim nothing
  /// The endings of files in its folder that claim nothing, and of its save files that are not covered.
  std::string_view quiet_files = {};
  std::string_view other_saves = {};
  /// The values that `checksum.checksum` may have in version 1. None if they are not known.
  std::vector<std::uint32_t> (*checksums)(JsonKeys& result) = nullptr;
};

extern const Dialect kPrime95, kPrimenet, kMlucas, kGpuowl, kPrpll, kPrmers, kCudalucas, kCofact, kPfgw, kLlr,
    kMfaktc, kGmpEcm, kWorkFiles, kSentences;

/// A new dialect is one file, and its name here.
inline constexpr const Dialect* kDialects[] = {&kPrime95, &kPrimenet,  &kMlucas,    &kGpuowl,   &kPrpll,
                                               &kPrmers,  &kCudalucas, &kCofact,    &kPfgw,     &kLlr,
                                               &kMfaktc,  &kGmpEcm,    &kWorkFiles, &kSentences};

inline constexpr TestKind kLl{Method::ll};
inline constexpr TestKind kPrp{Method::prp};
inline constexpr TestKind kPrp3{Method::prp, 3};
inline constexpr TestKind kType1{Method::prp, 3, 1};

// What lines of several programs mean, from meanings.cpp.
extern const Meaning kInterim, kFailedInterim, kReloaded;
/// The result that ends a test, and a verdict or a last residue that stands beside it.
extern const Meaning kResult, kBesideResult;
extern const Meaning kFactorFound, kNoFactor, kJsonResults;
/// Of P-1. A line without B1 takes it from the last line that started a stage.
extern const Meaning kStageStarts, kStageOneInterim, kNoSmoothFactor;
/// The `work` of the form's test says what is not covered. Progress is reported once for a number.
extern const Meaning kOtherProgress, kOtherResult;
extern const Meaning kTestStarts, kTestGoesOn, kNamesNumber, kErrorReport, kNothing;

}  // namespace lehmer::verify::formats
