# A user's shared object that only solves, on a machine without the harness's libraries.
cmake_minimum_required(VERSION 3.22)
project(only_solves LANGUAGES CXX)

foreach(package Boost tomlplusplus ZLIB)
  set(CMAKE_DISABLE_FIND_PACKAGE_${package} ON)
endforeach()
find_package(maxqcn REQUIRED COMPONENTS core)

# The shared object holds main, which the C runtime finds there.
add_library(repair SHARED ../../../examples/library/repair.cpp)
target_link_libraries(repair PRIVATE maxqcn::core)
target_link_options(repair PRIVATE -Wl,--no-undefined)
file(TOUCH ${PROJECT_BINARY_DIR}/empty.cpp)
add_executable(only_solves ${PROJECT_BINARY_DIR}/empty.cpp)
target_link_libraries(only_solves PRIVATE repair)
