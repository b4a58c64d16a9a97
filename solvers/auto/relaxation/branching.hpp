// Branch and bound on the relaxation, for when its bound falls a little short. A node is a domain for each
// edge of a chordal graph, kept closed. Each starts from its parent's cuts and prices.
#pragma once

#include <optional>
#include <vector>

#include "qcn/closure.hpp"
#include "solvers/auto/relaxation/relaxation.hpp"

namespace maxqcn {

class Branching {
 public:
  /// The relaxation's graph must be chordal, and without the patchwork property complete.
  Branching(const Relaxation& root, Greedy& greedy, Search& search, Bounds& bounds,
            proof::BlockProof* proof = nullptr);
  ~Branching();

  /// Visits a node. After the last one the bounds meet.
  void step();
  /// If the tree has grown too deep to keep. Then there are no more steps.
  bool gave_up() const { return gave_up_; }
  /// The share of the tree that is done, if the two sides of each node were alike.
  double progress() const { return progress_; }

 private:
  struct Choice {
    EdgeId edge;
    Relation relation;
  };
  struct OpenNode {
    Relaxation relaxation;
    Closure::Mark mark;
    Choice choice;
    double share;
  };

  bool narrow(Choice choice);
  bool close();
  bool tighten();
  std::optional<Choice> choose() const;
  void offer_leaf();
  void backtrack();

  Greedy& greedy_;
  Search& search_;
  Bounds& bounds_;
  std::unique_ptr<proof::TreeProof> proof_;  ///< Null if none is written.
  Relaxation relaxation_;
  Closure closure_;
  std::vector<OpenNode> open_;
  bool alive_ = true, gave_up_ = false;
  double share_ = 1, progress_ = 0;
  Effort effort_ = 0, rounding_effort_ = 0;
};

}  // namespace maxqcn
