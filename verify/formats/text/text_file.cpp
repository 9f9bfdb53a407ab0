#include "verify/formats/text/text_file.hpp"

#include <iconv.h>

#include <algorithm>
#include <cerrno>

#include "verify/base/units.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kSniffBytes = 512;

constexpr Encoding kUtf8{"UTF-8", 1, "\xEF\xBB\xBF"};
constexpr Encoding kUtf16Little{"UTF-16LE", 2, "\xFF\xFE"};
constexpr Encoding kUtf16Big{"UTF-16BE", 2, "\xFE\xFF"};
constexpr Encoding kUtf32Little{"UTF-32LE", 4, "\xFF\xFE\0\0"sv};
constexpr Encoding kUtf32Big{"UTF-32BE", 4, "\0\0\xFE\xFF"sv};

Encoding detect_encoding(std::string_view head) {
  for (const Encoding& encoding : {kUtf8, kUtf32Little, kUtf32Big, kUtf16Little, kUtf16Big}) {
    if (head.starts_with(encoding.mark)) return encoding;
  }
  // Unmarked UTF-16 of mostly ASCII text has a zero in every other byte.
  std::size_t zeros[2] = {0, 0};
  for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == 0 ? 1 : 0;
  if (zeros[1] * 3 > head.size() && zeros[0] * 20 < head.size()) return kUtf16Little;
  if (zeros[0] * 3 > head.size() && zeros[1] * 20 < head.size()) return kUtf16Big;
  return kUtf8;
}

/// Sets `text` to `bytes` as UTF-8, and returns how many it used. If `more_follow`, it leaves a last
/// character that is not whole.
std::size_t decode(std::string_view bytes, const Encoding& encoding, bool more_follow, std::string& text) {
  text.resize(3 * bytes.size());  // at worst, one byte becomes U+FFFD
  iconv_t converter = iconv_open("UTF-8", encoding.name);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) refuse("iconv cannot decode {} here", encoding.name);
  char* in = const_cast<char*>(bytes.data());
  char* out = text.data();
  std::size_t left = bytes.size();
  std::size_t room = text.size();
  while (iconv(converter, &in, &left, &out, &room) == SIZE_MAX && !(errno == EINVAL && more_follow)) {
    const char latin_1[] = {static_cast<char>(0xC0 | (*in >> 6 & 3)), static_cast<char>(*in & 0xBF)};
    const std::string_view instead = encoding.unit_bytes == 1 ? std::string_view(latin_1, 2) : "\uFFFD";
    out += instead.copy(out, room);
    room -= instead.size();
    left -= std::min(encoding.unit_bytes, left);
    in = const_cast<char*>(bytes.data()) + bytes.size() - left;
  }
  iconv_close(converter);
  text.resize(text.size() - room);
  return bytes.size() - left;
}

bool is_odd_control(char c) { return (c & 0xE0) == 0 && !contains("\a\b\t\n\f\r\x1A\x1B", {&c, 1}); }

}  // namespace

bool looks_like_text(Source& source) {
  const std::string_view head = source.peek(kSniffBytes);
  const Encoding encoding = detect_encoding(head);
  std::string text;
  decode(head, encoding, false, text);
  return static_cast<std::size_t>(std::ranges::count_if(text, is_odd_control)) * 25 <=
         head.size() / encoding.unit_bytes;
}

LineReader::LineReader(Source& source, std::size_t longest_line)
    : source_(source), longest_line_(longest_line), encoding_(detect_encoding(source.peek(kSniffBytes))) {
  if (source.peek(encoding_.mark.size()) == encoding_.mark) source.read(encoding_.mark.size());
}

bool LineReader::refill() {
  constexpr std::size_t kChunk = 1 << 16;
  const std::string_view bytes = source_.peek(kChunk);
  source_.read(decode(bytes, encoding_, bytes.size() == kChunk, text_));
  at_ = 0;
  has_line_feeds_ = has_line_feeds_ || text_.find('\n') != std::string::npos;
  return !text_.empty();
}

bool LineReader::next(std::string& line) {
  const auto has_more = [&] { return at_ < text_.size() || refill(); };
  line.clear();
  cut_ = had_end_ = false;
  if (!has_more()) return false;
  number_ += same_number_ ? 0 : 1;
  while (!had_end_ && has_more()) {
    const char* const start = text_.data() + at_;
    const char* const stop =
        std::find_if(start, start + text_.size() - at_, [](char c) { return c == '\n' || c == '\r'; });
    const auto length = static_cast<std::size_t>(stop - start);
    cut_ = cut_ || line.size() + length > longest_line_;
    line.append(start, std::min(length, longest_line_ - line.size()));
    at_ += length;
    had_end_ = at_ < text_.size();
  }
  if (!had_end_) return true;
  bool line_feed = text_[at_++] == '\n';
  if (!line_feed && has_more() && text_[at_] == '\n') line_feed = text_[at_++] == '\n';
  same_number_ = !line_feed && has_line_feeds_;
  return true;
}

std::string read_text_file(const std::string& path, std::size_t max_bytes) {
  Source source = Source::open(path);
  if (!looks_like_text(source)) refuse("{} is not a text file", source.name());
  if (source.peek(std::max(max_bytes, max_bytes + 1)).size() > max_bytes) {
    refuse("{} is too large: the limit is {}", source.name(), format_bytes(max_bytes));
  }
  Source bytes = Source::of_bytes(source.name(), source.read(max_bytes));
  LineReader lines(bytes, SIZE_MAX);
  std::string text;
  for (std::string line; lines.next(line);) text.append(line).append(lines.had_end() ? "\n" : "");
  return text;
}

}  // namespace lehmer::verify::formats
