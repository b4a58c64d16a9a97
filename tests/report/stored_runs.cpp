// The runs go through the results format, as real ones do.
#include "tests/report/stored_runs.hpp"

namespace maxqcn {
namespace {

Record dictated_record(const Job& job, const Dictated& run) {
  using enum Dictated::End;
  Record record = record_of(job);
  if (run.work_limit) record.limit.work = run.work_limit;
  if (run.end == failed) record.failure = "it crashed";
  record.status = run.end == proved      ? Status::optimal
                  : run.end == no_answer ? Status::unknown
                                         : Status::feasible;
  record.lower_bound = run.end == proved ? run.cost : 0;
  record.work = run.end == proved ? 2 : record.limit.work.value_or(10);
  record.seconds = run.seconds;
  if (run.end != no_answer) record.trace = {{1, run.seconds / 2, run.cost}};
  return record;
}

}  // namespace

StoredRuns::StoredRuns(const std::string& experiment, const Dictation& dictation) {
  space.write("s.toml", experiment);
  const Plan plan({read_experiment(space.path("s.toml"), Profile::quick)}, Profile::quick);
  std::map<const Instance*, int> places;
  std::string lines;
  for (const Job& job : plan.jobs()) {
    const int place = places.try_emplace(job.instance, static_cast<int>(places.size())).first->second;
    const Dictated run = dictation(job.variant->label, place);
    if (run.end != Dictated::End::missing) lines += to_line(dictated_record(job, run)) + "\n";
  }
  std::filesystem::create_directory(space.path("out"));
  space.write("out/runs-1.jsonl", lines);
  report = build_report(plan, Store(plan, {space.path("out")}));
}

}  // namespace maxqcn
