// Stored results know a network by its checksum, so what a model draws, and in which order, must never
// change. Each network has a random stream of its own, seeded from the model's name, the calculus and its
// number.
#include "generators/models.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_set>

#include "generators/hard_network.hpp"
#include "generators/hidden_solution.hpp"
#include "generators/shapes.hpp"
#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

// So many easy networks in a row mean that the model makes next to no hard ones.
constexpr std::size_t most_easy_networks = 1000;

struct ModelSyntax {
  Model::Kind kind;
  std::string_view name;
  std::size_t numbers;
};
constexpr std::array<ModelSyntax, 4> model_syntaxes{{{Model::Kind::uniform, "A", 3},
                                                     {Model::Kind::planted, "S", 3},
                                                     {Model::Kind::hard, "H", 4},
                                                     {Model::Kind::scale_free, "BA", 2}}};
constexpr ModelSyntax shape_syntax{Model::Kind::shape, "", 3};

bool has_hidden_solution(const Model& model) {
  return model.kind == Model::Kind::planted || model.kind == Model::Kind::hard;
}

std::uint64_t all_pairs(const Model& model) { return std::uint64_t{model.size} * (model.size - 1) / 2; }

double pair_count(const Model& model) {
  const double n = model.size;
  if (model.kind == Model::Kind::scale_free) return (n - model.degree) * model.degree;
  const double exact =
      model.percentage ? static_cast<double>(all_pairs(model)) * model.degree / 100 : n * model.degree / 2;
  constexpr double rounding_slack = 1e-6;  // Decimal degrees such as 4.6 fall just short in binary.
  return std::floor(exact + rounding_slack);
}

// Floyd's sampling. The pairs are numbered in lexicographic order.
std::vector<std::uint64_t> sampled_pairs(const Model& model, Random& random) {
  const std::uint64_t total = all_pairs(model);
  std::unordered_set<std::uint64_t> chosen;
  for (std::uint64_t top = total - static_cast<std::uint64_t>(pair_count(model)); top < total; ++top) {
    if (!chosen.insert(random.below(top + 1)).second) chosen.insert(top);
  }
  std::vector<std::uint64_t> sorted(chosen.begin(), chosen.end());
  std::ranges::sort(sorted);
  return sorted;
}

// How many pairs are passed over before one is drawn, if each is passed over with chance `miss`. The binary
// digits of such a geometric number are independent. That needs no logarithm, which rounds differently from
// one C library to the next.
std::uint64_t geometric_gap(double miss, Random& random) {
  constexpr double least_chance = 0x1p-53;  // The finest that Random::chance can tell from none.
  std::uint64_t gap = 0;
  for (std::uint64_t digit = 1; miss >= least_chance; digit *= 2, miss *= miss) {
    if (random.chance(miss / (1 + miss))) gap += digit;
  }
  return gap;
}

std::vector<std::uint64_t> independent_pairs(const Model& model, Random& random) {
  const double miss = 1 - model.degree / (model.percentage ? 100.0 : std::max(model.size - 1.0, 1.0));
  std::vector<std::uint64_t> chosen;
  if (miss == 1) return chosen;
  for (std::uint64_t next = geometric_gap(miss, random); next < all_pairs(model);
       next += 1 + geometric_gap(miss, random)) {
    chosen.push_back(next);
  }
  return chosen;
}

std::vector<Edge> uniform_pairs(const Model& model, Random& random) {
  const auto sorted = model.independent ? independent_pairs(model, random) : sampled_pairs(model, random);
  std::vector<Edge> edges;
  const auto row_length = [&](Variable from) { return model.size - 1 - from; };
  Variable row = 0;
  std::uint64_t row_start = 0;
  for (const std::uint64_t index : sorted) {
    for (; index >= row_start + row_length(row); ++row) row_start += row_length(row);
    edges.push_back({row, row + 1 + static_cast<Variable>(index - row_start)});
  }
  return edges;
}

// Barabasi and Albert: after m lone variables, each new one joins m others, drawn by degree.
std::vector<Edge> preferential_pairs(const Model& model, Random& random) {
  const auto m = static_cast<Variable>(model.degree);
  std::vector<Edge> edges;
  std::vector<Variable> joined_by(model.size);
  for (Variable u = 0; u < m; ++u) edges.push_back({u, m});
  for (Variable v = m + 1; v < model.size; ++v) {
    const std::size_t known = edges.size();
    while (edges.size() < known + m) {
      const std::size_t end =
          random.below(2 * known);  // A random end of an edge is a variable drawn by degree.
      const Variable u = end % 2 == 0 ? edges[end / 2].from : edges[end / 2].to;
      if (std::exchange(joined_by[u], v) != v) edges.push_back({u, v});
    }
  }
  std::sort(edges.begin(), edges.end());
  return edges;
}

std::vector<Constraint> drawn_constraints(const Model& model, const Calculus& calculus, Random& random) {
  const bool scale_free = model.kind == Model::Kind::scale_free;
  const std::vector<Edge> edges =
      scale_free ? preferential_pairs(model, random) : uniform_pairs(model, random);
  const double label_size = scale_free ? calculus.size() / 2.0 : model.label_size;
  const double extra_chance = (label_size - 1) / (calculus.size() - 1);
  const HiddenSolution hidden =
      has_hidden_solution(model) ? hide_solution(calculus, model.size, random) : nullptr;

  std::vector<Constraint> constraints;
  constraints.reserve(edges.size());
  for (const Edge edge : edges) {
    Relation relation = Relation::of(hidden ? hidden(edge) : random.pick(calculus.universal()));
    for (const Base base : calculus.complement(relation)) {
      if (random.chance(extra_chance)) relation |= Relation::of(base);
    }
    constraints.push_back({edge.from, edge.to, relation});
  }
  return constraints;
}

}  // namespace

