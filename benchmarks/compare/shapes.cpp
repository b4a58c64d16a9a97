// The default solver beside the best of the others, on each shape of benchmarks/shapes.toml. It should never
// lose.
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "benchmarks/compare/compare.hpp"
#include "generators/shapes.hpp"
#include "harness/experiment.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "solvers/registry.hpp"

namespace maxqcn {
namespace {

// A loss is clear if it is by more than this share and one constraint of mean weight, which chance alone can
// do.
constexpr double clear_loss = 0.03;

struct Rival {
  std::string name;
  std::optional<Cost> cost;
};

double number_from(const char* name, double otherwise) {
  const char* value = std::getenv(name);
  if (value == nullptr || *value == 0) return otherwise;
  const std::optional<double> number = parse_number<double>(value);
  if (!number || !(*number >= 0))
    throw std::runtime_error(fmt::format("{} must be a number from 0 up", name));
  return *number;
}

Rival best_rival(const Network& network, const Budget& budget) {
  Rival best{"no other answers", std::nullopt};
  for (const char* spec : {"anneal", "endpoint-weighting", "hitting-set", "qls", "eamq"}) {
    try {
      const Result result = solve(network, SolverSpec(spec), budget);
      if (result.witness && (!best.cost || result.cost < *best.cost)) best = {spec, result.cost};
    } catch (const UserError&) {
      // It does not take this calculus or this size.
    }
  }
  return best;
}

// True if auto loses clearly.
bool loses_on(const Suite& suite, const Budget& budget, Seed seed) {
  const Model& model = suite.models.front();
  const auto [network, truth] = model.shape != nullptr
                                    ? generate_shape(model, suite.calculus, seed, 0)
                                    : ShapedNetwork{generate(model, suite.calculus, seed, 0), {}};
  const auto shown = [decimals = network.decimals](std::optional<Cost> cost) {
    return cost ? format_cost(*cost, decimals) : "none";
  };
  const Result ours = solve(network, SolverSpec("auto"), budget);
  const Rival rival = best_rival(network, budget);
  const double tolerance = objective_of(network).mean_weight();
  const bool beaten = rival.cost && static_cast<double>(ours.cost) >
                                        (1 + clear_loss) * static_cast<double>(*rival.cost) + tolerance;
  const bool loses = !ours.witness || beaten || (truth && ours.cost > *truth);
  fmt::print("  {:<18} {:<22} auto {} (bound {}, {:.2f} s); {} {}; truth {}{}\n", suite.name,
             to_string(model), shown(ours.witness ? std::optional(ours.cost) : std::nullopt),
             shown(ours.lower_bound), ours.seconds, rival.name, shown(rival.cost), shown(truth),
             loses ? "  LOSES" : "");
  return loses;
}

}  // namespace

void compare_shapes() {
  constexpr double usual_seconds = 10;
  Budget budget;
  budget.seconds = number_from("SHAPE_SECONDS", usual_seconds);
  budget.processor_time = true;
  const auto seed = static_cast<Seed>(number_from("SHAPE_SEED", default_seed));
  fmt::print("Costs on many shapes, after {} s of processor time for each solver\n", *budget.seconds);
  std::vector<std::string> lost;
  for (const Suite& suite : read_experiment(MAXQCN_SHAPES, Profile::quick).suites) {
    if (loses_on(suite, budget, seed)) lost.push_back(suite.name);
  }
  if (!lost.empty()) throw std::runtime_error("auto loses clearly on " + join(lost, ", "));
}

}  // namespace maxqcn
