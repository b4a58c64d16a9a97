// The line that `solve --json` prints. Scripts rely on its fields, so they are only ever added to.
#include <fmt/format.h>

#include "answers/solution.hpp"
#include "formats/json_text.hpp"
#include "formats/schemes/vocabulary.hpp"
#include "formats/sentences.hpp"

namespace maxqcn {
namespace {

// An answer can list a million constraints, which as JSON values would take seconds. So these write text.
// Without its closing brace.
void open_constraint(std::string& out, const Network& network, std::size_t index) {
  const Constraint& c = network.constraints[index];
  fmt::format_to(std::back_inserter(out),
                 R"({{"constraint":{},"origin":{},"line":{},"from":{},"to":{},"relation":[)", index,
                 json_string(origin_of(network, index)), c.origin.line, c.from, c.to);
  for (const Base base : c.relation)
    out.append(base == c.relation.first() ? "" : ",").append(json_string(network.calculus->name_of(base)));
  out.append(R"(],"weight":)").append(c.hard ? R"("hard")" : format_cost(c.weight, network.decimals));
  out.append(R"(,"text":)").append(json_string(sentence(network, index)));
  if (c.origin.label != 0) out.append(R"(,"label":)").append(json_string(label_of(network, index)));
}

void add_conflict(std::string& out, const Network& network, const Conflict& conflict) {
  out += R"(,"conflict":[)";
  for (const std::size_t index : conflict.constraints) {
    if (out.back() == '}') out += ',';
    open_constraint(out, network, index);
    out += '}';
  }
  out += fmt::format(R"(],"conflict_is_minimal":{})", conflict.minimal);
}

void add_violated(std::string& out, const NetworkSolution& solution) {
  const Network& network = *solution.network;
  out += R"(,"violated":[)";
  for (std::size_t i = 0; i < solution.result.violated.size(); ++i) {
    const auto [index, holds] = solution.result.violated[i];
    if (i > 0) out += ',';
    open_constraint(out, network, index);
    out.append(R"(,"holds":)").append(json_string(network.calculus->name_of(holds)));
    if (const std::string label = label_for(network, holds); !label.empty())
      out.append(R"(,"holds_label":)").append(json_string(label));
    if (solution.explanations) {
      const Explanation& explanation = (*solution.explanations)[i];
      if (explanation.against) {
        add_conflict(out, network, *explanation.against);
      } else {
        out += R"(,"conflict":null)";
      }
      out += R"(,"another_repair_keeps_it":)";
      out += explanation.alternative == Alternative::unknown    ? "null"
             : explanation.alternative == Alternative::keeps_it ? "true"
                                                                : "false";
    }
    out += '}';
  }
  out += ']';
}

}  // namespace

std::string solution_json(const NetworkSolution& solution) {
  const Network& network = *solution.network;
  const Result& result = solution.result;
  const auto cost = [&](Cost units) { return json_cost(units, network.decimals); };
  std::string line =
      json_line({{"name", network.name},
                 {"file", solution.file},
                 {"calculus", network.calculus->name()},
                 {"labels", scheme_name(network)},
                 {"status", to_string(result.status)},
                 {"cost", result.witness ? cost(result.cost) : Json()},
                 {"lower_bound", result.status == Status::infeasible ? Json() : cost(result.lower_bound)}});
  line.pop_back();
  add_violated(line, solution);
  if (solution.conflict) add_conflict(line, network, *solution.conflict);
  Json names;
  if (network.variable_names.size() == network.size) names["variables"] = network.variable_names;
  if (!network.variable_words.empty()) names["words"] = network.variable_words;
  append_fields(line, names);
  Json json;
  if (result.witness) {
    append_witness(line, *network.calculus, *result.witness);
    json["guarantee"] = network.calculus->closure_decides() ? "consistent" : only_closed;
  }
  if (const auto& paths = solution.proof) {
    json["proof"] = paths->proof.empty() ? Json()
                                         : Json{{"formula", paths->formula},
                                                {"proof", paths->proof},
                                                {"unit", cost(1)},
                                                {"checksum", fmt::format("{:016x}", checksum(network))}};
  }
  json["seconds"] = result.seconds;
  json["seconds_to_best"] = result.trace.empty() ? Json() : Json(result.trace.back().seconds);
  json["work"] = result.work;
  Json& trace = json["trace"] = Json::array();
  for (const Improvement& step : result.trace) trace.push_back({step.work, step.seconds, cost(step.cost)});
  if (!result.statistics.empty()) json["statistics"] = result.statistics;
  append_fields(line, json);
  line += "}\n";
  return line;
}

}  // namespace maxqcn
