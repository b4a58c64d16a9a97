// A relation is worth the best score among the labels that allow it. That is a network with nested
// constraints on each pair: "the best label", "one of the best two", and so on, each weighing the step down
// to the next score, and lastly "one of the labels", which is hard. Its least cost is the least score given
// up.
#include "answers/decode.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "formats/schemes/choice.hpp"
#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"
#include "solvers/registry.hpp"

namespace maxqcn {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

class Decoder {
 public:
  Decoder(const Meanings& meanings, Variable size, std::span<const Edge> pairs,
          std::span<const double> scores)
      : meanings_(meanings), size_(size), pairs_(pairs), scores_(scores), width_(meanings.relations.size()) {
    if (scores.size() != pairs.size() * width_) {
      throw UserError(count_of(pairs.size(), "pair") + " and " + count_of(width_, "label") + " need " +
                      count_of(pairs.size() * width_, "score") + ", not " + std::to_string(scores.size()));
    }
    // Any farther out, the difference of two would not be a number.
    constexpr double largest = 1e300;
    for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
      double& top = tops_.emplace_back(-unbounded);
      for (const double score : row(pair)) {
        if (std::isnan(score) || score > largest)
          throw UserError("pair " + std::to_string(pair) + " has a score that is not a finite number");
        top = std::max(top, score);
      }
      if (top < -largest) throw UserError("pair " + std::to_string(pair) + " has no label with a score");
    }
  }

  Decoded run(Budget budget, Seed seed) const {
    double spent = 0;
    if (const std::optional<double> cap = loss_below_masks()) {
      Decoded decoded = within(*cap, budget, seed);
      if (decoded.status != Status::infeasible) return decoded;
      spent = decoded.seconds;
      if (budget.seconds) *budget.seconds -= spent;
    }
    Decoded decoded = within(std::numeric_limits<double>::max(), budget, seed);
    decoded.seconds += spent;
    return decoded;
  }

 private:
  std::span<const double> row(std::size_t pair) const { return scores_.subspan(pair * width_, width_); }
  double loss(std::size_t pair, std::size_t label) const { return tops_[pair] - row(pair)[label]; }

  // The most decimals with which the network keeps to the limit on weights, if no label loses more than
  // `cap`.
  int decimals_within(double cap) const {
    long double total = 0;
    double greatest = 0;
    for (std::size_t pair = 0; pair < pairs_.size(); ++pair) {
      double worst = 0;
      for (std::size_t label = 0; label < width_; ++label)
        worst = std::max(worst, loss(pair, label) <= cap ? loss(pair, label) : 0);
      total += worst;
      greatest = std::max(greatest, worst);
    }
    // Half of the limit leaves room for rounding up.
    const long double room =
        static_cast<long double>(limits::total_weight) / 2 / static_cast<long double>(pairs_.size() + 1);
    if (total == 0) return limits::weight_decimals;
    // Scores that are all tiny, as products of probabilities are, keep as many digits as others do.
    const int leading_zeros = std::max(0, -static_cast<int>(std::ceil(std::log10(greatest))));
    return std::min(limits::weight_decimals + leading_zeros,
                    static_cast<int>(std::floor(std::log10(room / total))));
  }

  // People forbid a label with a score such as -1e9, which would use up the digits that the others need. If
  // one such loss outweighs the real ones on all pairs together, any answer without it beats any answer with
  // it. This gives the greatest real loss then.
  std::optional<double> loss_below_masks() const {
    if (decimals_within(std::numeric_limits<double>::max()) >= limits::weight_decimals) return std::nullopt;
    std::vector<double> losses;
    for (std::size_t cell = 0; cell < scores_.size(); ++cell) {
      if (const double each = loss(cell / width_, cell % width_); each != unbounded) losses.push_back(each);
    }
    std::ranges::sort(losses, std::greater());
    for (std::size_t i = 1; i < losses.size(); ++i) {
      const bool outweighs = losses[i - 1] > losses[i] * static_cast<double>(pairs_.size());
      if (outweighs && decimals_within(losses[i]) >= limits::weight_decimals) return losses[i];
    }
    return std::nullopt;
  }

