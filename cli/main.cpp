#include "cli/program.hpp"

int main(int argc, char** argv) { return static_cast<int>(maxqcn::run_program({argv + 1, argv + argc})); }
