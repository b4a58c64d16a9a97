find_package(Catch2 REQUIRED)

# The folders here mirror the layers. Each is one translation unit, as a layer is.
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(REMOVE_ITEM test_sources fuzz/libfuzzer.cpp)
set(MAXQCN_TEST_FOLDERS "" CACHE STRING "The folders of tests to build; empty for all")
if(MAXQCN_TEST_FOLDERS)
  string(JOIN "|" folders support ${MAXQCN_TEST_FOLDERS})
  list(FILTER test_sources INCLUDE REGEX "^(${folders})/")
endif()
add_executable(maxqcn_tests ${test_sources})
set_target_properties(maxqcn_tests PROPERTIES UNITY_BUILD ${MAXQCN_UNITY} UNITY_BUILD_MODE GROUP)
foreach(source ${test_sources})
  get_filename_component(folder ${source} DIRECTORY)
  string(REPLACE / _ group ${folder})
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_dependencies(maxqcn_tests maxqcn)
maxqcn_use_internals(maxqcn_tests Catch2::Catch2)
# Optimising the assertions takes longer than running them. The oracles in support/ do have inner loops.
target_compile_options(maxqcn_tests PRIVATE -O0)
set_source_files_properties(support/networks.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O1)
target_compile_definitions(maxqcn_tests PRIVATE
  MAXQCN_SOURCE="${PROJECT_SOURCE_DIR}" MAXQCN_PROGRAM_FOLDER="$<TARGET_FILE_DIR:maxqcn>")

# Each test case has exactly one of these tags.
foreach(tag qcn triangulation generators formats brute-force solvers papers explain proof harness report cli fuzz
            threads library data)
  add_test(NAME ${tag} COMMAND maxqcn_tests [${tag}])
  set_tests_properties(${tag} PROPERTIES FAIL_REGULAR_EXPRESSION "No test cases matched")
endforeach()
set_tests_properties(data PROPERTIES SKIP_REGULAR_EXPRESSION "MAXQCN_DATA is not set")

add_test(NAME slurm COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/harness/slurm.sh $<TARGET_FILE:maxqcn>)
set_tests_properties(slurm PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)

add_test(NAME includes COMMAND ${PROJECT_SOURCE_DIR}/scripts/check_includes.sh ${MAXQCN_LAYER_LIST})

# A sanitized library cannot be linked into a plain program.
if(NOT MAXQCN_SANITIZE)
  add_test(NAME install COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/install/install.sh ${PROJECT_BINARY_DIR})
  add_test(NAME manual COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/install/manual.sh $<TARGET_FILE:maxqcn>)
  add_test(NAME python COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/python/run.sh ${PROJECT_BINARY_DIR}
           -DMAXQCN_WERROR=${MAXQCN_WERROR} -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}
           -DCMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER})
  set_tests_properties(python PROPERTIES SKIP_RETURN_CODE 77 COST 1000)  # The longest starts first.
endif()

# Built here too, so that the warnings and the lint reach them.
add_library(maxqcn_examples OBJECT ../examples/library/repair.cpp ../examples/library/own_solver.cpp)
target_link_libraries(maxqcn_examples PRIVATE maxqcn::maxqcn)
