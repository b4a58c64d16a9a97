// What `solve` prints for a person: a verdict, then each dropped constraint as a sentence.
#include <fmt/core.h>

#include "answers/solution.hpp"
#include "formats/schemes/vocabulary.hpp"
#include "formats/sentences.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

std::string listed(const Network& network, const Conflict& conflict, std::string_view indent) {
  constexpr std::size_t most_listed = 50;  // A set that is not minimal may be most of the network.
  const std::size_t count =
      conflict.minimal ? conflict.constraints.size() : std::min(conflict.constraints.size(), most_listed);
  std::string text;
  for (std::size_t i = 0; i < count; ++i)
    text += fmt::format("{}{}\n", indent, cited(network, conflict.constraints[i]));
  if (count < conflict.constraints.size())
    text += fmt::format("{}and {} more\n", indent, conflict.constraints.size() - count);
  if (!conflict.minimal)
    text += fmt::format("{}(the limit came before this set could be made minimal)\n", indent);
  return text;
}

std::string explained(const Network& network, const Explanation& explanation) {
  if (explanation.could_be_kept) return "    Nothing that is kept contradicts it, so it could stay.\n";
  if (!explanation.against) return "    The limit came before a reason was found.\n";
  if (explanation.against->constraints.empty()) return "    It can never hold.\n";
  const std::string reason = "    It contradicts:\n" + listed(network, *explanation.against, "      ");
  switch (explanation.alternative) {
    case Alternative::keeps_it: return reason + "    Another repair that costs no more keeps it.\n";
    case Alternative::none: return reason + "    No repair of this cost keeps it.\n";
    case Alternative::unknown: break;
  }
  return reason + "    Whether another repair of this cost keeps it was not settled within the limit.\n";
}

std::string how_to_check(const Network& network, const ProofPaths& paths) {
  if (paths.proof.empty())
    return "  No proof was written, because the run stopped before the formula was complete.\n";
  return fmt::format(
      "  To check the proof{}: veripb {} {}\n",
      network.decimals > 0 ? ", which counts in units of " + format_cost(1, network.decimals) : "",
      printable(shell_word(paths.formula)), printable(shell_word(paths.proof)));
}

std::string headline(const Network& network, const Result& result) {
  if (result.status == Status::infeasible) return "no answer, because these hard constraints conflict";
  if (result.status == Status::unknown) return "no answer within the limit";
  const std::string total = count_of(network.constraints.size(), "constraint");
  const bool decides = network.calculus->closure_decides();
  if (result.violated.empty())
    return fmt::format("{}, nothing to drop from {}", decides ? "consistent" : only_closed, total);
  const std::string proof =
      result.status == Status::optimal
          ? "proved least"
          : "not proved least (lower bound " + format_cost(result.lower_bound, network.decimals) + ")";
  return fmt::format("drop {} of {}{}, cost {}, {}", result.violated.size(), total,
                     decides ? "" : fmt::format(" for an {} scenario", only_closed),
                     format_cost(result.cost, network.decimals), proof);
}

}  // namespace

std::string format_seconds(double seconds) {
  if (seconds < 1) return fmt::format("{:.3f} s", seconds);
  if (seconds < 100) return fmt::format("{:.1f} s", seconds);
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

std::string_view verdict_of(const Network& network, const Result& result) {
  if (result.witness) return network.calculus->closure_decides() ? "consistent" : only_closed;
  return result.status == Status::infeasible ? "inconsistent" : "unknown";
}

std::string labels_note(const Network& network) {
  return network.vocabulary ? ", with the labels of " + printable(scheme_name(network)) : "";
}

std::string solution_text(const NetworkSolution& solution) {
  const Network& network = *solution.network;
  const Result& result = solution.result;
  std::string text = fmt::format("{}: {} ({}){}\n", printable(network.name), headline(network, result),
                                 format_seconds(result.seconds), labels_note(network));
  if (solution.conflict) text += listed(network, *solution.conflict, "  ");
  for (std::size_t i = 0; i < result.violated.size(); ++i) {
    const auto [index, holds] = result.violated[i];
    text += fmt::format("  {}\n    Instead, {}.\n", cited(network, index),
                        sentence_instead(network, index, holds));
    if (solution.explanations) text += explained(network, (*solution.explanations)[i]);
  }
  return solution.proof ? text + how_to_check(network, *solution.proof) : text;
}

}  // namespace maxqcn
