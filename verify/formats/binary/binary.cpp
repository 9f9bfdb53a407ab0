#include "verify/formats/binary/binary.hpp"

#include "verify/base/machine.hpp"
#include "verify/base/units.hpp"
#include "verify/formats/fields.hpp"

namespace lehmer::verify::formats {

std::uint64_t most_binary_bytes() { return available_memory() / 4; }

Word number_at(std::string_view bytes, std::size_t offset, std::size_t size) {
  if (offset + size > bytes.size()) refuse("the file is truncated: it ends after {} bytes", bytes.size());
  Word value = 0;
  while (size-- > 0) value = value << 8 | static_cast<unsigned char>(bytes[offset + size]);
  return value;
}

std::optional<Residue> residue_of_bytes(Exponent p, std::string_view bytes) {
  bytes = bytes.substr(0, bytes.find_last_not_of('\0') + 1);
  if (bytes.size() > byte_count(p)) return std::nullopt;
  if (bytes.size() == byte_count(p) && number_at(bytes, bytes.size() - 1, 1) >> ((p - 1) % 8 + 1) != 0) {
    return std::nullopt;
  }
  return Residue::from_bytes(p, {reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()});
}

std::string read_body(Source& source, std::uint64_t size, bool exact) {
  const std::uint64_t most = most_binary_bytes();
  std::string body = source.read(std::min(size, most));
  if (body.size() == most) refuse("its {} of data do not fit in memory", format_bytes(size));
  if (body.size() < size) {
    refuse("the file is truncated: its header calls for {} bytes of data, and it has {}", size, body.size());
  }
  if (exact && !source.peek(1).empty()) {
    refuse("the file is too long: its header calls for {} bytes of data", size);
  }
  return body;
}

Claim saved_value(const Software& software, const Reading& reading, std::string_view stored,
                  std::uint64_t shift) {
  const Number number = reading.chain.number;
  Claim claim{.kind = ClaimKind::save_file,
              .subject = Cofactor{number},
              .says = {SaveHolds{}},
              .readings = {reading},
              .label = reading.iteration,
              .software = &software};
  const auto value = residue_of_bytes(number.ring(), stored);
  if (!value) {
    claim.put(Flawed{fmt::format("the stored value has more than {} bits", number.ring().bits)});
  } else if (shift >= number.ring()) {
    claim.put(Flawed{fmt::format("the shift {} is not below the exponent", shift)});
  } else {
    claim.put(TermIs{Observed::of(number.reduced(value->rotated_right(shift)))});
  }
  return claim;
}

Claim uncovered_save(const Software& software, std::string_view work) {
  return uncovered_claim(fmt::format("a save file of {} is not covered", work), software);
}

void check_checksum(Claim& claim, Word stored, Word computed, std::string_view name) {
  if (stored == computed) return;
  claim.put(Flawed{
      fmt::format("the file is damaged: its {} is {:X}, but its data gives {:X}", name, stored, computed)});
}

}  // namespace lehmer::verify::formats
