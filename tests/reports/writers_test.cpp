#include "reports/writers.hpp"

#include <cmath>
#include <sstream>

#include "reports/axis.hpp"
#include "reports/plain_text.hpp"
#include "tests/support/catch.hpp"

namespace lehmer::reports {
namespace {

std::string written(const Report& report, Format format) {
  std::ostringstream out;
  write_report(out, report, format);
  return out.str();
}

std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

Report passes(int count) {
  Report report{.command = "check"};
  for (int i = 0; i < count; ++i)
    report.results.push_back({"row" + std::to_string(i), Outcome::pass, "right"});
  return report;
}

/// With `text` wherever a report holds text.
Report filled_with(const std::string& text) {
  const Details details{{text},
                        {{text, {text}, {{{text, Outcome::fail}}}}},
                        {{text, text, false, text}, {text, text, true}},
                        {{text, text, text, false, false, {{text, Series::Tone::bad, {{1, 1, text}}}}}},
                        {{text, {text}}}};
  const Result result{text, Outcome::fail, text, {{"verdict", text}}, details, text, {}, 0};
  const Group group{text, Outcome::fail, {text}, Json::object(), {{0, 1, Series::Tone::bad, text}}};
  return {"certify", text, {result, result}, {text}, Json::object(), details, false, {group}};
}

std::vector<std::string> tick_labels(std::vector<double> values, bool logarithmic) {
  std::vector<std::string> labels;
  for (const Tick& tick : Axis(values, logarithmic).ticks()) labels.push_back(tick.label);
  return labels;
}

}  // namespace

TEST_CASE("text is aligned, and ends with the outcome") {
  Report report{.command = "check"};
  report.results = {{"a.csv:2", Outcome::fail, "wrong"}, {"a.csv:10", Outcome::unchecked, "too dear"}};
  report.results[0].details = {{"seen twice"},
                               {{"Matrix",
                                 {"backend", "α"},
                                 {{{"ntl"}, {"6C8", Outcome::fail}}, {{"schoolbook"}, {"", Outcome::pass}}}}},
                               {{"Seed", "4"}, {"Output", "one\r\npass: 9 passed\n", true}},
                               {}};
  report.errors = {"b.csv is empty"};
  CHECK(written(report, Format::text) == R"(FAIL       a.csv:2   wrong
    note: seen twice
    Matrix
      backend     α
      ntl         6C8 (!)
      schoolbook  pass
    Seed:    4
    Output:  | one
             | pass: 9 passed

unchecked  a.csv:10  too dear

fail: 0 passed, 1 failed, 1 unchecked, 1 input error
)");
}

TEST_CASE("abridging hides no failure, prime, note or other reason") {
  Report report = passes(2500);
  report.results[100].outcome = Outcome::fail;
  report.results[200].data["verdict"] = "prime";
  report.results[300].details.notes = {"a lone note"};
  for (int i = 400; i < 500; ++i) {
    report.results[i].outcome = Outcome::unchecked;
    report.results[i].summary = i == 450 ? "unknown base" : "needs " + std::to_string(i) + " s";
  }
  const std::string text = written(report, GENERATE(Format::text, Format::html));
  for (const char* part :
       {"row100", "row200", "a lone note", "unknown base", "1998 more passed", "48 more unchecked"}) {
    CAPTURE(part);
    CHECK(occurrences(text, part) == 1);
  }
  CHECK(occurrences(text, "row1000") == 0);
  CHECK(occurrences(written(passes(100), Format::text), "right") == 100);
  CHECK(occurrences(written(report, Format::junit), "<testcase") == 2500);
}

TEST_CASE("results made on demand are written as held ones are") {
  const Report held = passes(GENERATE(0, 1, 300));
  Report made{.command = "check"};
  made.more = {held.counts(), [&](std::size_t i) { return held.results[i]; }};
  for (const Format format : {Format::text, Format::json, Format::junit, Format::html})
    CHECK(written(made, format) == written(held, format));
  CHECK(written(made, Format::json) == to_json(held).dump(2) + "\n");
}

TEST_CASE("a page that cannot hold every failure counts the rest") {
  Report report = passes(5100);
  for (Result& result : report.results) result.outcome = Outcome::fail;
  CHECK(occurrences(written(report, Format::html), "100 more results do not fit") == 1);
}

TEST_CASE("a page starts with its failures, and folds long notes and lists away") {
  Report report = passes(3);
  report.results[1] = {"the wrong line", Outcome::fail};
  report.results[2] = {"in a wrong run", Outcome::fail};
  report.results[2].group = 1;
  report.groups = {{"the right run", Outcome::pass}, {"the wrong run", Outcome::fail}};
  report.errors = {"an unreadable file"};
  report.details.notes = {"a short note", "a long note " + std::string(400, 'x'), "3rd", "4th", "5th"};
  report.details.lists = {{"No claims in", std::vector<std::string>(14, "file")}, {"Nothing", {}}};
  const std::string page = written(report, Format::html);
  std::size_t at = 0;
  for (const char* part : {"the wrong run", "the wrong line", "an unreadable file", ">a short note</div>",
                           "<summary>a long note …", "<summary>2 more notes", "<summary>No claims in … (14)",
                           "the right run", "row0"}) {
    CAPTURE(part);
    at = page.find(part, at);
    REQUIRE(at != std::string::npos);
  }
  CHECK(occurrences(page, "<li>file</li>") == 14);
  const Format format = GENERATE(Format::text, Format::json, Format::junit);
  CHECK(occurrences(written(report, format), "No claims in file, file,") == 1);
  CHECK(occurrences(written(report, format), "file and 2 more.") == 1);
  CHECK(occurrences(written(report, format), "Nothing") == 0);
}

TEST_CASE("any bytes become harmless text") {
  using namespace std::string_literals;
  CHECK(harmless("α√3 \xF0\x9F\x99\x82") == "α√3 \xF0\x9F\x99\x82");
  CHECK(harmless("\x1B[2J\n\0\x7F"s) == R"(\x1B[2J\x0A\x00\x7F)");
  CHECK(harmless("\u009B\u2028\uFFFF") == R"(\u009B\u2028\uFFFF)");
  CHECK(harmless("\xC0\xAF|\xED\xA0\x80|\xF4\x90\x80\x80|\xE2\x88") ==
        R"(\xC0\xAF|\xED\xA0\x80|\xF4\x90\x80\x80|\xE2\x88)");
}

TEST_CASE("text stays text in every place of every format") {
  Report report = filled_with("<q a=\"1\">&x;]]>{{version}}\x1B\xFF");
  report.results.resize(GENERATE(1, 2));
  for (const Format format : {Format::text, Format::json, Format::junit, Format::html}) {
    const std::string text = written(report, format);
    CHECK(text.find_first_of("\x1B\xFF") == std::string::npos);
    CHECK(occurrences(text, "{{version}}") > 3);
    if (format == Format::text || format == Format::json) continue;
    for (const char* markup : {"<q", "a=\"1", "&x;", "]]>"}) CHECK(occurrences(text, markup) == 0);
  }
}

TEST_CASE("JUnit never looks green for a report that did not pass") {
  Report report = passes(0);
  CHECK(occurrences(written(report, Format::junit), "<error ") == 1);
  report.may_be_empty = true;
  CHECK(occurrences(written(report, Format::junit), "<testcase") == 0);
  report.results = {{"a", Outcome::unchecked}, {"b", Outcome::fail}, {"c", Outcome::pass}};
  report.errors = {"unreadable"};
  const std::string xml = written(report, Format::junit);
  CHECK(occurrences(xml, R"(tests="4" failures="1" errors="1" skipped="1")") == 1);
  for (const char* element : {"<skipped ", "<failure ", "<error "}) CHECK(occurrences(xml, element) == 1);
}

TEST_CASE("a link is only ever relative") {
  const auto link_of = [](const std::string& link) {
    Report report = passes(2);
    report.results[0].link = link;
    const std::string page = written(report, Format::html);
    const std::size_t start = page.find("<a href=\"");
    return start == std::string::npos ? "none" : page.substr(start + 9, page.find("\">", start) - start - 9);
  };
  CHECK(link_of("pages/M11.html") == "pages/M11.html");
  CHECK(link_of("javascript:x") == "javascript%3Ax");
  CHECK(link_of(" //host\\") == "%20//host%5C");
  CHECK(link_of("//host/") == "none");
}

TEST_CASE("a verdict is the headline only of a page that passes") {
  Report report{.command = "certify", .results = {{"M7", Outcome::pass, "", {{"verdict", "prime"}}}}};
  CHECK(occurrences(written(report, Format::html), "<h1>M7 is prime</h1>") == 1);
  report.results[0].outcome = GENERATE(Outcome::fail, Outcome::unchecked);
  CHECK(occurrences(written(report, Format::html), "is prime") == 0);
}

TEST_CASE("a chart of many points stays small, and keeps its lone failure") {
  Series many{"many", Series::Tone::neutral, {{0, 0}, {NAN, 1}, {1, INFINITY}, {-1, -1}}};
  for (int i = 1; i <= 20'000; ++i)
    many.points.push_back({1.0 * i, 1.5 + std::sin(i), "M" + std::to_string(i)});
  Report report = passes(2);
  const bool logarithmic = GENERATE(false, true);
  report.details.charts = {{"Cost",
                            "p",
                            GENERATE("", "seconds"),
                            logarithmic,
                            logarithmic,
                            {many, {"wrong", Series::Tone::bad, {{777, 1, "the one"}}}}},
                           {"Nothing to show", "p"}};
  const std::string page = written(report, Format::html);
  CHECK(page.size() < 60'000);
  CHECK(occurrences(page, "<title>the one</title>") == 1);
  for (const char* part : {"nan%", "inf%", "y=\"-", "Nothing to show"}) CHECK(occurrences(page, part) == 0);
}

TEST_CASE("axes are labelled with round values") {
  using Labels = std::vector<std::string>;
  CHECK(tick_labels({2, 5000}, false) == Labels{"1k", "2k", "3k", "4k", "5k"});
  CHECK(tick_labels({0, 3}, false) == Labels{"0", "1", "2", "3"});
  CHECK(tick_labels({1257700, 1257790}, true) == Labels{"1257.7k", "1257750"});
  CHECK(tick_labels({0, 2, 2e6}, true) == Labels{"1M", "100k", "10k", "1k", "100", "10"});
  CHECK(tick_labels({0}, true) == Labels{"-1", "0", "1"});
}

}  // namespace lehmer::reports
