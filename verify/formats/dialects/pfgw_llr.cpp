// PFGW and LLR, which test numbers of many forms. Their plain verdicts are read as sentences.
#include "verify/formats/dialects/dialect.hpp"

namespace lehmer::verify::formats {
namespace {

const Form kPfgwForms[] = {
    {"{number} is composite {=prime} {=not}: res64: [{res64}] <({duration}+{duration})>?", kResult,
     "2^101-1 is composite: RES64: [80FE52B2FA229B28] (0.0015s+0.0001s)", kType1},
    {"{number} trivially factors as: {value}", kFactorFound, "2^11-1 trivially factors as: 23*89"},
    {"<primality testing {number} [{chatter}]|prp: {number} {n}/{n} {chatter}>", kNothing,
     "PRP: 2^9689-1 2500/9688"},
};

constexpr Phrase kLlrPhrases[] = {
    {"not_prime", "{number} is not prime {=prime} {=not}"},
    {"took", "<time : {time} <.>?>?"},
};

const Form kLlrForms[] = {
    {"{not_prime}. llr res64: {res64} {took}", kResult,
     "1*2^101-1 is not prime.  LLR Res64: D0DD748DD7817436  Time : 1.0 sec.", kLl},
    {"{not_prime} because {exponent} is not prime <.>?", kBesideResult,
     "2^15-1 is not prime because 15 is not prime."},
    // A prime passes all three, so the one that lehmer runs decides.
    {"{number} is fermat <, lucas>? and <lucas|frobenius> prp! {=prime} <(p = {n}, q = <->? {n}, d = <->? "
     "{n})>? {took}",
     kBesideResult, "2^107-1 is Fermat, Lucas and Frobenius PRP! (P = 5, Q = 3, D = 13)", kPrp3},
    {"{number} has a small factor : {factor} !!", kFactorFound, "2^11-1 has a small factor : 23 !!"},
    {"{number} is not prime {chatter} <lucas|bpsw|frobenius|proth|reix> res64: {hex16} {took}",
     kOtherResult,
     "2^101+1 is not prime.  Proth RES64: 3E539848C5AD042A  Time : 1.0 sec.",
     {.work = Work::other_test}},
    {"starting <{word}|->* prime test of {number}", kNothing,
     "Starting Lucas Lehmer Riesel prime test of 2^127-1"},
};

}  // namespace

const Dialect kPfgw{.software = {.name = "PFGW"}, .forms = kPfgwForms};
const Dialect kLlr{.software = {.name = "LLR"}, .forms = kLlrForms, .phrases = kLlrPhrases};

}  // namespace lehmer::verify::formats
