// Networks shaped like those of real work: classifiers' labels, rankings, digs, hierarchies and maps. A
// solver that is tuned on uniform random networks can lose badly on these. Each is written NAME(n,d,p), for
// about n variables, and most are a hidden truth with p percent of the links wrong.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "generators/models.hpp"

namespace maxqcn {

class ShapeDrawer;

struct Shape {
  std::string_view name;
  std::string_view calculi;  ///< Those that it can be drawn in, parted by spaces. The first is the usual one.
  std::string_view summary;
  void (ShapeDrawer::*draw)();

  CalculusPtr usual_calculus() const;
};

std::span<const Shape> shapes();
/// Null if there is none of that name.
const Shape* find_shape(std::string_view name);

struct ShapedNetwork {
  Network network;
  std::optional<Cost> cost_of_truth;  ///< If the shape has a hidden truth.
};

/// `validate` and `generate`, for a model that is a shape.
void validate_shape(const Model& model, const Calculus& calculus);
ShapedNetwork generate_shape(const Model& model, const CalculusPtr& calculus, Seed seed, std::size_t index);

}  // namespace maxqcn
