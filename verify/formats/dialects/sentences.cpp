// What people write, and small programs: "M127 is prime", "2^11 - 1 = 23 * 89". Any other wording is not
// understood, until `--form` teaches it.

#include <algorithm>

#include "verify/formats/fields.hpp"
#include "verify/formats/logs/log.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

void add_sentence(Log& log, const Line& line) {
  auto claim = log.claim(ClaimKind::result, line);
  if (!claim) return;
  TestKind test = line.test();
  if (line.fields.has(Field::probable) && !test.base) test.base = 3;
  if (test.base && claim->prime() == true && !line.fields.has(Field::probable))
    refuse("a test to a base shows only a probable prime: {}", quote(line.raw));
  if (claim->prime() || claim->has<TermIs>()) return log.runs.add_beside_result(std::move(*claim), test);
  if (claim->has<Divides>() || contains(line[Field::value], "*")) claim->kind = ClaimKind::factor;
  log.add(std::move(*claim));
}

void read_sentences(Log& log, const Line& line) {
  Line part{
      .number = line.number, .raw = line.raw.substr(0, 100), .dialect = line.dialect, .form = line.form};
  for (const Fields::Entry& entry : line.fields.entries) {
    if (entry.first != Field::next) {
      part.fields.entries.push_back(entry);
      continue;
    }
    add_sentence(log, part);
    part.fields.entries.clear();
  }
}

/// Only the user can say which number is meant. "7 is prime" is about 7, and "7: prime" may be about M7.
void read_bare_verdict(Log& log, const Line& line) {
  const std::string bare = plain_text(line[Field::bare], "number");
  const bool is_exponent = line.fields.has(Field::next) && bare == std::to_string(log.given);
  if (log.given == 0 || !(bare.empty() || is_exponent || exponent_of_value(bare) == log.given))
    refuse("the verdict names no number as M521 or 2^521-1 does: {}", quote(line.raw));
  log.current = Cofactor{log.given};
  add_sentence(log, line);
}

const Meaning kSentence{Shape::claim, "a verdict, a factor or a value", read_sentences};

const Meaning kBareVerdict{Shape::sequel, "a verdict on the given exponent", read_bare_verdict};

constexpr Phrase kSentencePhrases[] = {
    {"unspaced",
     "{=prime} <<は>? 素数 <です|である|だ|<ではない|ではありません|でない> {=not}>?|は 合成数 "
     "<です|である>? {=not}|<不 {=not}>? 是 <梅森>? <素数|质数>|是 合数 {=not}> <。>?"},
    {"name", "<<the>? <{family}>? number>? {number} <<=>? {number}>? <= {value}>*"},
    {"exponent_is", "<p|exponent|n> <=|:> {exponent}"},
    {"test_name", "<ll|lucas <->? lehmer> {=ll} <test>?"},
    {"has_factors", "<has <a|the>? <factor|factors|divisor> <:>? {factors}|is divisible by {factors}>"},
    {"told", "<{verdict} <<:|=|?> {yes_or_no}>?|{=prime} {yes_or_no}>"},
    {"says",
     "<{is} {verdict} <: {yes_or_no}>?|<{colon}|;|{test_name}:>? "
     "{told}|({verdict})|[{verdict}]|{unspaced}|{has_factors}>"},

    // What may follow a verdict.
    {"detail",
     "<<with>? {digits} <decimal>? digits|digits <:|=> {digits}|{product}|<is>? divisible by "
     "{factors}|<with|has>? <a|the>? <factor|factors> <:|=>? {factors}|<base-{base}>? <type-{type}>? res64 "
     "<:|=|is>? {low_bits}|<with>? <<final|ll {=ll}>? residue|final value> <:|=|is>? {residue}|<to>? base "
     "{base}|<by the|by>? <{test_name}|prp {=prp} <test>?>|<in|took|<time|elapsed> <:|=>?>? "
     "{time}|{duration}+{duration}>"},
    {"details", "<<,|;|:|.|!>? <{detail}|({detail} <<,|;> {detail}>*)|[{detail}]>>* <.|!|!!|!!!>?"},
    {"sentence",
     "<<{name}|{exponent_is} <:|,>? {name}> {says}|{exponent_is} {colon} {told}|<is|isprime|is_prime> {name} "
     "{verdict} ? {yes_or_no}|{name} = {value}|<a|the>? <factor|divisor> <of|found for> {number} <is|:> "
     "{factors}|found factor {factor} <of|for> {number}|{factor} <divides|\\||is a <factor|divisor> of> "
     "{number}|{number} <=|≡> 0 <(mod {factor})|mod {factor}>> {details} {=next}"},
    {"lead",
     "<<info|debug|result|verdict|answer> :|[<info|debug>]|- <info|debug> -|#|{test_name}:|{short} <.|)>>?"},
    {"testing",
     "<testing|checking|trying|running|computing|verifying> <{number}|{exponent_is}|exponent "
     "{exponent}|<whether|if> {number} is prime>"},
};

const Form kSentenceForms[] = {
    {"{sentence} <<,|;|and|but|, and|, but>? {sentence}>*", kSentence,
     "2^7 - 1 = 127 is prime (3 digits), but M11 is composite, residue 1736"},
    {"<{testing} <...|:> {told}|<<found <a>?>? <new>? <{family}>? <prime|composite {=not}> <found>? :|found "
     "<a>? <new>? <{family}>? prime> {=prime} {number}> {details} {=next}",
     kSentence, "Testing M107 ... prime"},
    {"<<it|the number>? {is} {verdict}|<{bare} {is}|{bare} <{colon}>? {=next}>? {verdict}|<{bare} {colon} "
     "{=next}>? {=prime} {yes_or_no}|<{verdict}|<isprime|is_prime> {=prime}> <:|=> {yes_or_no}> {details}",
     kBareVerdict, "2047 is not prime"},
    {"<'|[>? {json} <<,|;>? {json}>* <,|;>? <'|]>?", kJsonResults,
     R"({"status":"C", "exponent":101, "worktype":"LL", "res64":"D0DD748DD7817436"})"},

    {"{testing} <for primality>? <.|...>?", kNamesNumber, "Testing M7 ..."},
};

}  // namespace

const Dialect kSentences{
    .software = {},
    .prefix = "{stamp} {lead} {uid}",
    .forms = kSentenceForms,
    .phrases = kSentencePhrases,
    .quiet_files = " .ini .py .sh .c .cpp .h .cl .ds_store ",
};

}  // namespace lehmer::verify::formats
