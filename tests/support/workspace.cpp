// Commands go through bash, so that a test can use pipes and signals as a user would.
#include "tests/support/workspace.hpp"

#include <fstream>
#include <sstream>

namespace maxqcn {

Workspace::Workspace() {
  std::filesystem::copy(MAXQCN_SOURCE "/examples", path("examples"),
                        std::filesystem::copy_options::recursive);
  std::filesystem::create_directory(path("tmp"));
}

void Workspace::write(const std::string& name, const std::string& content) const {
  std::ofstream(path(name), std::ios::binary) << content;
}

std::string Workspace::script(const std::string& name, const std::string& body) const {
  write(name, "#!/bin/sh\n" + body + "\n");
  std::filesystem::permissions(path(name), std::filesystem::perms::owner_all);
  return path(name);
}

std::string Workspace::read(const std::string& name) const {
  std::ostringstream content;
  content << std::ifstream(path(name), std::ios::binary).rdbuf();
  return content.str();
}

Outcome Workspace::run(const std::string& command) const {
  const std::string script =
      R"(cd "$0" && export PATH="$1:$PATH" TMPDIR="$0/tmp" && set -o pipefail && eval "$2" >.out 2>.errors)";
  const ProcessEnd end = run_process(
      {"bash", "-c", script, folder_.path(), MAXQCN_PROGRAM_FOLDER, command}, [](std::string_view) {},
      [] { return false; });
  return {end.signal != 0 ? 128 + end.signal : end.exit_code, read(".out"), read(".errors")};
}

}  // namespace maxqcn
