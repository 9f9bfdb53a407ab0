// A vector file in JSON is a table whose rows are objects, with the names of the columns as keys.
#include "verify/formats/json/json.hpp"
#include "verify/formats/tables/table.hpp"

namespace lehmer::verify::formats {
namespace {

Claim claim_of_vector(const nlohmann::json& vector) {
  if (!vector.is_object()) return unread_claim("the vector is not an object");
  Row row;
  for (const auto& member : vector.items()) {
    const auto* const column = std::ranges::find(kColumns, member.key());
    if (column == kColumns.end())
      return unread_claim(fmt::format("the key {} is unknown", quote(member.key())));
    row.at(column - kColumns.begin()) = text_of(member.value());
  }
  try {
    return claim_of_row(row);
  } catch (const InputError& error) {
    return unread_claim(error.what());
  }
}

}  // namespace

std::vector<Claim> read_json_vectors(std::string_view text) {
  const nlohmann::json file = parse_json(text);
  if (text_at(file, "format") != kVectorsFormat) refuse("it is not a vector file");
  check_vectors_version(text_at(file, "version"));
  if (!file.contains("vectors") || !file["vectors"].is_array()) refuse("it has no list of vectors");
  std::vector<Claim> claims;
  for (const nlohmann::json& vector : file["vectors"]) {
    claims.push_back(claim_of_vector(vector));
    claims.back().place.item = fmt::format("vector-{}", claims.size());
  }
  return claims;
}

}  // namespace lehmer::verify::formats
