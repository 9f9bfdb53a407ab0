#include "verify/jobs/check/inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <unordered_set>

#include "verify/base/input_error.hpp"
#include "verify/base/machine.hpp"
#include "verify/engine/memory.hpp"
#include "verify/formats/dialects/dialect.hpp"
#include "verify/formats/fields.hpp"
#include "verify/formats/text/words.hpp"
#include "verify/settle/evaluator.hpp"

namespace lehmer::verify::check {
namespace {

// From the peak memory of `check --budget 0` on files of 100,000 like lines. A line of one long run takes
// only the first. A table row about its own exponent takes 1.5 kB, a result that is a run of its own 1.7 kB,
// and a Prime95 line that is both, and names neither its test nor its base, 2.9 kB.
constexpr std::uint64_t kBytesForAClaim = 480;
constexpr std::uint64_t kBytesForAChain = 1200;
constexpr std::uint64_t kBytesForARun = 1400;

/// What the claims of a file will take of memory while they are settled and reported. It is counted as they
/// are read, so that a file which is too long is refused with a reason, and the job is not killed halfway.
class ClaimMemory {
 public:
  /// `bytes_held` is the count for the whole job, to which this file adds.
  explicit ClaimMemory(std::uint64_t& bytes_held) : bytes_held_(bytes_held) {}

  /// How many of the claims fit. Each call counts those that are new since the last.
  std::size_t operator()(const std::vector<Claim>& claims);

 private:
  std::uint64_t bytes_of(const Claim& claim);

  std::uint64_t& bytes_held_;
  std::size_t counted_ = 0;
  std::size_t last_run_ = 0;
  std::unordered_set<std::size_t> chains_;  ///< a hash of each exponent and seed
};

std::uint64_t ClaimMemory::bytes_of(const Claim& claim) {
  std::uint64_t bytes = kBytesForAClaim;
  const std::size_t seed = claim.readings.empty() ? 0 : std::hash<std::string>{}(claim.readings.chain().seed);
  if (chains_.insert(seed + (claim.subject ? claim.number().n() : 0)).second) bytes += kBytesForAChain;
  if (claim.run.number > last_run_) bytes += kBytesForARun;
  last_run_ = std::max<std::size_t>(last_run_, claim.run.number);
  for (const Digits* digits :
       {claim.observed().res2048.get(), claim.observed().whole.get(), claim.observed().whole_b.get()})
    bytes += digits != nullptr ? sizeof(Word) * digits->value.size() : 0;
  return bytes +
         (claim.proof() ? claim.proof()->values.size() * byte_count(claim.proof()->number.ring()) : 0);
}

std::size_t ClaimMemory::operator()(const std::vector<Claim>& claims) {
  // In very little memory no ring fits, but the free checks still do.
  const std::uint64_t room = std::max(usable_memory(), available_memory() / 4);
  while (counted_ < claims.size() && bytes_held_ < room) bytes_held_ += bytes_of(claims[counted_++]);
  return counted_;
}

namespace fs = std::filesystem;

/// Unreadable lines are all results. The first few of a file are errors too.
constexpr std::size_t kMostLineErrors = 10;

/// Whether a name has one of the endings that a dialect lists. `/a/` is any file under a folder of that name,
/// and `/a/#` one directly in it whose name is a number.
bool is_listed(const fs::path& file, std::string_view formats::Dialect::*list) {
  const std::string path = "/" + lower_case(file.generic_string());
  const std::string name = file.filename().string();
  const std::string numbered = all_digits(name) ? path.substr(0, path.size() - name.size()) + "#" : path;
  return std::ranges::any_of(formats::kDialects, [&](const formats::Dialect* dialect) {
    return std::ranges::any_of(formats::words_of(dialect->*list), [&](std::string_view ending) {
      return ending.ends_with('/') ? contains(path, ending) : numbered.ends_with(ending);
    });
  });
}

/// Manuals and settings quote example lines.
bool is_no_output(const fs::path& file) {
  static constexpr std::string_view kManuals[] = {"readme",   "license",   "copying",
                                                  "whatsnew", "changelog", "help."};
  const std::string name = lower_case(file.filename().string());
  return is_listed(file, &formats::Dialect::quiet_files) ||
         std::ranges::any_of(kManuals, [&](auto start) { return name.starts_with(start); });
}

/// Such as p0086243.bu, c86243 or 859433-6.proof. If it holds no claim, it is damaged.
bool is_named_like_saved_work(const fs::path& file) {
  const std::string name = file.filename().string();
  const std::string ending = file.extension().string();
  if (ending == ".proof" || ending == ".prp" || ending == ".ll" || ending == ".owl") return true;
  const std::string stem = name.substr(0, name.find('.'));
  const bool backup = ending.empty() || ending.starts_with(".bu") || ending == ".G" || ending == ".cls" ||
                      is_digit(ending.size() > 1 ? ending[1] : ' ');
  return backup && stem.size() > 2 && contains("pqcts", stem.substr(0, 1)) && all_digits(stem.substr(1));
}

class Collector {
 public:
  explicit Collector(const formats::Hints& hints) : hints_(hints) {}

