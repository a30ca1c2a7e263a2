// floor FILE: the least that any solver must do, which is to parse the file's numbers into an array.
// It checks nothing, keeps no labels and uses one thread. It prints how many numbers there were, and their sum.
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <charconv>
#include <cstdio>
#include <numeric>
#include <vector>

int main(int argc, char** argv) {
  const int file = argc == 2 ? open(argv[1], O_RDONLY) : -1;
  struct stat status {};
  if (file < 0 || fstat(file, &status) != 0) return 2;
  const void* mapped = mmap(nullptr, status.st_size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, file, 0);
  if (mapped == MAP_FAILED) return 2;

  std::vector<double> numbers;
  numbers.reserve(status.st_size / 2);
  const char* end = static_cast<const char*>(mapped) + status.st_size;
  for (const char* at = static_cast<const char*>(mapped); at < end; ++at) {
    if (*at >= '0' && *at <= '9') at = std::from_chars(at, end, numbers.emplace_back()).ptr;
  }
  std::printf("%zu %.17g\n", numbers.size(), std::accumulate(numbers.begin(), numbers.end(), 0.0));
}
