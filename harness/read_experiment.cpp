// The top of an experiment file, and its suites. read_study.cpp and read_outputs.cpp have the rest.
#include <fmt/core.h>

#include <algorithm>

#include "formats/document.hpp"
#include "formats/labels.hpp"
#include "generators/main_suite.hpp"
#include "harness/toml_fields.hpp"
#include "qcn/calculi.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr std::uint64_t experiment_version = 1;
constexpr double most_range_steps = 10'000;
constexpr double range_slack = 1e-9;  // So that rounding cannot lose the last value of 0.1, 0.2, 0.3.

// A list, or { from, to, step }.
std::vector<std::string> parameter_values(const Field& field) {
  if (!field.is_table()) return field.scalars();
  field.allow_only({"from", "to", "step"});
  const double from = field["from"].number();
  const double step = field.find("step") ? field["step"].number() : 1;
  const double steps = (field["to"].number() - from) / step;
  if (!(step > 0 && steps >= 0 && steps < most_range_steps))
    field.fail("a range goes upward in at most 10,000 steps");
  std::vector<std::string> values;
  for (int i = 0; i <= steps + range_slack; ++i) values.push_back(fmt::format("{:.12g}", from + i * step));
  return values;
}

std::vector<Model> read_models(const Field& suite, const Calculus& calculus) {
  const Field field = suite["model"];
  std::vector<std::string> texts = field.scalars();
  for (const char* parameter : {"n", "d", "m", "s"}) {
    const auto values = suite.find(parameter);
    if (!values) continue;
    const std::string placeholder = fmt::format("{{{}}}", parameter);
    std::vector<std::string> filled;
    for (const std::string& text : texts) {
      const std::size_t at = text.find(placeholder);
      if (at == std::string::npos) values->fail("the model " + quote(text) + " has no " + placeholder);
      for (const std::string& value : parameter_values(*values))
        filled.push_back(std::string(text).replace(at, 3, value));
      if (filled.size() > most_items) values->fail("that makes more than " + count_of(most_items, "model"));
    }
    texts = std::move(filled);
  }
  std::vector<Model> models;
  for (const std::string& text : texts) {
    field.located([&] { validate(models.emplace_back(parse_model(text)), calculus); });
  }
  return models;
}

Suite read_suite(const std::string& name, const Field& field) {
  if (field.find("files")) {
    field.allow_only({"files", "calculus", "labels", "dates", "optima", "certified"});
  } else if (field.find("named")) {
    field.allow_only({"named", "count", "optima", "certified"});
  } else {
    field.allow_only({"model", "n", "d", "m", "s", "count", "calculus", "seed", "only", "files", "named",
                      "optima", "certified"});
  }
  Suite suite;
  suite.name = name;
  suite.line = field.line();
  if (const auto calculus = field.find("calculus")) {
    const std::string text = calculus->text();
    suite.calculus = calculus->located(
        [&] { return load_calculus(text.ends_with(".spec") ? calculus->path().string() : text); });
  }
  for (const Field& file : field.items_at("files")) suite.files.push_back(file.existing_path());
  if (const auto optima = field.find("optima")) suite.optima = optima->existing_path();
  if (const auto certified = field.find("certified")) {
    if (suite.optima.empty()) certified->fail("'certified' needs 'optima', for the answers themselves");
    suite.certified = certified->existing_path();
  }
  if (const auto labels = field.find("labels")) {
    suite.labels = find_built_in_scheme(labels->text()) || !std::filesystem::exists(labels->path())
                       ? labels->text()
                       : labels->path().string();
    labels->located([&] { load_scheme(suite.labels, suite.calculus); });
  }
  suite.dates = field.flag_at("dates");
  if (!suite.files.empty()) return suite;
  if (!suite.calculus) suite.calculus = allen_calculus();
  if (const auto named = field.find("named")) {
    named->choice({"main"});
    suite.models = main_suite_models();
    suite.count = main_suite_count;
  } else {
    suite.models = read_models(field, *suite.calculus);
  }
  if (const auto count = field.find("count")) suite.count = count->count(1, most_items);
  if (const auto seed = field.find("seed")) suite.seed = seed->count(0, largest_number);
  if (const auto only = field.find("only"))
    suite.only_inconsistent = only->choice({"all", "inconsistent"}) == 1;
  return suite;
}

// [suites.paper] is a suite. In [suites.paper.large], "paper" is a profile.
Field table_of_suites(const Field& root) {
  Field whole = root["suites"].unpicked();
  for (const auto& [name, entry] : whole.entries()) {
    if (entry.is_table() && (entry.find("files") || entry.find("named") || entry.find("model"))) return whole;
  }
  return root["suites"];
}

Experiment read_under(const toml::table& table, const std::string& file, Profile profile) {
  const Field root(table, "the file", file, profile);
  if (const auto version = root.find("version");
      version && version->count(1, largest_number) > experiment_version) {
    version->fail("this version of the format needs a newer maxqcn");
  }
  root.allow_only({"version", "title", "about", "seed", "suites", "runs", "tables", "figures", "numbers",
                   "claims", "readings"});
  Experiment experiment;
  experiment.file = file;
  experiment.name = std::filesystem::path(file).stem();
  experiment.title = root.text_or("title", experiment.name);
  experiment.about = root.text_or("about");
  if (const auto seed = root.find("seed")) experiment.seed = seed->count(0, largest_number);
  for (const auto& [name, field] : table_of_suites(root).entries())
    experiment.suites.push_back(read_suite(name, field));
  if (experiment.suites.empty()) root["suites"].fail("there are no suites; add one such as [suites.random]");
  for (const Field& field : root["runs"].items()) experiment.studies.push_back(read_study(field, experiment));
  read_outputs(root, experiment);
  return experiment;
}

}  // namespace

Experiment read_experiment(const std::string& file, Profile profile) {
  const Source source = Source::read(file);
  toml::table table;
  try {
    table = toml::parse(source.text());
  } catch (const toml::parse_error& error) {
    throw InputError(file, error.source().begin.line, printable(error.description()));
  }
  // A mistake under another profile is better found now than on the cluster.
  for (const Profile other : {Profile::quick, Profile::standard, Profile::paper}) {
    if (other != profile) read_under(table, file, other);
  }
  return read_under(table, file, profile);
}

}  // namespace maxqcn
