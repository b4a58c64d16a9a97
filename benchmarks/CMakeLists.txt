find_package(benchmark REQUIRED)

maxqcn_sources(benchmarks benchmark_sources)
add_executable(maxqcn_benchmarks ${benchmark_sources})
target_link_libraries(maxqcn_benchmarks PRIVATE maxqcn_paper_figures benchmark::benchmark_main)
