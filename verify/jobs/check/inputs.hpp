// The files of a job. A file that was named must hold a claim. One found in a folder is read, or is known to
// claim nothing and is listed, or is an error.
#pragma once

#include "reports/report.hpp"
#include "verify/formats/reader.hpp"
#include "verify/settle/finding.hpp"

namespace lehmer::verify::check {

using namespace settle;

struct Inputs {
  Ledger ledger;
  std::vector<std::string> errors;
  std::vector<std::string> notes;
  std::vector<std::string> files_without_claims;
  /// For each text file, if the hints ask for it.
  std::vector<std::pair<std::string, std::vector<formats::TakenLine>>> lines;
};

Inputs read_inputs(const std::vector<std::string>& paths, const formats::Hints& hints);

/// Adds how each line was taken.
void show_lines(const Inputs& inputs, reports::Report& report);

}  // namespace lehmer::verify::check
