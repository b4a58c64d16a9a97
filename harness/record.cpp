// A line may have been torn or edited, so reading checks every number that later arithmetic relies on.
#include "harness/record.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "formats/json_text.hpp"
#include "qcn/error.hpp"
#include "qcn/limits.hpp"

namespace maxqcn {
namespace {

std::int64_t microseconds(double seconds) { return std::llround(seconds * 1e6); }

double to_the_microsecond(double seconds) { return static_cast<double>(microseconds(seconds)) / 1e6; }

// JSON's numbers lose bits past 2^53 in many readers.
std::string to_hex(std::uint64_t number) { return fmt::format("{:016x}", number); }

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

unsigned small_number(const Json& json) {
  if (natural_number(json) > std::numeric_limits<int>::max())
    throw std::invalid_argument("impossible number");
  return json.get<unsigned>();
}

// Version 1 does not tell which runs called CaDiCaL, but only these solvers could.
bool may_have_used_cadical(const Record& record) {
  const std::string name = record.solver.substr(0, record.solver.find(':'));
  return (name == "maxsat" || name == "auto" || name == "hitting-set") && record.limit.work != 0;
}

// Each is left out where it has its usual value.
void read_version_2_fields(const Json& json, Record& record) {
  if (json.contains("decimals")) record.decimals = static_cast<int>(small_number(json["decimals"]));
  if (record.decimals > limits::weight_decimals) throw std::invalid_argument("impossible decimals");
  if (json.contains("revision")) record.edition.revision = small_number(json["revision"]);
  if (json.contains("fingerprint")) record.edition.fingerprint = from_hex(json["fingerprint"]);
  if (json.contains("round")) record.round = small_number(json["round"]);
  record.sitting = natural_number(json.at("sitting"));
  record.is_unsettled = json.value("unsettled", false);
  record.used_cadical = json.value("cadical", false);
  if (json.contains("wall_seconds")) record.wall_seconds = checked_seconds(json["wall_seconds"]);
  if (json.contains("processor_seconds"))
    record.processor_seconds = checked_seconds(json["processor_seconds"]);
  if (json.contains("peak_memory")) record.peak_memory = natural_number(json["peak_memory"]);
  if (json.contains("notes")) record.notes = json["notes"].get<std::vector<std::string>>();
  if (json.contains("error_output")) record.error_output = json["error_output"];
}

void write_version_2_fields(const Record& record, Json& json) {
  if (record.decimals != 0) json["decimals"] = record.decimals;
  if (record.edition.revision != 1) json["revision"] = record.edition.revision;
  if (record.edition.fingerprint != 0) json["fingerprint"] = to_hex(record.edition.fingerprint);
  if (record.round != 0) json["round"] = record.round;
  if (record.is_unsettled) json["unsettled"] = true;
  if (record.used_cadical) json["cadical"] = true;
  if (record.wall_seconds) json["wall_seconds"] = to_the_microsecond(*record.wall_seconds);
  if (record.processor_seconds) json["processor_seconds"] = to_the_microsecond(*record.processor_seconds);
  if (record.peak_memory) json["peak_memory"] = *record.peak_memory;
  if (!record.notes.empty()) json["notes"] = record.notes;
  if (!record.error_output.empty()) json["error_output"] = record.error_output;
  json["sitting"] = record.sitting;
}

Record record_from_json(const Json& json) {
  Record record;
  record.version = static_cast<int>(small_number(json.at("version")));
  if (record.version == 0) throw std::invalid_argument("impossible version");
  record.id = from_hex(json.at("run"));
  record.network = json.at("network");
  record.checksum = from_hex(json.at("checksum"));
  record.solver = json.at("solver");
  record.seed = from_hex(json.at("seed"));
  if (json.contains("work_limit")) record.limit.work = natural_number(json["work_limit"]);
  if (json.contains("time_limit")) record.limit.seconds = checked_seconds(json["time_limit"]);
  if (json.contains("target")) record.target = whole_number(json["target"]);
  record.setup = setup_from_json(json);
  if (record.version == 1) {
    record.used_cadical = may_have_used_cadical(record);
  } else {
    read_version_2_fields(json, record);
  }
  record.is_left = json.at("status") == "left";
  if (record.is_left) return record;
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
  return status == Status::optimal || status == Status::infeasible || reached_target();
}

bool Record::covers(const RunLimit& wanted) const {
  return has_result() && (finished() || !limit.work || (wanted.work && *wanted.work <= *limit.work));
}

Record record_of(const Job& job) {
  Record record;
  record.id = job.id;
  record.network = job.instance->keys.at("network");
  record.solver = job.variant->solver;
  record.checksum = job.instance->checksum;
  record.decimals = job.instance->network.decimals;
  record.seed = job.seed;
  record.limit = job.limit;
  record.edition = job.program->edition;
  record.setup = &current_setup();
  return record;
}

std::string to_line(const Record& record) {
  Json json{{"version", record.version},           {"run", to_hex(record.id)}, {"network", record.network},
            {"checksum", to_hex(record.checksum)}, {"solver", record.solver},  {"seed", to_hex(record.seed)}};
  if (record.limit.work) json["work_limit"] = *record.limit.work;
  if (record.limit.seconds) json["time_limit"] = *record.limit.seconds;
  if (record.target) json["target"] = *record.target;
  if (record.is_left) {
    json["status"] = "left";
  } else if (record.failure.empty()) {
    json["status"] = to_string(record.status);
    if (!record.trace.empty()) json["cost"] = record.trace.back().cost;
    json["lower_bound"] = record.lower_bound;
    json["work"] = record.work;
    json["seconds"] = to_the_microsecond(record.seconds);
    json["steps"] = trace_to_json(record.trace);
    if (!record.statistics.empty()) json["statistics"] = record.statistics;
  } else {
    json["status"] = "failed";
    json["failure"] = record.failure;
  }
  if (record.version > 1) write_version_2_fields(record, json);
  json["commit"] = record.setup->commit;
  json["compiler"] = record.setup->compiler;
  json["libraries"] = record.setup->libraries;
  json["cpu"] = record.setup->cpu;
  return json_line(json);
}

bool starts_like_record(std::string_view text) {
  constexpr std::string_view start = R"({"version":#,"run":")";
  const auto fits = [](char expected, char c) {
    return expected == '#' ? c >= '0' && c <= '9' : c == expected;
  };
  const std::size_t size = std::min(start.size(), text.size());
  return std::ranges::equal(start.substr(0, size), text.substr(0, size), fits);
}

std::optional<Record> parse_record(std::string_view line) {
  Json json;
  try {
    json = parse_json(line, "", 1);
    if (!json.contains("run")) return std::nullopt;
    if (whole_number(json.at("version")) <= results_version) return record_from_json(json);
  } catch (const std::exception&) {
    return std::nullopt;
  }
  throw UserError("results of format version " + json["version"].dump() + " need a newer maxqcn");
}

}  // namespace maxqcn
