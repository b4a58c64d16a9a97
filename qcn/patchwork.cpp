// By induction it is enough to join two scenarios that each add one variable, x and y, to a shared part. Each
// shared z leaves to (x, y) one entry of the composition table, and any relation in all those entries will
// do. So the search lists the least families of entries with nothing in common, and tries to build each.
#include "qcn/patchwork.hpp"

#include <algorithm>
#include <map>

#include "qcn/limits.hpp"

namespace maxqcn {
namespace {

class MisfitSearch {
 public:
  explicit MisfitSearch(const Calculus& calculus) : calculus_(calculus) {
    for (const Base from_x : calculus.universal()) {
      for (const Base to_y : calculus.universal())
        paths_by_entry_[calculus.compose(from_x, to_y)].push_back({from_x, to_y});
    }
  }

  bool may_exist() { return extend_family(calculus_.universal()); }

 private:
  // Allen's calculus takes a few thousand.
  static constexpr std::size_t most_steps = 2'000'000;

  struct Path {
    Base from_x = 0, to_y = 0;
  };

  // Giving up counts as a find, which errs on the safe side.
  bool gives_up() { return ++steps_ > most_steps; }

  bool needs_each_entry() const {
    return std::ranges::none_of(family_, [&](const Relation& entry) {
      Relation others = calculus_.universal();
      for (const Relation& other : family_) others &= &other == &entry ? others : other;
      return others.subset_of(entry);
    });
  }

  bool extend_family(Relation common) {
    if (common.empty()) return place(0);
    for (const auto& [entry, paths] : paths_by_entry_) {
      if (entry.contains(common.first())) continue;
      family_.push_back(entry);
      if (gives_up() || (needs_each_entry() && extend_family(common & entry))) return true;
      family_.pop_back();
    }
    return false;
  }

  // Gives shared variable z, and those after it, their relations to x and y.
  bool place(std::size_t z) {
    if (z == family_.size()) return true;
    return std::ranges::any_of(paths_by_entry_.at(family_[z]), [&](Path path) {
      paths_[z] = path;
      return gives_up() || relate(0, z);
    });
  }

  // Gives z its relation to each shared variable from `earlier` on.
  bool relate(std::size_t earlier, std::size_t z) {
    if (earlier == z) return place(z + 1);
    Relation possible = calculus_.compose(calculus_.converse(paths_[earlier].from_x), paths_[z].from_x) &
                        calculus_.compose(paths_[earlier].to_y, calculus_.converse(paths_[z].to_y));
    for (std::size_t k = 0; k < earlier; ++k)
      possible &= calculus_.compose(calculus_.converse(between_[k][earlier]), between_[k][z]);
    for (const Base base : possible) {
      between_[earlier][z] = base;
      if (gives_up() || relate(earlier + 1, z)) return true;
    }
    return false;
  }

  const Calculus& calculus_;
  std::map<Relation, std::vector<Path>> paths_by_entry_;
  std::vector<Relation> family_;  // Each entry rules out a base relation of its own, which bounds the size.
  std::array<Path, limits::base_relations> paths_{};
  std::array<std::array<Base, limits::base_relations>, limits::base_relations> between_{};
  std::size_t steps_ = 0;
};

}  // namespace

bool prove_patchwork(const Calculus& calculus) { return !MisfitSearch(calculus).may_exist(); }

}  // namespace maxqcn
