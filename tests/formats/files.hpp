// What the tests of readers ask of a file.
#pragma once

#include "formats/repair.hpp"
#include "formats/sentences.hpp"
#include "qcn/text.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {

inline std::string least_cost(const std::string& bytes, const ReadOptions& options = {}) {
  const Network network = document_of(bytes, "input", options).networks.at(0);
  return format_cost(solved(network).cost, network.decimals);
}

inline std::string warnings_of(const std::string& bytes, const ReadOptions& options = {}) {
  return join(document_of(bytes, "input", options).warnings, "\n");
}

inline std::string repaired(const std::string& bytes, RepairMode mode) {
  const Document document = document_of(bytes);
  std::vector<std::vector<Violation>> violated;
  violated.reserve(document.networks.size());
  for (const Network& network : document.networks) violated.push_back(solved(network).violated);
  return repair(document, violated, mode).bytes;
}

/// The repair in which this base relation holds instead of this constraint.
inline std::string edited(const std::string& bytes, RepairMode mode, std::size_t constraint, Base holds) {
  const std::vector<std::vector<Violation>> violated{{{constraint, holds}}};
  return repair(document_of(bytes), violated, mode).bytes;
}

/// Each constraint of the first network, as it is cited, on a line of its own.
inline std::string citations(const std::string& bytes, const ReadOptions& options = {}) {
  const Network network = document_of(bytes, "input", options).networks.at(0);
  std::string text;
  for (std::size_t i = 0; i < network.constraints.size(); ++i) text += cited(network, i) + "\n";
  return text;
}

}  // namespace maxqcn
