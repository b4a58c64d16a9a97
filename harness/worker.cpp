// A worker is forked after the plan is made, so it has the networks already, and a job is just a number. It
// sends each record to its parent, which alone knows whether the whole command is being shut down.
#include "harness/worker.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <system_error>

#include "sat/cadical_solver.hpp"
#include "solvers/registry.hpp"
#include "system/cores.hpp"
#include "system/process.hpp"
#include "system/usage.hpp"

namespace maxqcn {
namespace {

constexpr int clearing_up_milliseconds = 2000;  // An outside program gets a quarter of that to end.

// The line and the remark follow it.
struct ReceiptHead {
  Receipt::Kind kind;
  Cost lower_bound;
  std::size_t line_size, remark_size;
};

Receipt receipt_of(const Record& record) {
  if (record.is_left) return {Receipt::Kind::left, 0, "", record.failure};
  if (!record.failure.empty()) return {Receipt::Kind::failed, 0, to_line(record), record.failure};
  return {Receipt::Kind::done, record.lower_bound, to_line(record),
          record.notes.empty() ? "" : record.notes.front()};
}

Receipt receipt_of(Record record, const Assignment& assignment, const WorkerSettings& settings) {
  record.target = assignment.target;
  record.round = assignment.round;
  record.sitting = settings.sitting;
  return receipt_of(record);
}

// Parents first, so that none lives to start another.
void kill_below(const ProcessTree& tree, pid_t process) {
  for (const pid_t child : tree.children_of(process)) {
    kill(child, SIGKILL);
    kill_below(tree, child);
  }
}

void serve(const Plan& plan, const WorkerSettings& settings, const Descriptor& channel) {
  for (Assignment assignment; channel.receive(&assignment, sizeof assignment);) {
    const Job& job = plan.jobs()[assignment.job];
    if (job.has_users_solver()) prctl(PR_SET_CHILD_SUBREAPER, 1);  // So that what it starts stays below us.
    Record record = perform(job, assignment.target, settings.interrupt);
    // A peak can come and go between two of the parent's looks.
    if (settings.memory && record.has_result() && record.peak_memory > settings.memory)
      record.failure = out_of_memory(*settings.memory);
    const Receipt receipt = receipt_of(std::move(record), assignment, settings);
    const ReceiptHead head{receipt.kind, receipt.lower_bound, receipt.line.size(), receipt.remark.size()};
    const std::string message =
        std::string(reinterpret_cast<const char*>(&head), sizeof head) + receipt.line + receipt.remark;
    channel.send(message.data(), message.size());
    if (receipt.kind == Receipt::Kind::left) return;
  }
}

void take_result(Result result, Record& record) {
  record.status = result.status;
  record.lower_bound = result.lower_bound;
  record.work = result.work;
  record.seconds = result.seconds;
  record.trace = std::move(result.trace);
  record.statistics = std::move(result.statistics);
  record.notes = std::move(result.outside.notes);
  record.error_output = std::move(result.outside.error_output);
  if (result.outside.peak_memory > 0) record.peak_memory = result.outside.peak_memory;
}

}  // namespace

std::string out_of_memory(std::size_t limit) {
  return fmt::format("out of memory: it used more than {} MB", limit >> 20U);
}

Record perform(const Job& job, std::optional<Cost> target, const std::atomic<bool>* interrupt) {
  Record record = record_of(job);
  const std::uint64_t calls_before = cadical_calls();
  std::optional<UsageMeter> meter;
  try {
    const Network& network = job.instance->network;
    const SolverSpec spec(job.variant->solver);
    if (spec.solver().prepare != nullptr) spec.solver().prepare(spec.options(), *network.calculus);
    Budget budget;
    budget.seconds = job.limit.seconds;
    budget.work = job.limit.work;
    budget.target = target;
    budget.processor_time = true;
    budget.interrupt = interrupt;
    meter.emplace();
    take_result(solve(network, spec, budget, job.seed), record);
  } catch (const std::bad_alloc&) {
    record.failure = "out of memory";
  } catch (const ProgramError& error) {
    record.failure = error.what();
    record.error_output = error.error_output;
    record.is_left = error.interrupted;
  } catch (const std::exception& error) {
    record.failure = *error.what() != '\0' ? error.what() : "it failed without saying why";
  }
  if (meter) {
    const Usage usage = meter->read();
    record.wall_seconds = usage.wall_seconds;
    record.processor_seconds = usage.processor_seconds;
    if (!job.variant->is_outside()) record.peak_memory = usage.peak_memory;
  }
  record.used_cadical = cadical_calls() != calls_before;
  if (const std::filesystem::path changed = job.program->files.changed(); !changed.empty()) {
    record.is_unsettled = true;
    record.notes.push_back(changed.string() +
                           " changed during the runs; if the program writes it, list it under 'ignores'");
  }
  if (interrupt != nullptr && *interrupt) {
    record.is_left = true;
    record.failure = "its worker got a signal to end";
  }
  return record;
}

Worker::Worker(const Plan& plan, const WorkerSettings& settings, std::optional<std::size_t> core)
    : plan_(plan), settings_(settings) {
  Channel channel = new_socket_pair();
  const pid_t parent = getpid();
  inherited_memory_ = resident_of(parent).own;
  process_ = fork();
  if (process_ < 0) throw std::system_error(errno, std::generic_category(), "cannot start a worker");
  if (process_ > 0) {
    channel_ = std::move(channel.near);
    return;
  }
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(EXIT_SUCCESS);
  if (core) pin_to(*core);
  try {
    serve(plan, settings, channel.far);
  } catch (...) {
    _exit(EXIT_FAILURE);  // The child must never unwind into its parent's code.
  }
  _exit(EXIT_SUCCESS);
}

Worker::~Worker() {
  if (process_ <= 0) return;
  if (busy_) {
    ask_to_stop();
    pollfd answer{channel(), POLLIN, 0};
    while (poll(&answer, 1, clearing_up_milliseconds) < 0 && errno == EINTR) continue;
  }
  kill_now();
  waitpid(process_, nullptr, 0);
}

void Worker::kill_now() const {
  if (ran_users_solver_) {
    kill(process_, SIGSTOP);
    const ProcessTree tree;
    kill_below(tree, process_);
  }
  kill(process_, SIGKILL);
}

void Worker::assign(const Assignment& assignment) {
  assignment_ = assignment;
  busy_ = true;
  ran_users_solver_ = ran_users_solver_ || job().has_users_solver();
  assigned_ = std::chrono::steady_clock::now();
  channel_.send(&assignment_, sizeof assignment_);
}

double Worker::busy_seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - assigned_).count();
}

