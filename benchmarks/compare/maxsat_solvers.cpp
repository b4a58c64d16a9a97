// Proofs beside general MaxSAT solvers, which is what a user without this program would reach for.
#include <fmt/core.h>

#include <fstream>
#include <regex>

#include "benchmarks/compare/compare.hpp"
#include "qcn/error.hpp"
#include "solvers/maxsat/encodings.hpp"
#include "solvers/registry.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

namespace maxqcn {
namespace {

// A peer is stopped once it has had so many times as long as auto.
constexpr double patience = 40;

struct Peer {
  std::string command;
  std::string proof;  // A pattern for its output. The group, if there is one, is the cost.
};

void race(const Peer& peer, const std::vector<std::string>& files, const std::vector<Cost>& costs,
          double ours) {
  double seconds = 0;
  std::size_t proved = 0;
  for (; proved < files.size(); ++proved) {
    std::vector<std::string> words = command_words(peer.command);
    words.push_back(files[proved]);
    const Timed run = timed(words, patience * ours - seconds);
    seconds += run.seconds;
    if (!run.finished) break;
    std::smatch found;
    if (!std::regex_search(run.output, found, std::regex(peer.proof)) ||
        (found.size() > 1 && found[1] != std::to_string(costs[proved]))) {
      throw std::runtime_error(
          fmt::format("{} does not prove cost {} for network {}", peer.command, costs[proved], proved + 1));
    }
  }
  const char* over = proved < files.size() ? "over " : "";
  fmt::print("    {}: {} of {} proved in {:.1f} s; ratio {}{:.0f}\n", peer.command, proved, files.size(),
             seconds, over, seconds / ours);
}

void race_all(const std::vector<Network>& networks, const std::vector<Peer>& peers) {
  std::vector<Cost> costs;
  double ours = 0;
  for (const Network& network : networks) {
    const Result result = solve(network, SolverSpec("auto"), {});
    ours += result.seconds;
    costs.push_back(result.cost);
  }
  fmt::print("  auto: {} networks from {} on, proved in {:.2f} s\n", networks.size(), networks.front().name,
             ours);
  // The order encoding is what auto's engine uses, and is the peers' best. FCTE with beta stands for the
  // published ones.
  for (const char* encoding : {"encoding=order", "encoding=fcte,covering=beta"}) {
    fmt::print("  with {}\n", encoding);
    const TemporaryFolder folder;
    std::vector<std::string> files;
    for (const Network& network : networks) {
      std::ofstream file(files.emplace_back(folder.path() / (std::to_string(files.size()) + ".wcnf")));
      encode_network(file, network, SolverSpec(std::string("maxsat:") + encoding).options());
    }
    for (const Peer& peer : peers) {
      try {
        race(peer, files, costs, ours);
      } catch (const UserError& error) {
        fmt::print("    skipped: {}\n", error.what());
      }
    }
  }
}

}  // namespace

void compare_maxsat_solvers() {
  fmt::print("Proofs on one thread, against MaxSAT solvers (their times leave out encoding)\n");
  const std::string evaluation = "o (\\d+)\ns OPTIMUM FOUND";
  std::vector<Peer> peers{{"clasp --opt-strategy=usc --quiet=2,1", evaluation},
                          {"clasp --opt-strategy=bb --quiet=2,1", evaluation},
                          {"z3 -wcnf", "^sat"},
                          {"toulbar2", "Optimum: (\\d+)"}};
  if (const auto program = setting("EVALMAXSAT", "EvalMaxSAT")) {
    // It paces itself by the time that it expects to have.
    for (const char* flags : {"", " --TCT 1 --minRefTime 0"})
      peers.push_back({"'" + *program + "'" + flags, evaluation});
  }
  race_all(data_or_drawn("random/rcc8-30-14.csp", drawn("A(30,14,4)", 5, rcc8_calculus())), peers);
  race_all(data_or_drawn("random/allen-20-12.csp", drawn("A(20,12,6.5)", 10)), peers);
}

}  // namespace maxqcn
