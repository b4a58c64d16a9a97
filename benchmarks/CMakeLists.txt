find_package(benchmark REQUIRED)

add_executable(maxqcn_benchmarks files.cpp kernels.cpp)
maxqcn_use_internals(maxqcn_benchmarks benchmark::benchmark_main)

file(GLOB compare_sources CONFIGURE_DEPENDS compare/*.cpp)
add_executable(maxqcn_compare ${compare_sources})
set_target_properties(maxqcn_benchmarks maxqcn_compare PROPERTIES UNITY_BUILD ${MAXQCN_UNITY} UNITY_BUILD_BATCH_SIZE 0)
add_dependencies(maxqcn_compare maxqcn)
maxqcn_use_internals(maxqcn_compare)
target_compile_definitions(maxqcn_compare PRIVATE MAXQCN_PROGRAM="$<TARGET_FILE:maxqcn>"
                           MAXQCN_SHAPES="${CMAKE_CURRENT_SOURCE_DIR}/shapes.toml")
