// Putting stored runs into compressed files: all of a folder's into one, or each experiment's into its own.
// Either replaces or removes a file only if it has one of our names, and nothing in it but runs.
#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "harness/store.hpp"

namespace maxqcn {

struct PackedFile {
  std::filesystem::path path;  ///< Empty if there was nothing to write.
  std::size_t runs = 0;
};

/// Gathers the runs of `folder` and of the others into its runs.jsonl.gz. Throws UserError.
PackedFile merge_folders(const std::filesystem::path& folder, const Archive::Paths& others,
                         const std::function<void(const std::string&)>& warn);

enum class ExportMode { add, replace };

/// The first file in `folder` is NAME.jsonl.gz. To add is to write a further one with only the runs that the
/// experiment's files there lack, so that a version control system stores each run once. Throws UserError.
PackedFile export_runs(const Plan& plan, const Experiment& experiment, const Store& store,
                       const std::filesystem::path& folder, ExportMode mode);

}  // namespace maxqcn
