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

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
find_package(nlohmann_json REQUIRED)
find_path(GNUPLOT_IOSTREAM_INCLUDE_DIR gnuplot-iostream.h REQUIRED)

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

add_library(maxqcn_library STATIC)
add_library(maxqcn::maxqcn ALIAS maxqcn_library)
set_target_properties(maxqcn_library PROPERTIES OUTPUT_NAME maxqcn EXPORT_NAME maxqcn UNITY_BUILD_MODE GROUP)
target_compile_features(maxqcn_library INTERFACE cxx_std_20)
target_include_directories(maxqcn_library INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/api>)

# Each folder includes only those before it, which scripts/check_includes.sh holds it to.
foreach(folder qcn triangulation generators formats solvers experiments paper_figures cli api)
  maxqcn_sources(${folder} sources)
  list(FILTER sources EXCLUDE REGEX "/cli/main.cpp$")
  target_sources(maxqcn_library PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${folder})
endforeach()
# Highway compiles these once for each SIMD target, by including them again.
set_source_files_properties(qcn/closure.cpp solvers/shared/slot_table.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Gives a target the headers that are not installed, and the libraries that they use.
function(maxqcn_use_internals target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_include_directories(${target} SYSTEM PRIVATE ${GNUPLOT_IOSTREAM_INCLUDE_DIR})
  target_link_libraries(${target} PRIVATE ${ARGN} Boost::program_options Boost::iostreams Boost::filesystem
    CaDiCaL::CaDiCaL fmt::fmt hwy::hwy pugixml::pugixml Threads::Threads tomlplusplus::tomlplusplus ZLIB::ZLIB
    $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
endfunction()
maxqcn_use_internals(maxqcn_library)

add_custom_target(maxqcn_commit
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${PROJECT_BINARY_DIR}/generated/commit.hpp
          -P ${PROJECT_SOURCE_DIR}/cmake/commit.cmake
  BYPRODUCTS ${PROJECT_BINARY_DIR}/generated/commit.hpp)
add_dependencies(maxqcn_library maxqcn_commit)
set(data_folder ${CMAKE_INSTALL_DATADIR}/maxqcn)
file(RELATIVE_PATH data_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/maxqcn)
target_include_directories(maxqcn_library PRIVATE ${PROJECT_BINARY_DIR})
target_compile_definitions(maxqcn_library PRIVATE
  MAXQCN_VERSION="${PROJECT_VERSION}" MAXQCN_DATA_FROM_PROGRAM="${data_from_program}")

add_executable(maxqcn cli/main.cpp)
maxqcn_use_internals(maxqcn maxqcn_library)

if(PROJECT_IS_TOP_LEVEL)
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
