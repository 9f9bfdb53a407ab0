// Files that stay whole through a kill or a full disk, and locks between runs that share a folder.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace lehmer::verify {

using Path = std::filesystem::path;

/// The disk refused. The message names the file and the cause.
class StorageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class File {
 public:
  /// For reading and writing, made if it is missing.
  explicit File(Path path);
  /// A file in the temporary folder that has no name, and so goes when the process does.
  File();
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File();

  /// Fewer than `size` bytes if the file ends first.
  std::string read_at(std::uint64_t offset, std::size_t size) const;
  void write_at(std::uint64_t offset, std::string_view bytes);
  void truncate();
  /// Returns once what was written would outlast a power cut.
  void sync();

 private:
  [[noreturn]] void fail(std::string_view action) const;

  Path path_;
  int descriptor_;
};

/// Holds one byte of a file against other threads and processes, until it is dropped or its holder dies.
using Lock = std::shared_ptr<void>;

/// Null if another holds that byte.
Lock try_lock(const Path& file, std::uint64_t slot);
Lock wait_for_lock(const Path& file, std::uint64_t slot);

enum class Durability { kill, power_cut };

/// Readers see the old content or the new, never a part. With `keep_old_as`, the old file gets that name.
void write_atomically(const Path& path, std::string_view content, Durability durability,
                      const std::optional<Path>& keep_old_as = {});

/// Nothing if there is no such regular file. Only the first `max_bytes` are read.
std::optional<std::string> read_bytes(const Path& path, std::uint64_t max_bytes);

void remove_if_present(const Path& path);

/// Nothing if the system cannot say.
std::optional<std::uint64_t> free_bytes(const Path& folder);

Path temporary_folder();

/// One line on standard error, with control and direction characters spelled out.
void announce(std::string_view message);

}  // namespace lehmer::verify
