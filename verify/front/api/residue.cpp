#include "lehmer/residue.hpp"

#include "verify/base/parse.hpp"
#include "verify/front/api/boundary.hpp"
#include "verify/jobs/residue/residue_job.hpp"

namespace lehmer::api {

Residue residue(std::uint64_t p, const ResidueOptions& options) {
  const Term term = refusing_bad_input([&] {
    const lehmer::Method method = options.method == Method::pm1
                                      ? lehmer::Method::pm1
                                      : kAllMethods.at(static_cast<std::size_t>(options.method));
    return verify::compute_residue({
        .number = checked_exponent(p),
        .method = method,
        .iterations = options.iterations,
        .seed = options.seed.empty() ? std::nullopt : std::optional(verify::parse_seed(options.seed)),
        .backend = options.backend.empty() ? &default_backend() : &verify::parse_backend(options.backend),
        .threads = options.threads,
        .b1 = options.b1,
    });
  });
  return {term.front().words(), term.size() == 2 ? term.back().words() : Words{}};
}

}  // namespace lehmer::api