  // The pair's labels that lose no more than `cap`, best first.
  void rank(std::size_t pair, double cap, std::vector<std::uint32_t>& ranked) const {
    ranked.resize(width_);
    std::iota(ranked.begin(), ranked.end(), 0);
    std::erase_if(ranked, [&](std::uint32_t label) { return loss(pair, label) > cap; });
    std::ranges::sort(ranked, {}, [&](std::uint32_t label) { return std::pair(-row(pair)[label], label); });
  }

  // A pair's first constraint is always its best label, whose violation then tells what holds on the pair.
  Network network_within(double cap, int decimals, std::vector<std::size_t>& first_constraints) const {
    const long double unit = std::pow(10.0L, decimals);
    Network network{"scores", meanings_.calculus, size_};
    network.decimals = std::clamp(decimals, 0, limits::weight_decimals);
    std::vector<std::uint32_t> ranked;
    for (std::size_t pair = 0; pair < pairs_.size(); ++pair) {
      const auto [from, to] = pairs_[pair];
      rank(pair, cap, ranked);
      first_constraints.push_back(network.constraints.size());
      network.constraints.push_back({from, to, meanings_.relations[ranked.front()], false, 0});
      Cost paid = 0;
      for (const std::uint32_t label : ranked) {
        Constraint& last = network.constraints.back();
        if (meanings_.relations[label].subset_of(last.relation)) continue;
        const Cost due = std::llround(loss(pair, label) * unit);
        last.weight = due - paid;
        paid = due;
        network.constraints.push_back({from, to, last.relation | meanings_.relations[label], false, 0});
      }
      network.constraints.back().hard =
          network.constraints.back().relation != meanings_.calculus->universal();
    }
    return network;
  }

  Decoded within(double cap, const Budget& budget, Seed seed) const {
    Decoded decoded;
    decoded.decimals = decimals_within(cap);
    std::vector<std::size_t> first_constraints;
    const Result result =
        solve(network_within(cap, decoded.decimals, first_constraints), SolverSpec("auto"), budget, seed);
    decoded.status = result.status;
    decoded.seconds = result.seconds;
    decoded.top_score = std::accumulate(tops_.begin(), tops_.end(), 0.0);
    decoded.upper_bound =
        decoded.top_score - static_cast<double>(result.lower_bound) * std::pow(10.0, -decoded.decimals);
    if (!result.witness) return decoded;
    std::vector<std::uint32_t> ranked;
    auto violation = result.violated.begin();
    for (std::size_t pair = 0; pair < pairs_.size(); ++pair) {
      while (violation != result.violated.end() && violation->constraint < first_constraints[pair])
        ++violation;
      const bool keeps_best =
          violation == result.violated.end() || violation->constraint != first_constraints[pair];
      rank(pair, cap, ranked);
      const auto holds = [&](std::uint32_t label) {
        return keeps_best || meanings_.relations[label].contains(violation->holds);
      };
      decoded.score += row(pair)[decoded.labels.emplace_back(*std::ranges::find_if(ranked, holds))];
    }
    decoded.upper_bound =
        result.status == Status::optimal ? decoded.score : std::max(decoded.upper_bound, decoded.score);
    return decoded;
  }

  const Meanings& meanings_;
  Variable size_;
  std::span<const Edge> pairs_;
  std::span<const double> scores_;
  std::size_t width_;
  std::vector<double> tops_;  // By pair.
};

}  // namespace

Meanings meanings_of(const std::vector<std::string>& labels, const SchemePtr& scheme) {
  if (std::ranges::any_of(labels, [](const std::string& label) { return trim(label).empty(); }))
    throw UserError("a label is blank; write 'vague' for one that constrains nothing");
  LabelReading reading = read_labels(labels, {.scheme = scheme, .doubtful_s = true});
  if (!reading.faults.empty()) throw UserError(reading.faults.front().text + reading.advice);
  Meanings meanings{reading.scheme->calculus(), reading.scheme, std::move(reading.relations)};
  for (LabelNote& warning : reading.warnings) meanings.warnings.push_back(std::move(warning.text));
  return meanings;
}

Decoded decode(const Meanings& meanings, Variable size, std::span<const Edge> pairs,
               std::span<const double> scores, const Budget& budget, Seed seed) {
  return Decoder(meanings, size, pairs, scores).run(budget, seed);
}

}  // namespace maxqcn
