#include "cli/solution.hpp"
#include "formats/json_text.hpp"
#include "formats/sentences.hpp"

namespace maxqcn {
namespace {

Json constraint_json(const Network& network, std::size_t index) {
  const Constraint& c = network.constraints[index];
  Json json{{"constraint", index},
            {"origin", origin_of(network, index)},
            {"line", c.origin.line},
            {"from", c.from},
            {"to", c.to},
            {"relation", network.calculus->names_of(c.relation)}};
  json["weight"] = c.hard ? Json("hard") : json_cost(c.weight, network.decimals);
  json["text"] = sentence(network, c.from, c.relation, c.to);
  return json;
}

void add_conflict(Json& json, const Network& network, const Conflict& conflict) {
  Json& list = json["conflict"] = Json::array();
  for (const std::size_t index : conflict.constraints) list.push_back(constraint_json(network, index));
  json["conflict_is_minimal"] = conflict.minimal;
}

Json violated_json(const Solution& solution) {
  const Network& network = *solution.network;
  Json list = Json::array();
  for (std::size_t i = 0; i < solution.result.violated.size(); ++i) {
    const auto [index, holds] = solution.result.violated[i];
    Json entry = constraint_json(network, index);
    entry["holds"] = network.calculus->name_of(holds);
    if (solution.explanations) {
      const Explanation& explanation = (*solution.explanations)[i];
      entry["conflict"] = nullptr;
      if (explanation.against) add_conflict(entry, network, *explanation.against);
      entry["another_repair_keeps_it"] = explanation.alternative == Alternative::unknown
                                             ? Json()
                                             : Json(explanation.alternative == Alternative::keeps_it);
    }
    list.push_back(std::move(entry));
  }
  return list;
}

}  // namespace

std::string solution_json(const Solution& solution) {
  const Network& network = *solution.network;
  const Result& result = solution.result;
  const auto cost = [&](Cost units) { return json_cost(units, network.decimals); };
  Json json{{"name", network.name},
            {"file", solution.file},
            {"calculus", network.calculus->name()},
            {"status", to_string(result.status)},
            {"cost", result.witness ? cost(result.cost) : Json()},
            {"lower_bound", result.status == Status::infeasible ? Json() : cost(result.lower_bound)},
            {"violated", violated_json(solution)}};
  if (solution.conflict) add_conflict(json, network, *solution.conflict);
  if (!network.variable_names.empty()) json["variables"] = network.variable_names;
  if (!network.variable_words.empty()) json["words"] = network.variable_words;
  if (result.witness) {
    add_witness(json, *network.calculus, *result.witness);
    json["guarantee"] = network.calculus->closure_decides() ? "consistent" : only_closed;
  }
  json["seconds"] = result.seconds;
  json["seconds_to_best"] = result.trace.empty() ? Json() : Json(result.trace.back().seconds);
  json["work"] = result.work;
  Json& trace = json["trace"] = Json::array();
  for (const Improvement& step : result.trace) trace.push_back({step.work, step.seconds, cost(step.cost)});
  if (!result.statistics.empty()) json["statistics"] = result.statistics;
  return json_line(json) + "\n";
}

}  // namespace maxqcn
