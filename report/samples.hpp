// Grouping runs, and keeping account of those that a group lacks.
#pragma once

#include <map>
#include <set>

#include "harness/measures.hpp"

namespace maxqcn {

/// Groups in the order of their first member.
using Groups = std::vector<std::pair<std::vector<std::string>, Sample>>;
Groups grouped(const Sample& sample, const std::vector<std::string>& keys);

using NetworkSet = std::set<const Instance*>;
NetworkSet networks_of(const Sample& sample);
Sample on_networks(Sample sample, const NetworkSet& networks);
Sample done_in(Sample sample);
/// The networks on which all the runs that are not missing end at one cost.
NetworkSet with_one_cost(const Sample& sample);

/// "budget" or "spec", if a group of `keys` would pool runs that share a label and a network but differ in
/// that.
std::optional<std::string> pooled_key(const Sample& sample, const std::vector<std::string>& keys);

/// The share of the paper's budget that an unfinished run had; otherwise 1.
double budget_share(const Observation& run);
/// The least among the runs that are done.
double budget_share(const Sample& sample);

/// "2 of 4 runs failed", and the like for runs that are missing or that ended badly after an answer.
std::vector<std::string> faults_of(const Sample& runs);

/// While runs are missing, a table keeps to the networks that every variant under way has run, so that its
/// rows can be compared.
class Coverage {
 public:
  explicit Coverage(const Sample& planned);

  Sample kept(Sample runs) const;
  /// "on 7 of 70 networks", unless all are kept.
  std::optional<std::string> remark(const Sample& planned) const;
  /// Whether a row's remark is that and no more, which the caveats say already.
  static bool is_only_remark(std::string_view text) {
    return text.starts_with("on ") && text.find(';') == std::string_view::npos;
  }
  const std::vector<std::string>& caveats() const { return caveats_; }

 private:
  NetworkSet left_out_;
  std::vector<std::string> caveats_;
};

/// Finds the groups that were planned on fewer networks than the groups that they stand beside.
class Peers {
 public:
  /// Groups stand beside each other if they agree on those of `keys` that describe networks.
  Peers(const Sample& planned, std::vector<std::string> keys);
  std::optional<std::string> remark(const Sample& group) const;

 private:
  std::vector<std::string> keys_;
  std::map<std::vector<std::string>, std::size_t> networks_;
};

/// Adds the text unless it is there already.
void add_once(std::vector<std::string>& texts, const std::optional<std::string>& text);

}  // namespace maxqcn
