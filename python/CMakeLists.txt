# The Python package's compiled parts. pip builds this through pyproject.toml; `make` never does.
find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "maxqcn needs Python's headers. On Debian or Ubuntu:\n  sudo apt-get install python3-dev\n")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
nanobind_add_module(_core NB_SUPPRESS_WARNINGS ${sources})
target_compile_options(nanobind-static PRIVATE -w)
set_target_properties(_core PROPERTIES UNITY_BUILD ${MAXQCN_UNITY} UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(_core PRIVATE maxqcn::maxqcn)
target_compile_definitions(_core PRIVATE MAXQCN_VERSION="${PROJECT_VERSION}")
# Another module in the same process may have its own CaDiCaL or Boost, so ours stay hidden.
target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)

# The package holds the program and its data as an installation does, and a copy of each shared library that a bare
# system lacks. The older kind of run path is the one that also serves the libraries' own libraries.
set_target_properties(_core PROPERTIES INSTALL_RPATH $ORIGIN/lib)
set_target_properties(maxqcn PROPERTIES INSTALL_RPATH $ORIGIN/../lib)
foreach(target _core maxqcn)
  target_link_options(${target} PRIVATE LINKER:--disable-new-dtags)
endforeach()
install(TARGETS _core LIBRARY DESTINATION .)
install(TARGETS maxqcn RUNTIME DESTINATION bin)
install(FILES ../README.md ../LICENSE DESTINATION share/maxqcn)
install(DIRECTORY ../docs ../examples ../experiments ../paper_figures DESTINATION share/maxqcn)
install(CODE "set(program \"$<TARGET_FILE:maxqcn>\")")
install(SCRIPT bundle_libraries.cmake)
