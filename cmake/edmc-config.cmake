# Defines edmc::edmc. The library is static, so the libraries that it uses are found too.
include(CMakeFindDependencyMacro)
list(PREPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
find_dependency(FLINT)
list(POP_FRONT CMAKE_MODULE_PATH)
find_dependency(TBB)
find_dependency(fmt)
find_dependency(ZLIB)
include(${CMAKE_CURRENT_LIST_DIR}/edmc-targets.cmake)
