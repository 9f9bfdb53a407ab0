#include "verify/engine/checkpoint.hpp"

#include <fmt/format.h>

#include "verify/base/encoding.hpp"
#include "verify/base/input_error.hpp"
#include "verify/model/number.hpp"

namespace lehmer::verify {
namespace {

constexpr std::string_view kCheckpointMagic = "LEHMERCK";
constexpr std::uint64_t kCheckpointVersion = 1;
constexpr std::string_view kNewest = "checkpoint";
constexpr std::string_view kPrevious = "checkpoint.previous";

/// The checksum comes before the version, so that damage is never taken for a newer format.
SavedState decode_state(std::string_view bytes, const Path& path, Exponent p, std::string_view job) {
  if (bytes.size() < kDigestBytes) throw Malformed("it is cut short");
  const std::string_view body = bytes.substr(0, bytes.size() - kDigestBytes);
  if (sha256(body) != bytes.substr(body.size())) throw Malformed("its checksum is wrong");
  FieldReader reader(body);
  if (reader.take(kCheckpointMagic.size()) != kCheckpointMagic) throw Malformed("it is no checkpoint");
  if (const std::uint64_t version = reader.number(); version != kCheckpointVersion) {
    throw InputError(fmt::format("{} is a checkpoint of version {}, and this lehmer reads version {}",
                                 path.string(), version, kCheckpointVersion));
  }
  if (reader.number() != p || reader.take(reader.number()) != job) throw Malformed("it is of another run");
  SavedState state{reader.number(), {}};
  while (!reader.at_end()) state.values.push_back(reader.residue(p));
  return state;
}

}  // namespace

Checkpoints::Checkpoints(std::optional<Path> folder, Exponent p, std::string job)
    : folder_(std::move(folder)), p_(p), job_(std::move(job)) {}

std::optional<Path> Checkpoints::companion(std::string_view extension) const {
  if (!folder_) return std::nullopt;
  return *folder_ / fmt::format("{}.{}.{}", Number(p_).name(), job_, extension);
}

std::vector<Path> Checkpoints::files() const {
  if (!folder_) return {};
  return {*companion(kNewest), *companion(kPrevious), *companion("checkpoint.tmp"), *companion("points")};
}

std::optional<SavedState> Checkpoints::load(std::size_t count, std::uint64_t last_iteration) const {
  if (!folder_) return std::nullopt;
  for (const Path& path : {*companion(kNewest), *companion(kPrevious)}) {
    const auto bytes = read_bytes(path, 4 * count * byte_count(p_) + (1 << 20));
    if (!bytes) continue;
    try {
      SavedState state = decode_state(*bytes, path, p_, job_);
      if (state.values.size() != count || state.iteration > last_iteration) {
        throw Malformed("it is of another run");
      }
      announce(fmt::format("{}: resuming at iteration {} from {}", Number(p_).name(), state.iteration,
                           path.string()));
      return state;
    } catch (const Malformed& damage) {
      announce(fmt::format("{} is damaged and is not used: {}", path.string(), damage.what()));
      remove_if_present(path);  // or the next save would put it in place of the sound one
    }
  }
  return std::nullopt;
}

void Checkpoints::save(const SavedState& state) const {
  if (!folder_) return;
  std::string bytes(kCheckpointMagic);
  append_number(bytes, kCheckpointVersion);
  append_number(bytes, p_);
  append_number(bytes, job_.size());
  bytes += job_;
  append_number(bytes, state.iteration);
  for (const Residue& value : state.values) append_residue(bytes, value);
  bytes += sha256(bytes);
  write_atomically(*companion(kNewest), bytes, Durability::power_cut, companion(kPrevious));
}

}  // namespace lehmer::verify
