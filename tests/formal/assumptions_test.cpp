// What the theorems rest on. They are found in the sources, so a new one is covered without being listed.
#include <set>
#include <sstream>

#include "tests/formal/coq.hpp"
#include "tests/support/catch.hpp"

namespace lehmer::testing {
namespace {

const std::filesystem::path kCoqSources = LEHMER_SOURCE_DIR "/properties/formal/coq";

/// The modules that compute with machine words.
const std::set<std::string> kWordModules{"Words", "Certificate"};

/// Those that speak of doubles, which Flocq defines by real numbers.
const std::set<std::string> kRealModules{"Doubles", "DoubleField", "Machine"};

enum class Footing { nothing, words, reals };

Footing footing_of(const std::string& module) {
  if (kWordModules.contains(module)) return Footing::words;
  return kRealModules.contains(module) ? Footing::reals : Footing::nothing;
}

/// Coq code that binds `theorems` to every theorem and lemma of the modules with this footing.
std::string gather_theorems(Footing footing) {
  std::string imports;
  std::string names;
  for (const auto& file : std::filesystem::directory_iterator(kCoqSources)) {
    const std::string module = file.path().stem();
    if (file.path().extension() != ".v" || footing_of(module) != footing) continue;
    imports.append("From Lehmer Require ").append(module).append(".\n");
    std::istringstream lines(file_text(file.path()));
    for (std::string line; std::getline(lines, line);) {
      std::string keyword;
      std::string name;
      std::istringstream(line) >> keyword >> name;
      if (keyword != "Theorem" && keyword != "Lemma") continue;
      names.append("let _ := @Lehmer.").append(module).append(".").append(name).append(" in\n");
    }
  }
  REQUIRE_FALSE(names.empty());
  return imports + "Definition theorems :=\n" + names + "tt.\n";
}

/// What `Print Assumptions` lists for the `theorems` that `text` defines.
std::set<std::string> assumptions(const std::string& text) {
  const CoqRun run = run_coq(text + "Print Assumptions theorems.\n");
  CAPTURE(run.output);
  REQUIRE(run.accepted);
  std::set<std::string> found;
  if (run.output == "Closed under the global context\n") return found;
  REQUIRE(run.output.starts_with("Axioms:\n"));
  std::istringstream lines(run.output.substr(run.output.find('\n') + 1));
  for (std::string line; std::getline(lines, line);) {
    if (!line.empty() && line.front() != ' ') found.insert(line.substr(0, line.find(' ')));
  }
  REQUIRE_FALSE(found.empty());
  return found;
}

/// The primitive operations on 63-bit words, and the axioms of Coq's library that say what they compute.
std::set<std::string> machine_word_assumptions() {
  std::set<std::string> names{"PrimInt63.int", "PrimInt63.eqb", "Uint63.of_to_Z", "Uint63.eqb_refl",
                              "Uint63.eqb_correct"};
  for (const std::string operation : {"add", "sub", "mul", "mulc", "div", "mod", "diveucl_21", "lsl", "lsr",
                                      "land", "lor", "lxor", "ltb", "leb", "head0", "tail0"}) {
    names.insert({"PrimInt63." + operation, "Uint63." + operation + "_spec"});
  }
  for (const std::string operation :
       {"addc", "addcarryc", "subc", "subcarryc", "diveucl", "addmuldiv", "compare"}) {
    names.insert({"PrimInt63." + operation, "Uint63." + operation + "_def_spec"});
  }
  return names;
}

}  // namespace

TEST_CASE("the mathematics rests on no axiom at all", "[slow]") {
  if (!coq_is_available()) return;
  const std::set<std::string> found = assumptions(gather_theorems(Footing::nothing));
  CAPTURE(found);
  CHECK(found.empty());
}

TEST_CASE("the machine-word theorems rest only on Coq's own axioms for its integers", "[slow]") {
  if (!coq_is_available()) return;
  CHECK(assumptions(gather_theorems(Footing::words)) == machine_word_assumptions());
}

TEST_CASE("the theorems about doubles rest only on Coq's own axioms for the real numbers", "[slow]") {
  if (!coq_is_available()) return;
  const std::set<std::string> expected{"ClassicalDedekindReals.sig_forall_dec",
                                       "ClassicalDedekindReals.sig_not_dec", "Classical_Prop.classic",
                                       "FunctionalExtensionality.functional_extensionality_dep"};
  CHECK(assumptions(gather_theorems(Footing::reals)) == expected);
}

TEST_CASE("an axiom or an admitted proof would be seen", "[slow]") {
  if (!coq_is_available()) return;
  const std::string text =
      "Axiom assumed : False.\nLemma unfinished : False. Admitted.\n"
      "Lemma user : False. Proof. exact unfinished. Qed.\n"
      "Definition theorems := let _ := @assumed in let _ := @user in tt.\n";
  CHECK(assumptions(text) == std::set<std::string>{"assumed", "unfinished"});
}

TEST_CASE("the main theorems say what they are meant to", "[slow]") {
  if (!coq_is_available()) return;
  for (const std::string name : {"Statements.v", "MachineStatements.v", "MethodStatements.v"}) {
    const CoqRun run = run_coq(file_text(LEHMER_SOURCE_DIR "/tests/formal/" + name));
    CAPTURE(name, run.output);
    CHECK(run.accepted);
  }
}

}  // namespace lehmer::testing
