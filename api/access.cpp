// A caller can change any field of a solution, or give it with another problem. So whatever comes back in is
// recounted.
#include "api/access.hpp"

#include <algorithm>
#include <cmath>
#include <iostream>

#include "formats/answer.hpp"
#include "formats/labels.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr std::array<std::pair<Status, Solution::Status>, 4> statuses{
    {{Status::optimal, Solution::Status::optimal},
     {Status::feasible, Solution::Status::feasible},
     {Status::infeasible, Solution::Status::infeasible},
     {Status::unknown, Solution::Status::unknown}}};

Scenario scenario_of(const Network& network, const Arrangement& arrangement) {
  Scenario scenario;
  for (const auto& [from, to, relation] : arrangement.scenario) {
    const std::optional<Base> base = network.calculus->find(relation);
    if (!base) throw BadWitness(quote(relation) + " is no relation of " + network.calculus->name());
    if (from >= network.size || to >= network.size)
      throw BadWitness("it has a variable that the network lacks");
    scenario.push_back({static_cast<Variable>(from), static_cast<Variable>(to), *base});
  }
  return scenario;
}

CheckedWitness counted_on(const Network& network, Witness witness) {
  Recount counted = recount(network, witness);
  return {std::move(witness), std::move(counted)};
}

}  // namespace

void deliver(const std::vector<std::string>& said, std::vector<std::string>* warnings) {
  for (const std::string& warning : said) {
    if (warnings != nullptr) {
      warnings->push_back(warning);
    } else {
      std::cerr << "warning: " + warning + "\n";
    }
  }
}

ReadOptions read_options_of(const Problem::Reading& reading) {
  ReadOptions options;
  if (!reading.format.empty()) options.format = format_named(reading.format);
  if (!reading.calculus.empty()) options.calculus = load_calculus(reading.calculus);
  if (!reading.labels.empty()) options.scheme = load_scheme(reading.labels, options.calculus);
  options.dates = reading.dates;
  return options;
}

Budget budget_of(const Settings& settings) {
  Budget budget;
  budget.seconds = settings.seconds;
  budget.work = settings.work;
  budget.interrupt = settings.interrupt;
  budget.spare_threads = [&] { return std::max(settings.threads, 1U) - 1; };
  return budget;
}

Solution::Status public_status(Status status) {
  return std::ranges::find(statuses, status, &std::pair<Status, Solution::Status>::first)->second;
}

CheckedWitness checked_witness(const Network& network, const Arrangement& arrangement) {
  if (network.calculus->kind() == CalculusKind::allen && arrangement.scenario.empty()) {
    Timeline timeline;
    for (const auto [start, end] : arrangement.intervals) timeline.push_back({start, end});
    return counted_on(network, std::move(timeline));
  }
  if (!arrangement.intervals.empty())
    throw BadWitness("only a network in Allen's calculus takes intervals, and then no scenario");
  const Scenario edges = scenario_of(network, arrangement);
  try {
    return counted_on(network, edges);
  } catch (const BadWitness&) {
    // An arrangement does not say whether its graph is chordal. A built-in calculus can check it on any
    // graph.
    if (!network.calculus->closure_decides()) throw;
    return counted_on(network, SparseScenario{edges});
  }
}

Result result_of(const Network& network, const Solution& solution) {
  Result result;
  result.status =
      std::ranges::find(statuses, solution.status, &std::pair<Status, Solution::Status>::second)->first;
  result.seconds = solution.seconds;
  result.work = solution.work;
  if (result.status != Status::optimal && result.status != Status::feasible) return result;
  try {
    auto [witness, counted] = checked_witness(network, solution.arrangement);
    if (counted.breaks_hard) throw BadWitness("it breaks a hard constraint");
    if (solution.cost != cost_value(counted.cost, network.decimals)) throw BadWitness("its cost is another");
    result.witness = std::move(witness);
    result.cost = counted.cost;
    result.violated = std::move(counted.violated);
  } catch (const BadWitness& fault) {
    throw UserError(std::string("this is no solution of that problem: ") + fault.what());
  }
  result.lower_bound =
      std::min<Cost>(result.cost, std::llround(solution.lower_bound * std::pow(10.0, network.decimals)));
  return result;
}

}  // namespace maxqcn
