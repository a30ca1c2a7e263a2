// The main job through the installed library: the cities of the file fit in space, and not in the plane.
#include <edmc/edmc.hpp>
#include <iostream>

namespace {

bool is_proved(const edmc::Problem& problem, int dimension, edmc::Verdict expected) {
  const edmc::Result result = edmc::solve(problem, {.dimension = dimension});
  std::cout << "edmc " << edmc::version << ", dimension " << dimension << ": " << to_string(result.verdict()) << '\n';
  return result.verdict() == expected && result.certificate &&
         edmc::verify(problem, *result.certificate).verdict == edmc::Verification::Verdict::accepted;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  const edmc::Problem problem = edmc::read_problem(argv[1]).problem;
  return is_proved(problem, 3, edmc::Verdict::yes) && is_proved(problem, 2, edmc::Verdict::no) ? 0 : 1;
}
