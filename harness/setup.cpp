// Compiled apart from the rest of the harness, because it changes with every commit.
#include <fmt/core.h>

#include <boost/version.hpp>
#include <cadical.hpp>
#include <fstream>

#include "generated/commit.hpp"
#include "harness/record.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

std::string cpu_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name")) return std::string(trim(line.substr(line.find(':') + 1)));
  }
  return "unknown";
}

}  // namespace

std::string_view program_version() { return MAXQCN_VERSION; }

const Setup& current_setup() {
#ifdef __clang__
  constexpr const char* compiler = "clang " __clang_version__;
#else
  constexpr const char* compiler = "gcc " __VERSION__;
#endif
  static const Setup setup{MAXQCN_COMMIT, std::string(trim(compiler)),
                           fmt::format("Boost {}.{}, CaDiCaL {}", BOOST_VERSION / 100000,
                                       BOOST_VERSION / 100 % 1000, CaDiCaL::Solver::version()),
                           cpu_name()};
  return setup;
}

std::string_view Setup::cadical() const {
  const std::string_view from =
      std::string_view(libraries).substr(std::min(libraries.find("CaDiCaL"), libraries.size()));
  return from.substr(0, from.find(','));
}

std::string differences(const Setup& one, const Setup& other) {
  std::vector<std::string> found;
  const auto compare = [&](const char* name, std::string Setup::*field) {
    if (one.*field != other.*field)
      found.push_back(fmt::format("{} ({}, not {})", name, one.*field, other.*field));
  };
  compare("libraries", &Setup::libraries);
  compare("commit", &Setup::commit);
  compare("compiler", &Setup::compiler);
  compare("CPU", &Setup::cpu);
  return printable(join(found, "; "));
}

}  // namespace maxqcn
