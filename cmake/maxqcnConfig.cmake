# The library is static, so its users link with what it links with. They include none of it.
include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/maxqcn_targets.cmake)
