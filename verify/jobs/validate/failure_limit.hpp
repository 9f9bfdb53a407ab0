// Decides when more cases would only repeat what is known, or keep the user waiting on a broken program. One
// fault must not use up the failures that another needs to be seen. So at the limit, only the class of cases
// that holds the failures is dropped, and the count goes on among the rest.
#pragma once

#include <map>
#include <set>

#include "verify/jobs/validate/examiner.hpp"
#include "verify/jobs/validate/failing_class.hpp"

namespace lehmer::verify::validate {

class FailureLimit {
 public:
  /// `max_failures` is 0 when the user wants every failure. It adds to `reasons` why cases are not run.
  FailureLimit(std::vector<Op> ops, std::uint64_t max_failures, std::vector<std::string>& reasons)
      : ops_(std::move(ops)), max_failures_(max_failures), reasons_(reasons) {}

  bool allows(const Case& test) const;
  /// Of a case that passed, or failed unexpectedly.
  void record(const JudgedCase& judged);
  bool gave_up() const { return gave_up_; }

 private:
  struct Request {
    std::vector<Trial> trials;  ///< those outside the dropped classes
    std::vector<CaseClass> dropped;
    std::uint64_t rounds = 1;  ///< how many times the limit it may reach
    bool too_often_wrong = false;
  };

  void drop(Request& request, CaseClass dropped);
  bool has_too_many_breakdowns() const;
  void count_wrong_answer(Op op);
  void count_breakdown(Op op);

  std::vector<Op> ops_;
  std::uint64_t max_failures_;
  std::vector<std::string>& reasons_;
  std::map<Op, Request> requests_;
  std::set<std::pair<Op, Exponent>> broken_;
  int second_chances_ = 3;  ///< classes that may yet be dropped for breakdowns
  bool gave_up_ = false;
};

}  // namespace lehmer::verify::validate
