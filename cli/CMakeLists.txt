find_package(CLI11 2.1 REQUIRED)
find_package(FLINT REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

# All of the program but main(), so that the Python module can offer the same command.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(edmc_commands STATIC ${sources})
target_include_directories(edmc_commands PUBLIC ${PROJECT_SOURCE_DIR}/src INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(edmc_commands PUBLIC edmc::edmc fmt::fmt
  PRIVATE CLI11::CLI11 FLINT::FLINT nlohmann_json::nlohmann_json)
# No time is spent in these, and they take the longest to compile.
set_source_files_properties(parser.cpp json.cpp PROPERTIES COMPILE_OPTIONS -O1)
edmc_compile_in_batches(edmc_commands)

add_executable(edmc_cli main.cpp)
target_link_libraries(edmc_cli PRIVATE edmc_commands)
set_target_properties(edmc_cli PROPERTIES OUTPUT_NAME edmc RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
