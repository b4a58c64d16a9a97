// The suites and runs of an experiment file.
#include <fmt/core.h>

#include <algorithm>

#include "formats/document.hpp"
#include "generators/main_suite.hpp"
#include "harness/toml_fields.hpp"
#include "qcn/calculi.hpp"
#include "qcn/text.hpp"
#include "solvers/registry.hpp"

namespace maxqcn {
namespace {

constexpr std::uint64_t experiment_version = 1;
constexpr std::uint64_t most_items = 1'000'000;
constexpr std::uint64_t largest_number = std::uint64_t{1} << 62U;

// A list, or { from, to, step }.
std::vector<std::string> parameter_values(const Field& field) {
  if (!field.is_table()) return field.scalars();
  field.allow_only({"from", "to", "step"});
  const double from = field["from"].number();
  const double step = field.find("step") ? field["step"].number() : 1;
  const double steps = (field["to"].number() - from) / step;
  if (!(step > 0 && steps >= 0 && steps < 10'000)) field.fail("a range goes upward in at most 10,000 steps");
  std::vector<std::string> values;
  for (int i = 0; i <= steps + 1e-9; ++i) values.push_back(fmt::format("{:.12g}", from + i * step));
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
    field.allow_only({"files", "calculus", "optima"});
  } else if (field.find("named")) {
    field.allow_only({"named", "count", "optima"});
  } else {
    field.allow_only(
        {"model", "n", "d", "m", "s", "count", "calculus", "seed", "only", "files", "named", "optima"});
  }
  Suite suite;
  suite.name = name;
  suite.line = field.line();
  if (const auto calculus = field.find("calculus")) {
    const std::string text = calculus->text();
    suite.calculus = calculus->located(
        [&] { return load_calculus(text.ends_with(".spec") ? calculus->path().string() : text); });
  }
  const auto existing = [](const Field& file) {
    if (std::error_code error; !std::filesystem::exists(file.path(), error))
      file.fail("there is no file " + file.path().string());
    return file.path().string();
  };
  for (const Field& file : field.items_at("files")) suite.files.push_back(existing(file));
  if (const auto optima = field.find("optima")) suite.optima = existing(*optima);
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

std::vector<Variant> read_variants(const Field& study) {
  struct Draft {
    std::string label;
    bool named;
    SolverSpec spec;
  };
  std::vector<Draft> drafts;
  const auto add = [&](const Field& field, const std::optional<std::string>& label) {
    drafts.push_back({label.value_or(field.text()), label.has_value(),
                      field.located([&] { return SolverSpec(field.text()); })});
  };
  const Field solvers = study["solvers"];
  if (solvers.is_table()) {
    for (const auto& [label, field] : solvers.entries()) add(field, label);
  } else {
    for (const Field& field : solvers.items()) add(field, std::nullopt);
  }
  if (const auto grid = study.find("grid")) {
    for (const auto& axis : grid->entries()) {
      std::vector<Draft> crossed;
      for (const Draft& draft : drafts) {
        for (const Field& value : axis.second.items()) {
          Draft& next = crossed.emplace_back(draft);
          value.located([&] { next.spec.set(axis.first, value.scalar()); });
          next.label += next.named ? " " : next.label.find(':') == std::string::npos ? ":" : ",";
          next.label += axis.first + "=" + value.scalar();
        }
        if (crossed.size() > most_items / 100)
          grid->fail("the grid has more than " + count_of(most_items / 100, "variant"));
      }
      drafts = std::move(crossed);
    }
  }
  std::vector<Variant> variants;
  for (const Draft& draft : drafts) {
    if (std::ranges::count(variants, draft.label, &Variant::label) > 0)
      solvers.fail(quote(draft.label) + " is listed twice");
    Keys keys = draft.spec.options().all();
    keys["variant"] = draft.label;
    keys["solver"] = draft.spec.solver().name;
    variants.push_back({draft.label, draft.spec.text(), std::move(keys)});
  }
  if (variants.empty()) solvers.fail("there are no solvers");
  return variants;
}

// `work` and `seconds` are one number, or a table with one for each suite.
RunLimit read_limit(const Field& study, const std::string& suite) {
  const auto for_suite = [&](const Field& field) { return field.is_table() ? field[suite] : field; };
  RunLimit limit;
  if (const auto work = study.find("work")) limit.work = for_suite(*work).count(0, largest_number);
  if (const auto seconds = study.find("seconds")) {
    limit.seconds = for_suite(*seconds).number();
    if (!(*limit.seconds > 0 && *limit.seconds < 1e9))
      seconds->fail("'seconds' must be above 0 and below 1e9");
  }
  if (!limit.work && !limit.seconds) study.fail("runs need a budget: give 'work' or 'seconds'");
  return limit;
}

Study read_study(const Field& field, const Experiment& experiment) {
  field.allow_only({"name", "suites", "solvers", "grid", "work", "seconds", "repetitions", "reference",
                    "stop_at_optimum", "paper_work", "scale"});
  Study study;
  study.line = field.line();
  study.is_reference = field.flag_at("reference");
  study.name = field.text_or("name", study.is_reference ? "reference" : "runs");
  study.variants = read_variants(field);
  study.stop_at_optimum = field.flag_at("stop_at_optimum");
  study.scale = field.text_or("scale");
  if (const auto repetitions = field.find("repetitions"))
    study.repetitions = repetitions->count(1, most_items);
  if (const auto work = field.find("paper_work")) study.paper_work = work->count(1, largest_number);
  std::vector<std::string> known;
  for (const Suite& suite : experiment.suites) known.push_back(suite.name);
  for (const std::string& suite : field.find("suites") ? field["suites"].scalars() : known) {
    if (std::ranges::count(known, suite) == 0)
      field["suites"].fail("unknown suite " + quote(suite) + "; choose from " + join(known, ", "));
    study.limits[suite] = read_limit(field, suite);
  }
  const bool has_optima =
      std::ranges::any_of(experiment.studies, &Study::is_reference) ||
      std::ranges::any_of(experiment.suites, [](const Suite& suite) { return !suite.optima.empty(); });
  if (study.stop_at_optimum && (study.is_reference || !has_optima)) {
    field["stop_at_optimum"].fail(
        "'stop_at_optimum' needs earlier runs with 'reference = true', or a suite's 'optima'");
  }
  return study;
}

Experiment read_under(const toml::table& table, const std::string& file, Profile profile) {
  const Field root(table, "the file", file, profile);
  if (const auto version = root.find("version");
      version && version->count(1, largest_number) > experiment_version) {
    version->fail("this version of the format needs a newer maxqcn");
  }
  root.allow_only({"version", "title", "about", "seed", "suites", "runs", "tables", "figures", "claims"});
  Experiment experiment;
  experiment.file = file;
  experiment.name = std::filesystem::path(file).stem();
  experiment.title = root.text_or("title", experiment.name);
  experiment.about = root.text_or("about");
  if (const auto seed = root.find("seed")) experiment.seed = seed->count(0, largest_number);
  for (const auto& [name, field] : root["suites"].entries())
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
