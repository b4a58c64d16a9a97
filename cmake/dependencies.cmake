# What the library links with. Everything comes from the system; scripts/packages.sh lists the Debian packages.
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(pugixml REQUIRED)
if(NOT MAXQCN_CORE_ONLY)
  find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
  find_package(tomlplusplus REQUIRED)
  find_package(ZLIB REQUIRED)
endif()

find_path(CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)
if(NOT TARGET CaDiCaL::CaDiCaL)
  add_library(CaDiCaL::CaDiCaL UNKNOWN IMPORTED)
  set_target_properties(CaDiCaL::CaDiCaL PROPERTIES
    IMPORTED_LOCATION ${CADICAL_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${CADICAL_INCLUDE_DIR})
endif()

find_path(SERD_INCLUDE_DIR serd/serd.h PATH_SUFFIXES serd-0 REQUIRED)
find_library(SERD_LIBRARY serd-0 REQUIRED)
if(NOT TARGET Serd::Serd)
  add_library(Serd::Serd UNKNOWN IMPORTED)
  set_target_properties(Serd::Serd PROPERTIES
    IMPORTED_LOCATION ${SERD_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${SERD_INCLUDE_DIR})
endif()
