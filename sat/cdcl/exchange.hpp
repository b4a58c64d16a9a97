// Learned clauses on their way between copies of one solver that run side by side.
#pragma once

#include <mutex>
#include <utility>
#include <vector>

#include "sat/cdcl/clause_store.hpp"

namespace maxqcn::cdcl {

class Exchange {
 public:
  struct Letter {
    std::vector<Lit> clause;
    Glue glue = 0;
  };

  explicit Exchange(std::size_t members) : inboxes_(members) {}

  void send(std::size_t sender, Lits clause, Glue glue) {
    const std::lock_guard lock(mutex_);
    for (std::size_t member = 0; member < inboxes_.size(); ++member) {
      if (member != sender) inboxes_[member].push_back({{clause.begin(), clause.end()}, glue});
    }
  }
  std::vector<Letter> collect(std::size_t member) {
    const std::lock_guard lock(mutex_);
    return std::exchange(inboxes_[member], {});
  }

 private:
  std::mutex mutex_;
  std::vector<std::vector<Letter>> inboxes_;
};

}  // namespace maxqcn::cdcl
