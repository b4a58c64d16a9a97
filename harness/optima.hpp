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
  bool proved = false;  ///< Taken on trust, until a run contradicts it.
};

/// Lines of `solve --json`, by their networks' names.
class OptimaFile {
 public:
  /// Throws InputError.
  explicit OptimaFile(const std::string& path);

  /// Recounted from its witness. Nothing if the file does not name the network. Throws InputError.
  std::optional<KnownAnswer> answer_to(const Network& network) const;

 private:
  Source source_;
  std::map<std::string, Span> answers_;
};

}  // namespace maxqcn
