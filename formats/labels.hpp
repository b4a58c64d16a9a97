// The way to a label scheme from what a user types: a name, or a table of their own.
#pragma once

#include <string>

#include "formats/schemes/names.hpp"
#include "formats/schemes/scheme.hpp"
#include "formats/source.hpp"

namespace maxqcn {

/// A built-in scheme or calculus by name, or a table of labels and their relations. `calculus`, if given, is
/// the one that the scheme must be in. Throws UserError.
SchemePtr load_scheme(const std::string& name_or_file, const CalculusPtr& calculus = nullptr);

/// A table with a label and its relations on each row. Throws InputError.
SchemePtr read_scheme(Source source, CalculusPtr calculus = nullptr);

}  // namespace maxqcn
