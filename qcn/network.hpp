// The problem as the user stated it. Solvers mostly work from search/objective.hpp instead.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "qcn/calculus.hpp"
#include "qcn/graph.hpp"

namespace maxqcn {

/// A weight, or a sum of weights, as a whole number of the network's smallest unit.
using Cost = std::int64_t;

/// Where a person can look a constraint up.
struct Origin {
  std::uint32_t line = 0;   ///< 0 when the constraint comes from no file.
  std::uint32_t label = 0;  ///< Its position in the network's vocabulary, from 1; or 0.
  std::string id;           ///< The link's own id, if it has one.
};

struct Constraint {
  Variable from = 0, to = 0;
  Relation relation;
  bool hard = false;
  Cost weight = 1;  ///< Not used when hard.
  Origin origin = {};
};

/// The labels that a network's file uses. No solver looks at them; formats/ defines the type.
class Vocabulary;

/// A qualitative constraint network. A pair may carry several constraints, in either direction.
struct Network {
  std::string name;
  CalculusPtr calculus;
  Variable size = 0;
  std::vector<Constraint> constraints = {};
  std::vector<std::string> variable_names = {};       ///< Empty when the input only numbers them.
  std::vector<std::string> variable_words = {};       ///< What the text calls each variable; often empty.
  int decimals = 0;                                   ///< A Cost of 1 stands for 10^-decimals.
  std::shared_ptr<const Vocabulary> vocabulary = {};  ///< Null if the labels are the calculus's own names.
};

/// Throws UserError if the network is malformed or past a limit.
void validate(const Network& network);

/// The pairs with a constraint that is not universal.
Graph constraint_graph(const Network& network);

/// Depends on the calculus and the constraints, not on names or origins.
std::uint64_t checksum(const Network& network);

/// The variable's name, or its number.
std::string variable_name(const Network& network, Variable variable);

/// The link's id, its line, or its position in the network, whichever is known.
std::string origin_of(const Network& network, std::size_t constraint);

/// A cost in the input's weights, exactly: "3", "0.25".
std::string format_cost(Cost cost, int decimals);

}  // namespace maxqcn
