#include "verify/base/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <thread>

#include "verify/base/system/system.hpp"

#include "reports/plain_text.hpp"

namespace lehmer::verify {
namespace {

[[noreturn]] void fail_on(std::string_view action, const Path& path, int error) {
  throw StorageError(
      fmt::format("cannot {} {}: {}", action, path.string(), std::generic_category().message(error)));
}

/// Makes a rename last. Some file systems cannot, and then the older name simply survives a power cut.
void sync_folder(const Path& folder) {
  const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  fsync(descriptor);
  close(descriptor);
}

}  // namespace

File::File(Path path)
    : path_(std::move(path)), descriptor_(open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail("write");
}

File::File() : path_(temporary_folder() / "lehmer-XXXXXX") {
  std::string name = path_.string();
  descriptor_ = mkstemp(name.data());
  if (descriptor_ < 0) fail("write");
  unlink(name.c_str());
}

File::~File() { close(descriptor_); }

void File::fail(std::string_view action) const { fail_on(action, path_, errno); }

std::string File::read_at(std::uint64_t offset, std::size_t size) const {
  std::string bytes(size, '\0');
  std::size_t done = 0;
  while (done < size) {
    const ssize_t count = pread(descriptor_, &bytes[done], size - done, static_cast<off_t>(offset + done));
    if (count == 0) break;
    if (count < 0 && errno != EINTR) fail("read");
    done += std::max<ssize_t>(count, 0);
  }
  bytes.resize(done);
  return bytes;
}

void File::write_at(std::uint64_t offset, std::string_view bytes) {
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t count =
        pwrite(descriptor_, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
    if (count < 0 && errno != EINTR) fail("write");
    done += std::max<ssize_t>(count, 0);
  }
}

void File::truncate() {
  if (ftruncate(descriptor_, 0) != 0) fail("write");
}

void File::sync() {
  if (fsync(descriptor_) != 0) fail("write");
}

Lock try_lock(const Path& file, std::uint64_t slot) {
  try {
    return os::try_lock(file, slot);
  } catch (const std::system_error& error) {
    fail_on("lock", file, error.code().value());
  }
}

Lock wait_for_lock(const Path& file, std::uint64_t slot) {
  for (;; std::this_thread::sleep_for(std::chrono::milliseconds(50))) {
    if (Lock lock = try_lock(file, slot)) return lock;
  }
}

void write_atomically(const Path& path, std::string_view content, Durability durability,
                      const std::optional<Path>& keep_old_as) {
  const Path draft = path.string() + ".tmp";
  try {
    {
      File file(draft);
      file.truncate();
      file.write_at(0, content);
      if (durability == Durability::power_cut) file.sync();
    }
    if (keep_old_as && std::rename(path.c_str(), keep_old_as->c_str()) != 0 && errno != ENOENT) {
      fail_on("write", *keep_old_as, errno);
    }
    if (std::rename(draft.c_str(), path.c_str()) != 0) fail_on("write", path, errno);
  } catch (const StorageError&) {
    remove_if_present(draft);
    throw;
  }
  if (durability == Durability::power_cut) sync_folder(path.parent_path());
}

std::optional<std::string> read_bytes(const Path& path, std::uint64_t max_bytes) {
  std::error_code error;
  const std::uint64_t size = std::filesystem::file_size(path, error);
  if (error) return std::nullopt;
  std::string bytes(std::min(size, max_bytes), '\0');
  std::ifstream in(path, std::ios::binary);
  if (!in.read(bytes.data(), std::ssize(bytes))) fail_on("read", path, errno);
  return bytes;
}

void remove_if_present(const Path& path) { unlink(path.c_str()); }

std::optional<std::uint64_t> free_bytes(const Path& folder) {
  std::error_code error;
  const std::uint64_t bytes = std::filesystem::space(folder, error).available;
  return error ? std::nullopt : std::optional(bytes);
}

Path temporary_folder() {
  std::error_code error;
  const Path folder = std::filesystem::temp_directory_path(error);
  return error ? Path("/tmp") : folder;
}

void announce(std::string_view message) {
  const char* const clear_progress = isatty(STDERR_FILENO) != 0 ? "\r\x1b[K" : "";
  std::fputs(fmt::format("{}lehmer: {}\n", clear_progress, reports::harmless(message)).c_str(), stderr);
}

}  // namespace lehmer::verify
