# A project of its own, which uses edmc as installed.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

find_package(edmc 0.1 REQUIRED)

set(PROGRAMS consumer.cpp CACHE STRING "Source files, each a whole program")
foreach(source IN LISTS PROGRAMS)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE edmc::edmc)
endforeach()
