// The lines of one test form a run. A line often does not say what it is the residue of, and an earlier or a
// later line does, so lines get their readings only when the run ends.
#pragma once

#include <map>

#include "verify/formats/conventions.hpp"

namespace lehmer::verify::formats {

class Runs {
 public:
  explicit Runs(std::vector<Claim>& claims) : claims_(claims) {}

  /// A line says that a test begins, unless it follows an error.
  void start(Exponent p, const Test& test);
  /// A line says what kind of test is going on. Another kind than before begins a new run.
  void describe(Exponent p, const Test& test);
  /// The same, where the program's silence is all that says so.
  void presume(Exponent p, Method method);
  /// The program reported an error: if a run now goes back, it takes back its later lines.
  void note_error(std::size_t line) { error_line_ = line; }

  /// `reloaded` is for the residue of a save file, which is not itself computed again.
  void add_interim(Claim claim, Numbering numbering, const Test& test = {}, bool reloaded = false);
  /// A result that ends a test.
  void add_result(Claim claim, const Test& test);
  /// A verdict or a last residue that stands beside the result.
  void add_remark(Claim claim, const Test& test = {});

  /// Gives the last run the factors that its lines left out.
  void name_factors(const std::vector<std::string>& factors);
  void end_all();

 private:
  struct Entry {
    std::size_t claim;
    std::optional<Numbering> numbering;  ///< nothing for a result or a remark
    Test own;                            ///< for those, what the line itself says
  };
  struct Run {
    std::size_t number = 0;
    Test test = {};
    bool started = false;
    bool presumed = false;
    bool finished = false;
    std::vector<Entry> entries = {};
    std::vector<std::size_t> standing = {};  ///< interim lines not taken back, in rising order
  };

  Run& run_for(Exponent p, const Test& test, bool may_be_finished);
  Run& fresh_run(Exponent p);
  bool follows_error(const Run& run) const;
  void add(Run& run, Claim claim, std::optional<Numbering> numbering, const Test& own);
  void end(const Run& run);

  std::vector<Claim>& claims_;
  std::map<Exponent, Run> open_;
  std::size_t run_count_ = 0;
  std::size_t error_line_ = 0;
  Exponent last_ = 0;
};

}  // namespace lehmer::verify::formats
