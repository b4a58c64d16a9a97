# A layer is a folder of sources and the layers that it may include. Its files compile as one translation unit, since
# reading the same headers again for each file would be most of the build.

set(MAXQCN_LAYER_LIST ${PROJECT_BINARY_DIR}/layers.txt)  # For scripts/check_includes.sh.
file(WRITE ${MAXQCN_LAYER_LIST} "")

function(maxqcn_layer_target folder variable)
  string(REPLACE / _ name ${folder})
  set(${variable} maxqcn_${name}_layer PARENT_SCOPE)
endfunction()

# maxqcn_layer(FOLDER [USES folder...] [LIBRARIES target...] [APART file...] [COLD])
#   USES       the layers that it includes, and through them the ones that they use. They must be declared already.
#   LIBRARIES  the outside libraries that it calls.
#   APART      files that are translation units of their own.
#   COLD       no inner loop is here, so it is optimised only as far as is quick to compile.
function(maxqcn_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 layer COLD "" "USES;LIBRARIES;APART")
  maxqcn_layer_target(${folder} target)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/cli/main.cpp$")
  add_library(${target} OBJECT ${sources})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON OPTIMIZE_DEPENDENCIES ON
                        UNITY_BUILD ${MAXQCN_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  foreach(file ${layer_APART})
    set_source_files_properties(${PROJECT_SOURCE_DIR}/${folder}/${file} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  endforeach()
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(${target} PUBLIC ${layer_LIBRARIES})
  if(layer_COLD AND MAXQCN_SANITIZE AND NOT MAXQCN_SANITIZE MATCHES fuzzer)
    target_compile_options(${target} PRIVATE -O0)  # Optimising instrumented code costs more than the tests win back.
  elseif(layer_COLD)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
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
    target_sources(${target} PRIVATE $<TARGET_OBJECTS:${layer}>)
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
