// The one decoder of text as people save it. The first bytes tell UTF-8, UTF-16 and UTF-32 apart, and iconv
// converts to UTF-8. A byte that is not UTF-8 is read as Latin-1, and a broken wide character as U+FFFD, so
// one bad character never loses a file. Lines end with LF, CRLF or CR.
#pragma once

#include <string>

#include "verify/formats/text/source.hpp"

namespace lehmer::verify::formats {

/// The whole file as UTF-8 with LF ends. `-` is standard input. Throws InputError.
std::string read_text_file(const std::string& path, std::size_t max_bytes);

/// Whether the source starts like text in one of those encodings.
bool looks_like_text(Source& source);

inline constexpr std::size_t kLongestLine = std::size_t{32} << 20;

struct Encoding {
  const char* name;  ///< as iconv knows it
  std::size_t unit_bytes;
  std::string_view mark;
};

/// Streams a source as lines of UTF-8, without their ends.
class LineReader {
 public:
  explicit LineReader(Source& source, std::size_t longest_line = kLongestLine);

  /// False at the end. A line that is too long is cut, and its rest is passed over.
  bool next(std::string& line);

  /// Of the last line read. A bare CR, which redraws a progress line, starts no new number in a file of LFs.
  std::size_t number() const { return number_; }
  bool was_cut() const { return cut_; }
  bool had_end() const { return had_end_; }

 private:
  bool refill();

  Source& source_;
  std::size_t longest_line_;
  Encoding encoding_;
  bool has_line_feeds_ = false;
  std::string text_;
  std::size_t at_ = 0;
  std::size_t number_ = 0;
  bool same_number_ = false;
  bool cut_ = false;
  bool had_end_ = false;
};

}  // namespace lehmer::verify::formats
