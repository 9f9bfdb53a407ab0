#include "verify/evidence/short_proof/proof.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "verify/base/encoding.hpp"

namespace lehmer::verify::proof {
namespace {

constexpr std::string_view kProofMagic = "LEHMERLL";
constexpr std::uint64_t kProofSeed = 4;
constexpr std::uint64_t kProofHeaderBytes = 48;

void append_element(std::string& bytes, const QuadraticValue& x) {
  append_residue(bytes, x.a);
  append_residue(bytes, x.b);
}

std::string encode_statement(const Proof& proof) {
  const Shape& shape = proof.shape;
  std::string bytes(kProofMagic);
  for (const std::uint64_t field :
       {Word{version_of(shape.format)}, shape.p, kProofSeed, Word{shape.power}, shape.length()}) {
    append_number(bytes, field);
  }
  for (const Residue& value : proof.milestones) append_residue(bytes, value);
  append_element(bytes, proof.end);
  return bytes;
}

Shape decode_header(FieldReader& reader) {
  if (reader.take(kProofMagic.size()) != kProofMagic) throw Malformed("it is no Lucas-Lehmer proof");
  const std::uint64_t version = reader.number();
  const auto format = find_proof_format(version);
  if (!format)
    throw Malformed(fmt::format("it is of version {}, and this lehmer reads versions 1 and 2", version));
  const std::uint64_t p = reader.number();
  const std::uint64_t seed = reader.number();
  const std::uint64_t power = reader.number();
  const Shape shape{p, static_cast<unsigned>(power), *format};
  if (p > kMaxExponent || seed != kProofSeed || power != shape.power || !shape.is_valid() ||
      reader.number() != shape.length()) {
    throw Malformed("its header is inconsistent");
  }
  return shape;
}

}  // namespace

std::uint64_t Shape::file_bytes() const {
  return kProofHeaderBytes + (stretches() + 2 + 2 * Word{power}) * byte_count(p);
}

/// Building takes 2^power folds, which this keeps under two thirds of a Lucas-Lehmer test. Past 10 halvings
/// the points double again, and an audit already costs little more than its folds.
std::optional<Shape> choose_shape(Exponent p, std::optional<unsigned> power) {
  const auto usual = static_cast<unsigned>(std::bit_width(std::clamp<Exponent>(p / 800, 2, 1024))) - 1;
  for (unsigned halvings = power.value_or(usual); halvings >= 1; --halvings) {
    for (const ProofFormat format : {ProofFormat::wide, ProofFormat::narrow}) {
      if (const Shape shape{p, halvings, format}; shape.is_valid()) return shape;
    }
  }
  return std::nullopt;
}

std::string encode(const Proof& proof) {
  std::string bytes = encode_statement(proof);
  for (const QuadraticValue& middle : proof.middles) append_element(bytes, middle);
  return bytes;
}

Proof decode(std::string_view bytes) {
  FieldReader reader(bytes);
  const Shape shape = decode_header(reader);
  if (bytes.size() != shape.file_bytes()) {
    throw Malformed(fmt::format("its header calls for {} bytes, and it has {}", shape.file_bytes(),
                                bytes.size() < shape.file_bytes() ? "fewer" : "more"));
  }
  const auto element = [&] { return QuadraticValue{reader.residue(shape.p), reader.residue(shape.p)}; };
  std::vector<Residue> milestones;
  while (milestones.size() < shape.stretches()) milestones.push_back(reader.residue(shape.p));
  Proof proof{shape, std::move(milestones), element(), {}};
  while (proof.middles.size() < shape.power) proof.middles.push_back(element());
  return proof;
}

Challenges::Challenges(const Proof& proof)
    : bits_(proof.shape.challenge_bits()), hash_(sha256(encode_statement(proof))) {}

Challenge Challenges::next(const QuadraticValue& middle) {
  append_element(hash_, middle);
  hash_ = sha256(hash_);
  FieldReader digest(hash_);
  Challenge r = 1;
  for (unsigned bit = 0; bit < bits_; bit += 64) r |= Challenge{digest.number()} << bit;
  return r;
}

}  // namespace lehmer::verify::proof
