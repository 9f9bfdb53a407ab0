#include "tests/formal/coq.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <string_view>

#include "tests/support/catch.hpp"

namespace lehmer::testing {
namespace {

std::string shell_word(const std::string& text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

}  // namespace

bool coq_is_available() {
  if (!std::string_view(LEHMER_COQC).empty()) return true;
  skip("the build found no Coq with Bignums and Flocq, or LEHMER_FORMAL is off");
  return false;
}

bool CoqRun::refuted() const {
  return !accepted && output.find("The term \"eq_refl\" has type") != std::string::npos;
}

CoqRun run_coq(const std::string& text) {
  std::string folder = std::filesystem::temp_directory_path() / "lehmer-coq-XXXXXX";
  REQUIRE(mkdtemp(folder.data()) != nullptr);
  std::ofstream(folder + "/Case.v") << text;
  const std::string command = "cd " + shell_word(folder) + " && " + shell_word(LEHMER_COQC) +
                              " -q -noglob -Q " + shell_word(LEHMER_BUILD_DIR "/properties/formal") +
                              " Lehmer Case.v >output 2>&1";
  const bool accepted = std::system(command.c_str()) == 0;
  CoqRun run{accepted, file_text(folder + "/output")};
  std::filesystem::remove_all(folder);
  return run;
}

std::string file_text(const std::filesystem::path& path) {
  const std::ifstream file(path);
  REQUIRE(file.is_open());
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

}  // namespace lehmer::testing
