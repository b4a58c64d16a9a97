find_package(Catch2 REQUIRED)

maxqcn_sources(tests test_sources)
add_executable(maxqcn_tests ${test_sources})
add_dependencies(maxqcn_tests maxqcn)
maxqcn_use_internals(maxqcn_tests maxqcn_library Catch2::Catch2)
target_compile_options(maxqcn_tests PRIVATE -O1)
target_compile_definitions(maxqcn_tests PRIVATE
  MAXQCN_SOURCE="${PROJECT_SOURCE_DIR}" MAXQCN_PROGRAM_FOLDER="$<TARGET_FILE_DIR:maxqcn>")
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)

# Each test case has exactly one of these tags.
foreach(tag qcn triangulation generators formats brute-force solvers papers explain experiments report cli fuzz
            threads library data)
  add_test(NAME ${tag} COMMAND maxqcn_tests [${tag}])
  set_tests_properties(${tag} PROPERTIES FAIL_REGULAR_EXPRESSION "No test cases matched")
endforeach()
set_tests_properties(data PROPERTIES SKIP_REGULAR_EXPRESSION "MAXQCN_DATA is not set")

add_test(NAME slurm COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/experiments/slurm.sh $<TARGET_FILE:maxqcn>)
set_tests_properties(slurm PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)

add_test(NAME includes COMMAND ${PROJECT_SOURCE_DIR}/scripts/check_includes.sh)

# A sanitized library cannot be linked into a plain program.
if(NOT MAXQCN_SANITIZE)
  add_test(NAME install COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/install/install.sh ${PROJECT_BINARY_DIR})
  add_test(NAME manual COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/install/manual.sh $<TARGET_FILE:maxqcn>)
endif()

# Built here too, so that the warnings and the lint reach them.
add_library(maxqcn_examples OBJECT ../examples/library/repair.cpp ../examples/library/own_solver.cpp)
set_target_properties(maxqcn_examples PROPERTIES UNITY_BUILD OFF)
target_link_libraries(maxqcn_examples PRIVATE maxqcn::maxqcn)
