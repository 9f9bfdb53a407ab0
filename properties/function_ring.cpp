#include "properties/function_ring.hpp"

#include <stdexcept>

namespace lehmer::properties {
namespace {

class FunctionRing final : public Ring {
 public:
  FunctionRing(RingFunctions functions, std::unique_ptr<Ring> stand_in)
      : Ring(stand_in->exponent()), given_(std::move(functions)), stand_in_(std::move(stand_in)) {}

  void set(Register r, const Residue& value) override { stand_in_->set(r, value); }
  Residue get(Register r) override { return stand_in_->get(r); }
  void copy(Register r, Register x) override { stand_in_->copy(r, x); }
  void scale_add(Register r, std::int32_t multiplier, std::int32_t addend) override {
    stand_in_->scale_add(r, multiplier, addend);
  }
  void add(Register r, Register x) override { apply(given_.add, &Ring::add, r, x); }
  void subtract(Register r, Register x) override { apply(given_.subtract, &Ring::subtract, r, x); }
  void multiply(Register r, Register x) override {
    if (r.index == x.index && given_.square) return keep(r, given_.square(get(r)));
    apply(given_.multiply, &Ring::multiply, r, x);
  }
  int jacobi(Register r) override { return given_.jacobi ? given_.jacobi(get(r)) : stand_in_->jacobi(r); }

  void iterate(Register r, Step step, std::uint64_t count) override {
    for (const auto& [method, own] :
         {std::pair{Method::ll, kLucasLehmerStep}, {Method::reix, kReixStep}, {Method::prp, kPrpStep}}) {
      if (step.multiplier == own.multiplier && step.addend == own.addend && advance(method, {r}, count))
        return;
    }
    Ring::iterate(r, step, count);
  }
  void double_angle(Register a, Register b, std::uint64_t count) override {
    if (!advance(Method::frobenius, {a, b}, count)) Ring::double_angle(a, b, count);
  }

 private:
  void add_register() override { stand_in_->allocate(); }

  void apply(const RingFunctions::Binary& function, void (Ring::*otherwise)(Register, Register), Register r,
             Register x) {
    const std::optional<Words> result = function ? function(get(r), get(x)) : std::nullopt;
    result ? keep(r, *result) : (*stand_in_.*otherwise)(r, x);
  }

  bool advance(Method method, const std::vector<Register>& registers, std::uint64_t count) {
    if (!given_.advance) return false;
    Term start;
    for (const Register r : registers) start.push_back(get(r));
    const auto parts = given_.advance(method, start, count);
    for (std::size_t i = 0; parts && i < registers.size(); ++i) keep(registers[i], parts->at(i));
    return parts.has_value();
  }

  void keep(Register r, Words words) {
    const std::size_t count = word_count(exponent());
    while (words.size() > count && words.back() == 0) words.pop_back();
    const bool too_long = words.size() > count;
    words.resize(count);
    const Residue value(exponent(), std::move(words));
    if (too_long || !value.is_canonical()) throw std::range_error("a result is not reduced to 0..M-1");
    set(r, value);
  }

  RingFunctions given_;
  std::unique_ptr<Ring> stand_in_;
};

}  // namespace

std::unique_ptr<Ring> function_ring(RingFunctions functions, std::unique_ptr<Ring> stand_in) {
  return std::make_unique<FunctionRing>(std::move(functions), std::move(stand_in));
}

}  // namespace lehmer::properties
