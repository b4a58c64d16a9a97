add_executable(maxqcn_fuzzer libfuzzer.cpp targets.cpp)
maxqcn_use_internals(maxqcn_fuzzer)
target_compile_definitions(maxqcn_fuzzer PRIVATE MAXQCN_SOURCE="${PROJECT_SOURCE_DIR}")
target_link_options(maxqcn_fuzzer PRIVATE -fsanitize=fuzzer)
