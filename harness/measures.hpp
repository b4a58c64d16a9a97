// The numbers that a run can put in a table, and how far each is known.
#pragma once

#include <optional>
#include <string>

#include "harness/observations.hpp"

namespace maxqcn {

struct Value {
  /// From best known to least.
  enum class Kind {
    exact,
    cut_off,    ///< The budget ended first, so the truth is this number or more.
    no_answer,  ///< It needs an answer and the run found none, which is worse than any number.
    unknown,    ///< The run failed, is missing, or did not record it.
  };
  double number = 0;
  Kind kind = Kind::exact;
  bool has_number() const { return kind <= Kind::cut_off; }
};

/// What tables and tests must know of a measure.
struct MeasureTraits {
  enum class Unit { count, yes_or_no, cost, work, seconds, other };
  std::string words;  ///< Its name in a sentence.
  Unit unit = Unit::other;
  bool needs_reference = false;
  bool can_be_cut_off = false;
  bool ranks_by_time = false;
  /// For a yes-or-no measure: the value that a run without it might still reach with a larger budget.
  std::optional<double> with_more_budget = {};

  bool is_indicator() const { return unit == Unit::yes_or_no; }
  bool depends_on_clock() const { return unit == Unit::seconds || ranks_by_time; }
};

/// Throws UserError, listing the measures. `stat.NAME` is any statistic that a solver records.
MeasureTraits traits_of(const std::string& measure);
/// NAME, for `stat.NAME`.
std::optional<std::string> statistic_of(const std::string& measure);
/// Whether it is known only for a stored run as a whole, and not for the part within a smaller budget.
bool needs_whole_run(const std::string& measure);
/// Whether its experiment reports such a measure of it.
bool reads_whole_run(const Trial& trial);

/// The measures that need no rivals and no settings, and one of them for a run.
std::vector<std::string> plain_measures();
Value measure_of(const Observation& run, const std::string& measure);

/// A lower cost, or the same cost sooner.
bool better_than(const Observation& one, const Observation& other);

/// Measures runs, for some measures against their rivals: the runs in the scope that have the same network,
/// repetition and `among` keys.
class Measurer {
 public:
  Measurer(Measure measure, const Sample& scope, std::vector<std::string> among);

  Value operator()(const Observation& run) const;
  /// Whether the run is ranked without some rival that is still to be run.
  bool lacks_rivals(const Observation& run) const;
  const MeasureTraits& traits() const { return traits_; }

  struct Definition;
  struct Total {
    double sum = 0;
    std::size_t count = 0;
  };

 private:
  using Series = std::tuple<const Variant*, const Suite*, std::vector<std::string>>;

  const Sample& rivals_of(const Observation& run) const;
  Series series_of(const Observation& run) const;
  Total costs_beside(const Observation& run) const;

  Measure measure_;
  MeasureTraits traits_;
  const Definition* definition_;  ///< Null for a statistic.
  std::vector<std::string> among_;
  std::map<std::tuple<const Instance*, std::size_t, std::vector<std::string>>, Sample> rivals_;
  std::map<Series, Total> costs_;
};

}  // namespace maxqcn
