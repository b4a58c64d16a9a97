// Closure and consistency beside GQR, the usual reasoner for these calculi.
#include <fmt/core.h>

#include <algorithm>

#include "benchmarks/compare/compare.hpp"
#include "formats/document.hpp"
#include "qcn/text.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

namespace maxqcn {
namespace {

// The least of three times, where that is cheap.
Timed best_run(const std::vector<std::string>& words) {
  constexpr double limit = 120;
  Timed best = timed(words, limit);
  for (int again = 0; again < 2 && best.seconds < 1; ++again)
    best.seconds = std::min(best.seconds, timed(words, limit).seconds);
  return best;
}

// GQR prints "#name: 0" for an inconsistent network.
void require_same_verdicts(const Timed& ours, const Timed& theirs) {
  const auto verdicts = [](const std::string& output, bool from_gqr) {
    std::vector<bool> inconsistent;
    for (const std::string_view line : split(output, '\n')) {
      if (from_gqr && (line.ends_with(": 0") || line.ends_with(": 1")))
        inconsistent.push_back(line.back() == '0');
      if (!from_gqr && !line.empty())
        inconsistent.push_back(line.find(": inconsistent") != std::string_view::npos);
    }
    return inconsistent;
  };
  if (theirs.finished && verdicts(ours.output, false) != verdicts(theirs.output, true))
    throw std::runtime_error("GQR's verdicts differ from ours");
}

void side_by_side(const std::string& gqr, const std::string& title, const std::string& calculus,
                  const std::vector<std::string>& files) {
  for (const bool check : {false, true}) {
    const char* command = check ? "check" : "closure";
    std::vector<std::string> our_words{MAXQCN_PROGRAM, command, "--threads=1", "--calculus", calculus};
    std::vector<std::string> their_words{gqr, check ? "c" : "pc", "-C", calculus};
    if (check) our_words.emplace_back("--time-limit=inf");
    if (check) their_words.insert(their_words.end(), {"-c", "horn"});
    for (auto* words : {&our_words, &their_words}) words->insert(words->end(), files.begin(), files.end());
    const Timed ours = best_run(our_words);
    const Timed theirs = best_run(their_words);
    require_same_verdicts(ours, theirs);
    fmt::print("  {} {}: {:.3f} s, GQR {:.3f} s; ratio {}{:.1f}\n", command, title, ours.seconds,
               theirs.seconds, theirs.finished ? "" : "over ", theirs.seconds / ours.seconds);
  }
}

}  // namespace

void compare_gqr() {
  fmt::print("Closure and consistency on one thread, against GQR (whole processes)\n");
  const auto gqr = setting("GQR", "GQR");
  if (!gqr) return;
  if (const auto folder = setting("MAXQCN_DATA", "GQR's example files")) {
    for (const std::string calculus : {"allen", "rcc8"}) {
      std::vector<std::string> files = expand_folders({fmt::format("{}/gqr/{}/csp", *folder, calculus)});
      std::erase_if(files,
                    [](const std::string& file) { return file.find("/example-") == std::string::npos; });
      side_by_side(*gqr, "its " + calculus + " examples", calculus, files);
    }
  }
  const TemporaryFolder folder;
  const std::string file = folder.path() / "networks.csp";
  for (const auto& [model, count] :
       {std::pair{"S(1000,20,4)", 1U}, {"A(100,9.5,6.5)", 10U}, {"A(100,10.5,6.5)", 10U}}) {
    write_file(file, write_networks(drawn(model, count), Format::gqr).text);
    side_by_side(*gqr, fmt::format("{} of {}", count, model), "allen", {file});
  }
}

}  // namespace maxqcn
