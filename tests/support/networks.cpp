// Plain code on purpose: these are the oracles that the solvers are held against.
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

// The same order of pairs, for more variables than a list of all scenarios could take.
class Exhaustion {
 public:
  explicit Exhaustion(const Network& network)
      : network_(network),
        calculus_(*network.calculus),
        matrix_(network.size, std::vector(network.size, calculus_.identity())) {
    std::optional<Cost> cost = 0;
    for (Variable v = 0; v < network.size && cost; ++v) cost = with_pair(*cost, v, v);
    if (cost) extend(0, 1, *cost);
  }
  std::optional<Cost> least;

 private:
  std::optional<Cost> with_pair(Cost cost, Variable i, Variable j) const {
    for (const Constraint& c : network_.constraints) {
      if (std::min(c.from, c.to) != i || std::max(c.from, c.to) != j ||
          c.relation.contains(matrix_[c.from][c.to]))
        continue;
      if (c.hard) return std::nullopt;
      cost += c.weight;
    }
    return cost;
  }

  void extend(Variable i, Variable j, Cost cost) {
    if (least && cost >= *least) return;
    if (j == network_.size) {
      least = cost;
      return;
    }
    Relation possible = calculus_.universal();
    for (Variable k = 0; k < i; ++k) possible &= calculus_.compose(matrix_[i][k], matrix_[k][j]);
    for (const Base base : possible) {
      matrix_[i][j] = base;
      matrix_[j][i] = calculus_.converse(base);
      if (const auto more = with_pair(cost, i, j))
        extend(i + 1 == j ? 0 : i + 1, i + 1 == j ? j + 1 : j, *more);
    }
  }

  const Network& network_;
  const Calculus& calculus_;
  std::vector<std::vector<Base>> matrix_;
};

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

Network narrow_network(const CalculusPtr& calculus, Variable size, std::size_t constraints, Random& random) {
  Network network = messy_network(calculus, size, constraints, random);
  for (Constraint& c : network.constraints) {
    if (random.chance(0.1)) continue;
    c.relation = Relation::of(random.pick(calculus->universal()));
    if (random.chance(0.15))
      c.relation = calculus->compose(c.relation.first(), random.pick(calculus->universal()));
    if (random.chance(0.15)) c.relation |= Relation::of(random.pick(calculus->universal()));
    c.hard = c.hard && random.chance(0.5);
  }
  return network;
}

CalculusPtr branching_time() {
  enum : Base { same, earlier, later, apart };
  const Relation any = relation_of(same, earlier, later, apart);
  const auto just = Relation::of;
  CalculusDefinition definition;
  definition.name = "tree";
  definition.bases = {{"same", "same", same, {}},
                      {"earlier", "earlier", later, {}},
                      {"later", "later", earlier, {}},
                      {"apart", "apart", apart, {}}};
  // What is earlier than one point lies on one line.
  for (const std::array<Relation, 4>& row :
       {std::array{just(same), just(earlier), just(later), just(apart)},
        std::array{just(earlier), just(earlier), any - just(apart), relation_of(earlier, apart)},
        std::array{just(later), any, just(later), just(apart)},
        std::array{just(apart), just(apart), relation_of(later, apart), any}})
    definition.composition.insert(definition.composition.end(), row.begin(), row.end());
  static const auto calculus = std::make_shared<const Calculus>(definition);
  return calculus;
}

std::optional<Cost> brute_force(const Network& network) {
  if (network.size > most_brute_forced) return Exhaustion(network).least;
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
