// Runs the comparisons that the command line names, and holds what they share.
#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>

#include "benchmarks/compare/compare.hpp"
#include "formats/document.hpp"
#include "generators/models.hpp"
#include "system/process.hpp"

namespace maxqcn {

Timed timed(const std::vector<std::string>& words, double limit) {
  const auto started = std::chrono::steady_clock::now();
  const auto elapsed = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
  };
  Timed run;
  const ProcessEnd end = run_process(
      words, [&](std::string_view line) { run.output.append(line).append("\n"); },
      [&] { return elapsed() > limit; });
  run.seconds = std::min(elapsed(), limit);
  run.finished = !end.stopped;
  return run;
}

std::optional<std::string> setting(const char* name, const std::string& skipped) {
  const char* value = std::getenv(name);
  if (value != nullptr && *value != 0) return value;
  fmt::print("  skipped: {}, because {} is not set\n", skipped, name);
  return std::nullopt;
}

std::vector<Network> drawn(const std::string& model, std::size_t count, const CalculusPtr& calculus) {
  constexpr Seed seed = 1000;
  std::vector<Network> networks;
  for (std::size_t index = 0; index < count; ++index)
    networks.push_back(generate(parse_model(model), calculus, seed, index));
  return networks;
}

std::vector<Network> data_or_drawn(const std::string& file, std::vector<Network> networks) {
  const auto folder = setting("MAXQCN_DATA", file + " in favour of new networks like it");
  if (!folder) return networks;
  return read_document(Source::read(*folder + "/" + file)).networks;
}

}  // namespace maxqcn

int main(int argc, char** argv) {
  using namespace maxqcn;
  const std::vector<std::pair<std::string, void (*)()>> all{{"gqr", compare_gqr},
                                                            {"timelines", compare_timelines},
                                                            {"threads", compare_threads},
                                                            {"local", compare_local_searches},
                                                            {"maxsat", compare_maxsat_solvers},
                                                            {"proofs", compare_proofs},
                                                            {"shapes", compare_shapes}};
  const std::vector<std::string> chosen(argv + 1, argv + argc);
  std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
  try {
    for (const std::string& name : chosen) {
      if (std::ranges::none_of(all, [&](const auto& entry) { return entry.first == name; }))
        throw std::runtime_error("choose from gqr, timelines, threads, local, maxsat, proofs, shapes");
    }
    for (const auto& [name, compare] : all) {
      if (chosen.empty() || std::ranges::count(chosen, name) > 0) compare();
    }
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
  }
}
