// A results folder whose runs a test dictates, so that every number in its report is known beforehand.
#pragma once

#include <functional>

#include "harness/observations.hpp"
#include "report/render.hpp"
#include "tests/support/workspace.hpp"

namespace maxqcn {

struct Dictated {
  enum class End { cut_off, proved, no_answer, failed, missing };
  Cost cost = 0;
  End end = End::cut_off;
  double seconds = 1;
  std::optional<Work> work_limit = {};  ///< If it ran under another budget than the plan's.
};

class StoredRuns {
 public:
  /// Gets the variant's label and the network's place in its suite, from 0.
  using Dictation = std::function<Dictated(const std::string& variant, int network)>;

  StoredRuns(const std::string& experiment, const Dictation& dictation);

  /// Of the first table or figure.
  std::string csv() const { return csv_table(exhibit().table); }
  const Exhibit& exhibit(std::size_t index = 0) const { return report.sections.front().exhibits.at(index); }
  const Finding& finding(std::size_t index = 0) const { return report.sections.front().findings.at(index); }

  Workspace space;  ///< Has s.toml, and the folder out.
  Report report;
};

}  // namespace maxqcn
