// Chooses an encoding and a search by the options, and measures the formula on the way, since half of the
// paper's results are sizes. The encodings and searches themselves are in sat/.
#include "solvers/maxsat/maxsat.hpp"

#include "qcn/error.hpp"
#include "sat/core_search.hpp"
#include "sat/encodings/covering.hpp"
#include "sat/linear_search.hpp"
#include "solvers/maxsat/encodings.hpp"
#include "solvers/maxsat/outside_solver.hpp"

namespace maxqcn {
namespace {

// The paper's best on hard networks, and the one that its authors compare QLS with.
constexpr const char* default_covering = "5/8";

// The linear search's totalizer has a variable for each sum that the weights can make. Any one of these keeps
// it small: few soft terms, so few subsets; a small total; or a total not far above the number of terms.
constexpr Cost few_terms = 12;
constexpr Cost small_total_units = 1000;
constexpr Cost small_mean_units = 10;

// The numbers of the paper's Table 1 and Figures 4 and 5.
void record_sizes(const Options& options, const Encoding& encoding, Search& search) {
  ClauseCounter count;
  count.poll = search.poller();
  encoding.write(count);
  const auto record = [&](const char* name, auto value) {
    search.statistic(name) = static_cast<double>(value);
  };
  record("variables", count.variables());
  record("clauses", count.hard_clauses + count.soft_clauses);
  record("literals", count.literals);
  record("clause_size", search.statistic("literals") / std::max(search.statistic("clauses"), 1.0));
  record("edges", encoding.problem().edges());
  record("triangles",
         encoding.triangle_clauses() / std::max<std::size_t>(encoding.clauses_per_triangle(), 1));
  if (options.is("encoding", "order")) return;
  const Calculus& calculus = encoding.problem().calculus();
  const Covering& triples = chosen_covering(options, calculus);
  const CoveringSizes sizes = sizes_of(calculus, triples);
  record("triples", triples.size());
  record("covering_size", sizes.total);
  record("mean_triple", sizes.total / std::max(search.statistic("triples"), 1.0));
  record("smallest_triple", sizes.least);
  record("largest_triple", sizes.most);
}

void require_small_weights(const Objective& objective) {
  const Cost unit = objective.weight_unit();
  Cost units = 0;
  Cost terms = 0;
  for (const PairCost& pair : objective.pairs) {
    for (const Term& term : pair.terms) {
      units += term.hard ? 0 : term.weight / unit;
      terms += term.hard ? 0 : 1;
    }
  }
  if (terms > few_terms && units > std::max(small_total_units, small_mean_units * terms)) {
    throw UserError(
        "search=linear counts in unary and cannot take such finely graded weights; use search=core");
  }
}

void run_maxsat(const Options& options, Search& search) {
  const ChordalProblem problem(search.objective(), chosen_triangulation(options), search.poller());
  const auto encoding = chosen_encoding(options, problem, search.poller());
  encoding->require_room(search.poller());
  record_sizes(options, *encoding, search);
  // Loading a formula takes far longer than measuring it, so it needs a conflict to spend.
  if (search.budget().work == 0) return;
  // Measuring made every clause once, so this is the time that the paper leaves out of its own.
  const double encoded = search.statistic("encoding_seconds") = search.seconds();
  const auto run_loaded = [&](auto&& loaded) {
    search.statistic("loading_seconds") = search.seconds() - encoded;
    loaded.run();
  };
  if (!options.text("external").empty()) {
    run_outside_solver(options.text("external"), chosen_wcnf_form(options), *encoding, search);
  } else if (options.is("search", "core")) {
    run_loaded(CoreSearch(*encoding, search, search.bounds()));
  } else {
    require_small_weights(search.objective());
    run_loaded(LinearSearch(*encoding, CounterShape::balanced, search, search.bounds()));
  }
}

void check_maxsat(const Options& options, const Calculus& calculus) {
  if (options.is("encoding", "order") && calculus.axioms().predicates.empty()) {
    throw UserError("encoding=order needs a built-in calculus; use fctex for " + calculus.name());
  }
  if (!options.text("external").empty() && options.is("search", "core")) {
    throw UserError("an external solver does its own search, so search=core does not apply");
  }
  const auto ties = static_cast<TieSeed>(options.integer("tie-seed"));
  if (options.is("encoding", "order") &&
      (options.text("covering") != default_covering || ties != ties_in_bit_order)) {
    throw UserError("encoding=order uses no covering");
  }
  check_tie_seed(options.text("covering"), ties);
  if (!options.on("elimination") && (options.is("encoding", "order") || !options.text("external").empty())) {
    throw UserError("elimination=off is a setting of CaDiCaL, for fcte and fctex without an external solver");
  }
}

void prepare_maxsat(const Options& options, const Calculus& calculus) {
  if (!options.is("encoding", "order")) chosen_covering(options, calculus);
}

}  // namespace

Solver maxsat_solver() {
  return {"maxsat",
          "MaxSAT on forbidden coverings (Condotta et al., 2016)",
          "conflict",
          {Option::choice("encoding", "fctex|fcte|order", "the paper's encodings, or the one that auto uses"),
           {"covering", default_covering, "maxRel/maxCl|alpha|beta|max",
            "the forbidden covering, such as 5/8 or 8/inf",
            [](const Option&, std::string_view value) { return covering_name(value); }},
           Option::integer("tie-seed", ties_in_bit_order, 0, ~TieSeed{0},
                           "other than 0, break the covering's ties at random"),
           Option::choice("elimination", "on|off", "let CaDiCaL eliminate variables"),
           Option::choice("search", "linear|core", "QMaxSAT's search, or core-guided search"),
           triangulation_option(),
           Option::command("external", "a MaxSAT solver to run instead; the WCNF file is its last argument"),
           Option::choice("wcnf", "old|2022", "the form of that file")},
          run_maxsat,
          check_maxsat,
          prepare_maxsat};
}

}  // namespace maxqcn
