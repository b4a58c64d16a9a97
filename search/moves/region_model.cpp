// Two regions are connected once for each claimed contact between a part of one and a part of the other, and
// a region is in contact with itself. Counting those lets a claim be taken back as cheaply as it is made.
#include "search/moves/region_model.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <limits>
#include <utility>

#include "qcn/calculi.hpp"
#include "qcn/predicates.hpp"

namespace maxqcn {
namespace {

// A change costs up to the cube of the depth. Real hierarchies are far flatter, and closure takes the others.
constexpr std::size_t most_wholes = 128;
// A table of all pairs then takes 4 MB.
constexpr Variable most_tabled_regions = 1024;
constexpr EdgeId unlinked = std::numeric_limits<EdgeId>::max();
// Writing so many cells of a row takes as long as one search among a region's neighbours.
constexpr std::size_t cells_for_one_search = 12;
constexpr Effort effort_of_cell = 2, effort_of_look_up = 4, effort_of_search = 15, effort_of_part = 60;

}  // namespace

Relation flat_relations(const Calculus& calculus) {
  if (calculus.kind() == CalculusKind::rcc5) return Relation::of(rcc5::dr) | Relation::of(rcc5::po);
  return Relation::of(rcc8::dc) | Relation::of(rcc8::ec) | Relation::of(rcc8::po);
}

RegionModel::RegionModel(const Objective& objective, Search& search)
    : objective_(objective),
      search_(search),
      graph_(objective.graph()),
      flat_(flat_relations(*objective.calculus)),
      contacts_(objective.size),
      parents_(objective.size),
      children_(objective.size),
      wholes_(objective.size),
      tallies_(objective.pairs.size()),
      reached_(objective.size),
      is_part_(objective.size) {
  const Calculus& calculus = *objective.calculus;
  if (calculus.kind() == CalculusKind::rcc8) {
    shapes_ = {{{none, weak, weak},
                {},
                {weak},
                {strong},
                {none, weak},
                {none, strong},
                {none, none, weak},
                {none, none, strong}}};  // In the order of rcc8::eq and the rest.
  } else {
    shapes_ = {{{none, weak, weak}, {}, {strong}, {none, weak}, {none, none, weak}}};
  }
  const Predicates& predicates = Predicates::of(calculus);
  for (const Base base : calculus.universal()) {
    const auto [contact, forward, backward] = shapes_[base];
    by_shape_[forward][backward][flat_.contains(base) ? contact : strong] = base;
    for (const Base other : calculus.universal()) {
      if ((predicates.of(base) & ~predicates.of(other)) == 0) at_least_[base] |= Relation::of(other);
    }
    weakest_first_.push_back(base);
  }
  std::ranges::sort(weakest_first_, {},
                    [&](Base base) { return std::pair(std::popcount(predicates.of(base)), base); });
  claims_.assign(objective.pairs.size(), weakest());
  for (Variable v = 0; v < objective.size; ++v) wholes_[v].push_back({v, weak});
  if (objective.size > most_tabled_regions) {
    row_.assign(objective.size, {objective.size, unlinked});
    return;
  }
  pair_matrix_.assign(std::size_t{objective.size} * objective.size, unlinked);
  for (EdgeId pair = 0; pair < objective.pairs.size(); ++pair) {
    const auto [x, y] = objective.pairs[pair].edge;
    pair_matrix_[x * objective.size + y] = pair_matrix_[y * objective.size + x] = pair;
  }
}

void RegionModel::set_tie(Ties& ties, Variable other, Strength strength) {
  const auto tie = std::ranges::find(ties, other, &Tie::other);
  if (tie != ties.end()) {
    *tie = ties.back();
    ties.pop_back();
  }
  if (strength != none) ties.push_back({other, strength});
}

inline void RegionModel::expect_look_ups(Variable u, std::size_t count) {
  if (row_.empty() || row_of_ == u || graph_.neighbours(u).size() > cells_for_one_search * count) return;
  for (const auto [w, pair] : graph_.neighbours(u)) row_[w] = {u, pair};
  row_of_ = u;
  search_.exert(effort_of_cell * graph_.neighbours(u).size());
}

inline EdgeId RegionModel::pair_of(Variable u, Variable w) const {
  if (row_.empty()) return pair_matrix_[u * objective_.size + w];
  if (row_of_ == u) return row_[w].variable == u ? row_[w].edge : unlinked;
  return graph_.find(u, w).value_or(unlinked);
}

inline RegionModel::Tally* RegionModel::touch(Variable u, Variable w) {
  const EdgeId pair = pair_of(u, w);
  if (pair == unlinked) return nullptr;
  Tally& tally = tallies_[pair];
  if (!tally.touched) touched_.push_back({pair, tally});
  tally.touched = true;
  return &tally;
}

// Some part of u, lying `below` it so strongly, is in contact with b. That reaches all that b is a part of.
inline void RegionModel::count_contact(Variable u, Strength below, Variable b, Strength contact,
                                       std::int32_t sign) {
  expect_look_ups(u, wholes_[b].size());
  search_.exert((row_.empty() || row_of_ == u ? effort_of_look_up : effort_of_search) * wholes_[b].size());
  for (const auto [w, above] : wholes_[b]) {
    Tally* tally = touch(u, w);
    if (tally == nullptr) continue;
    tally->connected += sign;
    tally->overlapping += std::max({contact, below, above}) == strong ? sign : 0;
    assert(tally->connected >= 0 && tally->overlapping >= 0);
  }
}

void RegionModel::set_contact(Edge edge, Strength before, Strength after) {
  set_tie(contacts_[edge.from], edge.to, after);
  set_tie(contacts_[edge.to], edge.from, after);
  if (undoing_) return;
  for (const auto [u, below] : wholes_[edge.from]) {
    if (before != none) count_contact(u, below, edge.to, before, -1);
    if (after != none) count_contact(u, below, edge.to, after, 1);
  }
}

void RegionModel::set_parthood(Edge edge, Shape shape) {
  set_tie(parents_[edge.from], edge.to, shape.forward);
  set_tie(children_[edge.to], edge.from, shape.forward);
  set_tie(parents_[edge.to], edge.from, shape.backward);
  set_tie(children_[edge.from], edge.to, shape.backward);
}

// Leaves them in `found_` and `reached_`, some twice. False if the part is strictly inside itself.
bool RegionModel::find_wholes(Variable part) {
  for (const Variable v : found_) reached_[v] = none;
  found_.assign(1, part);
  reached_[part] = weak;
  for (std::size_t next = 0; next < found_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows.
    const Variable v = found_[next];
    search_.exert(effort_of_look_up * (1 + parents_[v].size()));
    for (const auto [parent, strength] : parents_[v]) {
      if (std::max(reached_[v], strength) <= reached_[parent]) continue;
      reached_[parent] = std::max(reached_[v], strength);
      found_.push_back(parent);
    }
  }
  return reached_[part] == weak;
}

// The regions whose wholes a change of the link can alter.
void RegionModel::list_parts(Edge edge, Shape before, Shape after) {
  parts_.clear();
  const auto add = [&](Variable v) {
    if (!is_part_[v]) parts_.push_back(v);
    is_part_[v] = true;
  };
  if (before.forward != after.forward) add(edge.from);
  if (before.backward != after.backward) add(edge.to);
  for (std::size_t next = 0; next < parts_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows.
    for (const Tie child : children_[parts_[next]]) add(child.other);
  }
  for (const Variable v : parts_) is_part_[v] = false;
}

// A new cycle passes through both ends of the link. No part gains more wholes than the end that it lies in.
bool RegionModel::has_room(Edge edge) {
  std::size_t gained = 0;
  for (const Variable end : {edge.from, edge.to}) {
    if (!find_wholes(end)) return false;
    const auto known = std::min(found_.size(), wholes_[end].size());
    gained += found_.size() - known;
  }
  const auto overflows = [&](Variable part) { return wholes_[part].size() + gained > most_wholes; };
  if (gained == 0 || std::ranges::none_of(parts_, overflows)) return true;
  ran_out_of_room_ = true;
  return false;
}

void RegionModel::set_whole(Variable part, Variable whole, Strength before, Strength after) {
  set_tie(wholes_[part], whole, after);
  if (undoing_) return;
  expect_look_ups(whole, wholes_[part].size() * (1 + contacts_[part].size()));
  if (Tally* tally = touch(whole, part)) (part < whole ? tally->forward : tally->backward) = after;
  const auto count_contacts = [&](Strength below, std::int32_t sign) {
    if (below == none) return;
    count_contact(whole, below, part, strong, sign);
    for (const auto [other, contact] : contacts_[part]) count_contact(whole, below, other, contact, sign);
  };
  count_contacts(before, -1);
  count_contacts(after, 1);
}

void RegionModel::update_wholes(Variable part) {
  search_.exert(effort_of_part);
  find_wholes(part);
  // From the back, since a change moves the last tie into the changed one's place.
  for (std::size_t i = wholes_[part].size(); i-- > 0;) {
    const auto [whole, before] = wholes_[part][i];
    const Strength after = std::exchange(reached_[whole], none);
    if (after != before) set_whole(part, whole, before, after);
  }
  for (const Variable whole : found_) {
    if (reached_[whole] != none) set_whole(part, whole, none, std::exchange(reached_[whole], none));
  }
}

bool RegionModel::apply(EdgeId pair, Base base) {
  const Edge edge = objective_.pairs[pair].edge;
  const Shape before = shapes_[claims_[pair]];
  const Shape after = shapes_[base];
  if (before.forward != after.forward || before.backward != after.backward) {
    set_parthood(edge, after);
    list_parts(edge, before, after);
    const bool grows = after.forward > before.forward || after.backward > before.backward;
    if (grows && !undoing_ && !has_room(edge)) {
      set_parthood(edge, before);
      return false;
    }
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      search_.poll_now_and_then(i);
      update_wholes(parts_[i]);
    }
  }
  if (before.contact != after.contact) set_contact(edge, before.contact, after.contact);
  claims_[pair] = base;
  return true;
}

bool RegionModel::set_claim(EdgeId pair, Base base) {
  const Base before = claims_[pair];
  if (!apply(pair, base)) return false;
  earlier_claims_.emplace_back(pair, before);
  assert(at_least(base).contains(relation(pair)));
  return true;
}

void RegionModel::commit() {
  for (const Touch& touch : touched_) tallies_[touch.pair].touched = false;
  touched_.clear();
  earlier_claims_.clear();
}

// The tallies are simply put back, so the claims are taken back without counting.
void RegionModel::undo() {
  undoing_ = true;
  for (; !earlier_claims_.empty(); earlier_claims_.pop_back())
    apply(earlier_claims_.back().first, earlier_claims_.back().second);
  undoing_ = false;
  for (const Touch& touch : touched_) tallies_[touch.pair] = touch.before;
  touched_.clear();
}

}  // namespace maxqcn
