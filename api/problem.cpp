// A problem that grows in code. Its weights stay exact whole numbers, so a finer weight rescales those before
// it. What is refused changes nothing, so each way of adding works out all that can fail before it touches
// the network.
#include <fmt/core.h>

#include <cmath>

#include "api/access.hpp"
#include "formats/answer.hpp"
#include "formats/document_builder.hpp"
#include "formats/labels.hpp"
#include "formats/schemes/vocabulary.hpp"
#include "formats/sentences.hpp"
#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

[[noreturn]] void refuse_weights() { throw UserError("the weights are too large to add exactly"); }

Cost shifted(Cost digits, int places) {
  for (; places > 0; --places) {
    if (digits > limits::total_weight / 10) refuse_weights();
    digits *= 10;
  }
  return digits;
}

// Writing out a number is most of the cost of adding a constraint. Below this size, a product with the finest
// unit is off by less than the margin, so it rounds as the decimal does unless it is that near a half.
std::optional<Weight> quickly_rounded(double weight) {
  constexpr double largest = 1000;
  constexpr double margin = 1e-3;
  static const double units_in_one = std::pow(10.0, limits::weight_decimals);
  if (!(weight >= 0 && weight < largest)) return std::nullopt;
  const double units = weight * units_in_one;
  Weight rounded{std::llround(units), limits::weight_decimals};
  if (std::abs(units - static_cast<double>(rounded.digits)) > 0.5 - margin) return std::nullopt;
  for (; rounded.decimals > 0 && rounded.digits % 10 == 0; --rounded.decimals) rounded.digits /= 10;
  return rounded;
}

// As its shortest decimal, so that 0.1 is a tenth.
Weight exact_weight(double weight) {
  if (const std::optional<Weight> rounded = quickly_rounded(weight)) return *rounded;
  if (std::isinf(weight) && weight > 0) return {.hard = true};
  return parse_weight(fmt::format("{}", weight));
}

void require_below(std::size_t number, std::size_t count, const char* noun) {
  if (number >= count) throw UserError(fmt::format("there is no {} {} among {}", noun, number, count));
}

}  // namespace

struct Problem::Data {
  struct Meaning {
    Relation relation;
    bool is_label = false;  ///< Of the network's scheme, and not a name of its calculus.
  };

  Network network;
  bool has_chosen_scheme;
  NameIndex names = {};
  Cost total = 0;

  Data(Network whole, bool chosen) : network(std::move(whole)), has_chosen_scheme(chosen) {
    for (const maxqcn::Constraint& c : network.constraints) total += c.hard ? 0 : c.weight;
  }

  Meaning meaning_of(std::string_view text) const {
    if (trim(text).empty())
      throw UserError("the relation is blank; write 'any' for no constraint, or 'impossible'");
    const Calculus& calculus = *network.calculus;
    std::string unknown;
    if (!network.vocabulary || !has_chosen_scheme) {
      if (const auto relation = relation_of_label(calculus, text, &unknown)) return {*relation};
    }
    if (!network.vocabulary) {
      throw UserError(fmt::format("{} is no relation of {}; choose from {}", quote(unknown), calculus.name(),
                                  join(calculus.names_of(calculus.universal()), " ")));
    }
    const Scheme& scheme = *network.vocabulary->scheme();
    if (const auto relation = scheme.relation_of(text)) return {*relation, true};
    throw UserError(scheme.unknown(text) + "; " + scheme.contents());
  }

  // The last step that can fail. Afterwards `units_of` holds for each of the weights.
  void make_room_for(std::span<const Weight> weights) {
    if (network.constraints.size() + weights.size() > limits::constraints)
      throw UserError("more than " + count_of(limits::constraints, "constraint"));
    int decimals = network.decimals;
    for (const Weight& weight : weights) decimals = std::max(decimals, weight.decimals);
    const int finer = decimals - network.decimals;
    Cost sum = shifted(total, finer);
    for (const Weight& weight : weights) {
      const Cost units = weight.hard ? 0 : shifted(weight.digits, decimals - weight.decimals);
      if (units > limits::total_weight - sum) refuse_weights();
      sum += units;
    }
    total = sum;
    network.decimals = decimals;
    if (finer == 0) return;
    for (maxqcn::Constraint& c : network.constraints) c.weight = c.hard ? c.weight : shifted(c.weight, finer);
  }

  Cost units_of(const Weight& weight) const {
    return weight.hard ? 1 : shifted(weight.digits, network.decimals - weight.decimals);
  }

  // A network from a file gets its index of names only when it is first added to.
  void index_names() {
    std::vector<std::string> known;
    known.swap(network.variable_names);
    for (Variable v = 0; v < network.size; ++v) {
      std::string name = known.empty() ? std::to_string(v) : known[v];
      // Should a file give two variables one name, that name means the first.
      while (names.intern(name, network.variable_names) != v) name += '\'';
    }
  }

  Variable variable(std::string_view name) {
    if (names.size() < network.size) index_names();
    const Variable number = names.intern(name, network.variable_names);
    network.size = static_cast<Variable>(network.variable_names.size());
    if (!network.variable_words.empty()) network.variable_words.resize(network.size);
    return number;
  }

