// The examples, the manual and the papers' experiments, which come with the program.
#pragma once

#include <filesystem>
#include <optional>

namespace maxqcn {

/// Where they are installed, or the checkout that the program was built in, or the current folder.
std::optional<std::filesystem::path> data_folder();

}  // namespace maxqcn
