cmake_minimum_required(VERSION 3.22)
project(maxqcn VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "Least repairs of qualitative constraint networks")

option(MAXQCN_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(MAXQCN_BENCHMARKS "Build the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(MAXQCN_WERROR "Treat warnings as errors" OFF)
set(MAXQCN_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/dependencies.cmake)

# Fused multiply-add rounds differently, and results must not depend on the machine.
add_compile_options(-Wall -Wextra -Wconversion -ffp-contract=off $<$<BOOL:${MAXQCN_WERROR}>:-Werror>)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_compile_options(-mpopcnt)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12")
  add_compile_options(-Wno-restrict)  # False alarms inside std::string: GCC bug 105651.
endif()
if(MAXQCN_SANITIZE)
  add_compile_options(-fsanitize=${MAXQCN_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${MAXQCN_SANITIZE})
endif()

# Every .cpp under the folder, so that a new solver needs no change here.
function(maxqcn_sources folder variable)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

function(maxqcn_layer folder)
  maxqcn_sources(${folder} sources)
  add_library(maxqcn_${folder} STATIC ${sources})
  target_include_directories(maxqcn_${folder} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(maxqcn_${folder} PUBLIC ${ARGN})
endfunction()

# Each layer uses only those above it.
maxqcn_layer(qcn hwy::hwy)
maxqcn_layer(triangulation maxqcn_qcn)
maxqcn_layer(generators maxqcn_qcn Boost::headers fmt::fmt)
maxqcn_layer(formats maxqcn_qcn Boost::headers fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml)
maxqcn_layer(solvers maxqcn_triangulation maxqcn_generators maxqcn_formats CaDiCaL::CaDiCaL Threads::Threads)
maxqcn_layer(experiments maxqcn_solvers tomlplusplus::tomlplusplus ZLIB::ZLIB)
maxqcn_layer(paper_figures maxqcn_experiments GnuplotIostream::GnuplotIostream)

# Highway compiles these once for each SIMD target, by including them again.
set_source_files_properties(qcn/closure.cpp solvers/shared/slot_table.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_custom_target(maxqcn_commit
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${PROJECT_BINARY_DIR}/generated/commit.hpp
          -P ${PROJECT_SOURCE_DIR}/cmake/commit.cmake
  BYPRODUCTS ${PROJECT_BINARY_DIR}/generated/commit.hpp)
add_dependencies(maxqcn_experiments maxqcn_commit)
target_include_directories(maxqcn_experiments PRIVATE ${PROJECT_BINARY_DIR})
target_compile_definitions(maxqcn_experiments PRIVATE MAXQCN_VERSION="${PROJECT_VERSION}")

maxqcn_sources(cli cli_sources)
add_executable(maxqcn ${cli_sources})
target_link_libraries(maxqcn PRIVATE maxqcn_paper_figures Boost::program_options)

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
