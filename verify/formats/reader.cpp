#include "verify/formats/reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "verify/base/machine.hpp"
#include "verify/base/units.hpp"
#include "verify/formats/binary/binary.hpp"
#include "verify/formats/fields.hpp"
#include "verify/formats/tables/prime_list.hpp"
#include "verify/formats/tables/table.hpp"
#include "verify/formats/tables/trace.hpp"
#include "verify/formats/text/alarm.hpp"
#include "verify/formats/text/text_file.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

/// The format of a text file must show within this many lines that are not empty.
constexpr std::size_t kHeadLines = 50;

class TextReader {
 public:
  TextReader(Source& source, const std::string& damage, Contents& contents, const Room& room)
      : lines_(source), damage_(damage), contents_(contents), room_(room) {
    for (std::string line; head_.size() < kHeadLines && next_line(line);) {
      head_.push_back(std::move(line));
      head_numbers_.push_back(lines_.number());
    }
  }

  void read(const Hints& hints) {
    const auto marks_vectors = [](const std::string& line) {
      return contains(line, fmt::format("\"{}\"", kVectorsFormat)) || contains(line, "\"vectors\":");
    };
    if (std::ranges::any_of(head_, marks_vectors)) return read_vectors();
    if (!hints.range.empty() && !has_table_of_residues(hints))
      return read_with(PrimeList(contents_, hints, hints.range, head_));
    const bool trace = Trace::is_trace(head_);
    const Exponent p = !trace || hints.exponent != 0 ? hints.exponent : Trace::stated_exponent(head_);
    for (std::size_t i = 0; i < head_.size(); ++i) {
      const auto header = TableHeader::of(std::span(head_).subspan(i), hints);
      // The header of a trace, such as "k,s_k", is only its heading.
      if (!header || (trace && p != 0 && !header->has(column::exponent))) continue;
      if (header->lacks(hints).empty()) return read_table(*header, i, hints);
      if (note_lack(*header, i, hints)) return;
    }
    if (const auto range = PrimeList::stated_range(head_))
      return read_with(PrimeList(contents_, hints, *range, head_));
    if (trace && p != 0) return read_with(Trace(contents_, hints, p, head_));
    if (contents_.lack.empty() && trace)
      contents_.lack = "a bare list of primes needs --range, and a trace needs --exponent";
    if (contents_.lack.empty() && !hints.columns.empty())
      contents_.lack = "no line has the columns that --column names";
    read_with(Log(contents_, hints));
    const std::vector<Claim>& claims = contents_.claims;
    if (!claims.empty() && contents_.error.empty() && std::ranges::all_of(claims, &Claim::has<Unread>))
      contents_.error = contents_.lack;
  }

 private:
  using Visit = std::function<void(std::string_view line, std::size_t number)>;

  bool next_line(std::string& line) {
    // Damage may have cut the last line.
    while (lines_.next(line) && (lines_.had_end() || damage_.empty())) {
      if (lines_.was_cut()) {
        contents_.take_line(lines_.number(), line, []() -> LineUse {
          refuse("the line is longer than {}", format_bytes(kLongestLine));
        });
        continue;
      }
      tidy(line);
      if (trim(line).empty()) continue;
      const std::string whole = contents_.lines ? line : "";
      strip_markup(line);
      if (!trim(line).empty()) return true;
      contents_.pass_over(lines_.number(), whole, "markup");
    }
    return false;
  }

  /// Visits the lines not yet visited, but no more than `count`.
  void each_line(const Visit& visit, std::size_t count = SIZE_MAX) {
    for (; used_ < head_.size() && count > 0; ++used_, --count) visit(head_[used_], head_numbers_[used_]);
    for (std::string line; count > 0 && next_line(line);) {
      if (room_(contents_.claims) < contents_.claims.size()) {
        contents_.error = fmt::format(
            "memory holds no more claims, so it was read only up to line {}: split it", lines_.number());
        return;
      }
      visit(line, lines_.number());
    }
  }

  template <typename Reader>
  void read_with(Reader&& reader) {
    each_line([&](std::string_view line, std::size_t number) { reader.read_line(line, number); });
    reader.finish();
  }

  void read_vectors() {
    std::string text;
    each_line([&](std::string_view line, std::size_t number) {
      text += line;
      contents_.take_line(number, line, [] { return LineUse{"a part of a vector file", true}; });
      if (text.size() > available_memory() / 16) refuse("it is too large for memory: use CSV");
    });
    for (Claim& claim : read_json_vectors(text)) contents_.claims.push_back(std::move(claim));
  }

  /// With --range, a table of verdicts is a list, since what it leaves out counts.
  bool has_table_of_residues(const Hints& hints) const {
    for (std::size_t i = 0; i < head_.size(); ++i) {
      const auto header = TableHeader::of(std::span(head_).subspan(i), hints);
      if (header && (header->has(column::res64) || header->has(column::residue))) return true;
    }
    return false;
  }

  /// A table that cannot be read gets one message. True if that ends the file, since its rows hold residues.
  bool note_lack(const TableHeader& header, std::size_t at, const Hints& hints) {
    std::vector<std::string> names;
    std::ranges::transform(header.names, std::back_inserter(names), quote);
    contents_.lack =
        fmt::format("the table on line {} has no {} column, only {}: name it with --column {}=NAME",
                    head_numbers_[at], header.lacks(hints), listed(names), header.lacks(hints));
    const auto rows = std::span(head_).subspan(at + 1);
    if (std::ranges::none_of(rows, [](const std::string& row) { return has_residue(row); })) return false;
    Log above(contents_, hints);
    each_line([&](std::string_view line, std::size_t number) { above.read_line(line, number); }, at);
    above.finish();
    contents_.error = contents_.lack;
    return true;
  }

