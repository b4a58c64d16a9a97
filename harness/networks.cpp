// A series only grows, in a deque, so the instances that earlier suites were given stay where they are.
#include "harness/networks.hpp"

#include <fmt/core.h>

#include <set>

#include "formats/document.hpp"
#include "formats/labels.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "solvers/auto/consistency.hpp"

namespace maxqcn {
namespace {

namespace fs = std::filesystem;

// So many consistent networks in a row mean that the model makes next to no others.
constexpr std::size_t most_rejected = 200'000;

Instance instance_of(Network network, Keys keys) {
  keys["network"] = network.name;
  keys["calculus"] = network.calculus->name();
  keys["n"] = std::to_string(network.size);
  const std::uint64_t sum = checksum(network);
  return {std::move(network), sum, std::move(keys)};
}

void extend_series(std::deque<Instance>& series, const Suite& suite, const Model& model) {
  const Keys keys{{"model", to_string(model)},
                  {"d", fmt::format("{}", model.degree)},
                  {"s", fmt::format("{}", model.label_size)}};
  // A network's name ends in its number in the series.
  const std::string last = series.empty() ? "0" : series.back().network.name;
  std::size_t index = std::stoull(last.substr(last.rfind('-') + 1));
  for (std::size_t rejected = 0; series.size() < suite.count; ++index) {
    Network network = generate(model, suite.calculus, suite.seed, index);
    if (!suite.only_inconsistent || decide_consistency(network, {}).status == Status::infeasible) {
      series.push_back(instance_of(std::move(network), keys));
      rejected = 0;
    } else if (++rejected == most_rejected) {
      throw UserError(fmt::format("{} networks of {} in a row are consistent", rejected, to_string(model)));
    }
  }
}

// A file of a suite, and its networks.
struct SuiteFile {
  fs::path path;
  std::deque<Instance>* series;
};

fs::path last_parts(const fs::path& path, std::ptrdiff_t count) {
  fs::path end;
  const std::ptrdiff_t skipped = std::max<std::ptrdiff_t>(std::distance(path.begin(), path.end()) - count, 0);
  for (auto part = std::next(path.begin(), skipped); part != path.end(); ++part) end /= *part;
  return end;
}

// Files of one name get as many of their folders as tell them apart: train/doc1.csv and test/doc1.csv.
void tell_files_apart(const std::vector<SuiteFile>& files) {
  std::map<fs::path, std::vector<SuiteFile>> by_name;
  for (const SuiteFile& file : files) by_name[file.path.filename()].push_back(file);
  for (const auto& [name, namesakes] : by_name) {
    std::set<fs::path> ends{name};
    for (std::ptrdiff_t parts = 2; ends.size() < namesakes.size(); ++parts) {
      ends.clear();
      for (const SuiteFile& file : namesakes) {
        ends.insert(last_parts(file.path, parts));
        for (Instance& instance : *file.series) instance.keys["file"] = last_parts(file.path, parts);
      }
    }
  }
}

// Networks of one name are called after their files, and failing that, are numbered.
void tell_networks_apart(const std::vector<Instance*>& instances) {
  std::map<std::string, std::set<std::string>> files_with;
  for (Instance* instance : instances) files_with[instance->keys["network"]].insert(instance->keys["file"]);
  std::map<std::string, std::size_t> uses;
  for (Instance* instance : instances) {
    std::string& name = instance->keys["network"];
    const fs::path file = instance->keys["file"];
    if (files_with[name].size() > 1) name = (file.stem() == name ? file.parent_path() : file) / name;
    if (const std::size_t use = ++uses[name]; use > 1) name += fmt::format(" ({})", use);
  }
}

void give_turn(Instance& instance, std::size_t position, std::size_t count) {
  instance.turn = std::min(instance.turn, static_cast<double>(position) / static_cast<double>(count));
}

}  // namespace

std::vector<const Instance*> NetworkPool::instances_of(const Suite& suite,
                                                       std::vector<std::string>& warnings) {
  const std::string calculus =
      suite.calculus ? fmt::format("{} {}", suite.calculus->name(), suite.calculus->checksum()) : "";
  std::set<std::string> listed;
  // Counted twice, a network would pass for two in every test.
  const auto is_repeat = [&](const std::string& source) {
    if (listed.insert(source).second) return false;
    warnings.push_back(
        fmt::format("suite {} lists {} twice; it is used once", quote(suite.name), printable(source)));
    return true;
  };
  const SchemePtr scheme = suite.labels.empty() ? nullptr : load_scheme(suite.labels, suite.calculus);
  std::vector<SuiteFile> files;
  std::vector<Instance*> chosen;
  for (const std::string& file : expand_folders(suite.files, &warnings)) {
    const std::string path = fs::absolute(file).lexically_normal();
    if (is_repeat(path)) continue;
    std::deque<Instance>& series =
        series_[fmt::format("file {} {} {} {}", calculus, suite.labels, suite.dates, path)];
    if (series.empty()) {
      Document document =
          read_document(Source::read(file), {std::nullopt, suite.calculus, scheme, suite.dates});
      warnings.insert(warnings.end(), document.warnings.begin(), document.warnings.end());
      for (Network& network : document.networks)
        series.push_back(instance_of(std::move(network), {{"file", fs::path(file).filename()}}));
    }
    files.push_back({path, &series});
    for (Instance& instance : series) chosen.push_back(&instance);
  }
  tell_files_apart(files);
  tell_networks_apart(chosen);
  for (std::size_t i = 0; i < chosen.size(); ++i) give_turn(*chosen[i], i, chosen.size());
  for (const Model& model : suite.models) {
    if (is_repeat(to_string(model))) continue;
    std::deque<Instance>& series =
        series_[fmt::format("{} {} {} {}", to_string(model), calculus, suite.seed, suite.only_inconsistent)];
    extend_series(series, suite, model);
    for (std::size_t i = 0; i < suite.count; ++i) give_turn(*chosen.emplace_back(&series[i]), i, suite.count);
  }
  return {chosen.begin(), chosen.end()};
}

}  // namespace maxqcn
