// Keeps integer places that satisfy every order granted so far. A new order that they break pushes its later
// endpoint forward, and with it all that must follow. If the push comes round to the earlier endpoint, the
// wish closes a cycle (Cotton and Maler, 2006).
#include <algorithm>
#include <cassert>
#include <limits>

#include "qcn/predicates.hpp"
#include "solvers/auto/greedy/builders.hpp"
#include "solvers/auto/greedy/orders.hpp"
#include "solvers/auto/greedy/tuning.hpp"

namespace maxqcn {
namespace {

// Arcs by their first endpoint, of which the latest added can be taken back.
class ArcLists {
 public:
  struct Arc {
    Variable from, to;
    std::uint32_t next;
    std::int32_t distance;  // The least.
  };

  explicit ArcLists(std::size_t endpoints) : first_(endpoints, end) {}
  std::size_t size() const { return arcs_.size(); }
  void add(Edge edge, bool strict) {
    arcs_.push_back({edge.from, edge.to, first_[edge.from], strict ? 1 : 0});
    first_[edge.from] = static_cast<std::uint32_t>(arcs_.size() - 1);
  }
  void shrink_to(std::size_t size) {
    for (; arcs_.size() > size; arcs_.pop_back()) first_[arcs_.back().from] = arcs_.back().next;
  }
  const Arc* first(Variable from) const { return at(first_[from]); }
  const Arc* after(const Arc* arc) const { return at(arc->next); }

 private:
  static constexpr std::uint32_t end = std::numeric_limits<std::uint32_t>::max();
  const Arc* at(std::uint32_t index) const { return index == end ? nullptr : &arcs_[index]; }

  std::vector<std::uint32_t> first_;
  std::vector<Arc> arcs_;
};

class TimelineBuilder {
 public:
  TimelineBuilder(const Objective& objective, const Places& places, Search& search)
      : objective_(objective),
        search_(search),
        endpoints_(Endpoints::of(*objective.calculus)),
        predicates_(Predicates::of(*objective.calculus)),
        orders_(OrderTable::of(*objective.calculus)),
        places_(ranked(places)),
        arcs_(places.size()),
        reversed_(places.size()),
        marks_(places.size()),
        granted_(objective.pairs.size(), objective.calculus->universal()) {
    // A pushed endpoint lands one place on, so wide gaps keep a push from running along the whole line.
    constexpr std::int64_t gap = std::int64_t{1} << 24;
    for (std::int64_t& place : places_) place *= gap;
    for (const Edge arc : endpoints_.inner_arcs(objective.size)) link(arc, true);
  }

  // A relation that is not convex is a choice between convex pieces. The one that holds now comes first.
  void grant(const Wish& wish, std::size_t patience) {
    const Edge pair = objective_.pairs[wish.pair].edge;
    const Relation wanted = wish.relation & granted_[wish.pair];
    if (wanted == granted_[wish.pair]) return;
    const Base now = endpoints_.between(places_, pair);
    for (Relation untried = wanted; !untried.empty();) {
      const Relation piece =
          piece_around(untried.contains(now) ? now : search_.random().pick(untried), wanted);
      if (impose(pair, piece, patience)) {
        granted_[wish.pair] = piece;
        return;
      }
      untried = untried - piece;
    }
  }

  Draft draft() const {
    Draft draft = draft_at(objective_, places_);
    assert(std::ranges::equal(granted_, draft.relations,
                              [](Relation granted, Base base) { return granted.contains(base); }));
    return draft;
  }

 private:
  struct Mark {
    std::size_t stamp = 0;
    std::int32_t distance = 0;
  };
  struct Push {
    std::int64_t from, to;
    Variable endpoint;
    bool operator<(const Push& other) const {  // The longest push first, and then each endpoint moves once.
      return std::pair(to - from, endpoint) < std::pair(other.to - other.from, other.endpoint);
    }
  };

  Relation piece_around(Base base, Relation relation) const {
    if (predicates_.is_convex(relation)) return relation;
    Relation piece = Relation::of(base);
    for (const Base other : relation) {
      const Relation wider = predicates_.hull(piece | Relation::of(other));
      if (wider.subset_of(relation)) piece = wider;
    }
    return piece;
  }