  void add_path(const std::string& path) {
    std::error_code ignored;
    if (path == "-" || !fs::is_directory(path, ignored)) return add_file(path, true);
    const std::size_t before = inputs_.ledger.claims.size() + inputs_.errors.size() + repeats_;
    if (is_new(path)) add_folder(path);
    if (inputs_.ledger.claims.size() + inputs_.errors.size() + repeats_ == before) {
      inputs_.errors.push_back(fmt::format("{}: no file in this folder holds a claim", path));
    }
  }

  Inputs finish() {
    if (inputs_.ledger.claims.empty() && inputs_.errors.empty() && !inputs_.files_without_claims.empty()) {
      inputs_.errors.push_back(
          fmt::format("{} holds no claim, only work to do, which `lehmer certify @FILE` reads",
                      inputs_.files_without_claims.front()));
    }
    add_readings_from_context(inputs_.ledger.claims, planned_);
    return std::move(inputs_);
  }

 private:
  void add_folder(const fs::path& folder) {
    std::error_code error;
    std::vector<fs::path> entries;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
      entries.push_back(entry->path());
    }
    if (error) inputs_.errors.push_back(fmt::format("cannot read {}: {}", folder.string(), error.message()));
    std::ranges::sort(entries);
    for (const fs::path& entry : entries) {
      const bool is_folder = fs::is_directory(entry, error);
      if (is_folder && entry.filename() != ".git") {
        if (is_new(entry)) add_folder(entry);
      } else if (is_folder || is_no_output(entry) || fs::is_other(entry, error)) {
        inputs_.files_without_claims.push_back(entry.string());
      } else if (is_listed(entry, &formats::Dialect::other_saves)) {
        add_contents(entry.string(),
                     {.claims = {formats::uncovered_claim("a save file of this kind is not covered")}},
                     false);
      } else {
        add_file(entry.string(), false);
      }
    }
  }

  /// False for a file given twice, and for a link back into a folder.
  bool is_new(const fs::path& path) {
    std::error_code error;
    const fs::path real = fs::canonical(path, error);
    const bool fresh = seen_.insert(error ? path : real).second;
    repeats_ += fresh ? 0 : 1;
    return fresh;
  }

  void add_file(const std::string& path, bool named) {
    if (!is_new(path)) return;
    try {
      formats::Source source = formats::Source::open(path);
      ClaimMemory memory(bytes_held_);
      add_contents(source.name(), formats::read_contents(source, hints_, std::ref(memory)), named);
    } catch (const InputError& error) {
      inputs_.errors.emplace_back(error.what());
    }
  }