Receipt Worker::receive() {
  busy_ = false;
  ReceiptHead head{};
  if (!cause_of_kill_.empty() || !channel_.receive(&head, sizeof head)) return receipt_after_death();
  std::string text(head.line_size + head.remark_size, '\0');
  if (!channel_.receive(text.data(), text.size())) return receipt_after_death();
  return {head.kind, head.lower_bound, text.substr(0, head.line_size), text.substr(head.line_size)};
}

Receipt Worker::receipt_after_death() {
  int status = 0;
  waitpid(std::exchange(process_, 0), &status, 0);
  const ProcessEnd end = process_end(status);
  Record record = record_of(job());
  record.wall_seconds = busy_seconds();
  record.is_left = end.interrupted();
  record.failure = cause_of_kill_.empty() ? "its worker " + end.describe() : cause_of_kill_;
  return receipt_of(std::move(record), assignment_, settings_);
}

std::size_t Worker::memory(const std::optional<ProcessTree>& tree) const {
  const std::size_t own = resident_of(process_).own;
  std::size_t total = own - std::min(own, inherited_memory_);
  if (!tree) return total;
  for (const pid_t keeper : tree->children_of(process_)) total += tree->memory_below(keeper);
  return total;
}

void Worker::ask_to_stop() const {
  if (busy_) kill(process_, SIGTERM);
}

void Worker::fail(const std::string& cause) {
  if (cause_of_kill_.empty()) cause_of_kill_ = cause;
  kill_now();
}

}  // namespace maxqcn
