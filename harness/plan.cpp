// A run's seed and id come from what it is, never from its place in a file, so that editing a study leaves
// its other runs as they were.
#include "harness/plan.hpp"

#include <fmt/core.h>

#include <bit>
#include <numeric>
#include <set>

#include "harness/certified.hpp"
#include "harness/measures.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "solvers/registry.hpp"

namespace maxqcn {
namespace {

constexpr std::size_t most_trials = 10'000'000;

Seed seed_of(const Trial& trial) {
  return mix(mix(trial.instance->checksum ^ stable_hash(trial.variant->solver)) +
             mix(trial.experiment->seed) + trial.repetition);
}

RunId id_of(const Trial& trial) {
  return mix(mix(seed_of(trial) ^ std::bit_cast<std::uint64_t>(trial.limit.seconds.value_or(0))) +
             (trial.study->stop_at_optimum ? 1 : 0));
}

// The first part of a longer run would not do.
bool needs_own_run(const Trial& trial) {
  return trial.study->is_reference || trial.variant->is_told_work() || reads_whole_run(trial);
}

Program program_of(const Variant& variant, const Study& study, ProgramReader& reader) {
  const Solver& solver = SolverSpec(variant.solver).solver();
  Program program{{solver.path_revision, 0}, {}};
  if (!variant.is_outside() && solver.fingerprint.empty()) return program;
  program.files = reader.read(variant.command, study.depends_on, study.ignores);
  program.edition.fingerprint = mix(program.files.fingerprint ^ stable_hash(solver.fingerprint));
  return program;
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

void certify(KnownAnswer& known, const CertifiedOptimum& row, const Suite& suite, const Network& network) {
  if (known.cost < row.cost || (known.proved && known.cost > row.cost)) {
    throw InputError(
        suite.certified, row.line,
        fmt::format("this contradicts the cost of {} that {} gives {}",
                    format_cost(known.cost, network.decimals), suite.optima, quote(network.name)));
  }
  if (known.cost == row.cost) known.proved = known.certified = true;
}

}  // namespace

bool Shard::overlaps(Shard other) const {
  const std::size_t common = std::gcd(count, other.count);
  return index % common == other.index % common;
}

void Plan::read_optima(const Suite& suite, const std::vector<const Instance*>& instances) {
  const OptimaFile file(suite.optima);
  std::map<std::uint64_t, CertifiedOptimum> certified;
  if (!suite.certified.empty()) certified = read_certified(suite.certified);
  std::size_t missing = 0;
  for (const Instance* instance : instances) {
    const std::string& own_name = instance->keys.at("network");
    const bool has_namesake = own_name != instance->network.name;
    if (const auto answer = has_namesake
                                ? file.answer_to(instance->network, own_name, instance->keys.at("file"))
                                : file.answer_to(instance->network)) {
      KnownAnswer& known = known_.emplace(instance->checksum, *answer).first->second;
      if (std::pair(answer->cost, !answer->proved) < std::pair(known.cost, !known.proved)) known = *answer;
      if (const auto row = certified.find(instance->checksum); row != certified.end())
        certify(known, row->second, suite, instance->network);
    } else {
      ++missing;
    }
  }
  if (missing > 0) {
    warnings_.push_back(fmt::format("{}: there is no answer to {} of suite {}", suite.optima,
                                    count_of(missing, "network"), quote(suite.name)));
  }
}

void Plan::add_trials(const Experiment& experiment, const Study& study, const Suite& suite,
                      const std::vector<const Instance*>& instances) {
  for (const Variant& variant : study.variants) {
    if (!programs_.contains(&variant)) programs_[&variant] = program_of(variant, study, program_reader_);
    const SolverSpec spec(variant.solver);
    for (const Instance* instance : instances) {
      spec.check(*instance->network.calculus);
      if (trials_.size() + study.repetitions > most_trials)
        throw UserError("that is more than " + count_of(most_trials, "run"));
      for (std::size_t repetition = 0; repetition < study.repetitions; ++repetition)
        trials_.push_back(
            {&experiment, &study, &suite, &variant, instance, repetition, study.limits.at(suite.name)});
    }
  }
}

// Trials that differ only in their work share the job of the longest, unless they need a run of their own.
void Plan::make_jobs() {
  constexpr Work unlimited = ~Work{0};
  const auto run_of = [&](const Trial& trial) {
    return std::pair(id_of(trial), programs_.at(trial.variant).edition);
  };
  std::map<std::pair<RunId, Edition>, Work> longest;
  for (const Trial& trial : trials_) {
    Work& work = longest[run_of(trial)];
    work = std::max(work, trial.limit.work.value_or(unlimited));
  }
  std::map<std::tuple<RunId, Edition, Work>, std::size_t> job_of;
  for (Trial& trial : trials_) {
    const auto run = run_of(trial);
    const bool whole = needs_own_run(trial);
    const Work work = whole ? trial.limit.work.value_or(unlimited) : longest[run];
    trial.job = job_of.try_emplace({run.first, run.second, work}, jobs_.size()).first->second;
    if (trial.job == jobs_.size()) {
      const RunLimit limit{work == unlimited ? std::nullopt : std::optional(work), trial.limit.seconds};
      jobs_.push_back(
          {run.first, trial.instance, trial.variant, &programs_.at(trial.variant), seed_of(trial), limit});
    }
    Job& job = jobs_[trial.job];
    job.is_reference = job.is_reference || trial.study->is_reference;
    job.stop_at_optimum = trial.study->stop_at_optimum;
    job.is_whole = job.is_whole || whole;
  }
}

Plan::Plan(std::vector<Experiment> experiments, Profile profile)
    : experiments_(std::move(experiments)), profile_(profile) {
  std::set<std::string> names;
  for (const Experiment& experiment : experiments_) {
    if (!names.insert(experiment.name).second)
      throw InputError(experiment.file, "another experiment has the same file name");
    std::map<const Suite*, std::vector<const Instance*>> networks;
    for (const Suite& suite : experiment.suites) {
      at_line(experiment, suite.line, [&] { networks[&suite] = networks_.instances_of(suite, warnings_); });
      if (!suite.optima.empty()) read_optima(suite, networks[&suite]);
    }
    for (const Study& study : experiment.studies) {
      at_line(experiment, study.line, [&] {
        for (const Suite& suite : experiment.suites) {
          if (study.limits.contains(suite.name)) add_trials(experiment, study, suite, networks[&suite]);
        }
      });
    }
  }
  make_jobs();
}

bool Plan::in_shard(const Job& job, Shard shard) const {
  const std::uint64_t key = job.is_reference || job.stop_at_optimum ? job.instance->checksum : job.id;
  return key % shard.count == shard.index % shard.count;
}

}  // namespace maxqcn
