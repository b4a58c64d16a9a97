// A problem as bytes, which Python's pickles hold. No file format keeps lines, labels and a user's calculus
// together, so this is one of its own: CBOR, with a version. Relations are bit sets over the calculus's base
// relations.
#include <nlohmann/json.hpp>

#include "api/access.hpp"
#include "formats/schemes/vocabulary.hpp"
#include "qcn/calculi.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

using Saved = nlohmann::ordered_json;

constexpr int saved_problem_version = 1;

[[noreturn]] void refuse_saved() { throw UserError("these bytes are not a saved problem, or are damaged"); }

Relation loaded_relation(const Saved& bits, std::size_t bases) {
  if (bases > limits::base_relations || bits.get<std::uint64_t>() >> bases != 0) refuse_saved();
  return Relation::from_bits(bits.get<unsigned>());
}

Saved saved_calculus(const Calculus& calculus) {
  if (calculus.kind() != CalculusKind::from_file) return calculus.name();
  Saved saved{{"name", calculus.name()}, {"identity", calculus.identity()}};
  for (const Base a : calculus.universal()) {
    saved["bases"].push_back(
        {calculus.name_of(a), calculus.phrase_of(Relation::of(a)), calculus.converse(a)});
    for (const Base b : calculus.universal()) saved["composition"].push_back(calculus.compose(a, b).bits());
  }
  return saved;
}

CalculusPtr loaded_calculus(const Saved& saved) {
  if (saved.is_string()) {
    CalculusPtr built_in = find_built_in_calculus(saved.get<std::string>());
    if (!built_in) refuse_saved();
    return built_in;
  }
  CalculusDefinition definition;
  definition.name = saved.at("name");
  definition.identity = saved.at("identity");
  const std::size_t size = saved.at("bases").size();
  if (definition.identity >= size || saved.at("composition").size() != size * size) refuse_saved();
  for (const Saved& base : saved["bases"]) {
    if (base.at(2) >= size) refuse_saved();
    definition.bases.push_back({base[0], base[1], base[2], {}});
  }
  for (const Saved& bits : saved["composition"])
    definition.composition.push_back(loaded_relation(bits, size));
  return std::make_shared<const Calculus>(std::move(definition));
}

Saved saved_scheme(const Scheme& scheme) {
  Saved labels = Saved::array();
  for (const Label& label : scheme.labels())
    labels.push_back(Saved::array({label.name, label.relation.bits()}));
  return {{"name", scheme.name()}, {"summary", scheme.summary()}, {"iri", scheme.iri()}, {"labels", labels}};
}

SchemePtr loaded_scheme(const Saved& saved, const CalculusPtr& calculus) {
  SchemeDefinition definition{saved.at("name"), saved.at("summary"), calculus, {}};
  definition.iri = saved.at("iri");
  for (const Saved& label : saved.at("labels"))
    definition.labels.push_back({label.at(0), loaded_relation(label.at(1), calculus->size())});
  return std::make_shared<const Scheme>(std::move(definition));
}

Network loaded_network(const Saved& saved) {
  Network network{saved.at("name"), loaded_calculus(saved.at("calculus")), saved.at("size")};
  network.variable_names = saved.at("names");
  network.variable_words = saved.at("words");
  network.decimals = saved.at("decimals");
  std::shared_ptr<Vocabulary> vocabulary;
  if (saved.contains("scheme"))
    vocabulary = std::make_shared<Vocabulary>(loaded_scheme(saved["scheme"], network.calculus));
  for (const Saved& c : saved.at("constraints")) {
    const Relation relation = loaded_relation(c.at(2), network.calculus->size());
    const std::string label = c.at(7);
    const std::uint32_t number = vocabulary && !label.empty() ? vocabulary->add(label, relation) : 0;
    network.constraints.push_back(
        {c[0], c[1], relation, c[3], c[4], {.line = c[5], .label = number, .id = c[6]}});
  }
  network.vocabulary = std::move(vocabulary);
  for (const auto* list : {&network.variable_names, &network.variable_words}) {
    if (!list->empty() && list->size() != network.size) refuse_saved();
  }
  if (network.decimals < 0 || network.decimals > limits::weight_decimals) refuse_saved();
  validate(network);
  return network;
}

}  // namespace

std::string Problem::save() const {
  const Network& network = LibraryAccess::network_of(*this);
  Saved saved{{"version", saved_problem_version},
              {"name", network.name},
              {"calculus", saved_calculus(*network.calculus)},
              {"size", network.size},
              {"names", network.variable_names},
              {"words", network.variable_words},
              {"decimals", network.decimals},
              {"has_chosen_scheme", LibraryAccess::has_chosen_scheme(*this)}};
  if (network.vocabulary) saved["scheme"] = saved_scheme(*network.vocabulary->scheme());
  Saved& constraints = saved["constraints"] = Saved::array();
  for (std::size_t i = 0; i < network.constraints.size(); ++i) {
    const maxqcn::Constraint& c = network.constraints[i];
    constraints.push_back({c.from, c.to, c.relation.bits(), c.hard, c.weight, c.origin.line, c.origin.id,
                           label_of(network, i)});
  }
  std::string bytes;
  Saved::to_cbor(saved, bytes);
  return bytes;
}

Problem Problem::load(const std::string& bytes) {
  try {
    const Saved saved = Saved::from_cbor(bytes);
    if (saved.at("version") > saved_problem_version)
      throw UserError("this problem was saved by a later release of maxqcn");
    return LibraryAccess::problem_of(loaded_network(saved), saved.at("has_chosen_scheme"));
  } catch (const Saved::exception&) {
    refuse_saved();
  }
}

}  // namespace maxqcn