  void read_table(const TableHeader& header, std::size_t at, const Hints& hints) {
    const std::span<const std::string> head = head_;
    ResidueTable table(contents_, header, hints, head.first(at), head.subspan(header.is_row ? at : at + 1));
    Log log(contents_, hints);
    each_line(
        [&](std::string_view line, std::size_t number) {
          // A title may speak of primes, but it names no number.
          const bool numbers = std::ranges::any_of(replaced(lower_case(line), "res64", ""), is_digit);
          numbers ? log.read_line(line, number) : contents_.pass_over(number, line, "a title");
        },
        at);
    each_line([&](std::string_view line, std::size_t number) {
      log.flush();
      if (!table.read_line(line, number)) log.read_line(line, number);
    });
    log.finish();
  }

  LineReader lines_;
  const std::string& damage_;
  Contents& contents_;
  const Room& room_;
  std::vector<std::string> head_;
  std::vector<std::size_t> head_numbers_;
  std::size_t used_ = 0;
};

std::optional<Claim> read_binary(Source& source, const Hints& hints) {
  for (const auto reader : {read_proof, read_prime95_save, read_gpuowl_save}) {
    if (auto claim = reader(source)) return claim;
  }
  if (looks_like_text(source) && !contains(source.peek(4096), std::string_view("\0\0\0\0", 4)))
    return std::nullopt;
  if (auto claim = read_cudalucas_save(source)) return claim;
  return read_mlucas_save(source, hints.exponent);
}

/// Files that may hold claims in a form that is not read, by how they start.
constexpr std::pair<std::string_view, std::string_view> kClosedFormats[] = {
    {"PK\3\4", "a ZIP archive"},
    {"\x1F\x8B", "packed twice by gzip"},
    {"\xFD"
     "7zXZ",
     "packed by xz"},
    {"\x28\xB5\x2F\xFD", "packed by zstd"},
    {"\4\x22\x4D\x18", "packed by lz4"},
    {"7z\xBC\xAF", "a 7-Zip archive"},
    {"Rar!\x1A", "a RAR archive"},
    {"\xD0\xCF\x11\xE0", "an Excel .xls workbook or another old Office file"},
    {"%PDF-", "a PDF document"},
    {"SQLite format", "an SQLite database"},
    {"PAR1\x15", "a Parquet table"}};

/// Programs, libraries and pictures.
constexpr std::string_view kNoOutput[] = {"\177ELF", "MZ\x90",  "\xCF\xFA\xED\xFE", "\xCA\xFE\xBA\xBE",
                                          "!<arch>", "\x89PNG", "\xFF\xD8\xFF",     "GIF8"};

void refuse_closed_format(std::string_view head) {
  constexpr std::size_t kTarMarkAt = 257;
  std::string_view format =
      head.size() > kTarMarkAt && head.substr(kTarMarkAt).starts_with("ustar") ? "a tar archive" : "";
  for (const auto& [start, name] : kClosedFormats) {
    if (head.starts_with(start)) format = name;
  }
  if (head.starts_with("BZh") && contains(head.substr(0, 7), "1AY")) format = "packed by bzip2";
  if (head.starts_with("PK") && contains(head, "opendocument"))
    format = "an OpenDocument spreadsheet (.ods) or text";
  if (head.starts_with("PK") && (contains(head, "[Content_Types]") || contains(head, "xl/")))
    format = "an Excel workbook (.xlsx) or another Office file";
  if (!format.empty())
    refuse("it is {}, which is not read: unpack it, or save it as CSV or plain text", format);
}

void read_any(Source& source, const std::string& damage, const Hints& hints, const Room& room,
              Contents& contents) {
  const std::string head(source.peek(4096));
  refuse_closed_format(head);
  const bool own_page = contains(head, R"(<meta name="generator" content="lehmer )");
  if (own_page || std::ranges::any_of(kNoOutput, [&](auto start) { return head.starts_with(start); })) {
    contents.sort = Contents::Sort::no_output;
  } else if (auto claim = read_binary(source, hints)) {
    contents.claims.push_back(std::move(*claim));
  } else if (looks_like_text(source)) {
    contents.sort = Contents::Sort::text;
    TextReader(source, damage, contents, room).read(hints);
  }
}

}  // namespace

Contents read_contents(Source& source, const Hints& hints, const Room& room) {
  Contents contents;
  if (hints.show_lines) contents.lines.emplace();
  std::string damage;
  try {
    std::optional<Source> unzipped;
    if (source.peek(2) == "\x1F\x8B") unzipped = Source::unzipped(source, damage);
    read_any(unzipped ? *unzipped : source, damage, hints, room, contents);
    if (unzipped) unzipped->peek(1);  // its checksum comes after its last byte
  } catch (const InputError& error) {
    contents.error = error.what();
  }
  if (!damage.empty()) contents.error = "its gzip data is damaged: " + damage;
  // A vector file and the range of a list add their claims at the end.
  if (const std::size_t most = room(contents.claims);
      most < contents.claims.size() && contents.error.empty()) {
    contents.claims.resize(most);
    contents.error = fmt::format("memory holds only {} of its claims: split it", most);
  }
  const auto by_line = [](const Claim& claim) { return claim.place.line == 0 ? SIZE_MAX : claim.place.line; };
  if (!std::ranges::is_sorted(contents.claims, {}, by_line))
    std::ranges::stable_sort(contents.claims, {}, by_line);
  if (contents.lines) std::ranges::stable_sort(*contents.lines, {}, &TakenLine::number);
  return contents;
}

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
