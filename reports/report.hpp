// The result model that every job fills and every writer renders. All text in it is plain text.
#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lehmer::reports {

using Json = nlohmann::ordered_json;

/// Nothing skipped, cut short or unread is a pass.
enum class Outcome { pass, fail, unchecked };

std::string_view outcome_name(Outcome outcome);
/// A failure outranks something unchecked, which outranks a pass.
Outcome worse(Outcome a, Outcome b);

/// What a pass rests on, from the strongest basis to the weakest.
enum class RestsOn {
  arithmetic,  ///< it was recomputed, or a factor divides
  hash,        ///< a proof that costs a forger as many hashes as its format says
  honesty      ///< evidence against faults, which a forger could make
};

std::string_view rests_on_name(RestsOn basis);

struct Fact {
  std::string label;
  std::string value;
  bool code = false;  ///< a command, a hash or a program's output: shown verbatim, on as many lines as it has
  std::string link = {};  ///< a relative address, which a page shows after the value
};

struct Cell {
  std::string text;
  std::optional<Outcome> outcome = {};
};

struct Table {
  std::string title;
  std::vector<std::string> header;
  std::vector<std::vector<Cell>> rows;
};

struct Point {
  double x;
  double y = 0;
  std::string label = {};
};

struct Series {
  enum class Tone { neutral, good, bad, unknown, highlight };
  std::string name;
  Tone tone;
  std::vector<Point> points;
};

/// A scatter plot. Without a y label it is a timeline or map: one lane a series, and y is ignored.
struct Chart {
  std::string title;
  std::string x_label;
  std::string y_label = {};
  bool log_x = false;
  bool log_y = false;
  std::vector<Series> series = {};
};

/// Names that few readers want. A page folds them away, and the other formats have a note that names a few.
struct List {
  std::string title;  ///< the start of a sentence: "No claims were read from"
  std::vector<std::string> items;
};

/// What people read. Programs read `data`, so the two can change apart.
struct Details {
  std::vector<std::string> notes;
  std::vector<Table> tables;
  std::vector<Fact> facts;
  std::vector<Chart> charts;
  std::vector<List> lists = {};

  /// The notes, and then one for each list that is not empty.
  std::vector<std::string> sentences() const;
};

struct Result {
  std::string subject;  ///< "M11", "results.txt:4", the id of a case
  Outcome outcome = Outcome::unchecked;
  std::string summary = {};    ///< one line
  Json data = Json::object();  ///< the job's own JSON keys
  Details details = {};
  std::string link = {};                 ///< the relative address of this result's own page, if it has one
  std::optional<RestsOn> rests_on = {};  ///< of a pass of certify, audit or check
  std::optional<std::size_t> group = {};
  /// A failure that only follows from an earlier one of its group, and so may be left out of a long list.
  bool follows = false;
  /// Real time, for JUnit alone. It stays 0 where results share their work, as the claims on one chain do.
  double seconds = 0;

  /// "rests on arithmetic", or nothing.
  std::string basis_text() const;
};

struct Counts {
  std::size_t passed = 0;
  std::size_t failed = 0;
  std::size_t unchecked = 0;

  void add(Outcome outcome);
  std::size_t total() const { return passed + failed + unchecked; }
};

/// A part of a run's line, from one iteration to another. It may be a single point.
struct Stretch {
  double from;
  double to;
  Series::Tone tone;
  std::string label;
};

/// What several results show together, such as the lines of one run. It is no result, and is not counted.
struct Group {
  std::string subject;
  Outcome outcome = Outcome::unchecked;
  std::vector<std::string> sentences = {};
  Json data = Json::object();
  std::vector<Stretch> line = {};
};

/// Results that are too many to hold, and are made one at a time while they are written.
struct ResultsOnDemand {
  Counts counts = {};
  std::function<Result(std::size_t)> make = {};
};

struct Report {
  std::string command;
  std::string title = {};
  std::vector<Result> results = {};
  /// Input that could not be read, or held no claim.
  std::vector<std::string> errors = {};
  Json data = Json::object();
  Details details = {};

  /// For a shard that got no share of its job.
  bool may_be_empty = false;

  std::vector<Group> groups = {};
  /// They come after `results`.
  ResultsOnDemand more = {};
  /// The real time of the whole command, for JUnit alone.
  double seconds = 0;

  std::size_t size() const { return results.size() + more.counts.total(); }
  void each_result(const std::function<void(const Result&)>& visit) const;
  Counts counts() const;
  /// "pass", "fail" or "incomplete"
  std::string_view outcome() const;
  /// 1 for a failure, else 2 for an error or no result at all, else 3 for something unchecked, else 0.
  int exit_code() const;
};

}  // namespace lehmer::reports
