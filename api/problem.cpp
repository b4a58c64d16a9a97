#include <fmt/core.h>
#include <iostream>

#include "api/access.hpp"
#include "formats/answer.hpp"
#include "formats/document_builder.hpp"
#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

Cost shifted(Cost digits, int places) {
  for (; places > 0; --places) {
    if (digits > limits::total_weight / 10) throw UserError("the weights are too large to add exactly");
    digits *= 10;
  }
  return digits;
}

void require_below(std::size_t number, std::size_t count, const char* noun) {
  if (number >= count) throw UserError(fmt::format("there is no {} {} among {}", noun, number, count));
}

}  // namespace

struct Problem::Data {
  Network network;
  std::map<std::string, Variable> numbers = {};
  Cost total = 0;

  explicit Data(Network whole) : network(std::move(whole)) {
    for (const maxqcn::Constraint& c : network.constraints) total += c.hard ? 0 : c.weight;
  }

  Variable variable(const std::string& name) {
    // A network from a file gets its index of names only when it is first added to.
    if (network.variable_names.empty()) {
      for (Variable v = 0; v < network.size; ++v) network.variable_names.push_back(std::to_string(v));
    }
    if (numbers.empty()) {
      for (Variable v = 0; v < network.size; ++v) numbers.emplace(network.variable_names[v], v);
    }
    const auto [entry, is_new] = numbers.emplace(name, network.size);
    if (is_new) {
      network.variable_names.push_back(name);
      if (!network.variable_words.empty()) network.variable_words.emplace_back();
      ++network.size;
    }
    return entry->second;
  }

  // A constraint that is refused changes nothing.
  std::size_t add(const std::string& from, const std::string& relations, const std::string& to,
                  Weight weight) {
    if (trim(relations).empty())
      throw UserError("the relation is blank; write 'any' for no constraint, or 'impossible'");
    std::string unknown;
    const std::optional<Relation> relation = relation_of_label(*network.calculus, relations, &unknown);
    if (!relation) {
      throw UserError(fmt::format("{} is no relation of {}; choose from {}", quote(unknown),
                                  network.calculus->name(),
                                  join(network.calculus->names_of(network.calculus->universal()), " ")));
    }
    const int finer = std::max(weight.decimals - network.decimals, 0);
    const Cost units = weight.hard ? 0 : shifted(weight.digits, network.decimals + finer - weight.decimals);
    const Cost before = shifted(total, finer);
    if (units > limits::total_weight - before) throw UserError("the weights are too large to add exactly");
    total = before + units;
    if (finer > 0) {
      for (maxqcn::Constraint& c : network.constraints)
        c.weight = c.hard ? c.weight : shifted(c.weight, finer);
      network.decimals += finer;
    }
    network.constraints.push_back(
        {variable(from), variable(to), *relation, weight.hard, weight.hard ? 1 : units});
    return network.constraints.size() - 1;
  }
};

Problem::Problem(const std::string& calculus)
    : data_(std::make_unique<Data>(Network{"", load_calculus(calculus)})) {}
Problem::Problem(const Problem& other) : data_(std::make_unique<Data>(*other.data_)) {}
Problem::~Problem() = default;

Problem& Problem::operator=(const Problem& other) {
  if (this != &other) *data_ = *other.data_;
  return *this;
}

std::vector<Problem> Problem::read(const std::string& path, std::vector<std::string>* warnings) {
  Document document = read_document(Source::read(path));
  for (const std::string& warning : document.warnings)
    if (warnings != nullptr) {
      warnings->push_back(warning);
    } else {
      std::cerr << "warning: " + warning + "\n";
    }
  std::vector<Problem> problems(document.networks.size());
  for (std::size_t i = 0; i < problems.size(); ++i)
    *problems[i].data_ = Data(std::move(document.networks[i]));
  return problems;
}

std::size_t Problem::add(const std::string& from, const std::string& relations, const std::string& to,
                         double weight) {
  const Weight exact = parse_weight(fmt::format("{}", weight));
  if (exact.hard) throw UserError("a weight must be finite; use require() for a hard constraint");
  return data_->add(from, relations, to, exact);
}

std::size_t Problem::require(const std::string& from, const std::string& relations, const std::string& to) {
  return data_->add(from, relations, to, {.hard = true});
}

std::string Problem::name() const { return data_->network.name; }
std::string Problem::calculus() const { return data_->network.calculus->name(); }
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

const Network& LibraryAccess::network_of(const Problem& problem) { return problem.data_->network; }

Problem LibraryAccess::problem_of(Network network) {
  Problem problem;
  *problem.data_ = Problem::Data(std::move(network));
  return problem;
}

}  // namespace maxqcn
