// An answer may come from another program, so nothing in it is trusted: its cost is counted again.
#include "formats/answer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "formats/json_text.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

const Json& list_of(const Json& value, std::optional<std::size_t> size, const char* shape) {
  if (!value.is_array() || (size && value.size() != *size)) {
    throw UserError(fmt::format("expected {}, not {}", shape, quote(value.dump())));
  }
  return value;
}

std::optional<Witness> witness_in(const Json& json, const Network& network) {
  if (json.contains("intervals") && !json["intervals"].is_null()) {
    Timeline timeline;
    for (const Json& entry : list_of(json["intervals"], {}, "a list of intervals")) {
      list_of(entry, 2, "[start, end]");
      timeline.push_back({whole_number(entry[0]), whole_number(entry[1])});
    }
    return timeline;
  }
  const bool sparse = !json.contains("scenario") || json["scenario"].is_null();
  const char* name = sparse ? "sparse_scenario" : "scenario";
  if (!json.contains(name) || json[name].is_null()) return std::nullopt;
  Scenario scenario;
  for (const Json& entry : list_of(json[name], {}, "a list of edges")) {
    list_of(entry, 3, "[i, j, relation]");
    // What does not fit the network is left for the checker to reject.
    const auto variable = [&](const Json& index) {
      const std::int64_t number = whole_number(index);
      return number < 0 || number > network.size ? network.size : static_cast<Variable>(number);
    };
    const auto base = network.calculus->find(entry[2].get<std::string>());
    scenario.push_back(
        {variable(entry[0]), variable(entry[1]), base.value_or(static_cast<Base>(network.calculus->size()))});
  }
  if (sparse) return SparseScenario{std::move(scenario)};
  return scenario;
}

template <class Value>
std::optional<Value> field(const Json& json, const char* name) {
  if (!json.contains(name) || json[name].is_null()) return std::nullopt;
  return json[name].get<Value>();
}

}  // namespace

std::vector<std::string_view> json_values(std::string_view text) {
  constexpr std::string_view between = ",: \t\r\n";
  std::vector<std::string_view> values;
  for (std::size_t i = 0; (i = text.find_first_not_of(between, i)) < text.size();) {
    const std::size_t begin = i;
    for (std::ptrdiff_t depth = 0;
         i < text.size() && (depth > 0 || between.find(text[i]) == std::string_view::npos); ++i) {
      if (text[i] == '"') {
        for (++i; i < text.size() && text[i] != '"';) i += text[i] == '\\' ? 2U : 1U;
      } else if (text[i] == '[' || text[i] == '{') {
        ++depth;
      } else if (text[i] == ']' || text[i] == '}') {
        --depth;
      }
    }
    values.push_back(text.substr(begin, i - begin));
  }
  return values;
}

double cost_value(Cost cost, int decimals) {
  return parse_number<double>(format_cost(cost, decimals)).value();
}

Answer read_answer(std::string_view text, const Network& network, const std::string& file, std::size_t line) {
  const Json json = parse_json(text, file, line);
  try {
    if (!json.is_object()) throw UserError("an answer is a JSON object");
    Answer answer{field<std::string>(json, "name"),   field<std::string>(json, "status"),
                  witness_in(json, network),          field<double>(json, "cost"),
                  field<double>(json, "lower_bound"), std::nullopt};
    if (json.contains("violated") && !json["violated"].is_null()) {
      answer.violated.emplace();
      for (const Json& entry : list_of(json["violated"], {}, "a list of constraints")) {
        const bool numbered = entry.contains("constraint") && !entry["constraint"].is_null();
        answer.violated->push_back(numbered ? std::optional(natural_number(entry["constraint"]))
                                            : std::nullopt);
      }
    }
    return answer;
  } catch (const Json::exception& error) {
    throw InputError(file, line, json_cause(error));
  } catch (const UserError& error) {
    throw InputError(file, line, error.what());
  }
}

Recount verify(const Network& network, const Answer& answer) {
  if (!answer.witness) throw BadWitness("it has no witness to check");
  Recount counted = recount(network, *answer.witness);
  for (const Violation& violation : counted.violated) {
    if (network.constraints[violation.constraint].hard) {
      throw BadWitness("it breaks the hard constraint at " + origin_of(network, violation.constraint));
    }
  }
  const double cost = cost_value(counted.cost, network.decimals);
  constexpr double rounding = 1e-15;  // A few units in a double's last place.
  const auto differs = [&](double claimed) { return std::abs(claimed - cost) > rounding * cost; };
  if (answer.cost && differs(*answer.cost)) {
    throw BadWitness(fmt::format("it claims cost {}, but its witness costs {}", *answer.cost, cost));
  }
  if (answer.status == "infeasible") throw BadWitness("it claims that there is no answer, yet has one");
  if (answer.lower_bound && differs(*answer.lower_bound) &&
      (*answer.lower_bound > cost || answer.status == "optimal")) {
    throw BadWitness(fmt::format("its lower bound {} does not agree with its status and its cost {}",
                                 *answer.lower_bound, cost));
  }
  const auto agrees = [](std::optional<std::size_t> listed, const Violation& found) {
    return !listed || *listed == found.constraint;
  };
  if (answer.violated && !std::ranges::equal(*answer.violated, counted.violated, agrees)) {
    throw BadWitness("the constraints that it lists as violated are not those that its witness violates");
  }
  return counted;
}

}  // namespace maxqcn
