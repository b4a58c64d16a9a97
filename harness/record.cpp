// A line may have been torn or edited, so reading checks every number that later arithmetic relies on.
#include "harness/record.hpp"

#include <fmt/core.h>

#include <cmath>
#include <set>

#include "formats/json_text.hpp"
#include "qcn/error.hpp"

namespace maxqcn {
namespace {

std::int64_t microseconds(double seconds) { return std::llround(seconds * 1e6); }

std::uint64_t from_hex(const Json& json) { return std::stoull(json.get<std::string>(), nullptr, 16); }

// Any real time, and none whose microseconds would overflow.
double checked_seconds(double seconds) {
  if (!(seconds >= 0 && seconds < 1e12)) throw std::invalid_argument("impossible time");
  return seconds;
}

// Each column holds the steps between improvements, which compress far better than the values.
Json trace_to_json(const std::vector<Improvement>& trace) {
  std::vector<Work> work;
  std::vector<std::int64_t> time;
  std::vector<Cost> cost;
  Improvement last;
  for (const Improvement& point : trace) {
    work.push_back(point.work - last.work);
    time.push_back(microseconds(point.seconds) - microseconds(last.seconds));
    cost.push_back(point.cost - last.cost);
    last = point;
  }
  return {{"work", work}, {"microseconds", time}, {"cost", cost}};
}

std::vector<Improvement> trace_from_json(const Json& json) {
  const Json& work = json.at("work");
  const Json& time = json.at("microseconds");
  const Json& cost = json.at("cost");
  if (work.size() != cost.size() || time.size() != cost.size()) throw std::invalid_argument("ragged trace");
  std::vector<Improvement> trace;
  trace.reserve(cost.size());
  Improvement point;
  double elapsed = 0;
  for (std::size_t i = 0; i < cost.size(); ++i) {
    point.work += natural_number(work.at(i));
    elapsed += time.at(i).get<double>();
    point.seconds = checked_seconds(elapsed / 1e6);
    if (__builtin_add_overflow(point.cost, whole_number(cost.at(i)), &point.cost) || point.cost < 0) {
      throw std::invalid_argument("impossible cost");
    }
    trace.push_back(point);
  }
  return trace;
}

const Setup* setup_from_json(const Json& json) {
  static std::set<Setup> known;  // A few, shared by very many records.
  return &*known.insert({json.at("commit"), json.at("compiler"), json.at("libraries"), json.at("cpu")}).first;
}

Status status_named(const std::string& name) {
  for (const Status status : {Status::optimal, Status::feasible, Status::infeasible, Status::unknown}) {
    if (to_string(status) == name) return status;
  }
  throw std::invalid_argument("unknown status");
}

Record record_from_json(const Json& json) {
  Record record;
  record.id = from_hex(json.at("run"));
  record.network = json.at("network");
  record.checksum = from_hex(json.at("checksum"));
  record.solver = json.at("solver");
  record.seed = from_hex(json.at("seed"));
  if (json.contains("work_limit")) record.limit.work = natural_number(json["work_limit"]);
  if (json.contains("time_limit")) record.limit.seconds = checked_seconds(json["time_limit"]);
  if (json.contains("target")) record.target = whole_number(json["target"]);
  record.setup = setup_from_json(json);
  if (json.at("status") == "failed") {
    record.failure = json.at("failure");
    if (record.failure.empty()) throw std::invalid_argument("no cause");
    return record;
  }
  record.status = status_named(json.at("status"));
  record.lower_bound = whole_number(json.at("lower_bound"));
  record.work = natural_number(json.at("work"));
  record.seconds = checked_seconds(json.at("seconds"));
  record.trace = trace_from_json(json.at("steps"));
  if (json.contains("statistics"))
    record.statistics = json["statistics"].get<std::map<std::string, double>>();
  if (record.trace.empty() ? json.contains("cost") : json.at("cost") != record.trace.back().cost) {
    throw std::invalid_argument("the cost is not the trace's");
  }
  return record;
}

}  // namespace

bool Record::finished() const {
  return status == Status::optimal || status == Status::infeasible ||
         (target && !trace.empty() && trace.back().cost <= *target);
}

bool Record::covers(const RunLimit& wanted) const {
  return failure.empty() && (finished() || !limit.work || (wanted.work && *wanted.work <= *limit.work));
}

Record record_of(const Job& job, std::optional<Cost> target) {
  Record record;
  record.id = job.id;
  record.network = job.instance->network.name;
  record.solver = job.variant->solver;
  record.checksum = job.instance->checksum;
  record.seed = job.seed;
  record.limit = job.limit;
  record.target = target;
  record.setup = &current_setup();
  return record;
}

std::string to_line(const Record& record) {
  Json json{{"version", results_version}, {"run", fmt::format("{:016x}", record.id)},
            {"network", record.network},  {"checksum", fmt::format("{:016x}", record.checksum)},
            {"solver", record.solver},    {"seed", fmt::format("{:016x}", record.seed)}};
  if (record.limit.work) json["work_limit"] = *record.limit.work;
  if (record.limit.seconds) json["time_limit"] = *record.limit.seconds;
  if (record.target) json["target"] = *record.target;
  if (record.failure.empty()) {
    json["status"] = to_string(record.status);
    if (!record.trace.empty()) json["cost"] = record.trace.back().cost;
    json["lower_bound"] = record.lower_bound;
    json["work"] = record.work;
    json["seconds"] = static_cast<double>(microseconds(record.seconds)) / 1e6;
    json["steps"] = trace_to_json(record.trace);
    if (!record.statistics.empty()) json["statistics"] = record.statistics;
  } else {
    json["status"] = "failed";
    json["failure"] = record.failure;
  }
  json["commit"] = record.setup->commit;
  json["compiler"] = record.setup->compiler;
  json["libraries"] = record.setup->libraries;
  json["cpu"] = record.setup->cpu;
  return json_line(json);
}

std::optional<Record> parse_record(std::string_view line) {
  Json json;
  try {
    json = parse_json(line, "", 1);
    if (whole_number(json.at("version")) <= results_version) return record_from_json(json);
  } catch (const std::exception&) {
    return std::nullopt;
  }
  throw UserError("results of format version " + json["version"].dump() + " need a newer maxqcn");
}

}  // namespace maxqcn
