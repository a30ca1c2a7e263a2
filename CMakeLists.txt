cmake_minimum_required(VERSION 3.25)
file(STRINGS include/edmc/version.hpp version_line REGEX "version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(edmc VERSION ${version} LANGUAGES CXX DESCRIPTION "Euclidean distance matrix completion, with proofs")

option(EDMC_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(EDMC_WARNINGS_AS_ERRORS "Fail on a compiler warning" OFF)
option(EDMC_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_SOURCE_DIR}/cmake)
include(cmake/CompilerOptions.cmake)

add_subdirectory(src)
add_subdirectory(cli)

if(EDMC_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
