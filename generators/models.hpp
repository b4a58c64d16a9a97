// Random networks, in the models that the papers use.
#pragma once

#include <string>
#include <string_view>

#include "generators/random.hpp"
#include "qcn/network.hpp"

namespace maxqcn {

struct Shape;

struct Model {
  enum class Kind {
    uniform,     ///< A(n,d,s): floor(n*d/2) random pairs with s base relations on average.
    planted,     ///< S(n,d,s): the same, around a hidden solution.
    scale_free,  ///< BA(n,m): preferential attachment, with half the base relations on average.
    hard,        ///< H(n,d,s,k): those of S(n,d,s) that lead backtracking into more than k dead ends.
    shape,       ///< NAME(n,d,p), with p in place of s: see generators/shapes.hpp.
  };
  Kind kind = Kind::uniform;
  Variable size = 0;
  double degree = 0;        ///< d, or m for BA.
  bool percentage = false;  ///< Whether d is a percentage of all pairs, as in A(40,75%,9.5).
  double label_size = 0;    ///< s. Not used by BA.
  /// Whether each pair is drawn on its own, so that d is only a mean, as in A(40,~75%,9.5).
  bool independent = false;
  std::uint64_t dead_ends = 0;  ///< k, for H.
  const Shape* shape = nullptr;
};

/// Reads "A(20,12,6.5)", "S(80,~75%,9.5)", "H(80,75%,9.5,100)", "BA(50,2)" or "far(1000,6,1)". Throws
/// UserError.
Model parse_model(std::string_view text);
std::string to_string(const Model& model);

/// Throws UserError if the model's numbers are impossible for the calculus.
void validate(const Model& model, const Calculus& calculus);

/// The random stream of one network.
Random random_for(const Model& model, const Calculus& calculus, Seed seed, std::size_t index);

/// The model's network number `index`. It depends on these arguments alone, so a longer series starts
/// with a shorter one. Throws UserError if model H finds no network so hard.
Network generate(const Model& model, const CalculusPtr& calculus, Seed seed, std::size_t index);

}  // namespace maxqcn
