#include "verify/formats/contents.hpp"

#include "verify/formats/fields.hpp"

namespace lehmer::verify::formats {

Taken Contents::take_line(std::size_t number, std::string_view text, const std::function<LineUse()>& read) {
  constexpr std::size_t kLongestShown = 200;
  const std::size_t before = claims.size();
  LineUse use;
  try {
    use = read();
  } catch (const InputError& why) {
    claims.push_back(unread_claim(why.what(), number));
  }
  Taken taken = claims.size() > before || use.adds_to_claim ? Taken::claim : Taken::nothing;
  if (claims.size() > before && claims.back().has<Unread>()) {
    taken = Taken::not_understood;
    use.as = claims.back().find<Unread>()->why;
  }
  if (lines) {
    std::size_t end = std::min(text.size(), kLongestShown);
    while (end > 0 && end < text.size() && (text[end] & 0xC0) == 0x80) --end;
    lines->push_back({number, taken, std::string(use.as),
                      std::string(text.substr(0, end)) + (end < text.size() ? "..." : "")});
  }
  return taken;
}

}  // namespace lehmer::verify::formats
