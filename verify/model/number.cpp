#include "verify/model/number.hpp"

#include <fmt/format.h>

#include <bit>
#include <primesieve.hpp>

#include "verify/base/input_error.hpp"
#include "verify/base/parse.hpp"
#include "verify/base/text.hpp"

namespace lehmer::verify {
namespace {

/// Each exponent of a range gets a result, kept in memory until the report is written.
constexpr std::uint64_t kMostExponentsInRange = 1'000'000;
constexpr std::size_t kMostKnownFactors = 100;
constexpr std::size_t kLongestKnownFactor = 10'000;

/// Takes the parts of a name from the front of a text in lower case.
class NameParser {
 public:
  explicit NameParser(std::string_view text) : rest_(text) {}

  std::optional<Cofactor> parse() {
    std::size_t open = 0;
    while (take("(")) ++open;
    auto name = base_name();
    while (name && !rest_.empty()) {
      if (open > 0 && take(")")) {
        --open;
      } else if (!take("/") || !take_divisor(*name)) {
        return std::nullopt;
      }
    }
    return open == 0 ? name : std::nullopt;
  }

 private:
  bool take(std::string_view start) {
    const bool there = rest_.starts_with(start);
    if (there) rest_.remove_prefix(start.size());
    return there;
  }

  /// Empty if there are none. Commas may group them by three.
  std::string digits() {
    const auto run = [](std::string_view text) {
      return text.substr(0, text.find_first_not_of("0123456789"));
    };
    std::string all(run(rest_));
    rest_.remove_prefix(all.size());
    const bool may_group = !all.empty() && all.size() <= 3;
    for (; may_group && rest_.starts_with(',') && run(rest_.substr(1)).size() == 3; rest_.remove_prefix(4))
      all += rest_.substr(1, 3);
    return all;
  }

  /// `7`, `(7)`, `{7}` or `[7]`
  std::string index() {
    for (const std::string_view pair : {"()", "{}", "[]"}) {
      if (!take(pair.substr(0, 1))) continue;
      const std::string inner = digits();
      return take(pair.substr(1)) ? inner : "";
    }
    return digits();
  }

  std::optional<Cofactor> base_name() {
    if (take("2^") || take("1*2^")) return power();
    if (rest_.empty() || !contains("mfwp", rest_.substr(0, 1))) return std::nullopt;
    const char letter = rest_[0];
    rest_.remove_prefix(1);
    take("_");
    const std::string n = index();
    if (n.empty() || (!rest_.empty() && rest_[0] != '/' && rest_[0] != ')')) return std::nullopt;
    if (letter == 'm') return Cofactor{mersenne(n)};
    if (letter == 'f') return Cofactor{Number::fermat(parse_number(n, "index"))};
    const Number number = Number::two_to_the_plus_one(parse_number(n, "exponent"));
    if (letter == 'p') return Cofactor{number};
    if (number.n() % 2 == 0)
      throw InputError(fmt::format("W{} is no Wagstaff number: its exponent is even", n));
    return Cofactor{number, {"3"}};
  }

  std::optional<Cofactor> power() {
    const bool bracket = take("(2^");
    const bool tower = bracket || take("2^");
    const std::string n = index();
    if (n.empty() || (bracket && !take(")"))) return std::nullopt;
    const bool plus = take("+");
    if ((!plus && (tower || !take("-"))) || digits() != "1") return std::nullopt;
    if (!plus) return Cofactor{mersenne(n)};
    const std::uint64_t index = parse_number(n, "exponent");
    return Cofactor{tower ? Number::fermat(index) : Number::two_to_the_plus_one(index)};
  }

  static Number mersenne(const std::string& p) { return parse_number(p, "exponent", 2, kMaxExponent); }

  bool take_divisor(Cofactor& name) {
    if (take("known_factors")) return name.has_unnamed_factors = true;
    const bool product = take("(");
    do {
      const std::string factor = digits();
      if (factor.empty()) return false;
      if (name.known.size() == kMostKnownFactors)
        throw InputError(fmt::format("there are over {} factors", kMostKnownFactors));
      if (factor.size() > kLongestKnownFactor)
        throw InputError(fmt::format("a factor has over {} digits", kLongestKnownFactor));
      name.known.push_back(factor.substr(std::min(factor.find_first_not_of('0'), factor.size() - 1)));
    } while (product && take("*"));
    return !product || take(")");
  }

