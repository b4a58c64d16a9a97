// A [[runs]] of an experiment file: its variants and its budgets.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "harness/toml_fields.hpp"
#include "qcn/text.hpp"
#include "solvers/registry.hpp"
#include "system/process.hpp"

namespace maxqcn {
namespace {

constexpr std::size_t most_variants = 10'000;
constexpr double most_seconds = 1e9;

struct VariantDraft {
  std::string label;
  bool named;  // Otherwise the label is a SPEC.
  SolverSpec spec;
  Keys placeholders = {};  // The grid's values that went into its command.
};

// The option that holds an outside program's command. Null if it runs none.
const Option* command_option(const SolverSpec& spec) {
  for (const Option& option : spec.solver().options) {
    if (option.takes_commas && !spec.options().text(option.name).empty()) return &option;
  }
  return nullptr;
}

std::vector<VariantDraft> listed_solvers(const Field& solvers) {
  const auto by_profile = solvers.is_picked() ? solvers.unpicked().entries() : decltype(solvers.entries())();
  if (by_profile.size() > 1 && std::ranges::none_of(by_profile, [](const auto& entry) {
        return entry.second.is_table() || entry.second.is_list();
      })) {
    solvers.fail(
        fmt::format("{} and {} could be labels or profiles; choose other labels, or give each profile a "
                    "list, as in {{ quick = [\"qls\"] }}",
                    quote(by_profile[0].first), quote(by_profile[1].first)));
  }
  std::vector<VariantDraft> drafts;
  const auto add = [&](const Field& field, const std::optional<std::string>& label) {
    drafts.push_back({label.value_or(field.text()), label.has_value(),
                      field.located([&] { return SolverSpec(field.text()); })});
  };
  if (solvers.is_table()) {
    for (const auto& [label, field] : solvers.entries()) add(field, label);
  } else {
    for (const Field& field : solvers.items()) add(field, std::nullopt);
  }
  return drafts;
}

// An axis of the grid is an option of the solver, or a {NAME} in an outside program's command.
VariantDraft with_setting(VariantDraft draft, const std::string& axis, const std::string& value) {
  const Option* option = command_option(draft.spec);
  if (option == nullptr || draft.spec.options().all().contains(lower_case(axis))) {
    draft.spec.set(axis, value);
  } else {
    static const std::set<std::string> taken{"file",   "seed",  "seconds", "work",     "runs",  "variant",
                                             "solver", "suite", "network", "calculus", "model", "repetition",
                                             "budget", "n",     "d",       "s"};
    if (taken.contains(axis)) throw UserError(quote(axis) + " has a meaning already; choose another name");
    const std::string command = draft.spec.options().text(option->name);
    if (command.find("{" + axis + "}") == std::string::npos) {
      throw UserError(fmt::format("{} is no option of {}, and its command has no {{{}}}", quote(axis),
                                  draft.spec.solver().name, printable(axis)));
    }
    draft.spec.set(option->name, with_placeholders_filled(command, {{axis, value}}));
    draft.placeholders[axis] = value;
  }
  draft.label += draft.named ? " " : draft.label.find(':') == std::string::npos ? ":" : ",";
  draft.label += axis + "=" + value;
  return draft;
}

std::vector<VariantDraft> crossed_with(const Field& grid, std::vector<VariantDraft> drafts) {
  for (const auto& axis : grid.entries()) {
    std::vector<VariantDraft> crossed;
    for (const VariantDraft& draft : drafts) {
      for (const Field& value : axis.second.items())
        crossed.push_back(value.located([&] { return with_setting(draft, axis.first, value.scalar()); }));
      if (crossed.size() > most_variants)
        grid.fail("the grid has more than " + count_of(most_variants, "variant"));
    }
    drafts = std::move(crossed);
  }
  return drafts;
}

std::vector<Variant> read_variants(const Field& study) {
  const Field solvers = study["solvers"];
  std::vector<VariantDraft> drafts = listed_solvers(solvers);
  if (const auto grid = study.find("grid")) drafts = crossed_with(*grid, std::move(drafts));
  std::vector<Variant> variants;
  std::set<std::string> labels;
  for (const VariantDraft& draft : drafts) {
    if (!labels.insert(draft.label).second) solvers.fail(quote(draft.label) + " is listed twice");
    Variant& variant =
        variants.emplace_back(Variant{draft.label, draft.spec.text(), draft.spec.options().all()});
    variant.keys.insert(draft.placeholders.begin(), draft.placeholders.end());
    variant.keys["variant"] = draft.label;
    variant.keys["solver"] = draft.spec.solver().name;
    if (const Option* option = command_option(draft.spec))
      variant.command = draft.spec.options().text(option->name);
  }
  if (variants.empty()) solvers.fail("there are no solvers");
  return variants;
}

// `work` and `seconds` are one number, or a table with one for each suite.
Field budget_for(const Field& budget, const std::string& suite, const std::vector<std::string>& suites) {
  const auto is_suite = [&](const auto& entry) { return std::ranges::count(suites, entry.first) > 0; };
  if (budget.is_picked()) {
    const auto entries = budget.unpicked().entries();
    if (entries.size() > 1 && std::ranges::all_of(entries, is_suite) && !budget.is_table())
      budget.fail(quote(entries[0].first) + " could be a suite or a profile here; rename the suite");
  }
  if (!budget.is_table()) return budget;
  budget.allow_only(suites, "suite");
  return budget[suite];
}

RunLimit read_limit(const Field& study, const std::string& suite, const std::vector<std::string>& suites) {
  RunLimit limit;
  if (const auto work = study.find("work"))
    limit.work = budget_for(*work, suite, suites).count(0, largest_number);
  if (const auto seconds = study.find("seconds")) {
    limit.seconds = budget_for(*seconds, suite, suites).number();
    if (!(*limit.seconds > 0 && *limit.seconds < most_seconds))
      seconds->fail("'seconds' must be above 0 and below 1e9");
  }
  if (!limit.work && !limit.seconds) study.fail("runs need a budget: give 'work' or 'seconds'");
  return limit;
}

void read_program_files(const Field& field, Study& study) {
  for (const Field& file : field.items_at("depends_on")) study.depends_on.push_back(file.existing_path());
  for (const Field& file : field.items_at("ignores")) study.ignores.push_back(file.path());
  const auto is_not_ours = [](const Variant& variant) {
    return variant.is_outside() || !SolverSpec(variant.solver).solver().fingerprint.empty();
  };
  for (const char* key : {"depends_on", "ignores"}) {
    if (field.find(key) && std::ranges::none_of(study.variants, is_not_ours))
      field[key].fail(quote(key) + " is for outside programs, and these runs have none");
  }
}

// No key could tell such runs apart, so every table would pool them.
void refuse_twin(const Field& field, const Study& study, const Study& earlier) {
  const auto is_shared = [&](const auto& limit) {
    return earlier.limits.contains(limit.first) && earlier.limits.at(limit.first) == limit.second;
  };
  if (study.name != earlier.name || std::ranges::none_of(study.limits, is_shared)) return;
  for (const Variant& variant : study.variants) {
    if (std::ranges::count(earlier.variants, variant.label, &Variant::label) > 0) {
      field.fail(fmt::format("{} has this suite and budget at line {} too; give these runs another 'name'",
                             quote(variant.label), earlier.line));
    }
  }
}

}  // namespace

Study read_study(const Field& field, const Experiment& experiment) {
  field.allow_only({"name", "suites", "solvers", "grid", "work", "seconds", "repetitions", "reference",
                    "stop_at_optimum", "paper_work", "scale", "depends_on", "ignores"});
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
  read_program_files(field, study);
  std::vector<std::string> known;
  for (const Suite& suite : experiment.suites) known.push_back(suite.name);
  for (const std::string& suite : field.find("suites") ? field["suites"].scalars() : known) {
    if (std::ranges::count(known, suite) == 0)
      field["suites"].fail("unknown suite " + quote(suite) + "; choose from " + join(known, ", "));
    study.limits[suite] = read_limit(field, suite, known);
  }
  for (const Study& earlier : experiment.studies) refuse_twin(field, study, earlier);
  const bool has_optima =
      std::ranges::any_of(experiment.studies, &Study::is_reference) ||
      std::ranges::any_of(experiment.suites, [](const Suite& suite) { return !suite.optima.empty(); });
  if (study.stop_at_optimum && (study.is_reference || !has_optima)) {
    field["stop_at_optimum"].fail(
        "'stop_at_optimum' needs earlier runs with 'reference = true', or a suite's 'optima'");
  }
  return study;
}

}  // namespace maxqcn
