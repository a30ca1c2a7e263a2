find_package(FLINT REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(ZLIB REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(edmc STATIC ${sources})
add_library(edmc::edmc ALIAS edmc)
target_compile_features(edmc PUBLIC cxx_std_20)
target_include_directories(edmc
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(edmc PRIVATE EIGEN_MPL2_ONLY)
target_link_libraries(edmc PRIVATE FLINT::FLINT TBB::tbb fmt::fmt ZLIB::ZLIB
  $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

edmc_compile_in_batches(edmc)
include(report/embed_page.cmake)
