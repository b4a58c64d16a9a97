// A folder in which a test runs the program as a user would.
#pragma once

#include <string>

#include "system/files.hpp"
#include "system/process.hpp"

namespace maxqcn {

struct Outcome {
  int exit_code = 0;
  std::string out, errors;
};

class Workspace {
 public:
  /// Starts with the project's examples in examples/.
  Workspace();

  std::string path(const std::string& name) const { return folder_.path() / name; }
  void write(const std::string& name, const std::string& content) const;
  /// An executable shell script. Returns its path.
  std::string script(const std::string& name, const std::string& body) const;
  std::string read(const std::string& name) const;
  /// Runs bash in the folder, with maxqcn on the path, and with temporary files in its tmp/.
  Outcome run(const std::string& command) const;

 private:
  TemporaryFolder folder_;
};

}  // namespace maxqcn
