// A run's seed and id come from what it is, never from its place in a file, so that editing a study leaves
// its other runs as they were.
#include "harness/plan.hpp"

#include <fmt/core.h>

#include <bit>
#include <set>

#include "formats/document.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "solvers/auto/consistency.hpp"
#include "solvers/registry.hpp"

namespace maxqcn {
namespace {

constexpr std::size_t most_trials = 10'000'000;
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

template <class Step>
void at_line(const Experiment& experiment, std::size_t line, Step step) {
  try {
    step();
  } catch (const InputError&) {
    throw;
  } catch (const UserError& error) {
    throw InputError(experiment.file, line, error.what());
  }
}

}  // namespace

std::vector<const Instance*> Plan::instances_of(const Suite& suite) {
  std::vector<const Instance*> chosen;
  const std::string calculus =
      suite.calculus ? fmt::format("{} {}", suite.calculus->name(), suite.calculus->checksum()) : "";
  for (const std::string& file : expand_folders(suite.files)) {
    std::deque<Instance>& series = instances_[fmt::format("file {} {}", calculus, file)];
    if (series.empty()) {
      Document document = read_document(Source::read(file), {std::nullopt, suite.calculus});
      warnings_.insert(warnings_.end(), document.warnings.begin(), document.warnings.end());
      for (Network& network : document.networks) {
        series.push_back(instance_of(std::move(network), {{"file", std::filesystem::path(file).filename()}}));
      }
    }
    for (const Instance& instance : series) chosen.push_back(&instance);
  }
  for (const Model& model : suite.models) {
    std::deque<Instance>& series = instances_[fmt::format("{} {} {} {}", to_string(model), calculus,
                                                          suite.seed, suite.only_inconsistent)];
    extend_series(series, suite, model);
    for (std::size_t i = 0; i < suite.count; ++i) chosen.push_back(&series[i]);
  }
  return chosen;
}

void Plan::read_optima(const Suite& suite, const std::vector<const Instance*>& instances) {
  const OptimaFile file(suite.optima);
  std::size_t missing = 0;
  for (const Instance* instance : instances) {
    if (const auto answer = file.answer_to(instance->network)) {
      KnownAnswer& known = known_.emplace(instance->checksum, *answer).first->second;
      if (std::pair(answer->cost, !answer->proved) < std::pair(known.cost, !known.proved)) known = *answer;
    } else {
      ++missing;
    }
  }
  if (missing > 0) {
    warnings_.push_back(fmt::format("{}: there is no answer to {} of suite {}", suite.optima,
                                    count_of(missing, "network"), quote(suite.name)));
  }
}

void Plan::add_trial(Trial trial) {
  if (trials_.size() == most_trials) throw UserError("that is more than " + count_of(most_trials, "run"));
  const Seed seed = mix(mix(trial.instance->checksum ^ stable_hash(trial.variant->solver)) +
                        mix(trial.experiment->seed) + trial.repetition);
  const RunId id = mix(mix(seed ^ std::bit_cast<std::uint64_t>(trial.limit.seconds.value_or(0))) +
                       (trial.study->stop_at_optimum ? 1 : 0));
  const auto [entry, is_new] = job_by_id_.emplace(id, jobs_.size());
  if (is_new)
    jobs_.push_back(
        {id, trial.instance, trial.variant, seed, trial.limit, false, trial.study->stop_at_optimum});
  Job& job = jobs_[trial.job = entry->second];
  job.is_reference = job.is_reference || trial.study->is_reference;
  job.limit.work =
      job.limit.work && trial.limit.work ? std::max(job.limit.work, trial.limit.work) : std::nullopt;
  trials_.push_back(trial);
}

Plan::Plan(std::vector<Experiment> experiments, Profile profile)
    : experiments_(std::move(experiments)), profile_(profile) {
  std::set<std::string> names;
  for (const Experiment& experiment : experiments_) {
    if (!names.insert(experiment.name).second)
      throw InputError(experiment.file, "another experiment has the same file name");
    std::map<const Suite*, std::vector<const Instance*>> networks;
    for (const Suite& suite : experiment.suites) {
      at_line(experiment, suite.line, [&] { networks[&suite] = instances_of(suite); });
      if (!suite.optima.empty()) read_optima(suite, networks[&suite]);
    }
    for (const Study& study : experiment.studies) {
      at_line(experiment, study.line, [&] {
        for (const Suite& suite : experiment.suites) {
          if (!study.limits.contains(suite.name)) continue;
          for (const Variant& variant : study.variants) {
            const SolverSpec spec(variant.solver);
            for (const Instance* instance : networks[&suite]) {
              spec.check(*instance->network.calculus);
              for (std::size_t repetition = 0; repetition < study.repetitions; ++repetition) {
                add_trial({&experiment, &study, &suite, &variant, instance, repetition,
                           study.limits.at(suite.name)});
              }
            }
          }
        }
      });
    }
  }
}

bool Plan::in_shard(const Job& job, Shard shard) const {
  const std::uint64_t key = job.is_reference || job.stop_at_optimum ? job.instance->checksum : job.id;
  return key % shard.count == shard.index % shard.count;
}

}  // namespace maxqcn
