#include "verify/formats/json/json.hpp"

#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

struct JsonOutline {
  std::optional<std::size_t> length;  ///< nothing if the first bracket never closes
  std::size_t keys = 0;
};

JsonOutline outline_of(std::string_view text) {
  JsonOutline outline;
  bool quoted = false;
  int depth = 0;
  for (std::size_t i = 0; i < text.size() && !outline.length; ++i) {
    const char c = text[i];
    if (quoted && c == '\\') ++i;
    if (c == '"') quoted = !quoted;
    if (quoted) continue;
    if (c == ':') ++outline.keys;
    if (c == '{' || c == '[') ++depth;
    if (depth > kDeepestJson) refuse("the JSON is nested over {} deep", kDeepestJson);
    if ((c == '}' || c == ']') && --depth == 0) outline.length = i + 1;
  }
  return outline;
}

template <typename Json>
std::size_t count_members(const Json& value) {
  if (!value.is_structured()) return 0;
  std::size_t members = value.is_object() ? value.size() : 0;
  for (const Json& inner : value) members += count_members(inner);
  return members;
}

}  // namespace

std::optional<std::size_t> json_object_length(std::string_view text) { return outline_of(text).length; }

// The library's own hook for such checks takes quadratic time on a long list of objects.
template <typename Json>
Json parse_json(std::string_view text) {
  const std::size_t keys = outline_of(text).keys;
  try {
    Json value = Json::parse(text);
    if (count_members(value) != keys) refuse("the JSON has a key twice");
    return value;
  } catch (const nlohmann::json::parse_error& error) {
    if (error.byte > text.size()) refuse("the JSON is cut short");
    refuse("the JSON is damaged at byte {}: {}", error.byte, quote(text.substr(error.byte - 1)));
  } catch (const nlohmann::json::out_of_range&) {
    refuse("the JSON holds a number out of range");
  }
}

template nlohmann::json parse_json(std::string_view);
template nlohmann::ordered_json parse_json(std::string_view);

std::string text_of(const nlohmann::json& value) {
  if (value.is_null()) return "";
  return value.is_string() ? value.get<std::string>() : value.dump();
}

std::string text_at(const nlohmann::json& object, const char* key) {
  return object.contains(key) ? text_of(object[key]) : "";
}

}  // namespace lehmer::verify::formats
