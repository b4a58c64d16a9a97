# The libraries are static, so their users link with what they link with. They include none of it.
# find_package(maxqcn COMPONENTS core) gives maxqcn::core alone, and does not look for what only the harness needs.
string(COMPARE EQUAL "${maxqcn_FIND_COMPONENTS}" core MAXQCN_CORE_ONLY)
include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/maxqcn_core_targets.cmake)
if(NOT MAXQCN_CORE_ONLY)
  include(${CMAKE_CURRENT_LIST_DIR}/maxqcn_targets.cmake)
endif()
