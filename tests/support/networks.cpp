#include "tests/support/networks.hpp"

#include <array>
#include <map>

#include "formats/labels.hpp"

namespace maxqcn {
namespace {

using Matrix = std::array<std::array<Base, most_brute_forced>, most_brute_forced>;

// Fills the pairs in the order (0,1), (0,2), (1,2), (0,3), ...
void extend(const Calculus& calculus, Matrix& matrix, Variable i, Variable j, std::vector<Matrix>& all) {
  if (j == most_brute_forced) {
    all.push_back(matrix);
    return;
  }
  matrix[i][i] = matrix[j][j] = calculus.identity();
  for (const Base base : calculus.universal()) {
    matrix[i][j] = base;
    matrix[j][i] = calculus.converse(base);
    bool closed = true;
    for (Variable k = 0; k < i; ++k)
      closed = closed && calculus.compose(matrix[k][i], base).contains(matrix[k][j]);
    if (closed) extend(calculus, matrix, i + 1 == j ? 0 : i + 1, i + 1 == j ? j + 1 : j, all);
  }
}

}  // namespace

Network messy_network(const CalculusPtr& calculus, Variable size, std::size_t constraints, Random& random) {
  Network network{"messy", calculus, size};
  const bool weighted = random.chance(0.6);
  const double hard = random.chance(0.4) ? 0.2 : 0;
  const double density = random.chance(0.5) ? 0.15 : 0.45;
  while (network.constraints.size() < constraints) {
    Constraint c{random.below(size), random.below(size), Relation::of(random.pick(calculus->universal()))};
    if (c.from == c.to && size > 1 && random.chance(0.85)) continue;
    for (const Base base : calculus->universal()) {
      if (random.chance(density)) c.relation |= Relation::of(base);
    }
    if (random.chance(0.04)) c.relation = random.chance(0.5) ? Relation() : calculus->universal();
    c.hard = random.chance(hard);
    c.weight = weighted ? random.below<Cost>(8) : 1;
    network.constraints.push_back(c);
  }
  return network;
}

std::optional<Cost> brute_force(const Network& network) {
  static std::map<std::uint64_t, std::vector<Matrix>> scenarios;
  std::vector<Matrix>& all = scenarios[network.calculus->checksum()];
  if (Matrix matrix{}; all.empty()) extend(*network.calculus, matrix, 0, 1, all);
  std::optional<Cost> least;
  for (const Matrix& matrix : all) {
    std::optional<Cost> cost = 0;
    for (const Constraint& c : network.constraints) {
      if (c.relation.contains(matrix[c.from][c.to])) continue;
      *cost += c.weight;
      if (c.hard || (least && *cost >= *least)) {
        cost.reset();
        break;
      }
    }
    if (cost) least = cost;
  }
  return least;
}

CalculusPtr as_if_from_file(const Calculus& calculus) {
  CalculusDefinition definition;
  definition.name = "copy";
  definition.identity = calculus.identity();
  for (const Base a : calculus.universal()) {
    definition.bases.push_back({calculus.name_of(a), calculus.name_of(a), calculus.converse(a), {}});
    for (const Base b : calculus.universal()) definition.composition.push_back(calculus.compose(a, b));
  }
  return std::make_shared<const Calculus>(definition);
}

Network generated(const std::string& model, std::size_t index, const CalculusPtr& calculus) {
  return generate(parse_model(model), calculus, default_seed, index);
}

Document document_of(const std::string& bytes, const std::string& name, const ReadOptions& options) {
  return read_document(Source(name, bytes), options);
}

Relation relation_named(const Calculus& calculus, const std::string& label) {
  return relation_of_label(calculus, label).value();
}

Result solved(const Network& network, const std::string& spec, std::optional<Work> work, Seed seed) {
  Budget budget;
  budget.work = work;
  return solve(network, SolverSpec(spec), budget, seed);
}

}  // namespace maxqcn
