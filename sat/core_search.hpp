// Core-guided search: OLL (Morgado, Dodaro and Marques-Silva, 2014), with minimised cores, stratified
// weights, delayed relaxation and hardening. Each core raises the lower bound.
#pragma once

#include "sat/encoding.hpp"
#include "sat/totalizer.hpp"

namespace maxqcn {

class CoreProof;
namespace proof {
class BlockProof;
}

class CoreSearch {
 public:
  CoreSearch(const Encoding& encoding, Search& search, Bounds& bounds, proof::BlockProof* proof = nullptr);

  /// Carries on for about so many conflicts, or until the bounds meet.
  void run(std::optional<Work> conflicts = std::nullopt);
  /// The bound that the cores alone have proved.
  Cost paid() const { return paid_; }

 private:
  /// At least one of the inputs is true and paid for. Each further one costs `weight`.
  struct Counter {
    Sums inputs;
    Cost weight = 0;
    Sums outputs = {};
    std::size_t priced = 1;  ///< The highest count that has its goal.
  };
  /// A literal that costs `weight` when false.
  struct Goal {
    Literal literal;
    Cost weight = 0;
    std::optional<std::size_t> counter;  ///< Set while this is its counter's highest goal.
  };
  using Core = std::vector<std::size_t>;

  SatAnswer solve(const Core& goals, std::optional<Work> conflicts);
  Core failed_among(Core goals) const;
  Core minimised(Core core, std::optional<Work> turn);
  void pay_for(const Core& core);
  void price_next_count(std::size_t index);
  void after_model();
  void lower_stratum();
  void harden();

  const Encoding& encoding_;
  Search& search_;
  Bounds& bounds_;
  std::shared_ptr<CoreProof> proof_;  ///< Null if none is written.
  std::unique_ptr<SatSolver> solver_;
  std::vector<Goal> goals_;
  std::vector<Counter> counters_;
  std::vector<std::size_t> waiting_;  ///< Counters whose next goal is due.
  Cost paid_;
  Cost stratum_;  ///< Goals of at least this weight are assumed.
};

}  // namespace maxqcn
