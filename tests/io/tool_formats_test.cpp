// The formats of other tools.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "io/support.hpp"

namespace edmc::testing {
namespace {

TEST(Phylip, Shapes) {
  for (const char* content : {
           "    4\nA          0 6 10 8\nB          6 0 8 ?\nC          10 8 0 6\nD          8 ? 6 0\n",
           "4\nA 0 6\n 10 8\nB 6 0\n8 ?\nC 10\n8 0 6\nD 8 ? 6\n0\n",
           "4\nA\nB\t6\nC\t10\t8\nD\t8\t?\n 6",
           "4\nA 0\nB 6 0\nC 10 8 0\nD 8 ? 6 0\n",
           "4\nA 6 10 8\nB 8 ?\nC 6\nD\n",
       }) {
    EXPECT_EQ(read_as(content), rectangle) << content;
  }
  EXPECT_EQ(read_as("4\n1\n2 6\n3 10 8\n4 8 ? 6\n"), numbered_rectangle);
  EXPECT_EQ(read_as("4\n1 0 6 10 8\n2 6 0 8 ?\n3 10 8 0 6\n4 8 ? 6 0\n"), numbered_rectangle);
  EXPECT_EQ(read_as("2\nSample 1  \nSample 2   3\n"), "Sample 1 Sample 2: Sample 1-Sample 2 3");
  EXPECT_EQ(read_as("2\nSalmo gair0.0 3\nH. sapiens3.0 0\n"), "Salmo gair H. sapiens: Salmo gair-H. sapiens 3");
  EXPECT_EQ(read_as("2\na_name_of_any_length\nb 3\n"), "a_name_of_any_length b: a_name_of_any_length-b 3");
}

TEST(Phylip, Faults) {
  expect_refused("3\nA 0 3 4\nB 3 0 5\n", {"2 rows", "declares 3"});
  expect_refused("3\nA 0 3 4\nB 3 0\nC 4 5 0\n", {"line 3", "\"B\"", "3 values"});
  expect_refused("3\nA\nB 3\nC 4 5 6\n", {"line 4", "more"});
  expect_refused("2\nA\nB 3\n2\nA\nB 4\n", {"line 4", "one matrix"});
  expect_refused("2\nA\nA 3\n", {"line 3", "two rows"});
  expect_refused("2\nA\nB -1.0\n", {"--missing -1.0"});
  expect_refused("90000000000\nA\nB 3\n", {"90000000000", "limit"});
}

TEST(MatrixMarket, Forms) {
  const std::string banner = "%%MatrixMarket matrix ";
  for (const char* rest : {
           "coordinate real symmetric\n% remark\n\n4 4 5\n2 1 6\n3 1 1e1\n4 1 8\n3 2 8\n4 3 6\n",
           "Coordinate Integer General\n4 4 7\n1 2 6\n2 1 6\n3 1 10\n1 4 8\n3 2 8\n4 3 6\n4 4 0\n",
           "array real symmetric\n4 4\n0\n6\n10\n8\n0\n8\nnan\n0\n6\n0\n",
           "array real general\n4 4\n0 6 10 8\n6 0 8 nan\n10 8 0 6\n8 nan 6 0\n",
       }) {
    EXPECT_EQ(read_as(banner + rest), numbered_rectangle) << rest;
  }
  EXPECT_EQ(read_as(banner + "coordinate real general\n4 4 1\n1 3 2\n"), "1 2 3 4: 1-3 2");
  EXPECT_EQ(read_as(banner + "array real general\n2 2\n1\n2\n3\n4\n", {.format = "rectangle"}),
            "1 2 3 4: 1-3 1, 1-4 3, 2-3 2, 2-4 4");
  expect_refused(banner + "coordinate pattern symmetric\n2 2 1\n2 1\n", {"pattern"});
  expect_refused(banner + "coordinate real skew-symmetric\n2 2 1\n2 1 1\n", {"skew-symmetric"});
  expect_refused(banner + "coordinate real general\n2 2 2\n2 1 1\n", {"1 of the 2"});
  expect_refused(banner + "coordinate real general\n2 2 1\n2 1 1\n1 2 1\n", {"line 4", "more entries"});
  expect_refused(banner + "coordinate real general\n2 2 1\n0 1 1\n", {"line 3", "index"});
  expect_refused(banner + "array real general\n9000000 9000000\n0\n", {"ends"});
  expect_refused(banner + "coordinate real symmetric\n90000000000 90000000000 1\n2 1 3\n", {"90000000000"});
}

std::string tsplib(const std::string& format, const std::string& weights) {
  return "NAME: r\nTYPE : TSP\nCOMMENT: a, b\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + format +
         " \nEDGE_WEIGHT_SECTION\n" + weights + "\nDISPLAY_DATA_SECTION\n1 0 0\nEOF\n";
}

TEST(Tsplib, EveryArrangement) {
  const std::string complete = replaced(numbered_rectangle, "3-4", "2-4 11, 3-4");
  for (const auto& [format, weights] : std::initializer_list<std::pair<const char*, const char*>>{
           {"FULL_MATRIX", "9999 6 10 8 6 9999\n8 11 10 8 9999 6 8 11 6 9999"},
           {"UPPER_ROW", "6 10 8 8 11 6"},
           {"LOWER_COL", "6 10 8 8 11 6"},
           {"LOWER_ROW", "6 10 8 8 11 6"},
           {"UPPER_COL", "6 10 8 8 11 6"},
           {"UPPER_DIAG_ROW", "0 6 10 8 0 8 11 0 6 0"},
           {"LOWER_DIAG_COL", "0 6 10 8 0 8 11 0 6 0"},
           {"LOWER_DIAG_ROW", "0 6 0 10 8 0 8 11 6 0"},
           {"UPPER_DIAG_COL", "0 6 0 10 8 0 8 11 6 0"}}) {
    EXPECT_EQ(read_as(tsplib(format, weights)), complete) << format;
  }
  expect_words(read_as(tsplib("UPPER_ROW", "1 2 3 4 5 6")), {"1-4 3, 2-3 4"});
  expect_words(read_as(tsplib("LOWER_COL", "1 2 3 4 5 6")), {"1-4 3, 2-3 4"});
  expect_words(read_as(tsplib("LOWER_ROW", "1 2 3 4 5 6")), {"1-4 4, 2-3 3"});
  expect_words(read_as(tsplib("UPPER_COL", "1 2 3 4 5 6")), {"1-4 4, 2-3 3"});
  expect_refused(tsplib("UPPER_ROW", "6 10 8 8 11"), {"too soon"});
  expect_refused(tsplib("UPPER_ROW", "6 10 8 8 11 6 1"), {"more weights"});
  expect_refused(replaced(tsplib("UPPER_ROW", ""), "EXPLICIT", "EUC_2D"), {"EUC_2D", "coordinates"});
}

TEST(Mdjeep, FourEightAndTenColumns) {
  for (const char* content : {"  1  2  3.0 3.5\n  2  3  4.0 4.0 \n", "1 2 3 3.5 N CA ALA ALA\n2 3 4 4 CA C ALA ALA\n",
                              "1 2 7 7 3 3.5 N CA ALA ALA\n2 3 7 8 4 4 CA N ALA GLY\n"}) {
    EXPECT_EQ(read_as(content), "1 2 3: 1-2 3 to 7/2, 2-3 4 to 4") << content;
  }
  expect_refused("1 2 3.0 0.1\n2 3 4.0 0.1\n1 3 5.0 0.1\n", {"--format edges"});
  expect_refused("1 2 3 3.5 N CA ALA ALA\n2 3 4 3 CA C ALA ALA\n", {"line 2", "below"});
  expect_refused("1 2 3\n", {"4, 8 or 10"}, {.format = "nmr"});
}

template <class T>
std::string npy(const std::string& type, const std::string& shape, std::initializer_list<T> items,
                const std::string& order = "False") {
  const std::string header = "{'descr': '" + type + "', 'fortran_order': " + order + ", 'shape': (" + shape + "), }\n";
  std::string bytes = std::string("\x93NUMPY\1") + '\0' + static_cast<char>(header.size()) + '\0' + header;
  for (const T item : items) {
    auto part = std::bit_cast<std::array<char, sizeof(T)>>(item);
    if ((type[0] == '>') != (std::endian::native == std::endian::big)) std::ranges::reverse(part);
    bytes.append(part.begin(), part.end());
  }
  return bytes;
}

TEST(Npy, TypesAndOrders) {
  const std::string whole = npy<double>("<f8", "4, 4", {0, 6, 10, 8, 6, 0, 8, NAN, 10, 8, 0, 6, 8, NAN, 6, 0});
  EXPECT_EQ(read_as(whole), numbered_rectangle);
  EXPECT_EQ(read_as(gzipped(whole)), numbered_rectangle);
  EXPECT_EQ(parse_problem(whole, "file").problem.float_precision, 0);
  EXPECT_EQ(read_as(npy<std::int16_t>(">i2", "6,", {6, 10, 8, 8, -1, 6}), {.missing = {"-1"}}), numbered_rectangle);
  EXPECT_EQ(read_as(npy<std::uint64_t>("<u8", "1,", {UINT64_MAX})), "1 2: 1-2 18446744073709551615");
  EXPECT_EQ(read_as(npy<std::uint16_t>("<f2", "1,", {0x3E00})), "1 2: 1-2 3/2");
  EXPECT_EQ(read_as(npy<std::uint8_t>("|u1", "2, 2", {1, 2, 3, 200}, "True"), {.format = "rectangle"}),
            "1 2 3 4: 1-3 1, 1-4 3, 2-3 2, 2-4 200");
  const Problem single = parse_problem(npy<float>("<f4", "2, 2", {0, 0.1F, 0.1F, 0}), "file").problem;
  EXPECT_EQ(summary(single), "1 2: 1-2 1/10");
  EXPECT_EQ(single.float_precision, 0x1p-23);
}

TEST(Npy, Faults) {
  expect_refused(npy<double>("<f8", "3, 2", {0, 0, 1, 0, 0, 1}), {"coordinates"});
  expect_refused(npy<double>("<f8", "9000000, 9000000", {0}), {"ends before"});
  expect_refused(npy<double>("<f8", "90000000000, 90000000000", {0}), {"limit"});
  expect_refused(npy<double>("<f8", "2,", {1, 2}), {"2 values"});
  expect_refused(npy<double>("<f8", "1,", {1, 2}), {"more bytes"});
  expect_refused(npy<double>("<f8", "1,", {INFINITY}), {"--missing inf"});
  expect_refused(npy<double>("<f8", "1, 1, 1", {0}), {"3 axes"});
  expect_refused(npy<double>("|O", "1,", {0}), {"|O"});
}

}  // namespace
}  // namespace edmc::testing
