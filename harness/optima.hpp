// Answers found beforehand, which spare an experiment its reference runs.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "formats/source.hpp"
#include "qcn/network.hpp"

namespace maxqcn {

struct KnownAnswer {
  Cost cost = 0;
  bool proved = false;     ///< Taken on trust, until a run contradicts it.
  bool certified = false;  ///< An outside checker has accepted a proof.
};

/// Lines of `solve --json`, by their networks' names.
class OptimaFile {
 public:
  /// Throws InputError.
  explicit OptimaFile(const std::string& path);

  /// Recounted from its witness. Nothing if the file does not name the network. Throws InputError.
  std::optional<KnownAnswer> answer_to(const Network& network) const;
  /// For a network that shares its name with another of its suite: the answer that is called `own_name`, or
  /// else the one of its name whose `file` ends in the path given.
  std::optional<KnownAnswer> answer_to(const Network& network, const std::string& own_name,
                                       const std::string& file) const;

 private:
  KnownAnswer checked(const Network& network, Span span) const;

  Source source_;
  std::map<std::string, std::map<std::string, Span>> answers_;  ///< By name, then by file.
};

}  // namespace maxqcn
