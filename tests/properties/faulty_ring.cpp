#include "tests/properties/faulty_ring.hpp"

namespace lehmer::testing {
namespace {

const Backend& right_backend() { return *find_backend("flint"); }

/// Both rings number their registers alike, since the inner one never has any released.
class FaultyRing : public Ring {
 public:
  FaultyRing(Exponent p, Fault fault)
      : Ring(p), inner_(right_backend().make_ring(p, 1)), fault_(std::move(fault)) {}

  void set(Register r, const Residue& value) override { inner_->set(r, fault_.spoil(Operation::set, value)); }
  Residue get(Register r) override { return fault_.spoil(Operation::get, inner_->get(r)); }
  void copy(Register r, Register x) override { apply(Operation::copy, &Ring::copy, r, x); }
  void add(Register r, Register x) override { apply(Operation::add, &Ring::add, r, x); }
  void subtract(Register r, Register x) override { apply(Operation::subtract, &Ring::subtract, r, x); }
  void multiply(Register r, Register x) override { apply(Operation::multiply, &Ring::multiply, r, x); }
  void prepare(Register r, Register x) override { apply(Operation::prepare, &Ring::copy, r, x); }
  void multiply_prepared(Register r, Register x) override {
    apply(Operation::multiply_prepared, &Ring::multiply, r, x);
  }
  int jacobi(Register r) override { return fault_.spoil_symbol(inner_->jacobi(r)); }

  void scale_add(Register r, std::int32_t multiplier, std::int32_t addend) override {
    inner_->scale_add(r, multiplier, addend);
    spoil(Operation::scale_add, r);
  }
  void iterate(Register r, Step step, std::uint64_t count) override {
    Ring::iterate(r, step, count);
    spoil(Operation::iterate, r);
  }
  void double_angle(Register a, Register b, std::uint64_t count) override {
    Ring::double_angle(a, b, count);
    spoil(Operation::double_angle, b);
  }

 private:
  void add_register() override { inner_->allocate(); }
  void spoil(Operation operation, Register r) { inner_->set(r, fault_.spoil(operation, inner_->get(r))); }
  void apply(Operation operation, void (Ring::*right)(Register, Register), Register r, Register x) {
    (*inner_.*right)(r, x);
    spoil(operation, r);
  }

  std::unique_ptr<Ring> inner_;
  Fault fault_;
};

}  // namespace

Backend faulty_backend(const Fault& fault) {
  Backend backend = right_backend();
  backend.name = "faulty";
  backend.make_ring = [fault](Exponent p, unsigned) { return std::make_unique<FaultyRing>(p, fault); };
  return backend;
}

}  // namespace lehmer::testing
