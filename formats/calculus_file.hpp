// Calculi that are not built in, as the tables that GQR's users already have.
#pragma once

#include <string>

#include "qcn/calculus.hpp"

namespace maxqcn {

/// Reads a GQR calculus: the .spec file, and the converse and composition files that it names.
/// Throws InputError if they are incomplete or break a law that closure relies on.
CalculusPtr read_calculus_file(const std::string& path);

}  // namespace maxqcn
