find_package(benchmark REQUIRED)

add_executable(maxqcn_benchmarks files.cpp kernels.cpp)
maxqcn_use_internals(maxqcn_benchmarks maxqcn_library benchmark::benchmark_main)

maxqcn_sources(benchmarks/compare compare_sources)
add_executable(maxqcn_compare ${compare_sources})
add_dependencies(maxqcn_compare maxqcn)
maxqcn_use_internals(maxqcn_compare maxqcn_library)
target_compile_definitions(maxqcn_compare PRIVATE MAXQCN_PROGRAM="$<TARGET_FILE:maxqcn>")
