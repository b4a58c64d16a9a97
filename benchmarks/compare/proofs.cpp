// What writing a proof adds to the time to prove, as a user sees it: whole processes, reading included.
#include <fmt/core.h>

#include <fstream>

#include "benchmarks/compare/compare.hpp"
#include "formats/document.hpp"
#include "system/files.hpp"

namespace maxqcn {
namespace {

void compare_on(const std::string& model, std::size_t count, const CalculusPtr& calculus = allen_calculus()) {
  constexpr double patience = 600;
  double plain = 0;
  double certified = 0;
  std::uintmax_t formula_bytes = 0;
  std::uintmax_t proof_bytes = 0;
  for (const Network& network : drawn(model, count, calculus)) {
    const TemporaryFolder folder;
    const std::string input = folder.path() / "network.json";
    std::ofstream(input) << write_networks({&network, 1}, Format::json).text;
    const auto seconds_with = [&](std::vector<std::string> words) {
      words.insert(words.begin(), {MAXQCN_PROGRAM, "solve", input, "--threads", "1", "--time-limit", "inf"});
      const Timed run = timed(words, patience);
      if (!run.finished || run.output.empty()) throw std::runtime_error(network.name + " was not proved");
      return run.seconds;
    };
    plain += seconds_with({});
    certified += seconds_with({"--proof", folder.path() / "proof"});
    for (const auto& file : std::filesystem::directory_iterator(folder.path() / "proof"))
      (file.path().extension() == ".opb" ? formula_bytes : proof_bytes) += file.file_size();
  }
  constexpr double megabyte = 1e6;
  fmt::print(
      "  {} of {} in {}: {:.2f} s, and {:.2f} s with proofs; ratio {:.1f}. Formulas {:.0f} MB, proofs {:.0f} "
      "MB\n",
      count, model, calculus->name(), plain, certified, certified / plain,
      static_cast<double>(formula_bytes) / megabyte, static_cast<double>(proof_bytes) / megabyte);
}

}  // namespace

void compare_proofs() {
  fmt::print("Solving with --proof, against solving without\n");
  compare_on("A(20,13,6.5)", 10);
  compare_on("A(30,14,4)", 10, rcc8_calculus());
  compare_on("scores(60,59,25)", 5);
  compare_on("ranking(50,49,20)", 5, point_calculus());
  compare_on("hierarchy(3000,10,10)", 3, rcc5_calculus());
  compare_on("districts(2500,4,1)", 3, rcc8_calculus());
  compare_on("timeline(2000,6,3)", 3);
}

}  // namespace maxqcn
