#include "verify/formats/logs/json_results.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <bit>

#include "verify/formats/fields.hpp"
#include "verify/formats/json/json.hpp"
#include "verify/formats/logs/log.hpp"
#include "verify/formats/text/alarm.hpp"
#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {
namespace {

/// They claim nothing, in the results of any program.
constexpr std::string_view kCommonQuietKeys =
    " fft-length shift-count error-code errors errors.gerbicz errors.roundoff errors.jacobi timestamp user "
    "computer uid aid program program.version program.port proof.version b1 b2 bitlo bithi rangecomplete "
    "curves stage sigma ";

void flatten(const nlohmann::json& value, const std::string& key,
             std::map<std::string, std::vector<std::string>>& values) {
  if (value.is_object()) {
    for (const auto& member : value.items())
      flatten(member.value(), (key.empty() ? "" : key + ".") + lower_case(member.key()), values);
    return;
  }
  const auto [entry, is_new] = values.try_emplace(key);
  if (!is_new) refuse("the JSON has a key twice");
  if (!value.is_array()) return entry->second.push_back(text_of(value));
  for (const nlohmann::json& item : value) entry->second.push_back(text_of(item));
}

/// Returns whether the list is whole. Prime95 cuts a long one, and ends it with dots.
bool read_factor_list(const std::vector<std::string>& list, std::vector<std::string>& factors) {
  if (list.size() > kMostFactors) refuse("there are over {} factors", kMostFactors);
  for (const std::string& text : list) {
    if (text.ends_with("...") && &text == &list.back()) return false;
    factors.push_back(read_factor(text));
  }
  return true;
}

void check_json_checksum(JsonKeys& result, const Dialect& dialect, Claim& claim) {
  if (!result.has("checksum.checksum")) return;
  const std::string given = lower_case(result["checksum.checksum"]);
  const bool known = result["checksum.version"] == "1" && dialect.checksums != nullptr;
  const std::vector<std::uint32_t> right = known ? dialect.checksums(result) : std::vector<std::uint32_t>{};
  if (right.empty())
    return claim.says.emplace_back(NotCovered{"its checksum is of a kind that is not known"}), void();
  const auto low = claim.observed().low();
  const bool masked_since = low && !low->complete();
  if (masked_since ||
      std::ranges::any_of(right, [&](std::uint32_t crc) { return fmt::format("{:08x}", crc) == given; }))
    return;
  claim.says.emplace_back(Flawed{fmt::format(
      "the checksum is {} but the fields give {:08x}: the line was changed", quote(given), right[0])});
}

void read_cited_proof(JsonKeys& result, Claim& claim) {
  const auto number = [&](const std::string& key, std::uint64_t otherwise) {
    return result.has(key) ? read_number(result[key], key) : otherwise;
  };
  const ProofIdentity cited{number("proof.power", 0), number("proof.power-multiplier", 1),
                            number("proof.hashsize", 0), lower_case(result["proof.md5"])};
  if (cited.md5.empty()) return;
  if (cited.md5.size() != 32 || !std::ranges::all_of(cited.md5, is_hex_digit))
    refuse("the proof's MD5 {} is not 32 hex digits", quote(cited.md5));
  claim.says.emplace_back(ProofIs{cited});
}

TestKind read_test_result(JsonKeys& result, const std::string& work, Claim& claim) {
  Observed observed;
  if (result.has("res64")) observed.res64 = read_res64(result["res64"]);
  if (result.has("res2048")) observed.res2048 = read_res2048(result["res2048"], claim.number().n());
  if (observed.low()) claim.says.emplace_back(TermIs{observed});
  if (claim.prime() == false && !observed.res64)
    claim.says.emplace_back(NotCovered{"a composite result should have a res64"});
  if (work == "ll") {
    // LL tests the whole number, whatever is known of it.
    if (!claim.subject->known.empty()) claim.says.emplace_back(Divides{claim.subject->known, true});
    claim.subject = Cofactor{claim.number()};
    return kLl;
  }
  TestKind test{Method::prp, work == "prp" ? 3 : read_base(work.substr(4))};
  test.gerbicz = result.has("errors.gerbicz");
  if (result.has("residue-type")) test.type = read_residue_type(result["residue-type"]);
  read_cited_proof(result, claim);
  return test;
}

bool is_p_minus_one(const std::string& work) { return work == "p-1" || work == "pm1"; }

Statement read_no_factor_result(JsonKeys& result, const std::string& work, const Software& software) {
  if (work == "ecm" || work == "p+1")
    return NotCovered{why_not_covered(work == "ecm" ? Work::ecm : Work::pp1)};
  if (is_p_minus_one(work) && result.has("b1")) {
    return no_smooth_factor(software, read_number(result["b1"], "B1"),
                            result.has("b2") ? read_number(result["b2"], "B2") : 0);
  }
  if (work != "tf" || !result.has("bitlo") || !result.has("bithi"))
    return NotCovered{fmt::format("{} without a factor or bounds is not covered", quote(result["worktype"]))};
  if (result.has("rangecomplete") && result["rangecomplete"] != "true")
    return NotCovered{why_not_covered(Work::trial_factoring)};
  return NoFactorIn{read_bits(result["bitlo"]), read_bits(result["bithi"])};
}

/// Prime95 writes k, b, n and c for a number that is not of the form 2^p - 1.
std::string name_in(JsonKeys& result, std::optional<Number> current) {
  if (result.has("exponent")) {
    const Exponent n = read_exponent(result["exponent"]);
    // Mlucas gives only the 2^m of a Fermat number.
    if (lower_case(result["program.name"]) == "mlucas" && std::has_single_bit(n) &&
        is_p_minus_one(lower_case(result["worktype"])))
      return Number::two_to_the_plus_one(n).name();
    return (current && current->is_fermat() && current->n() == n ? *current : Number(n)).name();
  }
  if (!result.has("n") || !result.has("c")) refuse("the result has no exponent");
  const std::string k = result["k"];
  const std::string c = result["c"];
  return fmt::format("{}{}^{}{}{}", k == "1" || k == "1.0" ? "" : k + "*", result["b"], result["n"],
                     c.starts_with('-') ? "" : "+", c);
}

/// Settings and lehmer's own reports claim nothing.
void pass_over_other_object(JsonKeys& object, std::string_view text) {
  if (object.has("schema") && object["command"] == "certify")
    refuse("it is a certificate, which `lehmer audit` checks");
  if (object.has("schema") && object.has("counts.passed")) return;
  const Tokens tokens = tokens_of(replaced(replaced(text, "{", " "), "\"", " "));
  if (sets_off_alarm(tokens) || std::ranges::any_of(object.keys_left(), [](const auto& key) {
        return among(" verdict result status ", key);
      }))
    refuse("the JSON object may make a claim, but is no result of a known form: {}", quote(text));
}

void note_keys_left(JsonKeys& result, Claim& claim) {
  for (const std::string& key : result.keys_left()) {
    const auto is_quiet_in = [&](const Dialect* dialect) { return among(dialect->quiet_keys, key); };
    if (among(kCommonQuietKeys, key) || std::ranges::any_of(kDialects, is_quiet_in)) continue;
    if (std::ranges::any_of(result.list(key), has_residue))
      refuse("the unknown key {} seems to hold a residue", quote(key));
    claim.says.emplace_back(NotCovered{fmt::format("the key {} was not read", quote(key))});
  }
}

void read_result_object(Log& log, std::string_view text, const Line& line) {
  JsonKeys result(text);
  if (!result.has("worktype") && !result.has("res64") && !(result.has("status") && result.has("exponent")))
    return pass_over_other_object(result, text);
  const std::string work = lower_case(trim(result["worktype"]));
  const std::string status = lower_case(trim(result["status"]));
  const std::string program = lower_case(result["program.name"]);
  const auto* const named =
      std::ranges::find_if(kDialects, [&](const Dialect* d) { return among(d->json_names, program); });
  const std::string name = name_in(result, log.number());
  Line head{.number = line.number, .dialect = named == std::end(kDialects) ? &kSentences : *named};
  head.fields.entries = {{Field::number, name}};
  // gpuowl's log gives the exponent before the object too.
  if (line.fields.has(Field::exponent))
    head.fields.entries.emplace_back(Field::exponent, line[Field::exponent]);
  auto claim = log.claim(ClaimKind::result, head);
  if (!claim) return;
  if (result.has("known-factors")) {
    Cofactor& subject = claim->subject.edit();
    subject.has_unnamed_factors = !read_factor_list(result.list("known-factors"), subject.known);
  }
  Divides found{.factors = {}, .by_trial = work == "tf"};
  if (!read_factor_list(result.list("factors"), found.factors))
    claim->says.emplace_back(NotCovered{"the list of factors is cut"});
  if (!found.factors.empty()) claim->says.emplace_back(std::move(found));

  std::optional<TestKind> test;
  if (work == "cert") {
    claim->kind = ClaimKind::other;
    claim->says.emplace_back(NotCovered{why_not_covered(Work::cert)});
  } else if (status == "f") {
    claim->kind = ClaimKind::factor;
    if (!claim->has<Divides>()) refuse("the status is F, but no factor is given");
  } else if (status == "nf") {
    if (claim->has<Divides>()) refuse("the status is NF, but a factor is given");
    claim->says.push_back(read_no_factor_result(result, work, *claim->software));
    claim->kind =
        std::holds_alternative<NotCovered>(claim->says.back()) ? ClaimKind::other : ClaimKind::no_factor;
  } else if (status != "p" && status != "c") {
    refuse("the status {} is none of P, C, F and NF", quote(result["status"]));
  } else if (work == "ll" || work == "prp" || work.starts_with("prp-")) {
    claim->says.emplace_back(VerdictIs{status == "p"});
    test = read_test_result(result, work, *claim);
  } else {
    refuse("the worktype {} is unknown", quote(result["worktype"]));
  }
  check_json_checksum(result, *head.dialect, *claim);
  note_keys_left(result, *claim);
  if (!test) {
    const bool has_b1 = is_p_minus_one(work) && result.has("b1");
    log.runs.end_other_work(claim->number(),
                            has_b1 ? std::optional(read_number(result["b1"], "B1")) : std::nullopt);
    return log.add(std::move(*claim));
  }
  // Mlucas's lines on Suyama's test do not name the factors of a probable prime.
  const Claim* above = log.claim_just_above();
  if (head.dialect == &kMlucas && !claim->subject->known.empty() && above != nullptr && above->subject &&
      above->number() == claim->number())
    log.runs.name_factors(*claim->subject);
  log.runs.add_result(std::move(*claim), *test);
}

}  // namespace

JsonKeys::JsonKeys(std::string_view object) { flatten(parse_json(object), "", values_); }

const std::vector<std::string>& JsonKeys::list(const std::string& key) {
  static const std::vector<std::string> none;
  asked_.insert(key);
  return has(key) ? values_[key] : none;
}

std::string JsonKeys::operator[](const std::string& key) {
  if (list(key).size() > 1) refuse("the key {} has several values", quote(key));
  return list(key).empty() ? "" : list(key)[0];
}

std::string JsonKeys::sorted_factors(const std::string& key) {
  std::vector<std::string> factors = list(key);
  std::ranges::sort(factors, {}, [](const std::string& factor) { return std::pair(factor.size(), factor); });
  return fmt::format("{}", fmt::join(factors, ","));
}

std::vector<std::string> JsonKeys::keys_left() const {
  std::vector<std::string> keys;
  for (const auto& [key, value] : values_) {
    if (!asked_.contains(key)) keys.push_back(key);
  }
  return keys;
}

void read_json_results(Log& log, const Line& line) {
  for (const std::string_view object : line.fields.all(Field::json)) read_result_object(log, object, line);
}

}  // namespace lehmer::verify::formats
