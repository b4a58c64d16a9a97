// The drawing of one network of a shape. What is drawn, and in which order, must never change, since stored
// results know a network by its checksum. Only generators/ includes this.
#pragma once

#include "generators/shapes.hpp"
#include "qcn/witness.hpp"

namespace maxqcn {

class ShapeDrawer {
 public:
  ShapeDrawer(const Model& model, const CalculusPtr& calculus, Random& random);
  /// With the variables and the constraints in a random order, so that neither gives the truth away.
  ShapedNetwork finish() &&;

  void labels() { classify(false); }
  void scores() { classify(true); }
  void timeline() { link_timeline(false); }
  void far() { link_timeline(true); }
  void ranking();
  void dig();
  void hierarchy();
  void districts();
  void atlas();
  void contours();
  void overlaps();
  void jobs();
  void nests();
  void weighted();

 private:
  Base truth(Edge pair) const;
  bool errs() { return random_.chance(percent_ / 100); }
  void add(Constraint constraint, Base true_relation);
  /// The true relation, or with chance p any.
  void add_noisy(Edge pair, Cost weight = 1);
  /// The label that is true, or with chance p any. The labels must share out all relations.
  void add_noisy_label(Edge pair, std::span<const Relation> labels, Cost weight = 1);
  /// About d / 2 different variables among so many that follow `v`.
  std::vector<Variable> some_after(Variable v, Variable window);
  std::vector<Edge> random_pairs();
  Relation random_label(Relation among);
  /// Intervals that nest, follow or coincide, each after those that contain it. Returns each one's parent, or
  /// itself.
  std::vector<Variable> draw_story(Variable most_inside);
  void classify(bool all_labels);
  void link_timeline(bool wrong_links_far);

  Variable size_;
  double degree_, percent_;
  Random& random_;
  Network network_;
  Timeline across_, down_;  ///< The truth: intervals, or with `down_` rectangles.
  Cost cost_of_truth_ = 0;
};

}  // namespace maxqcn
