// The formula is written after the first drafts and within the time limit, since the searches' steps refer to
// its rows.
#include "solvers/auto/certify.hpp"

#include "solvers/auto/auto.hpp"
#include "solvers/auto/chordal_graph.hpp"

namespace maxqcn {

Certified solve_with_proof(const Network& network, const Budget& budget, Seed seed,
                           const proof::Files& files) {
  validate(network);
  proof::require_certifiable(*network.calculus);
  Search search(network, budget, seed);
  std::optional<proof::Certificate> certificate;
  const auto start_proofs = [&](std::vector<proof::Block> blocks) -> proof::Certificate& {
    FillLimit room = proof::largest_graph_for(network);
    for (proof::Block& block : blocks) {
      std::optional<Graph> chordal = chordal_graph(block.objective.graph(), room, search);
      if (!chordal || chordal->edges().size() > room.edges) proof::refuse_as_too_large();
      room.edges -= chordal->edges().size();
      block.chordal = std::move(*chordal);
    }
    return certificate.emplace(network, std::move(blocks), files, search.poller());
  };
  Result result = search.conduct([&](Search&) { solve_automatically(search, start_proofs); });
  // The first drafts can meet the bound or the target, or use up the work.
  if (!certificate && (search.bounds().closed() || !search.out_of_time()))
    certificate.emplace(network, std::vector<proof::Block>(), files, [] {});
  if (certificate) certificate->finish(result, search.objective().hard_weight);
  result.seconds = search.seconds();
  return {std::move(result), certificate.has_value()};
}

}  // namespace maxqcn
