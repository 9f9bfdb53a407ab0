// A chart's axis: where a value falls on it, and round values to label it with.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace lehmer::reports {

struct Tick {
  double position;
  std::string label;
};

class Axis {
 public:
  /// It spans `values`, which are finite, and at least one.
  Axis(std::span<const double> values, bool logarithmic);

  /// From 0 to 1. What a logarithmic axis cannot show is at 0.
  double position(double value) const;
  /// Few enough for a phone.
  std::vector<Tick> ticks() const;

 private:
  std::vector<double> even_steps() const;
  std::vector<double> decades() const;

  double low_;
  double high_;
  bool logarithmic_;
  bool whole_numbers_;
};

}  // namespace lehmer::reports
