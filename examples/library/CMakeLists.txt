cmake_minimum_required(VERSION 3.22)
project(maxqcn_examples LANGUAGES CXX)

find_package(maxqcn REQUIRED)

foreach(example repair own_solver)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE maxqcn::maxqcn)
endforeach()
