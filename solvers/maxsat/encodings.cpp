// A written file must stand alone, so unlike the solver's own formula it also holds the objective's constant.
#include "solvers/maxsat/encodings.hpp"

#include "sat/encodings/covering_encoding.hpp"
#include "sat/encodings/order_encoding.hpp"

namespace maxqcn {

const Covering& chosen_covering(const Options& options, const Calculus& calculus, const Poll& poll) {
  return covering(calculus, options.text("covering"), poll,
                  static_cast<TieSeed>(options.integer("tie-seed")));
}

std::unique_ptr<Encoding> chosen_encoding(const Options& options, const ChordalProblem& problem,
                                          const Poll& poll) {
  if (options.is("encoding", "order")) return std::make_unique<OrderEncoding>(problem);
  return std::make_unique<CoveringEncoding>(
      problem, chosen_covering(options, problem.calculus(), poll),
      options.is("encoding", "fcte") ? CoveringEncoding::Kind::fcte : CoveringEncoding::Kind::fctex,
      options.on("elimination") ? Elimination::on : Elimination::off);
}

WcnfForm chosen_wcnf_form(const Options& options) {
  return options.is("wcnf", "old") ? WcnfForm::old : WcnfForm::since_2022;
}

void encode_network(std::ostream& out, const Network& network, const Options& options) {
  const Objective objective = objective_of(network);
  const ChordalProblem problem(objective, chosen_triangulation(options));
  const auto encoding = chosen_encoding(options, problem, {});
  encoding->require_room();
  write_wcnf(out, chosen_wcnf_form(options), [&](ClauseSink& sink) {
    encoding->write(sink);
    if (objective.constant == 0) return;
    // Not every solver reads an empty clause, so the constant gets a variable that must be false.
    const Literal never = sink.new_variable();
    sink.require({~never});
    if (objective.constant >= objective.hard_weight) {
      sink.require({never});
    } else {
      sink.soft({&never, 1}, objective.constant, {});
    }
  });
}

}  // namespace maxqcn
