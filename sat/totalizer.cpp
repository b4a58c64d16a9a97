// Only the clauses that force an output up are written, since searches only ever forbid outputs.
#include "sat/totalizer.hpp"

#include <algorithm>
#include <map>

namespace maxqcn {

Sums add_sums(ClauseSink& sink, const Sums& left, const Sums& right, Cost cap) {
  if (left.empty() || right.empty()) return left.empty() ? right : left;
  std::map<Cost, Literal> outputs;
  const auto output = [&](Cost value) {
    const auto [entry, is_new] = outputs.try_emplace(std::min(value, cap));
    if (is_new) {
      entry->second = sink.new_variable();
      sink.name_sum({entry->first, entry->second, false}, left.front(), right.front());
    }
    return entry->second;
  };
  for (const Sums* side : {&left, &right}) {
    for (const PartialSum& sum : *side) sink.require({~sum.reached, output(sum.value)});
  }
  for (const PartialSum& a : left) {
    for (const PartialSum& b : right) {
      if (a.value < cap && b.value < cap) sink.require({~a.reached, ~b.reached, output(a.value + b.value)});
    }
  }
  Sums sums;
  for (const auto& [value, reached] : outputs) sums.push_back({value, reached, false});
  return sums;
}

Sums totalize(ClauseSink& sink, std::span<const PartialSum> inputs, Cost cap) {
  if (inputs.empty()) return {};
  if (inputs.size() == 1) return {{std::min(inputs[0].value, cap), inputs[0].reached}};
  const Sums left = totalize(sink, inputs.first(inputs.size() / 2), cap);
  const Sums right = totalize(sink, inputs.subspan(inputs.size() / 2), cap);
  return add_sums(sink, left, right, cap);
}

}  // namespace maxqcn
