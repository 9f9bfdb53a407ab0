// Which backend does what. Every choice is made here, from what each backend says of itself. So a new backend
// changes a policy only where this file lets it.
#pragma once

#include <string>
#include <vector>

#include "verify/engine/budget.hpp"

namespace lehmer::verify {

using Backends = std::vector<const Backend*>;

/// In the order of the registry.
Backends registered_backends();
/// Likewise, and without repeats. All of them for no names. Throws InputError.
Backends parse_backends(const std::vector<std::string>& names);
std::vector<std::string> names_of(const Backends& backends);
/// Of those that redo a sample of their steps.
std::vector<std::string> sampler_names(const Backends& backends);
/// "flint and ntl", or "ntt, with a sample of its steps redone on ntl and flint".
std::string describe(const Backends& backends);

/// Quickest first. The default is a size at which the order has settled.
Backends by_speed(Backends backends, Exponent p = 1 << 22);

/// `chosen`, or if that is null the quickest that reaches p, where memory is no object.
const Backend& quickest_backend(Exponent p, const Backend* chosen = nullptr);
/// What this many squarings take on that backend, by the cost model.
double quickest_seconds(Exponent p, double squarings, const Backend* chosen = nullptr);
/// `chosen`, or the quickest that memory can hold. Throws CannotCheck.
const Backend& feasible_backend(Exponent p, unsigned registers, const Backend* chosen = nullptr);
/// Throws CannotCheck unless the budget holds this work on the backend that `feasible_backend` gave. If
/// memory ruled out a quicker one, that is the reason.
void require_time(const Budget& budget, const Backend& backend, Exponent p, double squarings,
                  unsigned registers, const Backend* chosen);
/// The one that confirms what `first` found, in work of this many squarings. Where `first` is one of our own
/// transforms, that is a library if it is cheap, and else our other transform, sampled. Throws CannotCheck.
const Backend& second_backend(Exponent p, double squarings, unsigned registers, const Backend& first);

/// For a search that finds nothing, where a fault would give the same answer and no other program's value
/// can show it: `chosen`, or the quickest. If that is one of our own transforms, it is sampled.
const Backend& lone_backend(Exponent p, const Backend* chosen);

/// The two that compute an expected value this many steps along, in the order of their names. Throws
/// InputError if they cannot run here.
Backends reference_backends(Exponent p, std::uint64_t steps);
/// The two that a golden file names unless it is told otherwise. They never change, since its bytes must not.
Backends golden_backends(Exponent p);
/// If `backends` are our two transforms and no other, the exact one gets a sample.
Backends sampled_if_related(Backends backends, Exponent p);
/// Those that others wrote.
Backends library_backends();
/// Those that audit work of this many squarings: the libraries if that is cheap, and else the quickest exact
/// backend, sampled.
Backends audit_backends(Exponent p, double squarings, unsigned registers);
/// Those of `backends` that the files of release 1.0.0 can name.
Backends first_release_backends(Backends backends);
/// Those of `backends` that have a Jacobi symbol of their own, or all if none has.
Backends jacobi_backends(Backends backends);
/// The one for Jacobi symbols of large values, and the measure of what plain GMP can do.
const Backend& integer_backend();

}  // namespace lehmer::verify