Model parse_model(std::string_view text) {
  const auto bad = [&] {
    std::vector<std::string> names;
    for (const Shape& shape : shapes()) names.emplace_back(shape.name);
    return UserError(quote(text) +
                     " is no model; write A(n,d,s), S(n,d,s), H(n,d,s,k) or BA(n,m), as in A(20,12,6.5), or "
                     "NAME(n,d,p) for one of " +
                     join(names, ", "));
  };
  const std::string_view whole = trim(text);
  const std::size_t open = whole.find('(');
  if (open == std::string_view::npos || !whole.ends_with(')')) throw bad();
  const std::string name = lower_case(trim(whole.substr(0, open)));
  std::vector<std::string_view> numbers = split(whole.substr(open + 1, whole.size() - open - 2), ',');
  const auto* syntax = std::ranges::find(model_syntaxes, name,
                                         [](const ModelSyntax& known) { return lower_case(known.name); });
  const Shape* shape = find_shape(name);
  if (shape != nullptr) syntax = &shape_syntax;
  if (syntax == model_syntaxes.end() || numbers.size() != syntax->numbers) throw bad();

  Model model{syntax->kind};
  model.shape = shape;
  const bool scale_free = model.kind == Model::Kind::scale_free;
  model.independent = !scale_free && numbers[1].starts_with('~');
  if (model.independent) numbers[1].remove_prefix(1);
  model.percentage = !scale_free && numbers[1].ends_with('%');
  if (model.percentage) numbers[1].remove_suffix(1);
  const auto size = parse_number<std::uint64_t>(numbers[0]);
  const auto degree = parse_number<double>(numbers[1]);
  const auto label_size = scale_free ? 0.0 : parse_number<double>(numbers[2]);
  const auto dead_ends = model.kind == Model::Kind::hard ? parse_number<std::uint64_t>(numbers[3]) : 0U;
  if (!size || !degree || !label_size || !dead_ends || !std::isfinite(*degree + *label_size)) throw bad();
  if (*size < 1 || *size > limits::variables) {
    throw UserError(fmt::format("{}: n must be from 1 to {}", whole, limits::variables));
  }
  model.size = static_cast<Variable>(*size);
  model.degree = *degree;
  model.label_size = *label_size;
  model.dead_ends = *dead_ends;
  return model;
}

std::string to_string(const Model& model) {
  if (model.kind == Model::Kind::scale_free) return fmt::format("BA({},{})", model.size, model.degree);
  return fmt::format(
      "{}({},{}{}{},{}{})",
      model.shape != nullptr ? model.shape->name
                             : std::ranges::find(model_syntaxes, model.kind, &ModelSyntax::kind)->name,
      model.size, model.independent ? "~" : "", model.degree, model.percentage ? "%" : "", model.label_size,
      model.kind == Model::Kind::hard ? fmt::format(",{}", model.dead_ends) : "");
}

void validate(const Model& model, const Calculus& calculus) {
  if (model.shape != nullptr) return validate_shape(model, calculus);
  const auto require = [&](bool holds, const std::string& rule) {
    if (!holds) throw UserError(to_string(model) + ": " + rule);
  };
  if (model.kind == Model::Kind::scale_free) {
    require(model.degree >= 1 && model.degree < model.size && model.degree == std::floor(model.degree),
            "m must be a whole number from 1 to n - 1");
  } else {
    require(model.degree >= 0 && model.degree <= (model.percentage ? 100.0 : model.size - 1.0),
            "d must be from 0 to n - 1, or a percentage of all pairs");
    require(model.label_size >= 1 && model.label_size <= calculus.size(),
            fmt::format("s must be from 1 to {} for {}", calculus.size(), calculus.name()));
  }
  require(pair_count(model) <= static_cast<double>(limits::constraints),
          "that is more than " + count_of(limits::constraints, "constraint"));
  require(!has_hidden_solution(model) || calculus.closure_decides(),
          "a solution can be planted only in a built-in calculus");
  require(model.kind != Model::Kind::hard || model.size <= limits::matrix_variables,
          fmt::format("n must be at most {}", limits::matrix_variables));
}

Random random_for(const Model& model, const Calculus& calculus, Seed seed, std::size_t index) {
  return Random(mix(mix(stable_hash(to_string(model)) ^ calculus.checksum() ^ mix(seed)) + index));
}

Network generate(const Model& model, const CalculusPtr& calculus, Seed seed, std::size_t index) {
  if (model.shape != nullptr) return generate_shape(model, calculus, seed, index).network;
  validate(model, *calculus);
  const std::string name = to_string(model);
  Random random = random_for(model, *calculus, seed, index);
  Network network{fmt::format("{}-{}", name, index + 1), calculus, model.size,
                  drawn_constraints(model, *calculus, random)};
  if (model.kind != Model::Kind::hard) return network;

  const Splits horn_splits(*calculus, horn_class(*calculus));
  for (std::size_t easy = 1; !resists_backtracking(network, horn_splits, model.dead_ends); ++easy) {
    if (easy == most_easy_networks) {
      throw UserError(
          fmt::format("{}: {} networks in a row are easier than that; lower k, or raise n", name, easy));
    }
    network.constraints = drawn_constraints(model, *calculus, random);
  }
  return network;
}

}  // namespace maxqcn