  void add_contents(const std::string& name, formats::Contents contents, bool named) {
    planned_.insert(planned_.end(), contents.planned.begin(), contents.planned.end());
    for (const std::string& note : contents.notes)
      inputs_.notes.push_back(fmt::format("{}: {}.", name, note));
    if (!contents.error.empty()) {
      inputs_.errors.push_back(fmt::format("{}: {}", name, contents.error));
    } else if (contents.claims.empty()) {
      report_no_claim(name, contents, named);
    }
    if (contents.lines && !contents.lines->empty())
      inputs_.lines.emplace_back(name, std::move(*contents.lines));
    Ledger& ledger = inputs_.ledger;
    const std::size_t first = ledger.claims.size();
    if (first == 0) ledger.claims.swap(contents.claims);
    std::ranges::move(contents.claims, std::back_inserter(ledger.claims));
    ledger.files.push_back(name);
    std::size_t unreadable = 0;
    for (std::size_t i = first, on_line = 0; i < ledger.claims.size(); ++i) {
      Claim& claim = ledger.claims[i];
      claim.place.file = ledger.files.size() - 1;
      on_line = i > first && ledger.claims[i - 1].place.line == claim.place.line ? on_line + 1 : 1;
      if (on_line > 1 && claim.place.item.empty())
        claim.place.item = fmt::format("{}.{}", claim.place.line, on_line);
      if (claim.has<Unread>() && ++unreadable <= kMostLineErrors) {
        inputs_.errors.push_back(fmt::format("{}: {}", ledger.place(i), claim.find<Unread>()->why));
      }
    }
    if (unreadable > kMostLineErrors) {
      inputs_.errors.push_back(
          fmt::format("{}: {} more lines cannot be read", name, unreadable - kMostLineErrors));
    }
  }

  void report_no_claim(const std::string& name, const formats::Contents& contents, bool named) {
    if (is_named_like_saved_work(name)) {
      inputs_.errors.push_back(fmt::format(
          "{}: it is named like a save file or proof, but is truncated, damaged or of an unknown format",
          name));
    } else if ((!named && contents.sort != formats::Contents::Sort::unknown) || contents.has_work_lines) {
      inputs_.files_without_claims.push_back(name);
    } else if (contents.sort == formats::Contents::Sort::text) {
      const std::string why = contents.lack.empty()
                                  ? "--show-lines tells how each line was taken, and --form teaches a new one"
                                  : contents.lack;
      inputs_.errors.push_back(fmt::format(
          "{} holds no claim{}", name, hints_.show_lines && contents.lack.empty() ? "" : " (" + why + ")"));
    } else {
      inputs_.errors.push_back(fmt::format(
          "{} holds no claim: it is not text, nor a whole save file or proof of a known format", name));
    }
  }

  const formats::Hints& hints_;
  Inputs inputs_;
  std::vector<PlannedTest> planned_;
  std::set<fs::path> seen_;
  std::size_t repeats_ = 0;
  std::uint64_t bytes_held_ = 0;
};

}  // namespace

Inputs read_inputs(const std::vector<std::string>& paths, const formats::Hints& hints) {
  Collector collector(hints);
  for (const std::string& path : paths) collector.add_path(path);
  return collector.finish();
}

void show_lines(const Inputs& inputs, reports::Report& report) {
  static constexpr const char* kKeys[] = {"claim", "nothing", "not_understood"};
  for (const auto& [file, lines] : inputs.lines) {
    reports::Table table{"How each line of " + file + " was taken", {"line", "taken", "as", "text"}, {}};
    for (const formats::TakenLine& line : lines) {
      const std::string key = kKeys[static_cast<int>(line.taken)];
      report.data["lines"].push_back(
          {{"file", file}, {"line", line.number}, {"taken", key}, {"as", line.as}, {"text", line.text}});
      table.rows.push_back({{std::to_string(line.number)},
                            {replaced(key, "_", " ")},
                            {line.as.substr(0, line.as.find(": '"))},
                            {line.text}});
    }
    report.details.tables.push_back(std::move(table));
  }
}

}  // namespace lehmer::verify::check
