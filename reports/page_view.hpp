// What a report's page shows, as the values that templates/page.mustache names.
#pragma once

#include "reports/report.hpp"

namespace lehmer::reports {

/// All strings in it are plain text. Every key that a template tests is present, since Mustache would look
/// for a missing one in the enclosing objects.
Json page_view(const Report& report);

}  // namespace lehmer::reports
