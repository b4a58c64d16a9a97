// Networks come from files, generators and the library, so all their limits are checked here, in one place.
#include "qcn/network.hpp"

#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {

void validate(const Network& network) {
  const auto refuse = [&](const std::string& cause) {
    throw UserError("network " + quote(network.name) + " " + cause);
  };
  if (!network.calculus) refuse("has no calculus");
  if (network.size > limits::variables) refuse("has more than " + count_of(limits::variables, "variable"));
  if (network.constraints.size() > limits::constraints) {
    refuse("has more than " + count_of(limits::constraints, "constraint"));
  }
  // Solvers price a hard constraint above all the soft ones together, and add such prices up.
  Cost hard = 0;
  for (const Constraint& constraint : network.constraints) hard += constraint.hard ? 1 : 0;
  Cost room = limits::total_weight / (hard + 1) - 1;
  for (const Constraint& constraint : network.constraints) {
    if (constraint.from >= network.size || constraint.to >= network.size) {
      refuse("has a constraint on a variable that it lacks");
    }
    if (!constraint.relation.subset_of(network.calculus->universal())) {
      refuse("has a relation outside its calculus");
    }
    if (constraint.hard) continue;
    if (constraint.weight < 0) refuse("has a negative weight");
    room -= constraint.weight;
    if (room < 0) refuse("has weights too large to add exactly; use smaller weights or fewer decimals");
  }
}

Graph constraint_graph(const Network& network) {
  std::vector<Edge> edges;
  for (const Constraint& constraint : network.constraints) {
    if (constraint.relation != network.calculus->universal())
      edges.push_back({constraint.from, constraint.to});
  }
  return {network.size, std::move(edges)};
}

std::uint64_t checksum(const Network& network) {
  std::uint64_t sum = mix(network.calculus->checksum() ^ network.size);
  for (const Constraint& constraint : network.constraints) {
    sum = mix(sum ^ (std::uint64_t{constraint.from} << 32U | constraint.to));
    sum = mix(sum ^ constraint.relation.bits());
    sum = mix(sum ^ (constraint.hard ? ~std::uint64_t{0} : static_cast<std::uint64_t>(constraint.weight)));
  }
  return sum;
}

std::string variable_name(const Network& network, Variable variable) {
  return network.variable_names.empty() ? std::to_string(variable) : network.variable_names[variable];
}

std::string origin_of(const Network& network, std::size_t constraint) {
  const Origin& origin = network.constraints[constraint].origin;
  if (!origin.id.empty()) return origin.id;
  if (origin.line > 0) return "line " + std::to_string(origin.line);
  return "constraint " + std::to_string(constraint + 1);
}

std::string format_cost(Cost cost, int decimals) {
  std::string digits = std::to_string(cost);
  if (decimals == 0) return digits;
  const auto places = static_cast<std::size_t>(decimals);
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  digits.insert(digits.size() - places, ".");
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.back() == '.') digits.pop_back();
  return digits;
}

}  // namespace maxqcn
