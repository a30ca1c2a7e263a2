# libFuzzer targets. They need Clang, and build only the layers that they reach. docs/building.md has the commands.
if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "EDMC_FUZZ needs Clang: set CMAKE_CXX_COMPILER to clang++")
endif()
find_package(FLINT REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(ZLIB REQUIRED)

add_compile_options(-O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
add_compile_definitions(_GLIBCXX_ASSERTIONS)
add_link_options(-fsanitize=fuzzer,address,undefined)
include_directories(${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
link_libraries(FLINT::FLINT Eigen3::Eigen TBB::tbb fmt::fmt ZLIB::ZLIB)

foreach(layer IN ITEMS arithmetic model io check)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${layer}/*.cpp)
  add_library(fuzzed_${layer} STATIC ${sources})
endforeach()

add_executable(fuzz_readers readers.cpp)
target_link_libraries(fuzz_readers fuzzed_io fuzzed_model fuzzed_arithmetic)

add_executable(fuzz_verify verify.cpp)
target_link_libraries(fuzz_verify fuzzed_io fuzzed_check fuzzed_model fuzzed_arithmetic)
