#include "reports/page_view.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>

#include "reports/abridge.hpp"
#include "reports/chart_view.hpp"
#include "reports/writers.hpp"

namespace lehmer::reports {
namespace {

constexpr std::size_t kMostPageResults = 2000;
constexpr std::size_t kMostPageGroups = 200;
/// A group's lines are abridged sooner, since its summary says what they show.
constexpr std::size_t kMostGroupedResults = 60;
/// Of each outcome. Past this a browser is slow, and nobody reads on.
constexpr std::size_t kMostPageRows = 5000;
/// Up to this many results, each has its details folded away under it.
constexpr std::size_t kMostFoldedResults = 300;
constexpr std::size_t kMostOpenFailures = 10;
constexpr std::size_t kLongestShortSubject = 9;
/// Longer or further notes are folded away, so that they do not push the results off the screen.
constexpr std::size_t kLongestOpenNote = 320;
constexpr std::size_t kLongestNoteStart = 80;
constexpr std::size_t kMostOpenNotes = 4;

/// With ':' and '\' encoded and no '/' in front, an address can name neither a scheme nor a host.
std::string relative_address(std::string_view link) {
  constexpr std::string_view kPlain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._/";
  std::string address;
  for (const char c : link.starts_with('/') ? "" : link) {
    const bool plain = kPlain.find(c) != std::string_view::npos;
    address += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return address;
}

Json cell_view(const Cell& cell) {
  constexpr std::size_t kLongestUnbroken = 20;
  const std::string outcome(cell.outcome ? outcome_name(*cell.outcome) : "");
  const bool digits = cell.text.find_first_not_of("0123456789ABCDEFabcdef") == std::string::npos;
  return {{"text", cell.text.empty() ? outcome : cell.text},
          {"outcome", outcome},
          {"res64", digits && cell.text.size() == 16},
          {"long", cell.text.size() > kLongestUnbroken}};
}

Json table_view(const Table& table) {
  Json rows = Json::array();
  for (const std::vector<Cell>& row : table.rows) {
    Json cells = Json::array();
    for (const Cell& cell : row) cells.push_back(cell_view(cell));
    rows.push_back({{"cells", std::move(cells)}});
  }
  return {{"title", table.title},
          {"has_header", !table.header.empty()},
          {"header", table.header},
          {"rows", std::move(rows)}};
}

/// A line that opens to show the items.
Json folded_view(const std::string& line, std::span<const std::string> items) {
  const std::size_t shown = std::min(items.size(), kMostPageRows);
  Json list(std::vector(items.begin(), items.begin() + static_cast<std::ptrdiff_t>(shown)));
  if (shown < items.size()) list.push_back(fmt::format("… and {} more", items.size() - shown));
  return {{"text", line}, {"folded", true}, {"items", std::move(list)}};
}

/// Up to the end of a word, or else of a character.
std::string start_of_note(const std::string& note) {
  std::size_t end = note.rfind(' ', kLongestNoteStart);
  if (end == std::string::npos) end = kLongestNoteStart;
  while (end > 0 && (static_cast<unsigned char>(note[end]) & 0xC0) == 0x80) --end;
  return note.substr(0, end) + " …";
}

Json notes_view(std::span<const std::string> notes, std::string_view noun) {
  Json views = Json::array();
  const std::size_t open = notes.size() > kMostOpenNotes ? kMostOpenNotes - 1 : notes.size();
  for (const std::string& note : notes.first(open)) {
    views.push_back(note.size() > kLongestOpenNote ? folded_view(start_of_note(note), {&note, 1})
                                                   : Json{{"text", note}, {"folded", false}});
  }
  if (open < notes.size())
    views.push_back(folded_view(fmt::format("{} more {}", notes.size() - open, noun), notes.subspan(open)));
  return views;
}

Json notes_view(const Details& details) {
  Json views = notes_view(details.notes, "notes");
  for (const auto& [title, items] : details.lists) {
    if (!items.empty()) views.push_back(folded_view(fmt::format("{} … ({})", title, items.size()), items));
  }
  return views;
}

/// Without the notes, which stay in sight when the rest is folded away. Null if nothing else is there.
Json details_view(const Details& details) {
  Json charts = Json::array();
  for (const Chart& chart : details.charts) {
    if (Json view = chart_view(chart); !view.is_null()) charts.push_back(std::move(view));
  }
  Json tables = Json::array();
  for (const Table& table : details.tables) tables.push_back(table_view(table));
  Json facts = Json::array();
  for (const Fact& fact : details.facts)
    facts.push_back({{"label", fact.label},
                     {"value", fact.value},
                     {"code", fact.code},
                     {"address", relative_address(fact.link)}});
  if (charts.empty() && tables.empty() && facts.empty()) return {};
  return {{"charts", std::move(charts)},
          {"tables", std::move(tables)},
          {"has_facts", !facts.empty()},
          {"facts", std::move(facts)}};
}

Json result_view(const Report& report, const Result& result, std::size_t omitted, bool open) {
  const bool folded = report.size() <= kMostFoldedResults && result.link.empty();
  return {{"subject", result.subject},
          {"outcome", outcome_name(result.outcome)},
          {"summary", result.summary},
          {"basis", result.basis_text()},
          {"prime", is_prime_verdict(result) && result.outcome == Outcome::pass},
          {"link", relative_address(result.link)},
          {"notes", notes_view(result.details)},
          {"open", open},
          {"details", folded || deserves_details(report, result) ? details_view(result.details) : Json()},
          {"omitted", omitted > 0 ? omission_text(result, omitted) : ""}};
}

/// The page's lists of results: one for each group that it shows, and one for each outcome of the rest, so
/// that what did not pass is not buried in what did.
class Lists {
 public:
  explicit Lists(const Report& report) : report_(report), shown_(foremost_groups(report, kMostPageGroups)) {
    std::map<std::size_t, Abridger> grouped;
    for (const std::size_t group : shown_) {
      grouped.try_emplace(group, report.size() > kMostGroupedResults,
                          [this, group](const Result& result, std::size_t omitted) {
                            add(of_group_[group], result, omitted);
                          });
    }
    Abridger rest(report.size() > kMostPageResults, [this](const Result& result, std::size_t omitted) {
      add(of_outcome_[result.outcome], result, omitted);
    });
    report.each_result([&](const Result& result) {
      short_subjects_ = short_subjects_ && result.subject.size() <= kLongestShortSubject;
      const auto own = result.group ? grouped.find(*result.group) : grouped.end();
      (own == grouped.end() ? rest : own->second).add(result);
    });
    for (auto& [group, abridger] : grouped) abridger.flush();
    rest.flush();
  }

  void add_to(Json& page) {
    for (const std::size_t i : shown_) {
      const Group& group = report_.groups[i];
      page[group.outcome == Outcome::fail ? "failed_groups" : "groups"].push_back(
          {{"subject", group.subject},
           {"outcome", outcome_name(group.outcome)},
           {"sentences", group.sentences},
           {"line", line_view(group.line)},
           {"open", group.outcome == Outcome::fail && shown_.size() == 1},
           {"list", of_group_[i].empty() ? Json() : list_view(of_group_[i])}});
    }
    for (const auto& [outcome, heading] :
         {std::pair{Outcome::fail, "Failed"}, {Outcome::unchecked, "Unchecked"}, {Outcome::pass, "Passed"}}) {
      if (of_outcome_[outcome].empty()) continue;
      Json& list = page[outcome_name(outcome)] = list_view(of_outcome_[outcome]);
      list["heading"] = std::string(heading) + (of_group_.empty() ? "" : ", outside the runs");
    }
    if (left_out_ > 0)
      page["notes"].push_back(
          {{"text",
            fmt::format("{} more results do not fit on this page. The JSON report lists them.", left_out_)},
           {"folded", false}});
  }

 private:
  void add(Json& list, const Result& result, std::size_t omitted) {
    const std::size_t row = ++rows_[result.outcome];
    if (row > kMostPageRows) {
      left_out_ += 1 + omitted;
      return;
    }
    const bool open = deserves_details(report_, result) && row <= kMostOpenFailures && !result.group;
    list.push_back(result_view(report_, result, omitted, open));
  }

  Json list_view(Json& results) const {
    return {{"short_subjects", short_subjects_}, {"results", std::move(results)}};
  }

  const Report& report_;
  std::vector<std::size_t> shown_;
  std::map<std::size_t, Json> of_group_;
  std::map<Outcome, Json> of_outcome_;
  std::map<Outcome, std::size_t> rows_;
  std::size_t left_out_ = 0;
  bool short_subjects_ = true;
};

/// A certificate, or its audit. A shard's one result is only a part of its job.
bool is_about_one_number(const Report& report) {
  return (report.command == "certify" || report.command == "audit") && report.results.size() == 1 &&
         !report.data.contains("shard") && !report.data.contains("merged");
}

/// A verdict leads the page only if the whole report passes.
void add_only_result(Json& page, const Report& report) {
  const Result& result = report.results.front();
  std::string headline = result.subject;
  std::string lead = result.summary;
  const auto verdict = result.data.find("verdict");
  if (report.exit_code() == 0 && verdict != result.data.end() && verdict->is_string()) {
    const auto& word = verdict->get_ref<const std::string&>();
    headline += " is " + word;
    if (lead.starts_with(word + "; ") || lead.starts_with(word + ", ")) lead.erase(0, word.size() + 2);
  } else if (result.outcome != Outcome::pass) {
    headline += result.outcome == Outcome::fail ? " failed its check" : " is not fully checked";
  }
  page["headline"] = headline;
  if (report.errors.empty()) page["counts"] = "";
  page["only"] = {{"lead", lead},
                  {"basis", result.basis_text()},
                  {"link", relative_address(result.link)},
                  {"notes", notes_view(result.details)},
                  {"details", details_view(result.details)}};
}

}  // namespace

Json page_view(const Report& report) {
  const int code = report.exit_code();
  Json page{{"command", report.command},
            {"version", LEHMER_VERSION},
            {"headline", report.title.empty() ? "lehmer " + report.command : report.title},
            {"outcome", code == 0 || code == 1 ? report.outcome() : "unchecked"},
            {"outcome_word", report.outcome()},
            {"counts", counts_text(report)},
            {"errors", notes_view(report.errors, "input errors")},
            {"notes", notes_view(report.details)},
            {"details", details_view(report.details)}};
  if (is_about_one_number(report)) {
    add_only_result(page, report);
  } else {
    Lists(report).add_to(page);
  }
  return page;
}

}  // namespace lehmer::reports
