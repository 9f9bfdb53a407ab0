// The talk with the PrimeNet server, in Prime95's prime.log and in AutoPrimeNet's log. An assignment claims
// nothing, and a result that is sent is read as it would be in a results file.
#include "verify/formats/logs/log.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

void read_quoted_result(Log& log, const Line& line);
const Meaning kQuotedResult{Shape::claim, "a result that was sent", read_quoted_result};

void read_quoted_result(Log& log, const Line& line) {
  std::string_view text = line.raw;
  text = trim(text.substr(text.find(':', lower_case(text).find("sending")) + 1));
  if (text.size() > 2 && contains("'\"", text.substr(0, 1)) && text.back() == text[0])
    text = text.substr(1, text.size() - 2);
  const Line quoted = log.grammar.read(text, line.number);
  if (quoted.means(kQuotedResult) || (quoted.trouble.empty() && !quoted.is(Shape::claim)))
    refuse("what is sent is no result: {}", quote(text));
  log.read(quoted);
}

constexpr Phrase kPrimenetPhrases[] = {
    {"logger",
     "<{word}: <{word}:>?>? [{word} <{glued}>* <({word})>? <, worker #{n}>? {date} {clock}] "
     "<debug|info|warning|error|critical>:"},
    {"work", "<ll|prp|prpdc|double check|trial factor|p-1|p+1|ecm|cert>? {number} <(tf: {n}-{n})>?"},
};

const Form kPrimenetForms[] = {
    {"sending result <to server>? : {any} <{any}>*", kQuotedResult,
     "[MainThread 2026-01-01 10:01:00,000]  DEBUG: Sending result: 'M107 is prime! Wh8: 00000000,00000000'"},
    {"<got assignment {hex32}:|registering assignment:|unreserving|sending interim residue {n} for> {work}",
     kNothing, "Got assignment 0123456789ABCDEF0123456789ABCDEF: PRP M4451"},
    {"<got|new|original> assignment: <'|\"> <test|doublecheck|prp|prpdc|factor|pfactor|pminus1|cert|ecm2> = "
     "{chatter}",
     kNothing, "Got assignment: 'PRP=1,2,4451,-1,75,0'"},
    {"sending expected completion date for {work}: {chatter}", kNothing,
     "Sending expected completion date for M4451: Mar  4 2025"},
    {"{work} is {percent} done ({n} / {n})", kNothing, "M4451 is 44.9337% done (2,000 / 4,451)"},
    {"<ll|prp> test successfully <completes double-check of|verifies> {number} <.|--|!>? {chatter}", kNothing,
     "LL test successfully completes double-check of M4451"},
    {"converting from <ll to prp|prp to ll>", kNothing, "Converting from LL to PRP"},
    {"<proof file exponent is|no save/checkpoint files found for the exponent> {n}", kNothing,
     "Proof file exponent is 4,451"},
    {"the chance that <one of the {n} exponents|the exponent ({n})> you are testing will yield a <mersenne>? "
     "prime is about {chatter}",
     kNothing,
     "The chance that the exponent (4,451) you are testing will yield a Mersenne prime is about 1 in 50 "
     "(2%)."},

};

}  // namespace

const Dialect kPrimenet{
    .software = {},
    .prefix = "<{logger}|{stamp}>",
    .forms = kPrimenetForms,
    .phrases = kPrimenetPhrases,
    .quiet_keys =
        " script.name script.version script.interpreter.interpreter script.interpreter.version script.os.os "
        "script.os.release script.os.version script.os.architecture ",
    .quiet_files = " .lck ",
};

}  // namespace lehmer::verify::formats
