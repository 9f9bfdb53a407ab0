#include "verify/formats/json/saved_report.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "verify/base/encoding.hpp"
#include "verify/base/input_error.hpp"
#include "verify/base/parse.hpp"
#include "verify/formats/json/json.hpp"
#include "verify/formats/text/text_file.hpp"

namespace lehmer::verify::formats {
namespace {

using reports::Json;
using reports::Outcome;

std::optional<reports::RestsOn> rests_on_member(const Json& result) {
  using reports::RestsOn;
  if (!result.contains("rests_on")) return std::nullopt;
  const std::string name = text_member(result, "rests_on");
  for (const RestsOn basis : {RestsOn::arithmetic, RestsOn::hash, RestsOn::honesty}) {
    if (name == reports::rests_on_name(basis)) return basis;
  }
  throw InputError(fmt::format("is damaged: nothing rests on {}", quote(name)));
}

Json parse_saved_report(std::string_view text) {
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  if (start == std::string_view::npos) throw InputError("is empty: its run may not have finished");
  if (text[start] != '{') throw InputError("is not a lehmer report in JSON, as --format json writes it");
  try {
    return parse_json<Json>(text);
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot be read: {}", error.what()));
  }
}

}  // namespace

void read_saved_report(const std::string& path, const std::string& name,
                       const std::function<void(Json)>& use) {
  constexpr std::size_t kLargestReportBytes = std::size_t{1} << 30;
  const std::string text = read_text_file(path, kLargestReportBytes);
  try {
    use(parse_saved_report(text));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{} {}", name, error.what()));
  }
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

std::vector<std::string> texts_member(const Json& object, const char* key) {
  std::vector<std::string> texts;
  if (!object.contains(key)) return texts;
  for (const Json& item : member(object, key, Json::value_t::array)) {
    if (!item.is_string()) throw InputError(fmt::format("is damaged: '{}' holds more than text", key));
    texts.push_back(item.get<std::string>());
  }
  return texts;
}

Outcome outcome_member(const Json& object, const char* key) {
  const std::string name = text_member(object, key);
  for (const Outcome outcome : {Outcome::pass, Outcome::fail, Outcome::unchecked}) {
    if (name == reports::outcome_name(outcome)) return outcome;
  }
  throw InputError(fmt::format("is damaged: {} is no outcome", quote(name)));
}

reports::Result read_result(const Json& json) {
  reports::Result result{text_member(json, "subject"), outcome_member(json, "outcome"),
                         text_member(json, "summary"), json};
  result.details.notes = texts_member(json, "notes");
  result.rests_on = rests_on_member(json);
  for (const char* key : {"subject", "outcome", "summary", "notes", "rests_on"}) result.data.erase(key);
  return result;
}

void add_backends(Json& data, const Backends& backends) {
  data["backends"] = names_of(backends);
  for (const std::string& name : sampler_names(backends)) {
    data["backends"].push_back(name);
    data["sampled_by"].push_back(name);
  }
}

std::string shard_note_start(std::uint64_t index, std::uint64_t count) {
  return fmt::format("Shard {} of {}:", index, count);
}

void mark_shard(reports::Report& report, Shard shard, std::string_view job, std::size_t total_results) {
  report.data["shard"] = {{"index", shard.index},
                          {"count", shard.count},
                          {"job", sha256_hex(job)},
                          {"total_results", total_results}};
  report.may_be_empty = total_results > 0;
  report.details.notes.push_back(fmt::format("{} {} of {} results. `lehmer merge` joins the JSON reports.",
                                             shard_note_start(shard.index, shard.count), report.size(),
                                             total_results));
}

void settle_by_stretches(std::vector<reports::Result>& results) {
  std::map<Json, std::set<Json>> passed;
  std::map<Json, std::string> first_failed;
  for (const reports::Result& result : results) {
    const Json certificate = result.data.value("stretch_of", Json());
    if (result.outcome == Outcome::pass) passed[certificate].insert(result.subject);
    if (result.outcome == Outcome::fail)
      first_failed.emplace(certificate, result.subject + " fails: " + result.summary);
  }
  for (reports::Result& result : results) {
    if (!result.data.contains("stretches") || result.outcome == Outcome::fail) continue;
    if (const auto failed = first_failed.find(result.subject); failed != first_failed.end()) {
      result.outcome = Outcome::fail;
      result.rests_on.reset();
      result.details.notes.clear();
      result.summary = "its short proof holds, but " + failed->second;
      for (const char* key : {"checked_by", "verdict", "res64"}) result.data.erase(key);
    } else if (result.data["stretches"] == passed[result.subject].size() &&
               result.rests_on != reports::RestsOn::arithmetic) {
      result.outcome = Outcome::pass;
      result.rests_on = reports::RestsOn::arithmetic;
      result.details.notes.clear();
      result.summary += ", and every stretch recomputed";
    }
  }
}

}  // namespace lehmer::verify::formats
