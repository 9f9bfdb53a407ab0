// Lays a chart out for templates/chart.mustache. Across it counts in percent and down in pixels, so a chart
// fits any width while its text and marks keep their size.
#pragma once

#include "reports/report.hpp"

namespace lehmer::reports {

/// Null for a chart without a point.
Json chart_view(const Chart& chart);

}  // namespace lehmer::reports
