// The parts of the catalogue, each defined in the file of its name.
#pragma once

#include <vector>

#include "properties/law.hpp"

namespace lehmer::properties {

std::vector<Law> ring_laws();
std::vector<Law> operation_laws();
std::vector<Law> agreement_laws();
std::vector<Law> quadratic_laws();
std::vector<Law> lehmer_laws();
std::vector<Law> symbol_laws();
std::vector<Law> seed_laws();
std::vector<Law> sequence_laws();
std::vector<Law> verdict_laws();
std::vector<Law> plus_one_laws();
std::vector<Law> p_minus_one_laws();

}  // namespace lehmer::properties
