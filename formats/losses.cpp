// What a writer must own up to.
#include <algorithm>
#include <set>

#include "formats/readers.hpp"
#include "qcn/text.hpp"

namespace maxqcn {

std::string calculus_comment(std::string_view marker, std::span<const Network> networks) {
  const Calculus& calculus = *networks.front().calculus;
  Relation used;
  for (const Network& network : networks) {
    for (const Constraint& constraint : network.constraints) used |= constraint.relation;
  }
  const bool names_tell = first_calculus_with(join(calculus.names_of(used), "|")).get() == &calculus;
  if (calculus.kind() == CalculusKind::from_file || names_tell) return "";
  return std::string(marker) + " calculus: " + calculus.name() + "\n";
}

Written losses_in(const Capacity& capacity, std::span<const Network> networks) {
  std::set<std::string> costly;
  std::set<std::string> cosmetic;
  for (const Network& network : networks) {
    std::vector<Edge> pairs;
    std::vector<bool> linked(network.size);
    for (const Constraint& c : network.constraints) {
      if (!capacity.weights && c.hard) costly.insert("has no hard constraints, so they become ordinary ones");
      if (!capacity.weights && !c.hard && format_cost(c.weight, network.decimals) != "1") {
        costly.insert("has no weights, so each constraint counts 1");
      }
      if (!capacity.ids && !c.origin.id.empty()) cosmetic.insert("has no link ids");
      if (!capacity.repeated_pairs && c.relation != network.calculus->universal()) {
        pairs.push_back({std::min(c.from, c.to), std::max(c.from, c.to)});
      }
      linked[c.from] = linked[c.to] = true;
    }
    std::sort(pairs.begin(), pairs.end());
    if (std::ranges::adjacent_find(pairs) != pairs.end())
      costly.insert("reads several constraints on a pair as one");
    if (!capacity.variable_names && !network.variable_names.empty())
      cosmetic.insert("has no names for variables");
    if (!capacity.lone_variables && std::ranges::count(linked, false) > 0) {
      cosmetic.insert("has no place for variables without constraints");
    }
    if (!network.variable_words.empty()) cosmetic.insert("as written here does not keep the document's text");
  }
  Written written;
  const std::string subject = std::string(capacity.format) + " ";
  for (const std::string& loss : costly) written.changes_costs.push_back(subject + loss);
  for (const std::string& loss : cosmetic) written.loses_names.push_back(subject + loss);
  return written;
}

}  // namespace maxqcn
