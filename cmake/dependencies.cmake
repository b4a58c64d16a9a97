# What the library links with. Everything comes from the system, and all that is missing is named in one message.
set(maxqcn_missing "")

# maxqcn_find_package(DEBIAN_PACKAGE NAME [arguments of find_package...])
macro(maxqcn_find_package debian_package name)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    list(APPEND maxqcn_missing ${debian_package})
  endif()
endmacro()

# For a library that comes with no CMake package. Makes the target NAME::NAME. The cache variables PREFIX_INCLUDE_DIR and
# PREFIX_LIBRARY choose another copy.
macro(maxqcn_find_library debian_package name prefix header library)
  find_path(${prefix}_INCLUDE_DIR ${header} PATH_SUFFIXES ${library})
  find_library(${prefix}_LIBRARY ${library})
  if(NOT ${prefix}_INCLUDE_DIR OR NOT ${prefix}_LIBRARY)
    list(APPEND maxqcn_missing ${debian_package})
  elseif(NOT TARGET ${name}::${name})
    add_library(${name}::${name} UNKNOWN IMPORTED)
    set_target_properties(${name}::${name} PROPERTIES
      IMPORTED_LOCATION ${${prefix}_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${${prefix}_INCLUDE_DIR})
  endif()
endmacro()

find_package(Threads REQUIRED)
maxqcn_find_package(libfmt-dev fmt)
maxqcn_find_package(libhwy-dev hwy)
maxqcn_find_package(libpugixml-dev pugixml)
maxqcn_find_library(libcadical-dev CaDiCaL CADICAL cadical.hpp cadical)
maxqcn_find_library(libserd-dev Serd SERD serd/serd.h serd-0)
if(NOT MAXQCN_CORE_ONLY)
  maxqcn_find_package(libboost-program-options-dev Boost 1.74 COMPONENTS program_options)
  maxqcn_find_package(libtomlplusplus-dev tomlplusplus)
  maxqcn_find_package(zlib1g-dev ZLIB)
endif()
if(PROJECT_NAME STREQUAL maxqcn)  # It is all headers, so users of the built library need not have it.
  maxqcn_find_package(nlohmann-json3-dev nlohmann_json)
endif()

if(maxqcn_missing)
  string(JOIN " " maxqcn_missing ${maxqcn_missing})
  message(FATAL_ERROR "maxqcn needs libraries that are not installed. On Debian or Ubuntu:\n"
                      "  sudo apt-get install ${maxqcn_missing}\n")
endif()
