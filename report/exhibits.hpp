// From observations to a report's tables, curves and tests. A sample here has the runs that were planned,
// whether or not they are done.
#pragma once

#include <map>

#include "harness/measures.hpp"
#include "report/report.hpp"
#include "report/samples.hpp"

namespace maxqcn {

/// Each fills the exhibit's table, and for a figure its series.
void tabulate(const Sample& sample, const Coverage& coverage, Exhibit& exhibit);
void trace_curves(const Sample& sample, const Coverage& coverage, Exhibit& exhibit);
void tabulate_pairs(const Sample& sample, Exhibit& exhibit);
void plot_scatter(const Sample& sample, Exhibit& exhibit);

/// The samples are of the same trials.
std::vector<Exhibit> against_baseline(const Experiment& experiment, const Sample& now, const Sample& before);

/// Without the verdict, which depends on the experiment's other claims.
TestResult perform_test(const Test& test, const Sample& selected);

/// For each set of runs in the sample: how many networks, what budget, and how that maps to the paper's.
std::vector<std::string> scale_notes(const Sample& sample);
/// How many of the reference costs are proved, and how many only the best known.
std::string reference_note(const Sample& sample);
/// One for each variant whose repetitions are all the same run.
std::vector<std::string> repetition_warnings(const Sample& sample);

/// By the labels of the row, and then the column's header.
using Published = std::map<std::vector<std::string>, std::map<std::string, std::string>>;
Published read_published(const Output& output);

}  // namespace maxqcn
