// A worker is forked after the plan is made, so it has the networks already, and a job is just a number.
#include "harness/worker.hpp"

#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <system_error>

#include "harness/store.hpp"
#include "qcn/error.hpp"
#include "solvers/registry.hpp"
#include "system/process.hpp"

namespace maxqcn {
namespace {

Receipt receipt_of(Receipt::Kind kind, const std::string& cause, Cost lower_bound = 0) {
  Receipt receipt{kind, lower_bound};
  cause.copy(receipt.cause.data(), receipt.cause.size() - 1);
  return receipt;
}

void serve(const Plan& plan, const std::filesystem::path& folder, int channel) {
  RecordWriter writer(folder);
  for (Assignment assignment; recv(channel, &assignment, sizeof assignment, 0) > 0;) {
    const Record record = perform(plan.jobs()[assignment.job], assignment.target);
    Receipt receipt = receipt_of(record.failure.empty() ? Receipt::Kind::done : Receipt::Kind::failed,
                                 record.failure, record.lower_bound);
    try {
      writer.append(record);
    } catch (const InputError& error) {
      receipt = receipt_of(Receipt::Kind::cannot_store, error.what());
    }
    send(channel, &receipt, sizeof receipt, MSG_NOSIGNAL);
  }
}

}  // namespace

Record perform(const Job& job, std::optional<Cost> target) {
  Record record = record_of(job, target);
  try {
    const Network& network = job.instance->network;
    const SolverSpec spec(job.variant->solver);
    if (spec.solver().prepare != nullptr) spec.solver().prepare(spec.options(), *network.calculus);
    Budget budget;
    budget.seconds = job.limit.seconds;
    budget.work = job.limit.work;
    budget.target = target;
    budget.processor_time = true;
    Result result = solve(network, spec, budget, job.seed);
    record.status = result.status;
    record.lower_bound = result.lower_bound;
    record.work = result.work;
    record.seconds = result.seconds;
    record.trace = std::move(result.trace);
    record.statistics = std::move(result.statistics);
  } catch (const std::bad_alloc&) {
    record.failure = "out of memory";
  } catch (const std::exception& error) {
    record.failure = error.what();
  }
  return record;
}

Worker::Worker(const Plan& plan, const std::filesystem::path& folder, std::optional<std::size_t> memory) {
  std::array<int, 2> ends{};
  const pid_t parent = getpid();
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) != 0 || (process_ = fork()) < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot start a worker");
  }
  if (process_ > 0) {
    close(ends[1]);
    channel_ = ends[0];
    return;
  }
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(0);
  if (memory) {
    const rlimit limit{*memory, *memory};
    setrlimit(RLIMIT_AS, &limit);
  }
  try {
    serve(plan, folder, ends[1]);
  } catch (...) {
    _exit(1);  // The child must never unwind into its parent's code.
  }
  _exit(0);
}

Worker::~Worker() {
  close(channel_);
  if (process_ <= 0) return;
  kill(process_, SIGKILL);
  waitpid(process_, nullptr, 0);
}

void Worker::assign(const Assignment& assignment) {
  assignment_ = assignment;
  send(channel_, &assignment_, sizeof assignment_, MSG_NOSIGNAL);
}

Receipt Worker::receive() {
  Receipt receipt;
  if (recv(channel_, &receipt, sizeof receipt, 0) == sizeof receipt) return receipt;
  int status = 0;
  waitpid(process_, &status, 0);
  process_ = 0;
  const ProcessEnd end{false, WIFSIGNALED(status) ? WTERMSIG(status) : 0, WEXITSTATUS(status), ""};
  return receipt_of(Receipt::Kind::crashed, "its worker " + end.describe());
}

}  // namespace maxqcn