  // Copies of a problem share their vocabulary, so it is copied before it grows.
  std::uint32_t label_number(const std::string& text, const Meaning& meaning) {
    if (!meaning.is_label) return 0;
    auto grown = std::make_shared<Vocabulary>(*network.vocabulary);
    const std::uint32_t number = grown->add(trim(text), meaning.relation);
    network.vocabulary = std::move(grown);
    return number;
  }

  std::size_t add(const std::string& from, const std::string& relations, const std::string& to,
                  Weight weight) {
    const Meaning meaning = meaning_of(relations);
    make_room_for({&weight, 1});
    network.constraints.push_back({variable(from),
                                   variable(to),
                                   meaning.relation,
                                   weight.hard,
                                   units_of(weight),
                                   {.label = label_number(relations, meaning), .id = {}}});
    return network.constraints.size() - 1;
  }
};

Problem::Problem(const std::string& calculus)
    : data_(std::make_unique<Data>(Network{"", load_calculus(calculus)}, false)) {}

Problem::Problem(const std::string& calculus, const std::string& labels)
    : Problem(calculus.empty() ? "allen" : calculus) {
  if (labels.empty()) return;
  Network& network = data_->network;
  const SchemePtr scheme = load_scheme(labels, calculus.empty() ? nullptr : network.calculus);
  network.calculus = scheme->calculus();
  if (!scheme->is_plain()) network.vocabulary = std::make_shared<Vocabulary>(scheme);
  data_->has_chosen_scheme = true;
}

Problem::Problem(const Problem& other) : data_(std::make_unique<Data>(*other.data_)) {}
Problem::~Problem() = default;
void Problem::swap(Problem& other) noexcept { data_.swap(other.data_); }

Problem& Problem::operator=(const Problem& other) {
  if (this != &other) *data_ = *other.data_;
  return *this;
}

std::size_t Problem::add(const std::string& from, const std::string& relations, const std::string& to,
                         double weight) {
  const Weight exact = exact_weight(weight);
  if (exact.hard) throw UserError("a weight must be finite; use require() for a hard constraint");
  return data_->add(from, relations, to, exact);
}

std::size_t Problem::require(const std::string& from, const std::string& relations, const std::string& to) {
  return data_->add(from, relations, to, {.hard = true});
}

void Problem::add_all(std::span<const Row> rows) {
  NameIndex text_index;
  std::vector<std::string> texts;  // The distinct relations, each of which is read once.
  std::vector<Data::Meaning> meanings;
  std::vector<std::uint32_t> text_of_row;
  std::vector<Weight> weights;
  text_of_row.reserve(rows.size());
  weights.reserve(rows.size());
  try {
    for (const Row& row : rows) {
      text_of_row.push_back(text_index.intern(row.relations, texts));
      if (meanings.size() < texts.size()) meanings.push_back(data_->meaning_of(row.relations));
      weights.push_back(exact_weight(row.weight));
    }
  } catch (const UserError& error) {
    throw UserError(fmt::format("row {}: {}", weights.size(), error.what()));
  }
  data_->make_room_for(weights);

  std::vector<std::uint32_t> labels(texts.size());
  for (std::size_t i = 0; i < texts.size(); ++i) labels[i] = data_->label_number(texts[i], meanings[i]);
  std::vector<maxqcn::Constraint>& constraints = data_->network.constraints;
  if (constraints.empty()) constraints.reserve(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    constraints.push_back({data_->variable(rows[i].from),
                           data_->variable(rows[i].to),
                           meanings[text_of_row[i]].relation,
                           weights[i].hard,
                           data_->units_of(weights[i]),
                           {.label = labels[text_of_row[i]], .id = {}}});
  }
}

std::string Problem::name() const { return data_->network.name; }
std::string Problem::calculus() const { return data_->network.calculus->name(); }
std::string Problem::labels() const { return scheme_name(data_->network); }
std::size_t Problem::variable_count() const { return data_->network.size; }
std::size_t Problem::constraint_count() const { return data_->network.constraints.size(); }

std::string Problem::variable(std::size_t number) const {
  require_below(number, variable_count(), "variable");
  return variable_name(data_->network, static_cast<Variable>(number));
}

Problem::Constraint Problem::constraint(std::size_t number) const {
  require_below(number, constraint_count(), "constraint");
  const Network& network = data_->network;
  const maxqcn::Constraint& c = network.constraints[number];
  return {c.from,
          c.to,
          network.calculus->names_of(c.relation),
          c.hard,
          c.hard ? 1 : cost_value(c.weight, network.decimals),
          origin_of(network, number)};
}

std::string describe(const Problem& problem, std::size_t constraint) {
  require_below(constraint, problem.constraint_count(), "constraint");
  return cited(LibraryAccess::network_of(problem), constraint);
}

const Network& LibraryAccess::network_of(const Problem& problem) { return problem.data_->network; }
bool LibraryAccess::has_chosen_scheme(const Problem& problem) { return problem.data_->has_chosen_scheme; }

void LibraryAccess::assign(Problem& problem, Network network, bool has_chosen_scheme) {
  *problem.data_ = Problem::Data(std::move(network), has_chosen_scheme);
}

Problem LibraryAccess::problem_of(Network network, bool has_chosen_scheme) {
  Problem problem;
  assign(problem, std::move(network), has_chosen_scheme);
  return problem;
}

}  // namespace maxqcn
