#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <random>

#include "io/support.hpp"
#include "io/write_points.hpp"

namespace edmc::testing {
namespace {

Points triangle() {
  Points points(3, 2);
  std::ranges::copy(std::array{0.0, -0.0, 3.0, 0.0, 0.0, 4.0}, points.values().begin());
  return points;
}

TEST(Write, Points) {
  const Folder folder;
  const Problem problem{.labels = {"Oak, old", "=1+2", "-3"}};
  const auto written = [&](const char* name, const std::function<void(OutputFile&)>& write) {
    return content_of(folder.save(name, write));
  };
  const auto points = [&](OutputFile& file) {
    write_points(file, problem, triangle(), std::array{0.1, 0.25, 1.0 / 3});
  };
  EXPECT_EQ(written("p.csv", points),
            "label,x,y,sd\n\"Oak, old\",0,0,0.1\n'=1+2,3,0,0.25\n-3,0,4,0.3333333333333333\n");
  EXPECT_EQ(read_anchors(folder.path("p.csv"))[1].label, "=1+2");
  EXPECT_EQ(written("p.XYZ", points), "3\nwritten by edmc\nOak,_old 0 0 0\n=1+2 3 0 0\n-3 0 4 0\n");
  const std::string array = written("p.npy", points);
  expect_words(array, {"'shape': (3, 2, )"});
  EXPECT_EQ(array.size() % 64, 6 * sizeof(double));
  expect_words(written("s.csv",
                       [&](OutputFile& file) {
                         write_shapes(file, problem, std::array{triangle(), triangle()});
                       }),
               {"label,x,y,shape\n", "-3,0,4,1\n", "-3,0,4,2\n"});
  expect_words(error_of([] { check_points_format("p.xyz", 4); }), {"3 dimensions"});
}

TEST(Write, MatrixReadsBack) {
  const Folder folder;
  Problem problem{.labels = {"1", "2", "3"}};
  const auto read_back = [&](const char* name, std::span<const Index> parts) {
    return summary(read_problem(folder.save(name, [&](OutputFile& file) {
                     write_matrix(file, problem, triangle(), parts);
                   })).problem);
  };
  for (const char* name : {"m.csv", "m.npy", "m.csv.gz"}) {
    EXPECT_EQ(read_back(name, {}), "1 2 3: 1-2 3, 1-3 4, 2-3 5");
    EXPECT_EQ(read_back(name, std::array<Index, 3>{0, 1, 1}), "1 2 3: 2-3 5");
  }
  problem.squared = true;
  EXPECT_EQ(read_back("m.csv", {}), "squared 1 2 3: 1-2 9, 1-3 16, 2-3 25");
}

TEST(Write, Residuals) {
  const Problem problem{.labels = {"a", "b", "c"}, .distances = {{0, 1, Number::parse("3.50")}, {1, 2, 5}}};
  const FitResult fit{.points = triangle(), .residuals = {-0.5, 0}, .outliers = {0}};
  EXPECT_EQ(content_of(Folder().save("r.csv", [&](OutputFile& file) { write_residuals(file, problem, fit); })),
            "from,to,distance,fitted,residual,outlier\na,b,3.50,3,-0.5,yes\nb,c,5,5,0,no\n");
}

// Labels that could pass for numbers, gaps, names of columns, comments or formulas, with values that could pass for
// them.
TEST(Write, AwkwardProblemsReadBack) {
  std::vector<std::string> labels = {"0",
                                     "1",
                                     "2",
                                     "3",
                                     "007",
                                     "1.5",
                                     "1,5",
                                     ",a\nb",
                                     "\na,b",
                                     "',a\nb",
                                     "-1",
                                     "NA",
                                     "*",
                                     "-",
                                     "from",
                                     "to",
                                     "distance",
                                     "squared_distance",
                                     "x",
                                     "y",
                                     "#1",
                                     "# a",
                                     "%",
                                     "=A1",
                                     "'=A1",
                                     "@x",
                                     "+a",
                                     "'a",
                                     " a ",
                                     "a b",
                                     "1 2 3",
                                     "a;b",
                                     "a\tb",
                                     "a\nb",
                                     "a|b",
                                     "gi|1|2|3|x",
                                     "a;1;2;3;b",
                                     "a\t1\t2\t3\tb",
                                     "\"",
                                     "a\"b",
                                     "a\\",
                                     "sep=;",
                                     "```",
                                     "\x1b[0m",
                                     "\u6771",
                                     "6 # 7",
                                     std::string(12, '\1'),
                                     std::string("a\0b\0c\0d\0e\0f\0g\0h\0i\0", 18)};
  const std::array<const char*, 7> values = {"0", "1", "2", "1.500", "1/3", "1e-20", "123456789012345678901234567890"};
  std::mt19937 random(4);
  const Folder folder;
  for (int trial = 0; trial < 1500; ++trial) {
    std::ranges::shuffle(labels, random);
    Problem problem{.labels = {labels.begin(), labels.begin() + 1 + trial % 5}, .squared = random() % 2 == 0};
    for (Index b = 1; b < problem.labels.size(); ++b) {
      for (Index a = 0; a < b; ++a) {
        if (a == 0 || random() % 3 != 0)
          problem.distances.push_back({a, b, Number::parse(values[random() % values.size()])});
      }
    }
    for (const auto write : {write_table, write_edge_list}) {
      const std::string path = folder.save("out.csv", [&](OutputFile& file) { write(file, problem, {}); });
      const std::string content = content_of(path);
      std::filesystem::remove(path);
      ASSERT_EQ(read_as(content), summary(problem)) << content;
    }
  }
}

TEST(OutputFile, IsWholeOrAbsent) {
  const Folder folder;
  const std::string path = folder.save("out", "earlier");
  chmod(path.c_str(), 0640);
  OutputFile(path).write("abandoned");
  EXPECT_EQ(content_of(path), "earlier");
  EXPECT_EQ(folder.size(), 1);

  std::filesystem::create_symlink("out", folder.path("link"));
  EXPECT_EQ(content_of(folder.save("link", "later")), "later");
  EXPECT_EQ(content_of(path), "later");
  EXPECT_EQ(std::filesystem::status(path).permissions(), std::filesystem::perms(0640));
  expect_words(error_of([&] { OutputFile(folder.path("none/out")); }), {"none/out", "No such file"});
  expect_words(error_of([&] { OutputFile(folder.path("")); }), {"directory"});
}

TEST(OutputFile, RunningOutOfRoomIsAnError) {
  const Folder folder;
  const std::string path = folder.save("out", "earlier");
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit small{100, before.rlim_max};
  setrlimit(RLIMIT_FSIZE, &small);
  const std::string error = error_of([&] { (void)folder.save("out", std::string(1000, 'x')); });
  setrlimit(RLIMIT_FSIZE, &before);
  expect_words(error, {"cannot write", "too large"});
  EXPECT_EQ(content_of(path), "earlier");
  EXPECT_EQ(folder.size(), 1);
}

TEST(OutputFile, AClosedPipeIsAnError) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  OutputFile file("/dev/fd/" + std::to_string(ends[1]));
  close(ends[0]), close(ends[1]);
  expect_words(error_of([&] { file.write("x"); }), {"Broken pipe"});
  EXPECT_THROW(file.commit(), OutputError);
}

}  // namespace
}  // namespace edmc::testing
