// The JSON results that all current programs write, usually one object a line. Each key is read, or is known
// by some dialect to claim nothing, or keeps its result from passing.
#pragma once

#include <map>
#include <set>

#include "verify/formats/dialects/dialect.hpp"

namespace lehmer::verify::formats {

/// The values of a result as text, under keys in lower case such as `program.name`. It remembers which were
/// asked for.
class JsonKeys {
 public:
  /// Throws InputError.
  explicit JsonKeys(std::string_view object);

  bool has(const std::string& key) const { return values_.contains(key); }
  /// Empty if there is no such key. Throws InputError for a list.
  std::string operator[](const std::string& key);
  const std::vector<std::string>& list(const std::string& key);
  /// A list of factors as checksums take it: rising, and with commas.
  std::string sorted_factors(const std::string& key);
  std::vector<std::string> keys_left() const;

 private:
  std::map<std::string, std::vector<std::string>> values_;
  std::set<std::string> asked_;
};

void read_json_results(Log& log, const Line& line);

}  // namespace lehmer::verify::formats
