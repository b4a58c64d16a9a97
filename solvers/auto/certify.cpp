// The formula comes first and within the budget, since the searches' steps refer to its rows.
#include "solvers/auto/certify.hpp"

#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "solvers/auto/auto.hpp"
#include "solvers/auto/chordal_graph.hpp"

namespace maxqcn {

Certified solve_with_proof(const Network& network, const Budget& budget, Seed seed,
                           const proof::Files& files) {
  validate(network);
  proof::require_certifiable(*network.calculus);
  Search search(network, budget, seed);
  std::optional<proof::Certificate> certificate;
  const auto write_formula = [&](const Poll& poll) {
    std::optional<Graph> graph =
        chordal_graph(constraint_graph(network), proof::largest_graph_for(network), search, poll);
    if (!graph) {
      throw UserError("it is too large for --proof: its formula would have more than " +
                      count_of(limits::formula_terms, "term"));
    }
    certificate.emplace(network, std::move(*graph), files, poll);
  };
  Result result = search.conduct([&](Search&) {
    offer_all_equal(search);
    write_formula(search.poller());
    solve_automatically(search, &*certificate);
  });
  // The bounds can meet before any search.
  if (!certificate && search.bounds().closed()) write_formula([] {});
  if (certificate) certificate->finish(result, search.objective().hard_weight);
  result.seconds = search.seconds();
  return {std::move(result), certificate.has_value()};
}

}  // namespace maxqcn
