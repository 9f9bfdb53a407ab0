// Runs coqc on a text, against the library that this build compiled.
#pragma once

#include <filesystem>
#include <string>

namespace lehmer::testing {

/// If not, the test is marked as skipped and the caller returns.
bool coq_is_available();

struct CoqRun {
  bool accepted;
  std::string output;

  /// Rejected because a computation gave another value, and not for some slip in the text.
  bool refuted() const;
};

CoqRun run_coq(const std::string& text);

std::string file_text(const std::filesystem::path& path);

}  // namespace lehmer::testing
