#include "verify/formats/text/source.hpp"

#include <zlib.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>
#include <utility>

#include "verify/formats/text/words.hpp"

namespace lehmer::verify::formats {

Source::Source(const std::string& name, const std::shared_ptr<std::istream>& stream)
    : Source(name, [name, stream](std::span<char> buffer) {
        stream->read(buffer.data(), std::ssize(buffer));
        if (stream->bad()) refuse("cannot read {} to its end", name);
        return static_cast<std::size_t>(stream->gcount());
      }) {}

Source Source::unzipped(Source& packed, std::string& damage) {
  constexpr int kGzipOnly = MAX_WBITS + 16;
  const std::shared_ptr<z_stream> zip(new z_stream{}, [](z_stream* done) {
    inflateEnd(done);
    delete done;
  });
  if (inflateInit2(zip.get(), kGzipOnly) != Z_OK) throw std::bad_alloc();
  return {packed.name(), [&packed, &damage, zip](std::span<char> buffer) {
            zip->next_out = reinterpret_cast<Bytef*>(buffer.data());
            zip->avail_out = static_cast<uInt>(buffer.size());
            // One file may hold several packed parts, and between them nothing has been read.
            while (zip->avail_out > 0 && damage.empty() && (zip->total_in > 0 || !packed.peek(1).empty())) {
              const std::string_view input = packed.peek(1 << 12);
              zip->next_in = reinterpret_cast<Bytef*>(const_cast<char*>(input.data()));
              zip->avail_in = static_cast<uInt>(input.size());
              const int state = inflate(zip.get(), Z_NO_FLUSH);
              packed.read(input.size() - zip->avail_in);
              if (state == Z_STREAM_END) inflateReset(zip.get());
              if (state != Z_OK && state != Z_STREAM_END)
                damage = zip->msg != nullptr ? zip->msg : "it is cut short";
            }
            return buffer.size() - zip->avail_out;
          }};
}

Source Source::open(const std::string& path) {
  if (path == "-") return {"stdin", std::shared_ptr<std::istream>(&std::cin, [](std::istream*) {})};
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) refuse("cannot read {}: it is a folder", path);
  auto file = std::make_shared<std::ifstream>(path, std::ios::binary);
  if (!*file) refuse("cannot read {}: {}", path, std::generic_category().message(errno));
  return {path, file};
}

Source Source::of_bytes(const std::string& name, const std::string& bytes) {
  return {name, std::make_shared<std::istringstream>(bytes)};
}

std::string_view Source::peek(std::size_t count) {
  constexpr std::size_t kStep = 1 << 16;
  while (ahead_.size() - used_ < count && fill_) {
    ahead_.erase(0, std::exchange(used_, 0));
    const std::size_t held = ahead_.size();
    const std::size_t step = std::min(count - held, kStep);
    ahead_.resize(held + step);
    const std::size_t filled = fill_({ahead_.data() + held, step});
    ahead_.resize(held + filled);
    if (filled < step) fill_ = nullptr;
  }
  return std::string_view(ahead_).substr(used_, count);
}

std::string Source::read(std::size_t count) {
  const std::string_view bytes = peek(count);
  if (bytes.size() == ahead_.size()) return std::exchange(ahead_, {});
  used_ += bytes.size();
  return std::string(bytes);
}

}  // namespace lehmer::verify::formats
