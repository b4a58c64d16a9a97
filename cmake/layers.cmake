# A layer is a folder of sources and the layers that it may include. Its files compile as one translation unit, since
# reading the same headers again for each file would be most of the build.

set(MAXQCN_LAYER_LIST ${PROJECT_BINARY_DIR}/layers.txt)  # For scripts/check_includes.sh.
file(WRITE ${MAXQCN_LAYER_LIST} "")

function(maxqcn_layer_target folder variable)
  string(REPLACE / _ name ${folder})
  set(${variable} maxqcn_${name}_layer PARENT_SCOPE)
endfunction()

# Code with no inner loop is optimised only as far as is quick to compile. Under a sanitizer that is not at all, since
# optimising instrumented code costs more than the tests win back.
if(MAXQCN_SANITIZE AND NOT MAXQCN_SANITIZE MATCHES fuzzer)
  set(MAXQCN_COLD_OPTIONS -O0)
else()
  set(MAXQCN_COLD_OPTIONS $<$<CONFIG:Release>:-O1>)
endif()

# Most small layers take as long to read the standard headers as to compile. A precompiled header serves only the options
# that it was made with, so there are two. ccache and its kind cannot share results that used one.
if(CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON)
endif()
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/empty.cpp CONTENT "")
foreach(kind hot cold)
  add_library(maxqcn_${kind}_headers OBJECT ${PROJECT_BINARY_DIR}/generated/empty.cpp)
  set_target_properties(maxqcn_${kind}_headers PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_link_libraries(maxqcn_${kind}_headers PRIVATE fmt::fmt Boost::headers)
  target_precompile_headers(maxqcn_${kind}_headers PRIVATE <algorithm> <array> <atomic> <chrono> <cmath> <filesystem>
    <functional> <map> <memory> <numeric> <optional> <set> <span> <string> <unordered_map> <variant> <vector> <fmt/core.h>
    <boost/random/mersenne_twister.hpp>)
endforeach()
target_compile_options(maxqcn_cold_headers PRIVATE ${MAXQCN_COLD_OPTIONS})

function(maxqcn_objects target kind)
  add_library(${target} OBJECT ${ARGN})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON OPTIMIZE_DEPENDENCIES ON
                        UNITY_BUILD ${MAXQCN_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
  target_precompile_headers(${target} REUSE_FROM maxqcn_${kind}_headers)
  target_link_libraries(${target} PRIVATE fmt::fmt Boost::headers)  # For the macros that the header was made with.
  if(kind STREQUAL cold)
    target_compile_options(${target} PRIVATE ${MAXQCN_COLD_OPTIONS})
  endif()
endfunction()

# maxqcn_layer(FOLDER [USES folder...] [LIBRARIES target...] [APART file...] [COLD [BUT file...]])
#   USES       the layers that it includes, and through them the ones that they use. They must be declared already.
#   LIBRARIES  the outside libraries that it calls.
#   APART      files that are translation units of their own.
#   COLD       no inner loop is here, BUT in these files.
function(maxqcn_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 layer COLD "" "USES;LIBRARIES;APART;BUT")
  maxqcn_layer_target(${folder} target)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/cli/main.cpp$")
  if(layer_BUT)
    list(TRANSFORM layer_BUT PREPEND ${PROJECT_SOURCE_DIR}/${folder}/)
    list(REMOVE_ITEM sources ${layer_BUT})
  endif()
  foreach(file ${layer_APART})
    set_source_files_properties(${PROJECT_SOURCE_DIR}/${folder}/${file} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  endforeach()
  if(layer_COLD)
    maxqcn_objects(${target} cold ${sources})
  else()
    maxqcn_objects(${target} hot ${sources})
  endif()
  target_link_libraries(${target} PUBLIC ${layer_LIBRARIES})
  set_target_properties(${target} PROPERTIES MAXQCN_OBJECTS $<TARGET_OBJECTS:${target}>)
  if(layer_BUT)
    maxqcn_objects(${target}_loops hot ${layer_BUT})
    target_link_libraries(${target}_loops PRIVATE ${target})
    set_property(TARGET ${target} APPEND PROPERTY MAXQCN_OBJECTS $<TARGET_OBJECTS:${target}_loops>)
  endif()

  set(reach ${folder})
  foreach(used ${layer_USES})
    maxqcn_layer_target(${used} used_target)
    get_target_property(used_reach ${used_target} MAXQCN_REACH)
    list(APPEND reach ${used_reach})
    target_link_libraries(${target} PUBLIC ${used_target})
  endforeach()
  list(REMOVE_DUPLICATES reach)
  set_target_properties(${target} PROPERTIES MAXQCN_REACH "${reach}" MAXQCN_LIBRARIES "${layer_LIBRARIES}")
  string(JOIN " " line ${reach})
  file(APPEND ${MAXQCN_LAYER_LIST} "${line}\n")
endfunction()

# A static library of a layer and all that it uses, with the public header as its interface.
function(maxqcn_library target name top_folder)
  add_library(${target} STATIC)
  add_library(maxqcn::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(${target} INTERFACE cxx_std_20)
  target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/api>)
  maxqcn_layer_target(${top_folder} top)
  get_target_property(reach ${top} MAXQCN_REACH)
  foreach(folder ${reach})
    maxqcn_layer_target(${folder} layer)
    get_target_property(objects ${layer} MAXQCN_OBJECTS)
    target_sources(${target} PRIVATE ${objects})
    get_target_property(libraries ${layer} MAXQCN_LIBRARIES)
    list(REMOVE_ITEM libraries ${MAXQCN_HEADER_ONLY})
    target_link_libraries(${target} PRIVATE ${libraries})
  endforeach()
endfunction()

# For the project's own programs, which see every layer's headers.
function(maxqcn_use_internals target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE maxqcn_library ${ARGN} fmt::fmt hwy::hwy pugixml::pugixml ${MAXQCN_HEADER_ONLY})
endfunction()
