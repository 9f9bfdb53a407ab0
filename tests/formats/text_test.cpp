// Encodings, line ends and line patterns. The encoded examples are those of RFC 2781 and RFC 3629.
#include "tests/formats/reading.hpp"
#include "verify/formats/text/pattern.hpp"
#include "verify/formats/text/text_file.hpp"

namespace lehmer::testing {
namespace {

using namespace std::string_literals;
namespace formats = verify::formats;

Texts lines_of(const std::string& bytes) {
  auto source = formats::Source::of_bytes("file", bytes);
  formats::LineReader reader(source);
  Texts lines;
  for (std::string line; reader.next(line);) lines.push_back(line);
  return lines;
}

TEST_CASE("each encoding gives the same UTF-8") {
  const Texts expected{"\xF0\x92\x8D\x85=Ra"};
  CHECK(lines_of(expected[0]) == expected);
  CHECK(lines_of("\xEF\xBB\xBF" + expected[0]) == expected);
  CHECK(lines_of("\xFE\xFF\xD8\x08\xDF\x45\0=\0R\0a"s) == expected);
  CHECK(lines_of("\xFF\xFE\x08\xD8\x45\xDF=\0R\0a\0"s) == expected);
  CHECK(lines_of("\0\0\xFE\xFF\0\x01\x23\x45\0\0\0=\0\0\0R\0\0\0a"s) == expected);
  CHECK(lines_of("\xFF\xFE\0\0\x45\x23\x01\0=\0\0\0R\0\0\0a\0\0\0"s) == expected);
  CHECK(lines_of("R\0a\0"s) == Texts{"Ra"});
  CHECK(lines_of("\0R\0a"s) == Texts{"Ra"});
}

TEST_CASE("a bad character spoils only itself") {
  CHECK(lines_of("caf\xE9 7\n\xFF\xE9") == Texts{"caf\u00E9 7", "\u00FF\u00E9"});
  CHECK(lines_of("\xE0\x80\xB1") == Texts{"\u00E0\xC2\x80\u00B1"});  // an overlong 1 is no digit
  CHECK(lines_of("\xFF\xFE\x08\xD8R\0a"s) == Texts{"\uFFFDR\uFFFD"});
}

TEST_CASE("a character or a CRLF may lie across two reads") {
  for (std::size_t length = 65530; length < 65538; ++length) {
    const std::string start(length, 'a');
    const bool whole = lines_of(start + "\xF0\x92\x8D\x85\r\nb") == Texts{start + "\xF0\x92\x8D\x85", "b"};
    CHECK(whole);
  }
  for (std::size_t length = 32764; length < 32769; ++length) {
    const std::string line = lines_of("\xFE\xFF" + std::string(2 * length, 'N') + "\xD8\x08\xDF\x45").at(0);
    CHECK(line.substr(3 * length) == "\xF0\x92\x8D\x85");
  }
}

TEST_CASE("lines end with LF, CRLF or CR, and colours are dropped") {
  CHECK(lines_of("a\nb\r\nc\rd") == Texts{"a", "b", "c", "d"});
  CHECK(claim_of("x\r50%\r60%\n\x1B[32mM7\u00A0is prime\x1B[0m\n").place.line == 2);
  CHECK(contents_of("\177ELF\2\1\1\0\0\0\0"s).sort == formats::Contents::Sort::no_output);
}

TEST_CASE("a numeral or an expression is one token") {
  const std::pair<const char*, Texts> cases[] = {{"M82,589,933 is", {"m82,589,933", "is"}},
                                                 {"3 * M7 + 2.", {"3*m7+2", "."}},
                                                 {"(2**7 + 1) / 3", {"(2^7+1)/3"}},
                                                 {"2⁷-1", {"2^7-1"}},
                                                 {"M( 7 )C", {"m(7)", "c"}},
                                                 {"(M7 is)", {"(", "m7", "is", ")"}},
                                                 {"89,107,1279", {"89", ",", "107", ",", "1279"}},
                                                 {"1,736, 0.5s", {"1,736", ",", "0.5s"}},
                                                 {"800/1277", {"800", "/", "1277"}},
                                                 {"2025-03-08T10:55:23,000", {"2025-03-08", "10:55:23,000"}},
                                                 {R"(x {"A": "}"} y)", {"x", R"({"A": "}"})", "y"}}};
  for (const auto& [line, expected] : cases) {
    Texts found;
    for (const formats::Token& token : formats::tokens_of(line)) found.push_back(token.text);
    CHECK(found == expected);
  }
}

TEST_CASE("a pattern matches from the first token to the last") {
  const formats::Pattern pattern("2^{to}-1 <has|with> {factor} <, {factor}>* <.>?");
  formats::Fields fields;
  const formats::Tokens tokens = formats::tokens_of("2^11 - 1 HAS 23, 89");
  REQUIRE(pattern.match(tokens, fields));
  CHECK(fields[formats::Field::to] == "11");
  CHECK(fields.all(formats::Field::factor) == std::vector<std::string_view>{"23", "89"});
  for (const char* line :
       {"3*2^11-1 has 23", "2^11-1 has 23 x", "x 2^11-1 has 23", "2^11-1 has 23x", "2^11-1 has"})
    CHECK_FALSE(pattern.match(formats::tokens_of(line), fields));
}

}  // namespace
}  // namespace lehmer::testing