  bool impose(Edge pair, Relation convex, std::size_t patience) {
    const std::size_t arcs = arcs_.size();
    moved_.clear();
    for (const Order& order : orders_[convex]) {
      if (add_arc(order.on(endpoints_, pair), order.strict, patience)) continue;
      arcs_.shrink_to(arcs);
      reversed_.shrink_to(arcs);
      for (; !moved_.empty(); moved_.pop_back()) places_[moved_.back().endpoint] = moved_.back().from;
      return false;
    }
    return true;
  }

  void link(Edge arc, bool strict) {
    arcs_.add(arc, strict);
    reversed_.add({arc.to, arc.from}, strict);
  }

  // On a dense network nearly every refusal is for a cycle of three, which is far quicker to look for than to
  // push.
  bool closes_triangle(Edge arc, bool strict) {
    ++stamp_;
    std::size_t steps = 0;
    for (const auto* in = reversed_.first(arc.from); in != nullptr && steps++ < greedy_tuning::usual_patience;
         in = reversed_.after(in))
      marks_[in->to] = {stamp_, in->distance};
    const auto* out = arcs_.first(arc.to);
    for (; out != nullptr && steps++ < greedy_tuning::usual_patience; out = arcs_.after(out)) {
      if (marks_[out->to].stamp == stamp_ && (strict || out->distance + marks_[out->to].distance > 0)) break;
    }
    search_.exert(greedy_tuning::effort_of_arc * steps);
    return out != nullptr && steps <= greedy_tuning::usual_patience;
  }

  bool add_arc(Edge arc, bool strict, std::size_t patience) {
    const bool holds = places_[arc.to] >= places_[arc.from] + (strict ? 1 : 0);
    if (!holds && (patience == 0 || closes_triangle(arc, strict))) return false;
    pushes_.clear();
    const auto require = [&](Variable endpoint, std::int64_t least) {
      if (places_[endpoint] >= least) return true;
      search_.exert(greedy_tuning::effort_of_push);
      pushes_.push_back({places_[endpoint], least, endpoint});
      std::push_heap(pushes_.begin(), pushes_.end());
      return endpoint != arc.from;
    };
    require(arc.to, places_[arc.from] + (strict ? 1 : 0));
    while (!pushes_.empty()) {
      std::pop_heap(pushes_.begin(), pushes_.end());
      const Push push = pushes_.back();
      pushes_.pop_back();
      if (places_[push.endpoint] >= push.to) continue;
      moved_.push_back({places_[push.endpoint], push.to, push.endpoint});
      places_[push.endpoint] = push.to;
      for (const auto* next = arcs_.first(push.endpoint); next != nullptr; next = arcs_.after(next)) {
        search_.exert(greedy_tuning::effort_of_arc);
        search_.poll_now_and_then(steps_++);
        if (patience-- == 0 || !require(next->to, push.to + next->distance)) return false;
      }
    }
    link(arc, strict);
    return true;
  }

  const Objective& objective_;
  Search& search_;
  const Endpoints& endpoints_;
  const Predicates& predicates_;
  const OrderTable& orders_;
  Places places_;
  ArcLists arcs_, reversed_;
  std::vector<Mark> marks_;
  std::size_t stamp_ = 0;
  std::vector<Relation> granted_;
  std::vector<Push> pushes_, moved_;
  std::size_t steps_ = 0;
};

}  // namespace

Draft draft_at(const Objective& objective, const Places& places) {
  const Endpoints& endpoints = Endpoints::of(*objective.calculus);
  Bases relations;
  relations.reserve(objective.pairs.size());
  for (const PairCost& pair : objective.pairs) relations.push_back(endpoints.between(places, pair.edge));
  const bool intervals = objective.calculus->kind() == CalculusKind::allen;
  return {objective.cost_of(relations),
          intervals ? Witness(as_timeline(places)) : objective.sparse_scenario(relations), relations};
}

Draft build_timeline(const Objective& objective, const std::vector<Wish>& wishes, const Places& places,
                     Patience patience, Search& search) {
  TimelineBuilder builder(objective, places, search);
  for (std::size_t i = 0; i < wishes.size(); ++i) {
    search.poll_now_and_then(i);
    const std::size_t steps = patience.lasts_for(i) ? patience.steps_for_one_wish() : 0;
    builder.grant(wishes[i], wishes[i].hard ? std::numeric_limits<std::size_t>::max() : steps);
  }
  return builder.draft();
}

}  // namespace maxqcn
