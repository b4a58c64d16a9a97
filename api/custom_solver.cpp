// A solver of the user's, behind the interface of ours.
#include <fstream>
#include <limits>
#include <sstream>

#include "api/access.hpp"
#include "formats/answer.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "solvers/registry.hpp"

namespace maxqcn {
namespace {

// The code of a solver that gives no fingerprint is somewhere in this program.
const std::string& program_fingerprint() {
  static const std::string fingerprint = [] {
    std::ostringstream bytes;
    bytes << std::ifstream("/proc/self/exe", std::ios::binary).rdbuf();
    return std::to_string(stable_hash(bytes.view()));
  }();
  return fingerprint;
}

// SearchOver never passes through the user's code.
class CustomRun final : public SolverRun {
 public:
  CustomRun(const Options& options, Search& search)
      : options_(options), search_(search), problem_(LibraryAccess::problem_of(search.network())) {}

  const Problem& problem() const override { return problem_; }

  std::string option(const std::string& name) const override {
    if (!options_.all().contains(name)) throw UserError("the solver has declared no option " + quote(name));
    return options_.text(name);
  }

  bool step() override {
    if (!over_) search_.count_work();
    over_ = over_ || search_.exhausted();
    return !over_;
  }

  std::uint64_t random(std::uint64_t count) override {
    if (count == 0) throw UserError("random() needs a count above 0");
    return search_.random().below(count);
  }

  double offer(const Arrangement& arrangement) override {
    CheckedWitness checked = checked_witness(search_.network(), arrangement);
    const Recount& counted = checked.counted;
    if (counted.breaks_hard) return std::numeric_limits<double>::infinity();
    // A step may have run past the time limit, and what it found since then is not the run's.
    if (!over_ && search_.exhausted()) {
      over_ = true;
      if (counted.cost < search_.bounds().upper())
        search_.outside().notes.emplace_back("an answer came after the limit, and is not counted");
    }
    try {
      if (!over_) search_.bounds().offer(counted.cost, [&] { return std::move(checked.witness); });
    } catch (const SearchOver&) {
      over_ = true;
    }
    return cost_value(counted.cost, search_.network().decimals);
  }

 private:
  const Options& options_;
  Search& search_;
  Problem problem_;
  bool over_ = false;
};

}  // namespace

void register_solver(CustomSolver solver) {
  if (!solver.run) throw UserError("solver " + quote(solver.name) + " has nothing to run");
  Solver entry{solver.name, solver.summary, "step", {}, nullptr};
  for (const auto& [name, default_value] : solver.options)
    entry.options.push_back(Option::text(name, default_value));
  entry.fingerprint = solver.fingerprint.empty() ? program_fingerprint() : solver.fingerprint;
  const bool replaces = solver.replaces;
  entry.run = [solver = std::move(solver)](const Options& options, Search& search) {
    CustomRun run(options, search);
    try {
      solver.run(run);
    } catch (const BadWitness& fault) {
      throw UserError("solver " + solver.name + " gave a wrong answer: " + fault.what());
    }
  };
  add_solver(std::move(entry), replaces);
}

}  // namespace maxqcn
