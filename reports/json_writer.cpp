#include <ostream>

#include "reports/writers.hpp"

namespace lehmer::reports {
namespace {

std::string dumped(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace); }

/// With an empty list of results as its last key.
Json json_head(const Report& report) {
  const Counts counts = report.counts();
  Json json{
      {"schema", 1},
      {"command", report.command},
      {"outcome", report.outcome()},
      {"counts", {{"passed", counts.passed}, {"failed", counts.failed}, {"unchecked", counts.unchecked}}}};
  json.update(report.data);
  if (!report.errors.empty()) json["errors"] = report.errors;
  if (const auto notes = report.details.sentences(); !notes.empty()) json["notes"] = notes;
  for (const Group& group : report.groups) {
    Json entry{
        {"subject", group.subject}, {"outcome", outcome_name(group.outcome)}, {"summary", group.sentences}};
    entry.update(group.data);
    json["summaries"].push_back(std::move(entry));
  }
  json["results"] = Json::array();
  return json;
}

}  // namespace

Json to_json(const Result& result) {
  Json entry{
      {"subject", result.subject}, {"outcome", outcome_name(result.outcome)}, {"summary", result.summary}};
  if (result.rests_on) entry["rests_on"] = rests_on_name(*result.rests_on);
  entry.update(result.data);
  if (const auto notes = result.details.sentences(); !notes.empty()) entry["notes"] = notes;
  return entry;
}

Json to_json(const Report& report) {
  Json json = json_head(report);
  report.each_result([&](const Result& result) { json["results"].push_back(to_json(result)); });
  return json;
}

/// The same text as a dump of the whole, but with one result in memory at a time.
void write_json(std::ostream& out, const Report& report) {
  const std::string head = dumped(json_head(report));
  out << std::string_view(head).substr(0, head.rfind(']'));
  std::string text;
  report.each_result([&](const Result& result) {
    text = text.empty() ? "\n    " : ",\n    ";
    for (const char c : dumped(to_json(result))) {
      text += c;
      if (c == '\n') text += "    ";
    }
    out << text;
  });
  out << (text.empty() ? "" : "\n  ") << "]\n}\n";
}

}  // namespace lehmer::reports
