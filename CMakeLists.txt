cmake_minimum_required(VERSION 3.22)
project(maxqcn VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "Least repairs of qualitative constraint networks")

option(MAXQCN_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(MAXQCN_BENCHMARKS "Build the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(MAXQCN_PYTHON "Build the Python module, and install a Python package; pip sets this" OFF)
option(MAXQCN_UNITY "Compile each layer as one translation unit" ON)
option(MAXQCN_WERROR "Treat warnings as errors" OFF)
set(MAXQCN_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
set(MAXQCN_HEADER_ONLY Boost::headers nlohmann_json::nlohmann_json)  # Users of the library need not have these.

# Fused multiply-add rounds differently, and results must not depend on the machine.
add_compile_options(-Wall -Wextra -Wconversion -ffp-contract=off $<$<BOOL:${MAXQCN_WERROR}>:-Werror>)
# Lets position-independent code inline as a program's does.
add_compile_options(-fno-semantic-interposition)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_compile_options(-mpopcnt)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12")
  add_compile_options(-Wno-restrict)  # False alarms inside std::string: GCC bug 105651.
endif()
if(MAXQCN_SANITIZE)
  add_compile_options(-fsanitize=${MAXQCN_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS -UNDEBUG)
  add_link_options(-fsanitize=${MAXQCN_SANITIZE})
endif()

include(cmake/layers.cmake)
# Highway compiles the SIMD kernels, which are APART, once for each SIMD target, by including them again.
maxqcn_layer(qcn LIBRARIES hwy::hwy fmt::fmt APART closure.cpp)
maxqcn_layer(triangulation USES qcn LIBRARIES Boost::headers)
maxqcn_layer(generators USES qcn LIBRARIES Boost::headers)
maxqcn_layer(formats/schemes USES qcn COLD)
maxqcn_layer(formats USES formats/schemes
             LIBRARIES Boost::headers nlohmann_json::nlohmann_json pugixml::pugixml Serd::Serd
             COLD BUT csv.cpp document_builder.cpp gqr.cpp link_table.cpp name_index.cpp score_table.cpp source.cpp)
maxqcn_layer(system USES qcn COLD)
maxqcn_layer(search USES triangulation generators APART endpoint_closure.cpp)
maxqcn_layer(search/moves USES search APART slot_table.cpp lane_search.cpp)
maxqcn_layer(proof USES search COLD BUT output.cpp formula.cpp)
maxqcn_layer(sat USES proof LIBRARIES CaDiCaL::CaDiCaL)
maxqcn_layer(sat/cdcl USES sat LIBRARIES Threads::Threads)
maxqcn_layer(sat/encodings USES sat/cdcl)
include(solvers/solvers.cmake)
maxqcn_layer(harness USES solvers formats system LIBRARIES tomlplusplus::tomlplusplus ZLIB::ZLIB APART setup.cpp COLD)
maxqcn_layer(report USES harness COLD)
maxqcn_layer(answers USES solvers formats COLD)
maxqcn_layer(api USES answers COLD)
maxqcn_layer(api/results USES api harness COLD)
maxqcn_layer(cli USES api/results report LIBRARIES Boost::program_options COLD)

maxqcn_library(maxqcn_library maxqcn cli)
set_target_properties(maxqcn_library PROPERTIES OUTPUT_NAME maxqcn)
maxqcn_library(maxqcn_core core api)

add_custom_target(maxqcn_commit
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${PROJECT_BINARY_DIR}/generated/commit.hpp
          -P ${PROJECT_SOURCE_DIR}/cmake/commit.cmake
  BYPRODUCTS ${PROJECT_BINARY_DIR}/generated/commit.hpp)
add_dependencies(maxqcn_harness_layer maxqcn_commit)
target_include_directories(maxqcn_harness_layer PRIVATE ${PROJECT_BINARY_DIR})
target_compile_definitions(maxqcn_harness_layer PRIVATE MAXQCN_VERSION="${PROJECT_VERSION}")
set(data_folder ${CMAKE_INSTALL_DATADIR}/maxqcn)
file(RELATIVE_PATH data_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/maxqcn)
target_compile_definitions(maxqcn_cli_layer PRIVATE MAXQCN_DATA_FROM_PROGRAM="${data_from_program}")

add_executable(maxqcn cli/main.cpp)
maxqcn_use_internals(maxqcn)
add_dependencies(maxqcn maxqcn_core)  # So that `cmake --install` works after building the program alone.

if(MAXQCN_PYTHON)
  add_subdirectory(python)
elseif(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
endif()
if(MAXQCN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(MAXQCN_SANITIZE MATCHES fuzzer)
  add_subdirectory(tests/fuzz)
endif()
if(MAXQCN_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