  std::string_view rest_;
};

InputError no_exponent(std::string_view text) {
  return InputError(
      fmt::format("{} is not an exponent: write 521, M521 or 2^521-1, up to {}", quote(text), kMaxExponent));
}

}  // namespace

Number Number::two_to_the_plus_one(std::uint64_t n) {
  if (n < 2 || n > kMaxExponent / 2)
    throw InputError(
        fmt::format("2^{}+1 is out of range: the exponent must be from 2 to {}", n, kMaxExponent / 2));
  return {n, Sign::plus};
}

Number Number::fermat(std::uint64_t m) {
  constexpr std::uint64_t kLargest = std::bit_width(kMaxExponent / 2) - 1;
  if (m < 1 || m > kLargest)
    throw InputError(fmt::format("F{} is out of range: F1 to F{} are covered", m, kLargest));
  return two_to_the_plus_one(Exponent{1} << m);
}

bool Number::is_fermat() const { return !is_mersenne() && std::has_single_bit(n_); }

Integer Number::value() const { return mersenne_number(n_) + 1 + c(); }

Integer Number::cofactor(const std::string& divisor) const {
  return divisor.empty() ? value() : value() / Integer(divisor);
}

bool Number::is_multiple_of(const Integer& divisor) const {
  Integer power;
  mpz_powm_ui(power.get_mpz_t(), Integer(2).get_mpz_t(), n_, divisor.get_mpz_t());
  return is_mersenne() ? power == 1 : power + 1 == divisor;
}

bool Number::is_all_in(const Integer& divisor) const {
  return mpz_sizeinbase(divisor.get_mpz_t(), 2) == n_ + (is_mersenne() ? 0 : 1);
}

Residue Number::reduced(const Residue& value) const {
  if (is_mersenne()) return value;
  // 2^n = -1, so the high half counts against the low one.
  const Integer whole = to_integer(value);
  const Integer high = whole >> n_;
  const Integer rest = whole - (high << n_) - high;
  return to_residue(ring(), rest < 0 ? Integer(rest + this->value()) : rest);
}

std::string Number::formula() const { return fmt::format("2^{}{:+}", n_, c()); }

std::string Number::name() const {
  if (is_fermat()) return fmt::format("F{}", std::countr_zero(n_));
  return is_mersenne() ? fmt::format("M{}", n_) : formula();
}

Integer product_of(std::span<const std::string> factors) {
  Integer product = 1;
  for (const std::string& factor : factors) product *= Integer(factor, 10);
  return product;
}

Integer Cofactor::divisor() const { return product_of(known); }

std::string Cofactor::name() const {
  constexpr std::size_t kLongestList = 50;
  std::string text = number.name();
  bool is_formula = !number.is_mersenne() && !number.is_fermat();
  std::string list;
  for (const std::string& factor : known) {
    if (is_formula && factor == "3" && number.n() % 2 != 0) {
      text = fmt::format("W{}", number.n());
      is_formula = false;
    } else {
      list += "/" + factor;
    }
  }
  if (has_unnamed_factors || list.size() > kLongestList) list = "/known_factors";
  return (is_formula && !list.empty() ? "(" + text + ")" : text) + list;
}

std::optional<Cofactor> parse_name(std::string_view text) { return NameParser(lower_case(text)).parse(); }

Number parse_whole_number(std::string_view text) {
  if (all_digits(text.substr(text.starts_with('-') ? 1 : 0)))
    return parse_number(text, "exponent", 2, kMaxExponent);
  const auto name = contains(text, "/") ? std::nullopt : parse_name(text);
  if (!name) throw no_exponent(text);
  return name->number;
}

Exponent parse_exponent(std::string_view text) {
  const Number number = parse_whole_number(text);
  if (!number.is_mersenne()) throw no_exponent(text);
  return number.n();
}

std::vector<Exponent> parse_exponents(std::string_view text) {
  const std::size_t dots = text.find("..");
  if (dots == std::string_view::npos) return {parse_exponent(text)};
  if (dots == 0 || dots + 2 == text.size())
    throw InputError(fmt::format("range {} needs both ends", quote(text)));
  const Exponent first = parse_exponent(text.substr(0, dots));
  const Exponent last = parse_exponent(text.substr(dots + 2));
  if (first > last)
    throw InputError(fmt::format("range {} is reversed: write {}..{}", quote(text), last, first));

  std::vector<Exponent> primes;
  primesieve::generate_n_primes(1, first, &primes);
  primesieve::iterator sieve(primes.front() + 1, last);
  while (primes.back() <= last) {
    if (primes.size() > kMostExponentsInRange) {
      throw InputError(
          fmt::format("range {} holds over {} primes: split it", quote(text), kMostExponentsInRange));
    }
    primes.push_back(sieve.next_prime());
  }
  primes.pop_back();
  if (primes.empty()) throw InputError(fmt::format("range {} holds no prime", quote(text)));
  return primes;
}

}  // namespace lehmer::verify
