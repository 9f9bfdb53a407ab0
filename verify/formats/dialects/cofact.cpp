// cofact runs Pépin's test on a Fermat number, and then Suyama's test on its cofactor. It gives each residue
// as a Res64 and three short residues, in decimal and again in octal.
#include "verify/formats/fields.hpp"
#include "verify/formats/logs/log.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

void read_cofactor_start(Log& log, const Line& line) {
  if (log.turn_to(line)) log.current = with_known_factors(*log.number(), line.fields);
}

/// The line names the whole number, and means the cofactor that a line above gave.
void read_on_cofactor(Log& log, const Line& line) {
  const Shared<Cofactor> cofactor = log.current;
  auto claim = log.claim(ClaimKind::result, line);
  if (!claim) return;
  if (!cofactor || cofactor->is_whole() || cofactor->number != claim->number())
    refuse("no line above names the known factors: {}", quote(line.raw));
  claim->subject = log.current = cofactor;
  if (!claim->prime() && !claim->has<TermIs>()) return log.add(std::move(*claim));
  log.runs.add_beside_result(std::move(*claim),
                             {.method = Method::prp, .base = 3, .type = 5, .shows = line.form->test.shows});
}

const Meaning kCofactorStart{Shape::silent, "the cofactor of the lines below", read_cofactor_start};
const Meaning kOnCofactor{Shape::claim, "a value or the verdict of Suyama's test", read_on_cofactor};

constexpr Phrase kCofactPhrases[] = {
    {"residues",
     "residue mod 2^64 <in hex,>? 2^35-1 2^36-1 2^36 <in decimal (octal)>? : {res64} {mod35m1} {mod36m1} "
     "{mod36} "
     "<({mod35m1} {mod36m1} {mod36})>?"},
};

const Form kCofactForms[] = {
    {"testing {number} for primality using the <pepin|pépin> test", kTestStarts,
     "Testing F8 for primality using the Pepin test"},
    {"<pepin|pépin> {residues}",
     kBesideResult,
     "Testing F8 for primality using the Pepin test\nPepin Residue mod 2^64 in hex, 2^35-1 2^36-1 2^36 in "
     "decimal (octal): 0x6507E50AC84D66B3 30627284506 35403253324 46310188723 (0o344141643032 0o407614543114 "
     "0o531023263263)",
     {Method::prp, 3, 2}},
    {"testing the {number} cofactor for primality using the following known factors: {known} <{known}>*",
     kCofactorStart, "Testing the F5 cofactor for primality using the following known factors: 641"},
    {"cofactor <({digits} digits): {value}|is {digits} digits long>", kOnCofactor,
     "Testing the F5 cofactor for primality using the following known factors: 641\nCofactor (7 digits): "
     "6700417"},
    {"a {residues}", kOnCofactor,
     "Testing the F5 cofactor for primality using the following known factors: 641\nA Residue mod 2^64 "
     "2^35-1 2^36-1 2^36: 0x00000000B48B4570 3029026160 3029026160 3029026160"},
    {"b {residues}",
     kOnCofactor,
     "Testing the F5 cofactor for primality using the following known factors: 641\nB Residue mod 2^64 "
     "2^35-1 2^36-1 2^36: 0x000000005E476098 1581736088 1581736088 1581736088",
     {.shows = Suyama::b}},
    {"(a-b) mod c {residues}",
     kOnCofactor,
     "Testing the F5 cofactor for primality using the following known factors: 641\n(A-B) mod C Residue mod "
     "2^64 2^35-1 2^36-1 2^36: 0x0000000000000000 0 0 0",
     {.shows = Suyama::remainder}},
    {"{number} cofactor is {=prime} <<a probable>? prime!|composite {=not}>", kOnCofactor,
     "Testing the F5 cofactor for primality using the following known factors: 641\nF5 cofactor is a "
     "probable prime!"},
};

}  // namespace

const Dialect kCofact{.software = {.name = "cofact"}, .forms = kCofactForms, .phrases = kCofactPhrases};

}  // namespace lehmer::verify::formats
