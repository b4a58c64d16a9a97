// Points and intervals both come down to an order of endpoints. This turns their relations into such orders,
// and orders into integers.
#pragma once

#include "qcn/witness.hpp"

namespace maxqcn {

/// An integer for each endpoint. A variable's endpoints are numbered together, start first.
using Places = std::vector<std::int64_t>;

class Endpoints {
 public:
  /// The relations of x to y under which one endpoint of x is not after, and not before, one of y.
  struct Comparison {
    Variable of_x, of_y;
    Relation at_most, at_least;
  };

  /// The calculus must be Allen's or that of points.
  static const Endpoints& of(const Calculus& calculus);

  Variable per_variable() const { return per_variable_; }
  const std::vector<Comparison>& comparisons() const { return comparisons_; }
  /// The two endpoints that are compared on a pair.
  Edge compared(Edge pair, const Comparison& c) const {
    return {per_variable_ * pair.from + c.of_x, per_variable_ * pair.to + c.of_y};
  }
  /// From each interval's start to its end.
  std::vector<Edge> inner_arcs(Variable size) const;
  Base between(const Places& places, Edge pair) const;

  /// Small places that have every relation of the scenario, on any graph. Linear time. Throws BadWitness if
  /// there are none.
  Places places_of(Variable size, const Scenario& scenario) const;
  /// The same for any kind of witness.
  Places places_in(Variable size, const Witness& witness) const;

 private:
  explicit Endpoints(CalculusKind kind);

  Variable per_variable_;
  std::vector<Comparison> comparisons_;
};

constexpr bool is_about_time(CalculusKind kind) {
  return kind == CalculusKind::allen || kind == CalculusKind::point;
}

/// Endpoints with the same `point`, a number below their count, coincide. Each arc leads from an endpoint
/// to a later one. Throws BadWitness if the arcs have a cycle.
Places places_in_order(const std::vector<Variable>& point, std::vector<Edge> arcs);

Timeline as_timeline(const Places& places);

/// `places_of` for intervals.
Timeline timeline_of(Variable size, const Scenario& scenario);

/// The same order of endpoints, numbered 0, 1, 2, ...
Places ranked(const Places& places);
Timeline ranked(const Timeline& timeline);

}  // namespace maxqcn
