// Arithmetic mod M = 2^p - 1 on numbered registers: all that a backend implements.
// A register holds its value in the backend's own form. One thread uses a ring at a time.
#pragma once

#include <cstdint>
#include <vector>

#include "backends/residue.hpp"

namespace lehmer {

struct Register {
  std::uint32_t index;
};

/// x -> multiplier * x^2 + addend
struct Step {
  std::int32_t multiplier = 1;
  std::int32_t addend = 0;
};

class Ring {
 public:
  explicit Ring(Exponent p) : p_(p) {}
  Ring(const Ring&) = delete;
  Ring& operator=(const Ring&) = delete;
  virtual ~Ring() = default;

  Exponent exponent() const { return p_; }

  /// A register with no particular value. Released ones are reused, so steady work allocates nothing.
  Register allocate();
  void release(Register r) { free_.push_back(r); }

  /// r = value
  virtual void set(Register r, const Residue& value) = 0;
  /// The value of r, in 0..M-1.
  virtual Residue get(Register r) = 0;
  /// r = x
  virtual void copy(Register r, Register x) = 0;
  /// r = r + x. Here and below, r and x may be one register.
  virtual void add(Register r, Register x) = 0;
  /// r = r - x
  virtual void subtract(Register r, Register x) = 0;
  /// r = multiplier * r + addend
  virtual void scale_add(Register r, std::int32_t multiplier, std::int32_t addend) = 0;
  /// r = r * x
  virtual void multiply(Register r, Register x) = 0;
  /// The Jacobi symbol (r|M).
  virtual int jacobi(Register r) = 0;

  /// r = step(r), `count` times over. The quickest way to do many squarings.
  virtual void iterate(Register r, Step step, std::uint64_t count);
  /// b = 2ab and a = 2a^2 - 1, `count` times over, for two different registers. That squares a + b√3 if its
  /// norm is 1, and a transform backend needs only one transform of a for both products.
  virtual void double_angle(Register a, Register b, std::uint64_t count);
  /// operand = x, in whatever form speeds up repeated products. Until it is next written, `operand` serves
  /// only multiply_prepared.
  virtual void prepare(Register operand, Register x) { copy(operand, x); }
  /// r = r * operand
  virtual void multiply_prepared(Register r, Register operand) { multiply(r, operand); }

  /// r = value
  void set_integer(Register r, std::int32_t value) { set(r, Residue::from_integer(p_, value)); }
  /// r = r^2 + addend
  void square_add(Register r, std::int32_t addend) { iterate(r, {1, addend}, 1); }
  /// r = r^(2^count)
  void square(Register r, std::uint64_t count = 1) { iterate(r, {}, count); }

 protected:
  /// Makes storage for one more register, whose index is the number made so far.
  virtual void add_register() = 0;

 private:
  Exponent p_;
  std::uint32_t register_count_ = 0;
  std::vector<Register> free_;
};

/// A register that is released at the end of its scope.
class ScopedRegister {
 public:
  explicit ScopedRegister(Ring& ring) : ring_(ring), register_(ring.allocate()) {}
  ScopedRegister(Ring& ring, const Residue& value) : ScopedRegister(ring) { ring.set(register_, value); }
  /// A copy of x.
  ScopedRegister(Ring& ring, Register x) : ScopedRegister(ring) { ring.copy(register_, x); }
  ScopedRegister(const ScopedRegister&) = delete;
  ScopedRegister& operator=(const ScopedRegister&) = delete;
  ~ScopedRegister() { ring_.release(register_); }

  operator Register() const { return register_; }

 private:
  Ring& ring_;
  Register register_;
};

}  // namespace lehmer
