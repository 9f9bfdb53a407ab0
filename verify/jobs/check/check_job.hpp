// `check`: read the claims in files and folders, settle them, and report each.
#pragma once

#include "reports/writers.hpp"
#include "verify/engine/shard.hpp"
#include "verify/formats/reader.hpp"
#include "verify/settle/evaluator.hpp"

namespace lehmer::verify::check {

/// Room for a whole test near p = 1,000,000 on a busy machine.
inline constexpr double kDefaultBudgetSeconds = 600;

struct Request {
  std::vector<std::string> paths;
  settle::Limits limits;
  formats::Hints hints = {};
  std::optional<Shard> shard = {};
  /// Only JSON shows a result's keys, and only a page has short paths.
  reports::Format format = reports::Format::json;
  /// If set, it is told at once of each fault that is known before long work starts.
  std::function<void(const std::string&)> warn = {};
  /// Once the files are read, Ctrl-C ends the work and not the program.
  bool catch_interrupt = false;
};

reports::Report run_check(const Request& request);

}  // namespace lehmer::verify::check
