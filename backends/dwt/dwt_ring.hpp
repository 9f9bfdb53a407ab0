// Registers of digits over one transform. A product is built in a work buffer and replaces its register
// only if it was healthy. Otherwise the registers still hold the operands, and a ring with a longer
// transform does it again.
#pragma once

#include <deque>
#include <memory>

#include "backends/dwt/transform.hpp"

namespace lehmer::dwt {

class DwtRing final : public Ring {
 public:
  /// A wrong digit needs an error above 1/2. To look like less than this, it would have to be above 0.6.
  static constexpr double kRoundoffLimit = 0.4;
  /// A larger coefficient has too few bits after the point for its round-off to show.
  static constexpr double kMagnitudeLimit = 0x1p49;

  DwtRing(Exponent p, const Shape& shape, const Kernels& kernels, unsigned threads);

  void set(Register r, const Residue& value) override;
  Residue get(Register r) override;
  void copy(Register r, Register x) override;
  void add(Register r, Register x) override;
  void subtract(Register r, Register x) override;
  void scale_add(Register r, std::int32_t multiplier, std::int32_t addend) override;
  void multiply(Register r, Register x) override;
  int jacobi(Register r) override;
  void iterate(Register r, Step step, std::uint64_t count) override;
  void double_angle(Register a, Register b, std::uint64_t count) override;
  void prepare(Register operand, Register x) override;
  void multiply_prepared(Register r, Register operand) override;

  /// The worst of the products that were accepted at this length.
  const Health& health() const { return health_; }
  /// How often work was done again at a longer length.
  std::uint64_t redone() const { return redone_; }

 private:
  struct Slot {
    Buffer digits;
    Buffer spectrum;
  };

  void add_register() override { slots_.push_back({transform_.make_buffer(), {}}); }
  Buffer& digits(Register r) { return slots_[r.index].digits; }
  Buffer& second_work();

  bool close(Buffer& work, Step step, bool reopen);
  bool try_iterate(Register r, Step step, std::uint64_t count);
  bool try_double_angle(Register a, Register b, std::uint64_t count);
  void finish_product(Register r, Register x);
  DwtRing& longer_ring();

  const Kernels& kernels_;
  unsigned threads_;
  Transform transform_;
  Buffer work_;
  Buffer second_work_;
  std::deque<Slot> slots_;
  /// Steps that stay open, and so are lost together.
  std::uint64_t steps_at_once_ = 1024;
  Health health_;
  std::uint64_t redone_ = 0;
  std::unique_ptr<DwtRing> longer_;
};

}  // namespace lehmer::dwt
