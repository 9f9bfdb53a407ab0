// What reading one file gives. Every line of a text ends as a claim, as known to claim nothing, or as not
// understood. One that is not understood becomes a claim too, of the kind that can never pass.
#pragma once

#include <functional>
#include <memory>

#include "verify/model/claim.hpp"

namespace lehmer::verify::formats {

class Grammar;

/// What the user says about files that do not say it themselves.
struct Hints {
  Exponent exponent = 0;
  std::optional<Method> method = {};  ///< of a trace or a table
  std::string seed = {};              ///< of a trace
  std::string range = {};             ///< that a list of prime exponents covers
  /// For a column of kColumns, what a table calls it, or its place from 1.
  std::vector<std::pair<std::string, std::string>> columns = {};
  bool show_lines = false;
  /// With the forms that the user taught, or null.
  std::shared_ptr<const Grammar> grammar = {};
};

enum class Taken { claim, nothing, not_understood };

/// What a reader made of a line.
struct LineUse {
  std::string_view as;
  bool adds_to_claim = false;  ///< of another line
};

struct TakenLine {
  std::size_t number;
  Taken taken;
  std::string as;
  std::string text;
};

struct Contents {
  enum class Sort { text, no_output, unknown };

  std::vector<Claim> claims = {};
  /// Of a file without claims. A program or a picture is no output.
  Sort sort = Sort::unknown;
  bool has_work_lines = false;
  std::vector<PlannedTest> planned = {};
  std::vector<std::string> notes = {};
  /// Why the file, or the rest of it, could not be read.
  std::string error = {};
  /// What a text without claims would need to have some, if that is known.
  std::string lack = {};
  /// Kept only if it is not nothing at the start.
  std::optional<std::vector<TakenLine>> lines = {};

  /// Every reader reads a line through this. An InputError spoils only that line.
  Taken take_line(std::size_t number, std::string_view text, const std::function<LineUse()>& read);
  /// A line that is known to claim nothing.
  void pass_over(std::size_t number, std::string_view text, std::string_view as) {
    take_line(number, text, [&] { return LineUse{as}; });
  }
};

}  // namespace lehmer::verify::formats
