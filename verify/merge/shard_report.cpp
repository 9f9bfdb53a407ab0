#include "verify/merge/shard_report.hpp"

#include <fmt/core.h>

#include "reports/plain_text.hpp"
#include "verify/formats/text_file.hpp"
#include "verify/support/input_error.hpp"
#include "verify/support/parse.hpp"

namespace lehmer::verify::merge {
namespace {

using reports::Json;
using reports::Outcome;

constexpr std::size_t kLargestReport = std::size_t{1} << 30;
constexpr int kDeepestNesting = 64;

/// Copying and writing JSON recurse, so depth is limited before anything is built.
bool nests_too_deep(std::string_view text) {
  int depth = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size() && depth >= 0; ++i) {
    const char c = text[i];
    if (c == '\\') ++i;
    if (c == '"') in_string = !in_string;
    if (!in_string && (c == ']' || c == '}')) --depth;
    if (!in_string && (c == '[' || c == '{') && ++depth > kDeepestNesting) return true;
  }
  return false;
}

Json parse_report(const std::string& text) {
  if (text.find_first_not_of(" \t\n") == std::string::npos)
    throw InputError("is empty: its run may not have finished");
  Json json = nests_too_deep(text) ? Json() : Json::parse(text, nullptr, false);
  if (json.is_discarded()) throw InputError("is cut short, or is not JSON: shards need --format json");
  if (!json.is_object() || !json.contains("schema")) throw InputError("is not a lehmer report");
  if (json["schema"] != 1) {
    throw InputError(
        fmt::format("has report schema {}, and this lehmer reads schema 1", quote(json["schema"].dump())));
  }
  if (!json.contains("shard")) throw InputError("is not the report of a shard: it was made without --shard");
  return json;
}

const Json& member(const Json& object, const char* key, Json::value_t type) {
  const auto found = object.find(key);
  if (found == object.end() || found->type() != type) {
    throw InputError(fmt::format("is damaged: '{}' is missing or of the wrong type", key));
  }
  return *found;
}

std::string text_member(const Json& object, const char* key) {
  return member(object, key, Json::value_t::string).get<std::string>();
}

std::uint64_t number_member(const Json& object, const char* key) {
  return member(object, key, Json::value_t::number_unsigned).get<std::uint64_t>();
}

/// None if the key is absent.
std::vector<std::string> texts_member(const Json& object, const char* key) {
  std::vector<std::string> texts;
  if (!object.contains(key)) return texts;
  for (const Json& item : member(object, key, Json::value_t::array)) {
    if (!item.is_string()) throw InputError(fmt::format("is damaged: '{}' holds more than text", key));
    texts.push_back(item.get<std::string>());
  }
  return texts;
}

Outcome outcome_member(const Json& result) {
  const std::string name = text_member(result, "outcome");
  for (const Outcome outcome : {Outcome::pass, Outcome::fail, Outcome::unchecked}) {
    if (name == reports::outcome_name(outcome)) return outcome;
  }
  throw InputError(fmt::format("is damaged: {} is no outcome", quote(name)));
}

reports::Result read_result(const Json& json) {
  reports::Result result{text_member(json, "subject"), outcome_member(json), text_member(json, "summary"),
                         json};
  result.details.notes = texts_member(json, "notes");
  for (const char* key : {"subject", "outcome", "summary", "notes"}) result.data.erase(key);
  return result;
}

ShardReport read_shard(const std::string& path, const Json& json) {
  const Json& shard = member(json, "shard", Json::value_t::object);
  const Job job{text_member(json, "command"), text_member(shard, "job"), number_member(shard, "count"),
                number_member(shard, "total_results")};
  const std::uint64_t index = number_member(shard, "index");
  if (index < 1 || index > job.shards || job.shards > UINT32_MAX) {
    throw InputError(fmt::format("is damaged: there is no shard {} of {}", index, job.shards));
  }

  reports::Report report{
      .command = job.command, .errors = texts_member(json, "errors"), .may_be_empty = job.total_results > 0};
  for (const Json& result : member(json, "results", Json::value_t::array))
    report.results.push_back(read_result(result));
  const Json& stated = member(json, "counts", Json::value_t::object);
  const reports::Counts counts = report.counts();
  if (number_member(stated, "passed") != counts.passed || number_member(stated, "failed") != counts.failed ||
      number_member(stated, "unchecked") != counts.unchecked ||
      text_member(json, "outcome") != report.outcome()) {
    throw InputError("is damaged: its counts or its outcome do not fit its results");
  }

  std::vector<std::string> notes = texts_member(json, "notes");
  const std::string own_note = fmt::format("Shard {} of {}:", index, job.shards);
  std::erase_if(notes, [&](const std::string& note) { return note.starts_with(own_note); });
  Json settings = Json::object();
  for (const char* key : {"version", "versions", "full"}) {
    if (json.contains(key)) settings[key] = json[key];
  }
  return {path,
          job,
          index,
          std::move(report.results),
          std::move(report.errors),
          std::move(notes),
          std::move(settings)};
}

}  // namespace

ShardReport read_shard_report(const std::string& path) {
  const std::string text = formats::read_text_file(path, kLargestReport);
  try {
    return read_shard(path, parse_report(text));
  } catch (const InputError& error) {
    throw InputError(fmt::format("'{}' {}", reports::harmless(path), error.what()));
  }
}

}  // namespace lehmer::verify::merge
