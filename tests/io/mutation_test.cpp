#include <gtest/gtest.h>

#include <random>

#include "io/support.hpp"
#include "model/text.hpp"
#include "model/validate.hpp"

namespace edmc::testing {
namespace {

const std::vector<std::string> originals = {
    clean_list,
    clean_table,
    "A\nB,6\nC,10,8\n",
    "6 10 8\n8 *\n6\n",
    "Survey\n\n\"V1\" \"V2\"\n\"1\" 0 6,5\n\"2\" 6,5 0\n",
    "tag;P;Q\ns;3;4\nt;6;7\n",
    ",1,2\n1,0,3\n2,3,0\n",
    "# i j lower upper sd\n1 2 3 4 1\n2 3 4 5 1\n",
    "1 2 3 3.5 N CA ALA ALA\n",
    "3\nA\nB 3\nSample 1   4\n 5\n",
    "%%MatrixMarket matrix coordinate real general\n3 3 2\n2 1 3\n1 3 4.5\n",
    "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n3 4 5\n",
};

std::string mutated(std::string text, std::mt19937& random) {
  static const std::vector<std::string> pieces = {",", ",,", ";", "\t", " ", "\n", "\n\n", "\"", "\"\"", "#",
                                                  "0", "1",  "-", "*",  ".", "A",  "to",   "'=", "\xE9", "\x1b"};
  for (auto edits = 1 + random() % 4; edits > 0; --edits) {
    const std::size_t at = random() % (text.size() + 1), size = 1 + random() % (random() % 2 == 0 ? 2 : 30);
    const auto edit = random() % 5;
    if (edit <= 1) text.erase(at, size);
    if (edit == 1 || edit == 2) text.insert(at, pieces[random() % pieces.size()]);
    if (edit == 3) text.insert(random() % (text.size() + 1), text.substr(at, size));
    if (edit == 4 && random() % 4 == 0) text.resize(at);
  }
  return text;
}

// A damaged file is refused in printable words, or else gives a problem that the library takes.
TEST(Mutation, RefusedOrValid) {
  const std::vector<std::string> formats = {"",         "",           "",          "",       "edges", "table",
                                            "labelled", "unlabelled", "rectangle", "phylip", "nmr"};
  std::mt19937 random(5);
  constexpr int trials = 5000;
  int read = 0;
  for (int trial = 0; trial < trials; ++trial) {
    const std::string content = mutated(originals[random() % originals.size()], random);
    const ReadOptions options{.format = formats[random() % formats.size()]};
    Problem problem;
    const std::string error = error_of([&] { problem = parse_problem(content, "file", options).problem; });
    ASSERT_EQ(printable(error, error.size()), error) << content;
    if (error != "no error") continue;
    ++read;
    ASSERT_EQ(error_of([&] { validate(problem); }), "no error") << options.format << ' ' << content;
  }
  EXPECT_GT(read, trials / 20);
}

}  // namespace
}  // namespace edmc::testing
