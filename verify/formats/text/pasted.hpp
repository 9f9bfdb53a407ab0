// Text that went through a forum, a mailer or a Markdown page.
#pragma once

#include <string>

namespace lehmer::verify::formats {

/// Takes off quote marks, bullets, fences, backticks, emphasis, escapes and tags. A fence becomes empty.
void strip_markup(std::string& line);

}  // namespace lehmer::verify::formats
