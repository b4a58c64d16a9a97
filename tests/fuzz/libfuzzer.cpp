// libFuzzer's entry. FUZZ_TARGET names the parser, and the last argument is a folder for its corpus.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "formats/source.hpp"
#include "system/files.hpp"
#include "tests/fuzz/targets.hpp"

namespace {
const maxqcn::FuzzTarget* chosen = nullptr;
}

// NOLINTBEGIN(readability-identifier-naming, readability-non-const-parameter): libFuzzer fixes these.
extern "C" int LLVMFuzzerInitialize(int* count, char*** arguments) {
  const char* name = std::getenv("FUZZ_TARGET");
  for (const maxqcn::FuzzTarget& target : maxqcn::fuzz_targets()) {
    if (name != nullptr && target.name == name) chosen = &target;
  }
  if (chosen == nullptr) {
    std::cerr << "FUZZ_TARGET must name a parser in tests/fuzz/targets.cpp\n";
    std::exit(2);
  }
  const std::filesystem::path corpus = (*arguments)[*count - 1];
  for (std::size_t i = 0; i < chosen->samples.size() && std::filesystem::is_directory(corpus); ++i)
    maxqcn::write_file(corpus / ("sample-" + std::to_string(i)), chosen->samples[i]);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  accepts(*chosen, std::string(bytes, bytes + size));
  return 0;
}
// NOLINTEND(readability-identifier-naming, readability-non-const-parameter)
