// The budget is asked about millions of times a second, so the clocks are read as seldom as can be.
#include "search/search.hpp"

#include <sys/resource.h>

#include <ctime>
#include <stdexcept>

namespace maxqcn {
namespace {

// A user's solver may work in other threads, or in programs that it waits for.
double processor_seconds() {
  timespec own{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &own);
  rusage children{};
  getrusage(RUSAGE_CHILDREN, &children);
  using namespace std::chrono;
  return duration<double>(seconds(own.tv_sec + children.ru_utime.tv_sec + children.ru_stime.tv_sec) +
                          nanoseconds(own.tv_nsec) +
                          microseconds(children.ru_utime.tv_usec + children.ru_stime.tv_usec))
      .count();
}

template <class Step>
void until_over(Step step) {
  try {
    step();
  } catch (const SearchOver&) {
    // The usual way for a solver to end.
  }
}

}  // namespace

std::string_view to_string(Status status) {
  switch (status) {
    case Status::optimal: return "optimal";
    case Status::feasible: return "feasible";
    case Status::infeasible: return "infeasible";
    case Status::unknown: break;
  }
  return "unknown";
}

Search::Search(const Network& network, const Budget& budget, Seed seed)
    : network_(network),
      budget_(budget),
      started_(std::chrono::steady_clock::now()),
      processor_time_(budget.processor_time),
      processor_start_(processor_seconds()),
      objective_(objective_of(network)),
      random_(seed),
      bounds_(objective_, [this] { bounds_changed(); }) {}

double Search::wall_seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
}

double Search::seconds() const {
  return processor_time_ ? processor_seconds() - processor_start_ : wall_seconds();
}

bool Search::out_of_time() const {
  return (budget_.seconds && seconds() >= *budget_.seconds) ||
         (budget_.interrupt != nullptr && *budget_.interrupt);
}

bool Search::exhausted() {
  if (budget_.work && result_.work > *budget_.work) return true;
  if (budget_.interrupt != nullptr && budget_.interrupt->load(std::memory_order_relaxed)) return true;
  if (!budget_.seconds && !budget_.on_progress) return false;
  // The processor clock is a system call. It runs no faster than the wall clock, which says when to look.
  const double wall = wall_seconds();
  if (wall < next_look_) return false;
  const double used = seconds();
  if (budget_.seconds && used >= *budget_.seconds) return true;
  constexpr double progress_period = 0.2;  // In seconds. Often enough for a status line.
  next_look_ = wall + std::min(progress_period, budget_.seconds.value_or(used + progress_period) - used);
  if (budget_.on_progress) {
    budget_.on_progress(
        {used, bounds_.answered() ? std::optional(bounds_.upper()) : std::nullopt, bounds_.lower()});
  }
  return false;
}

void Search::bounds_changed() {
  if (bounds_.answered() && (result_.trace.empty() || bounds_.upper() < result_.trace.back().cost)) {
    result_.trace.push_back(
        {std::min(result_.work, budget_.work.value_or(result_.work)), seconds(), bounds_.upper()});
    if (budget_.target && bounds_.upper() <= *budget_.target) throw SearchOver();
  }
  if (bounds_.closed()) throw SearchOver();
}

void Search::check_answer() {
  try {
    Witness witness = final_form_.of(network_, *bounds_.witness(), out_of_time());
    // The triangles of a large scenario would take seconds, so then the sparse one that it came from is
    // checked.
    constexpr std::size_t most_rechecked_edges = 200'000;
    const auto* scenario = std::get_if<Scenario>(&witness);
    const bool too_large = scenario != nullptr && scenario->size() > most_rechecked_edges;
    Recount counted = recount(network_, too_large ? *bounds_.witness() : witness);
    if (counted.breaks_hard) throw BadWitness("it breaks a hard constraint");
    if (counted.cost != bounds_.upper()) throw BadWitness("it does not have the cost claimed");
    if (counted.cost < bounds_.lower()) throw BadWitness("it costs less than the lower bound");
    result_.cost = counted.cost;
    result_.violated = std::move(counted.violated);
    result_.witness = std::move(witness);
  } catch (const BadWitness& fault) {
    throw std::logic_error(std::string("the solver's answer fails its check: ") + fault.what());
  }
}

Result Search::conduct(const std::function<void(Search&)>& solver) {
  if (!bounds_.closed()) until_over([&] { solver(*this); });
  until_over([&] { bounds_.collect(); });
  if (budget_.work) result_.work = std::min(result_.work, *budget_.work);
  result_.lower_bound = bounds_.lower();
  if (bounds_.witness()) {
    check_answer();
    result_.status = bounds_.closed() ? Status::optimal : Status::feasible;
  } else if (bounds_.closed()) {
    result_.status = Status::infeasible;
    result_.lower_bound = 0;
  }
  result_.seconds = seconds();
  return std::move(result_);
}

}  // namespace maxqcn
