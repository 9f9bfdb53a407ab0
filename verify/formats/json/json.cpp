#include "verify/formats/json/json.hpp"

#include <fmt/core.h>

#include "verify/support/input_error.hpp"
#include "verify/support/parse.hpp"

namespace lehmer::verify::formats {
namespace {

/// Calls `visit` with the depth after each bracket outside strings, until it returns false.
template <typename Visit>
void scan_brackets(std::string_view text, Visit visit) {
  bool quoted = false;
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (quoted && c == '\\') ++i;
    if (c == '"') quoted = !quoted;
    if (quoted || (c != '{' && c != '[' && c != '}' && c != ']')) continue;
    depth += c == '{' || c == '[' ? 1 : -1;
    if (depth > kDeepestJson) throw InputError(fmt::format("the JSON is nested over {} deep", kDeepestJson));
    if (!visit(i, depth)) return;
  }
}

std::size_t count_keys(std::string_view text) {
  bool quoted = false;
  std::size_t colons = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') quoted = !quoted;
    if (!quoted && text[i] == ':') ++colons;
    if (quoted && text[i] == '\\') ++i;
  }
  return colons;
}

std::size_t count_members(const nlohmann::json& value) {
  if (!value.is_structured()) return 0;
  std::size_t members = value.is_object() ? value.size() : 0;
  for (const nlohmann::json& inner : value) members += count_members(inner);
  return members;
}

}  // namespace

std::optional<std::size_t> json_object_length(std::string_view text) {
  std::optional<std::size_t> length;
  scan_brackets(text, [&](std::size_t at, int depth) {
    if (depth == 0) length = at + 1;
    return depth != 0;
  });
  return length;
}

nlohmann::json parse_json(std::string_view text) {
  scan_brackets(text, [](std::size_t, int) { return true; });
  nlohmann::json value = nlohmann::json::parse(text, nullptr, false);
  if (value.is_discarded()) throw InputError(fmt::format("the JSON is damaged: {}", quote(text)));
  if (count_members(value) != count_keys(text)) throw InputError("the JSON has a key twice");
  return value;
}

std::string text_of(const nlohmann::json& value) {
  if (value.is_null()) return "";
  return value.is_string() ? value.get<std::string>() : value.dump();
}

std::string text_at(const nlohmann::json& object, const char* key) {
  return object.contains(key) ? text_of(object[key]) : "";
}

}  // namespace lehmer::verify::formats
