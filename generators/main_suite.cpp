// Degrees are counted in quarters, so that no rounding can drop the last one.
#include "generators/main_suite.hpp"

#include "qcn/calculi.hpp"

namespace maxqcn {

std::vector<Model> main_suite_models() {
  std::vector<Model> models;
  for (int quarters = 32; quarters < 60; ++quarters) {
    models.push_back({Model::Kind::uniform, 20, quarters / 4.0, false, 6.5});
  }
  return models;
}

std::vector<Network> main_suite() {
  std::vector<Network> networks;
  for (const Model& model : main_suite_models()) {
    for (std::size_t i = 0; i < main_suite_count; ++i) {
      networks.push_back(generate(model, allen_calculus(), default_seed, i));
    }
  }
  return networks;
}

}  // namespace maxqcn
