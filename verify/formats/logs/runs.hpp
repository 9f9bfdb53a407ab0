// The lines of one test form a run. A line often does not say what it is the residue of, and an earlier or a
// later line does, so lines get their readings only when the run ends. A program that finds an error goes
// back to a save file, and the lines that it then repeats are marked as redone.
#pragma once

#include <map>

#include "verify/formats/logs/conventions.hpp"

namespace lehmer::verify::formats {

class RunTracker {
 public:
  explicit RunTracker(std::vector<Claim>& claims) : claims_(claims) {}

  /// A line says that a test begins, unless it follows an error.
  void start(Number number, const TestKind& test);
  /// A line says what kind of test is going on. Another kind than before begins a new run. Without a
  /// number it is about the next that is named.
  void describe(std::optional<Number> number, const TestKind& test);
  /// The same, where the program's silence is all that says so.
  void presume(Number number, Method method);
  /// The program reported an error: if a run now goes back, it takes back its later lines.
  void note_error(std::size_t line) { error_line_ = line; }

  /// `reloaded` is for the residue of a save file, which is not itself computed again.
  void add_interim(Claim claim, const TestKind& test = {}, bool reloaded = false);
  /// A result that ends a test.
  void add_result(Claim claim, const TestKind& test);
  /// A verdict or a last residue that stands beside the result.
  void add_beside_result(Claim claim, const TestKind& test = {});

  /// Gives the last run of its number the factors that its lines left out.
  void name_factors(const Cofactor& subject);
  /// A result ends work that is no primality test, and may give the B1 that its lines left out.
  void end_other_work(Number number, std::optional<std::uint64_t> b1 = {});
  void end_all();

  /// That of the run of P-1 that began last. The line that gives it names no number.
  std::optional<std::uint64_t> latest_b1;

 private:
  struct RunLine {
    std::size_t claim;
    TestKind own;  ///< what the line itself says
  };
  struct OpenRun {
    std::uint32_t id = 0;
    TestKind test = {};
    bool started = false;
    bool presumed = false;
    bool finished = false;
    std::vector<RunLine> lines = {};
    std::size_t named = 0;               ///< so many of them have been given their factors
    std::vector<std::size_t> kept = {};  ///< interim lines not taken back, in rising order
    /// Lines whose label goes back for no error, each with the label that was due.
    std::vector<std::pair<std::size_t, std::uint64_t>> wound_back = {};
  };
  struct Stride {
    std::uint64_t last = 0;
    std::uint64_t step = 0;
  };

  OpenRun& run_for(Number number, const TestKind& test, bool may_be_finished);
  OpenRun& fresh_run(Number number);
  bool follows_error(const OpenRun& run) const;
  void add(OpenRun& run, Claim claim, const TestKind& own);
  void end(const OpenRun& run);

  std::vector<Claim>& claims_;
  std::map<Number, OpenRun> open_;
  std::map<Number, Stride> strides_;
  std::optional<TestKind> announced_;
  std::uint32_t run_count_ = 0;
  std::size_t error_line_ = 0;
};

}  // namespace lehmer::verify::formats
