// The claim of one row.
#include <algorithm>

#include "verify/formats/logs/conventions.hpp"
#include "verify/formats/tables/table.hpp"
#include "verify/formats/text/alarm.hpp"
#include "verify/model/number.hpp"
#include "verify/model/seed.hpp"

namespace lehmer::verify::formats {
namespace {

/// A cell's value, and for frobenius its second value if the cell has "A B".
std::pair<std::string, std::string> pair_of_cells(const Row& row, std::size_t a, std::size_t b,
                                                  bool frobenius) {
  if (!frobenius) {
    if (!row[b].empty()) refuse("only frobenius has a {}", kColumns[b]);
    std::string digits = row[a];
    std::erase(digits, ' ');
    return {digits, ""};
  }
  const std::vector<std::string_view> parts = words_of(row[a]);
  if (parts.size() == 2 && row[b].empty()) return {std::string(parts[0]), std::string(parts[1])};
  return {row[a], row[b]};
}

/// What others call a residue is often only its low bits.
void observe_foreign_residue(const std::string& cell, const RowStyle& style, Claim& claim,
                             Observed& observed) {
  constexpr Word kOldResidueMask = 0x7FFF;
  refuse_rounded(cell, "residue");
  const std::size_t digits = cell.size() - (lower_case(cell).starts_with("0x") ? 2 : 0);
  const bool old = style.whole_tests && claim.number().n() > 64 && digits == 4;
  const auto decimal =
      style.decimal && !old && (digits != 16 || claim.number().n() < 64) ? plain_digits(cell) : std::nullopt;
  const Digits value = decimal ? Digits{to_words(Integer(*decimal, 10))} : read_hex(cell, "residue");
  if (old && value.low().value <= kOldResidueMask) {
    observed.res64 = Res64{value.low().value, value.low().known & kOldResidueMask};
    claim.notes.push_back("Four digits are taken as the low 15 bits, as in the oldest results.");
  } else if (value.value.size() == 1 && !observed.res64) {
    observed.res64 = value.low();
  } else {
    observed.whole = value;
  }
}

void observe_row(const Row& row, const RowStyle& style, bool frobenius, Claim& claim) {
  Observed observed;
  const auto [res64, res64_b] = pair_of_cells(row, column::res64, column::res64_b, frobenius);
  const auto [residue, residue_b] = pair_of_cells(row, column::residue, column::residue_b, frobenius);
  // A spreadsheet may put thousands separators into a residue that has only decimal digits.
  refuse_rounded(res64, "res64");
  const bool grouped = res64.find_first_of(",.'") != std::string::npos;
  if (!res64.empty())
    observed.res64 = read_short_res64(grouped ? plain_digits(res64).value_or(res64) : res64, "res64");
  if (!res64_b.empty()) observed.res64_b = read_short_res64(res64_b, "res64_b");
  if (!residue.empty() && style.foreign) observe_foreign_residue(residue, style, claim, observed);
  if (!residue.empty() && !style.foreign) observed.whole = read_hex(residue, "residue");
  if (!residue_b.empty()) observed.whole_b = read_hex(residue_b, "residue_b");
  if (!row[column::mod35m1].empty()) observed.mod35m1 = read_number(row[column::mod35m1], "mod35m1");
  if (!row[column::mod36m1].empty()) observed.mod36m1 = read_number(row[column::mod36m1], "mod36m1");
  if (observed.low()) return claim.put(TermIs{std::move(observed)});
  if (observed.mod35m1 || observed.mod36m1 || observed.res64_b || observed.whole_b)
    refuse("the row has no res64");
}

std::optional<bool> verdict_of_cell(const std::string& cell) {
  const std::string word = lower_case(cell);
  // PrimeNet's states of a result say nothing of the number.
  if (word.empty() || among(" verified unverified reliable suspect bad factored ", word)) return std::nullopt;
  const auto prime = read_verdict(word);
  if (!prime) refuse("{} is not known as a verdict", quote(cell));
  return prime;
}

void add_factors_of_cell(const std::string& cell, Claim& claim) {
  static const Pattern pattern("<{factors}|-|none|n/a>?");
  const Tokens tokens = tokens_of(plain_text(cell, "factor"));
  Fields fields;
  if (!pattern.match(tokens, fields)) refuse("{} is no factor, nor a list of factors", quote(cell));
  add_statements(fields, claim);
}

/// `LL`, `Lucas-Lehmer`, or `PRP-3` with its base.
std::optional<Method> method_of_row(Row& row, const RowStyle& style) {
  const std::string name = lower_case(row[column::method]);
  if (name.empty() && !style.names_method) return std::nullopt;
  if (name == "pepin" || name == "pépin") return Method::prp;
  if (name.starts_with("lucas") && name.ends_with("lehmer")) return Method::ll;
  if (!name.starts_with("prp-") || !all_digits(name.substr(4))) return parse_chain_method(name);
  if (row[column::seed].empty()) row[column::seed] = name.substr(4);
  return Method::prp;
}

void read_as_whole_test(const Row& row, std::optional<Method> method, const std::string& seed, Claim& claim) {
  claim.kind = ClaimKind::result;
  if (method && method != Method::prp) {
    Reading reading =
        plain_reading(*method, claim.number().n(), full_iterations(*method, claim.number().n()));
    if (!seed.empty()) reading.chain.seed = seed;
    if (claim.prime() && (method != Method::ll || !reading.chain.has_usual_seed()))
      refuse("a verdict needs ll from 4, or prp");
    claim.readings = {reading};
    return;
  }
  TestKind test{method};
  if (!seed.empty() && !method) refuse("a seed needs a method: give it with --method");
  if (!seed.empty()) test.base = read_base(seed);
  if (!row[column::residue_type].empty())
    test = {Method::prp, test.base, read_residue_type(row[column::residue_type])};
  if (claim.number().is_fermat() && seed.empty() && !test.type)
    test.method.reset();  // Pépin's test comes first
  read_as_result(claim, test);
  // `lehmer residue` gives the last term, which is type 3.
  if (method && !test.type && claim.observed().low() && claim.number().is_mersenne() &&
      claim.subject->is_whole())
    read_as_result(claim, {Method::prp, test.base, 3});
}

/// Without a count of iterations, it is the end of the stage.
void read_as_stage_one(const Row& row, const std::string& seed, Claim& claim) {
  if (claim.prime()) refuse("pm1 gives no verdict");
  if (row[column::b1].empty()) refuse("a row of pm1 needs its b1");
  const Chain chain =
      Chain::of_stage_one(claim.number(), {read_number(row[column::b1], "b1")}, seed.empty() ? "3" : seed);
  claim.label = row[column::iterations].empty() ? chain.length() : read_iteration(row[column::iterations]);
  claim.readings = {Reading{chain, claim.label}};
}

}  // namespace

void check_vectors_version(std::string_view version) {
  if (read_number(version, "vectors version", 1) > kVectorsVersion) {
    refuse("it holds vectors of version {}, and this release reads version {}", version, kVectorsVersion);
  }
}

Claim claim_of_row(const Row& cells, const RowStyle& style) {
  Row row = cells;
  const std::optional<Method> method = method_of_row(row, style);
  const std::string exponent = plain_text(row[column::exponent], "exponent");
  if (all_digits(exponent) && read_number(exponent, "exponent") > kMaxExponent) {
    return uncovered_claim(fmt::format("exponent {} is above the limit of {}", exponent, kMaxExponent));
  }
  const std::string name = replaced(exponent, " ", "");
  const Tokens tokens = all_digits(name) ? Tokens{} : tokens_of(exponent);
  const bool is_name = tokens.size() == 1 && is_name_like(tokens[0].text);
  const auto named = is_name ? read_name(tokens[0].text) : Cofactor{parse_exponent(exponent)};
  if (!named) return uncovered_claim(why_not_covered(name));
  const bool of_cofactor = style.whole_tests || !row[column::verdict].empty();
  Claim claim{.kind = ClaimKind::row, .subject = of_cofactor ? *named : Cofactor{named->number}};
  if (!claim.number().is_mersenne() && method.value_or(Method::prp) != Method::prp && method != Method::pm1)
    refuse("{} is tested with prp only", claim.number().name());
  // A column named "result" may hold the residue.
  if (has_residue(row[column::verdict]) && row[column::res64].empty())
    row[column::res64].swap(row[column::verdict]);
  observe_row(row, style, method == Method::frobenius, claim);
  if (const auto prime = verdict_of_cell(row[column::verdict])) claim.put(VerdictIs{*prime});
  const bool tested = !claim.says.empty();
  if (!row[column::factor].empty()) add_factors_of_cell(row[column::factor], claim);
  if (claim.says.empty()) refuse("the row has no res64, verdict or factor");
  if (!row[column::digits].empty()) claim.put(HasDigits{read_number(row[column::digits], "count of digits")});
  if (!row[column::b1].empty() && tested && method != Method::pm1)
    claim.put(NotCovered{"the column b1 is read only for a residue of pm1"});
  if (!tested) return claim.kind = ClaimKind::factor, claim;
  const std::string seed =
      row[column::seed].empty() ? "" : parse_seed(lower_case(plain_text(row[column::seed], "seed"))).text();
  if (method == Method::frobenius && !seed.empty() && seed != Chain::usual(*method, claim.number().n()).seed)
    throw InputError(kFrobeniusTakesNoSeed);
  if (method == Method::pm1) return read_as_stage_one(row, seed, claim), claim;
  if (style.whole_tests) return read_as_whole_test(row, method, seed, claim), claim;

  claim.label = read_iteration(row[column::iterations]);
  if (!claim.number().is_mersenne()) {
    Reading reading = prp_reading(claim.number(), 3, claim.label);
    if (!seed.empty()) reading.chain.seed = seed;
    if (!claim.subject->is_whole()) reading.verdict_divisor = claim.subject->divisor().get_str();
    const Exponent n = claim.number().n();
    if (claim.prime() && claim.label != n && claim.label + 1 != n)
      refuse("the row gives a verdict, but not at the last iteration");
    claim.readings = {reading};
    return claim;
  }
  if (!named->is_whole()) refuse("a row of a cofactor must be a whole test, with no iterations column");
  for (const Method one : method ? std::vector{*method} : std::vector{Method::ll, Method::prp}) {
    Reading reading = plain_reading(one, claim.number().n(), claim.label);
    if (!seed.empty()) reading.chain.seed = seed;
    const bool decides = claim.label == reading.chain.length() &&
                         (one == Method::prp || (one == Method::ll && reading.chain.has_usual_seed()));
    if (!claim.prime() || decides) claim.readings.push_back(std::move(reading));
  }
  if (claim.readings.empty()) refuse("the row gives a verdict, but not at the last iteration of ll or prp");
  return claim;
}

}  // namespace lehmer::verify::formats
