# The checker's error bounds assume that each floating-point operation is rounded once, as written: no fused
# multiply-add, and never -ffast-math. That also makes a certificate replay bit for bit on every machine.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-semantic-interposition)
add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12's optimiser reports faults inside std::string, std::vector and std::variant where there are none.
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized -Wno-array-bounds -Wno-stringop-overflow -Wno-stringop-overread)
endif()
if(EDMC_WARNINGS_AS_ERRORS)
  add_compile_options(-Werror)
endif()
if(EDMC_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
