// All else is in the library, so that a program with solvers of its own can offer the same commands.
#include "cli/program.hpp"

int main(int argc, char** argv) { return static_cast<int>(maxqcn::run_program({argv + 1, argv + argc})); }
