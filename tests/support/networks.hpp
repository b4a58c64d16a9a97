// Small networks for tests, and an oracle that shares no code with the solvers.
#pragma once

#include <optional>
#include <string>

#include "formats/document.hpp"
#include "generators/models.hpp"
#include "qcn/calculi.hpp"
#include "solvers/registry.hpp"

namespace maxqcn {

inline constexpr Variable most_brute_forced = 4;

/// With weights (zero too), hard constraints, self-loops, repeated pairs, and empty and universal relations.
Network messy_network(const CalculusPtr& calculus, Variable size, std::size_t constraints, Random& random);

/// The same with one or two base relations on a constraint, which is where knots and the relaxation are at
/// work.
Network narrow_network(const CalculusPtr& calculus, Variable size, std::size_t constraints, Random& random);

/// The least cost over every closed scenario on all pairs. Nothing if the hard constraints conflict. Past
/// `most_brute_forced` variables it skips the scenarios that already cost too much, and takes up to about
/// seven.
std::optional<Cost> brute_force(const Network& network);

/// The same tables as a calculus file would give them: without axioms.
CalculusPtr as_if_from_file(const Calculus& calculus);

/// Points in a tree: equal, earlier, later, or on different branches. It lacks the patchwork property.
CalculusPtr branching_time();

Network generated(const std::string& model, std::size_t index = 0,
                  const CalculusPtr& calculus = allen_calculus());
Document document_of(const std::string& bytes, const std::string& name = "input",
                     const ReadOptions& options = {});
Relation relation_named(const Calculus& calculus, const std::string& label);
Result solved(const Network& network, const std::string& spec = "auto",
              std::optional<Work> work = std::nullopt, Seed seed = default_seed);

}  // namespace maxqcn
