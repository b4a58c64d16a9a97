// Every output is checked before solving starts, so that a long search never ends in a bad file name.
#include "cli/solve_outputs.hpp"

#include <unistd.h>

#include <algorithm>
#include <set>

#include "cli/terminal.hpp"
#include "formats/picture.hpp"
#include "formats/repair.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "system/files.hpp"

namespace maxqcn {
namespace {

namespace fs = std::filesystem;

void require_folder_of(const fs::path& file) {
  if (!fs::is_directory(fs::absolute(file).parent_path()))
    throw InputError(file, "cannot be written: its folder does not exist");
}

// Within a folder of repairs, a file has its own name. If two share one, all keep their folders too, from
// where their paths part.
std::vector<fs::path> names_in_folder(const std::vector<Document>& documents) {
  std::vector<fs::path> names;
  names.reserve(documents.size());
  for (const Document& document : documents) names.push_back(fs::path(document.source.name()).filename());
  if (std::set(names.begin(), names.end()).size() == names.size()) return names;
  for (std::size_t i = 0; i < names.size(); ++i)
    names[i] = fs::absolute(documents[i].source.name()).lexically_normal();
  fs::path common = names.front().parent_path();
  for (const fs::path& name : names) {
    while (*name.lexically_relative(common).begin() == "..") common = common.parent_path();
  }
  for (fs::path& name : names) name = name.lexically_relative(common);
  return names;
}

// A network's name, as far as it can be a file's. `taken` is in lower case, since some disks ignore the case.
std::string unused_stem(std::string_view name, std::set<std::string>& taken) {
  constexpr std::size_t longest = 200;  // In bytes. File names end at 255, and a draft's is longer.
  if (name == "<stdin>") name = "stdin";
  std::string stem = name.empty() ? "network" : printable(start_of(name, longest));
  std::ranges::replace(stem, '/', '_');
  if (stem.starts_with('.')) stem.front() = '_';
  std::string unused = stem;
  for (std::size_t number = 2; !taken.insert(lower_case(unused)).second; ++number)
    unused = stem + "-" + std::to_string(number);
  return unused;
}

}  // namespace

SolveOutputs::SolveOutputs(const Arguments& arguments, const Inputs& inputs)
    : arguments_(arguments), inputs_(inputs) {
  if (arguments.has("relabel") && !arguments.has("repair")) throw UserError("--relabel goes with --repair");
  if (arguments.has("repair")) plan_repairs();
  if (arguments.has("plot")) plan_plot();
  if (arguments.has("proof")) plan_proofs();
}

void SolveOutputs::claim(const fs::path& target) {
  if (fs::exists(target)) refuse_overwriting(target, inputs_);
  if (std::error_code missing; fs::equivalent(target, arguments_.text("labels"), missing))
    throw UserError(target.string() + " is the table of labels; write to another name");
  if (!targets_.insert(fs::weakly_canonical(target)).second)
    throw UserError("two outputs would both be " + target.string());
}

void SolveOutputs::plan_repairs() {
  const fs::path out = arguments_.text("repair");
  const bool into_folder = arguments_.operands.size() > 1 || fs::is_directory(arguments_.operands[0]) ||
                           fs::is_directory(out) || !out.has_filename();
  if (const std::string type = lower_case(out.extension().string());
      type == ".xlsx" || type == ".xls" || type == ".ods")
    throw UserError("--repair writes the input's own format, not " + type);
  if (into_folder) fs::create_directories(out);
  require_folder_of(out);
  for (const fs::path& name : names_in_folder(inputs_.documents)) {
    claim(repairs_.emplace_back(into_folder ? out / name : out));
    if (into_folder) fs::create_directories(repairs_.back().parent_path());
  }
}

void SolveOutputs::plan_plot() {
  const std::string plot = arguments_.text("plot");
  claim(plot);
  require_folder_of(plot);
  if (!lower_case(plot).ends_with(".svg"))
    throw UserError("--plot writes SVG, so its file's name must end in .svg");
  std::size_t variables = 0;
  for (const Document& document : inputs_.documents) {
    for (const Network& network : document.networks) variables += network.size;
  }
  if (variables > most_pictured_variables) {
    throw UserError("--plot draws at most " + count_of(most_pictured_variables, "variable") + ", not " +
                    std::to_string(variables));
  }
}

void SolveOutputs::plan_proofs() {
  const std::string given = arguments_.text("proof");
  if (given.empty()) throw UserError("--proof takes the name of a folder");
  const fs::path folder = given.starts_with('-') ? "./" + given : given;  // The checker would see a flag.
  std::set<std::string> taken;
  for (const Document& document : inputs_.documents) {
    std::vector<proof::Files>& files = proofs_.emplace_back();
    for (const Network& network : document.networks) {
      proof::require_certifiable(*network.calculus);
      const std::string stem = unused_stem(network.name, taken);
      files.push_back({folder / (stem + ".opb"), folder / (stem + ".pbp")});
      for (const fs::path& file : {files.back().formula, files.back().proof}) {
        if (fs::is_directory(file)) throw InputError(file, "cannot be written: it is a folder");
        claim(file);
      }
    }
  }
  if (std::error_code error; !fs::create_directories(folder, error) && error)
    throw InputError(folder, "cannot be made a folder: " + error.message());
  if (access(folder.c_str(), W_OK) != 0) throw InputError(folder, "cannot be written to");
}

void SolveOutputs::write_repair(std::size_t document, const std::vector<NetworkSolution>& solutions) const {
  std::vector<std::vector<Violation>> violated;
  for (const NetworkSolution& solution : solutions) {
    if (!solution.result.witness) {
      print_warning(repairs_[document].string() + " is not written, because a network has no answer");
      return;
    }
    violated.push_back(solution.result.violated);
  }
  const Repaired repaired = repair(inputs_.documents[document], violated,
                                   arguments_.has("relabel") ? RepairMode::relabel : RepairMode::drop);
  for (const std::string& warning : repaired.warnings) print_warning(warning);
  write_file(repairs_[document], repaired.bytes);
}

Exit SolveOutputs::write(const std::vector<std::vector<NetworkSolution>>& solutions) const {
  Exit exit = Exit::answered;
  for (std::size_t document = 0; document < repairs_.size(); ++document) {
    exit = worse(exit, reporting_errors([&] {
                   write_repair(document, solutions[document]);
                   return Exit::answered;
                 }));
  }
  if (!arguments_.has("plot")) return exit;
  std::vector<Pictured> answers;
  for (const std::vector<NetworkSolution>& list : solutions) {
    for (const NetworkSolution& solution : list) {
      if (solution.result.witness) {
        answers.push_back({solution.network, &*solution.result.witness, solution.result.violated});
      } else if (solution.network != nullptr) {
        print_warning(quote(solution.network->name) + " is not drawn, because it has no answer");
      }
    }
  }
  if (answers.empty()) {
    print_warning(arguments_.text("plot") + " is not written, because there is no answer to draw");
  } else {
    write_file(arguments_.text("plot"), draw_answers(answers));
  }
  return exit;
}

}  // namespace maxqcn
