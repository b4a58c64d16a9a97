// The table of shapes, and what they share. Truths are geometry, so they are consistent in every calculus.
#include "generators/shapes.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "generators/hidden_solution.hpp"
#include "generators/shape_drawer.hpp"
#include "qcn/calculi.hpp"
#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr std::string_view any_built_in = "allen point rcc8 rcc5";
constexpr std::array<Shape, 14> all_shapes{{
    {"labels", any_built_in, "a classifier's best label, with its score, for each event and the next d",
     &ShapeDrawer::labels},
    {"scores", any_built_in, "the same, with every label and its score", &ShapeDrawer::scores},
    {"timeline", any_built_in, "a long timeline, linked between events that are close",
     &ShapeDrawer::timeline},
    {"far", any_built_in, "the same, but the wrong links lead to any event", &ShapeDrawer::far},
    {"ranking", "point allen", "matches between random players; the wrong ones are upsets",
     &ShapeDrawer::ranking},
    {"dig", "point allen", "layers in trenches: hard links within each, soft ones across", &ShapeDrawer::dig},
    {"hierarchy", "rcc5 rcc8 allen", "a tree of hard links, with weighted links between cousins",
     &ShapeDrawer::hierarchy},
    {"districts", "rcc8 rcc5", "a grid of n parcels, in blocks and districts that are d times as wide",
     &ShapeDrawer::districts},
    {"atlas", "rcc8 rcc5", "overlapping rectangles of all sizes, with weighted links", &ShapeDrawer::atlas},
    {"contours", "rcc8 rcc5", "one deep nest, with weighted links between near levels",
     &ShapeDrawer::contours},
    {"overlaps", "allen", "whether each interval overlaps the next d, but not which comes first",
     &ShapeDrawer::overlaps},
    {"jobs", "allen", "jobs of d steps on d machines, all hard, and weighted wishes", &ShapeDrawer::jobs},
    {"nests", "rcc8", "no truth: labels allow a part either way and p% of all but PO", &ShapeDrawer::nests},
    {"weighted", any_built_in, "no truth: weights to 1000, and labels of p% of the relations",
     &ShapeDrawer::weighted},
}};

Base between_rectangles(CalculusKind kind, Base across, Base down) {
  using namespace rcc8;
  const Relation both = relation_of(seen_in(CalculusKind::rcc8, across), seen_in(CalculusKind::rcc8, down));
  const Base base = both.contains(dc)                              ? dc
                    : both.contains(ec)                            ? ec
                    : both.is_base()                               ? static_cast<decltype(dc)>(both.first())
                    : both.subset_of(relation_of(eq, tpp, ntpp))   ? tpp
                    : both.subset_of(relation_of(eq, tppi, ntppi)) ? tppi
                                                                   : po;
  constexpr std::array<Base, 8> in_rcc5{rcc5::eq, rcc5::dr, rcc5::dr,  rcc5::po,
                                        rcc5::pp, rcc5::pp, rcc5::ppi, rcc5::ppi};
  return kind == CalculusKind::rcc8 ? base : in_rcc5[base];
}

}  // namespace

CalculusPtr Shape::usual_calculus() const { return find_built_in_calculus(split(calculi, ' ').front()); }

std::span<const Shape> shapes() { return all_shapes; }

const Shape* find_shape(std::string_view name) {
  const auto* shape = std::ranges::find(all_shapes, name, &Shape::name);
  return shape == all_shapes.end() ? nullptr : shape;
}

void validate_shape(const Model& model, const Calculus& calculus) {
  const auto require = [&](bool holds, const std::string& rule) {
    if (!holds) throw UserError(to_string(model) + ": " + rule);
  };
  const std::vector<std::string_view> calculi = split(model.shape->calculi, ' ');
  require(calculus.closure_decides() && std::ranges::count(calculi, calculus.name()) > 0,
          "the calculus must be " + join({calculi.begin(), calculi.end()}, " or "));
  require(!model.percentage && !model.independent, "d is a plain number");
  require(model.size >= 3 && model.degree >= 2 && model.degree < model.size, "d must be from 2 to n - 1");
  require(model.label_size >= 0 && model.label_size <= 100, "p must be from 0 to 100");
  constexpr double most_for_each_link = 5;  // A score for each label.
  require(2.0 * model.size <= limits::variables &&
              most_for_each_link * model.size * model.degree <= static_cast<double>(limits::constraints),
          "that could be more than " + count_of(limits::variables, "variable") + " or " +
              count_of(limits::constraints, "constraint"));
}

ShapedNetwork generate_shape(const Model& model, const CalculusPtr& calculus, Seed seed, std::size_t index) {
  validate_shape(model, *calculus);
  Random random = random_for(model, *calculus, seed, index);
  ShapeDrawer drawer(model, calculus, random);
  (drawer.*model.shape->draw)();
  ShapedNetwork shaped = std::move(drawer).finish();
  shaped.network.name = to_string(model) + "-" + std::to_string(index + 1);
  return shaped;
}

ShapeDrawer::ShapeDrawer(const Model& model, const CalculusPtr& calculus, Random& random)
    : size_(model.size),
      degree_(model.degree),
      percent_(model.label_size),
      random_(random),
      network_{"", calculus} {}

ShapedNetwork ShapeDrawer::finish() && {
  network_.size = across_.empty() ? size_ : static_cast<Variable>(across_.size());
  std::vector<Variable> number(network_.size);
  std::iota(number.begin(), number.end(), 0);
  random_.shuffle(number);
  random_.shuffle(network_.constraints);
  for (Constraint& c : network_.constraints) {
    c.from = number[c.from];
    c.to = number[c.to];
  }
  return {std::move(network_), across_.empty() ? std::nullopt : std::optional(cost_of_truth_)};
}

Base ShapeDrawer::truth(Edge pair) const {
  const CalculusKind kind = network_.calculus->kind();
  const Base across = allen::between(across_[pair.from], across_[pair.to]);
  if (down_.empty()) return seen_in(kind, across);
  return between_rectangles(kind, across, allen::between(down_[pair.from], down_[pair.to]));
}

void ShapeDrawer::add(Constraint constraint, Base true_relation) {
  cost_of_truth_ += constraint.relation.contains(true_relation) ? 0 : constraint.weight;
  network_.constraints.push_back(std::move(constraint));
}

void ShapeDrawer::add_noisy(Edge pair, Cost weight) {
  const Base base = errs() ? random_.pick(network_.calculus->universal()) : truth(pair);
  add({pair.from, pair.to, Relation::of(base), false, weight}, truth(pair));
}

std::vector<Variable> ShapeDrawer::some_after(Variable v, Variable window) {
  std::vector<Variable> later(std::min<std::size_t>(window, across_.size() - 1 - v));
  std::iota(later.begin(), later.end(), v + 1);
  random_.shuffle(later);
  const auto whole = static_cast<std::size_t>(degree_ / 2);
  later.resize(
      std::min(later.size(), whole + (random_.chance(degree_ / 2 - static_cast<double>(whole)) ? 1 : 0)));
  return later;
}

std::vector<Edge> ShapeDrawer::random_pairs() {
  const Model uniform{Model::Kind::uniform, size_, degree_, false, 1};
  return constraint_graph(generate(uniform, point_calculus(), random_.bits(), 0)).edges();
}

Relation ShapeDrawer::random_label(Relation among) {
  Relation label;
  for (const Base base : among) {
    if (errs()) label |= Relation::of(base);
  }
  return label;
}

}  // namespace maxqcn
