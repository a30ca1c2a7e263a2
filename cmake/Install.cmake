# cmake --install gives the program, the library and find_package(edmc). CPack puts the same in a .deb.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/edmc)
install(TARGETS edmc_cli)
install(TARGETS edmc EXPORT edmc-targets)
install(DIRECTORY include/edmc TYPE INCLUDE)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE)
install(FILES README.md TYPE DOC)
install(EXPORT edmc-targets NAMESPACE edmc:: DESTINATION ${package_folder})
write_basic_package_version_file(edmc-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/edmc-config.cmake cmake/FindFLINT.cmake ${PROJECT_BINARY_DIR}/edmc-config-version.cmake
  DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The edmc project")
set(CPACK_PACKAGE_DESCRIPTION "The edmc program, and the static C++ library with its headers and CMake package.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS z3)
# Only a program that links the library needs these.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libflint-dev, libfmt-dev, libtbb-dev, zlib1g-dev")
include(CPack)
