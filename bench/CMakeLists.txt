find_package(Ceres REQUIRED)

add_executable(floor floor.cpp)
add_executable(ceres_refine ceres_refine.cpp)
target_link_libraries(ceres_refine PRIVATE Ceres::ceres)
add_custom_target(bench_programs DEPENDS floor ceres_refine)
