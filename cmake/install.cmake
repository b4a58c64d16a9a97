# cmake --install, find_package(maxqcn), and the Debian package.
include(CMakePackageConfigHelpers)

add_custom_command(TARGET maxqcn POST_BUILD
  COMMAND maxqcn man > maxqcn.1
  COMMAND maxqcn completion > maxqcn.bash
  BYPRODUCTS maxqcn.1 maxqcn.bash)

install(TARGETS maxqcn)
install(TARGETS maxqcn_library EXPORT maxqcn_targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS maxqcn_core EXPORT maxqcn_core_targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY api/maxqcn TYPE INCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/maxqcn.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/maxqcn.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME maxqcn)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/maxqcn RENAME copyright)

# The checkout's layout, which the experiment files and the manual's links rely on.
install(FILES README.md LICENSE DESTINATION ${data_folder})
install(DIRECTORY docs examples experiments paper_figures DESTINATION ${data_folder})

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/maxqcn)
install(EXPORT maxqcn_targets NAMESPACE maxqcn:: DESTINATION ${package_folder})
install(EXPORT maxqcn_core_targets NAMESPACE maxqcn:: DESTINATION ${package_folder})
write_basic_package_version_file(maxqcnConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/maxqcnConfig.cmake cmake/dependencies.cmake ${PROJECT_BINARY_DIR}/maxqcnConfigVersion.cmake
        DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The maxqcn developers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Finds the consistent arrangement of intervals or regions that violates the\nfewest constraints, and reproduces five papers on that problem.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot")
# Only programs that link the library need these.
string(JOIN ", " CPACK_DEBIAN_PACKAGE_SUGGESTS libboost-program-options-dev libcadical-dev
       libfmt-dev libhwy-dev libpugixml-dev libserd-dev libtomlplusplus-dev zlib1g-dev)
include(CPack)
