#include <gtest/gtest.h>

#include <random>

#include "io/support.hpp"

namespace edmc::testing {
namespace {

TEST(Table, LabelledForms) {
  for (const char* content : {
           ",A,B,C,D\nA,0,6,10,8\nB,,0,8,\nC,,,0,6\nD,,,,0\n",
           ",A,B,C,D\nA,,,,\nB,6,,,\nC,10,8,,\nD,8,,6,\n",
           ",A,B,C,D\nA,0,0,0,0\nB,6,0,0,0\nC,10,8,0,0\nD,8,NA,6,0\n",
           ",D,C,B,A\nA,8,10,6,0\nB,,8,0,6\nC,6,0,8,10\nD,0,6,,8\n",
           "D,C,B,A,\n8,10,6,0,A\n,8,0,6,B\n6,0,8,10,C\n0,6,,8,D\n",
           "post,A,B,C,D\nA,-,6,10,8\nB,6,-,8,?\nC,10,8,-,6\nD,8,?,6,-\n",
           "A,B,C,D\n0,6,10,8\n6,0,8,\n10,8,0,6\n8,,6,0\n",
           "A,B,C,D\n,6,10,8\n,,8,\n,,,6\n,,,\n",
           "A,B,C,D\n,,,\n6,,,\n10,8,,\n8,,6,\n",
           "A,0,6,10,8\nB,6,0,8,\nC,10,8,0,6\nD,8,,6,0\n",
           "A,0\nB,6,0\nC,10,8,0\nD,8,,6,0\n",
           "A\nB,6\nC,10,8\nD,8,,6\n",
           "A 0 6 10 8\nB 0 8 *\nC 0 6\nD 0\n",
           "A 6 10 8\nB 8 *\nC 6\nD\n",
           "   A  B  C\nB  6\nC 10  8\nD  8 NA  6\n",
           "   A  B  C  D\nB  6\nC 10  8\nD  8 NA  6\n",
           ",B,C,D\nA,6,10,8\nB,,8,\nC,,,6\n",
           "B C D\nA 6 10 8\nB 8 *\nC 6\n",
           "\"A\" \"B\" \"C\" \"D\"\n\"A\" 0 6 10 8\n\"B\" 6 0 8 NA\n\"C\" 10 8 0 6\n\"D\" 8 NA 6 0\n",
           "\"\",\"A\",\"B\",\"C\",\"D\"\n\"1\",0,6,10,8\n\"2\",6,0,8,NA\n\"3\",10,8,0,6\n\"4\",8,NA,6,0\n",
           ",V1,V2,V3,V4\nA,0,6,10,8\nB,6,0,8,\nC,10,8,0,6\nD,8,,6,0\n",
           "Garden survey, June\n\n,A,B,C,D\nA,0,6,10,8\nB,6,0,8,\nC,10,8,0,6\nD,8,,6,0\n,,,,\n\n",
           "Survey,2024,,,\nCrew,3,,,\n,A,B,C,D\nA,0,6,10,8\nB,6,0,8,\nC,10,8,0,6\nD,8,,6,0\n",
           "Survey of 3 June in the garden\n\nA B C D\nA 0 6 10 8\nB 6 0 8 *\nC 10 8 0 6\nD 8 * 6 0\n",
           "Garden\nA,0\nB,6,0\nC,10,8,0\nD,8,,6,0\n",
           ",,,,,,,\n,,A,B,,C,D,\n,A,0,6,,10,8,\n,B,6,0,,8,,\n,,,,,,,\n,C,10,8,,0,6,\n,D,8,,,6,0,\n",
           ",A,B,C,D,Remarks\nA,0,6,10,8,ok\nB,6,0,8,,ok\nC,10,8,0,6,wet\nD,8,,6,0,ok\n",
           "| | A | B | C | D |\n|---|---|---|---|---|\n| A | 0 | 6 | 10 | 8 |\n| B | 6 | 0 | 8 | |\n"
           "| C | 10 | 8 | 0 | 6 |\n| D | 8 | | 6 | 0 |\n",
       }) {
    EXPECT_EQ(read_as(content), rectangle) << content;
  }
}

TEST(Table, NumberedForms) {
  for (const char* content : {
           "0 6 10 8\n6 0 8 nan\n10 8 0 6\n8 nan 6 0\n",
           "# distances in metres today\n0.0e+00 6.0e+00 1.0e+01 8.0e+00\n6 0 8 nan\n10 8 0 6\n8 nan 6 0\n",
           "nan 6 10 8\n6 nan 8 nan\n10 8 nan 6\n8 nan 6 nan\n",
           "#N/A,6,10,8\n6,#N/A,8,#N/A\n10,8,#N/A,6\n8,#N/A,6,#N/A\n",
           "0\n6 0\n10 8 0\n8 * 6 0\n",
           "6\n10 8\n8 * 6\n",
           "6\n10,8\n8,,6\n",
           "0,6,10,8\n0,8,*\n0,6\n0\n",
           "6 10 8\n8 *\n6\n",
           ",6,10,8\n,,8,\n,,,6\n,,,\n",
           ",,,\n6,,,\n10,8,,\n8,,6,\n",
           "4\n0 6 10 8\n6 0 8 *\n10 8 0 6\n8 * 6 0\n",
           ",1,2,3,4\n1,0,6,10,8\n2,6,0,8,\n3,10,8,0,6\n4,8,,6,0\n",
           ",1,2,3,4\n1,,6,10,8\n2,6,,8,\n3,10,8,,6\n4,8,,6,\n",
           "id,1,2,3,4\n1,0,6,10,8\n2,6,0,8,\n3,10,8,0,6\n4,8,,6,0\n",
           "1 2 3 4\n1 0 6 10 8\n2 6 0 8 *\n3 10 8 0 6\n4 8 * 6 0\n",
           "1,2,3,4\n0,6,10,8\n6,0,8,\n10,8,0,6\n8,,6,0\n",
           "1,0,6,10,8\n2,6,0,8,\n3,10,8,0,6\n4,8,,6,0\n",
           "1 0\n2 6 0\n3 10 8 0\n4 8 * 6 0\n",
           "\"V1\" \"V2\" \"V3\" \"V4\"\n\"1\" 0 6 10 8\n\"2\" 6 0 8 NA\n\"3\" 10 8 0 6\n\"4\" 8 NA 6 0\n",
           ",X1,X2,X3,X4\n1,0,6,10,8\n2,6,0,8,\n3,10,8,0,6\n4,8,,6,0\n",
       }) {
    EXPECT_EQ(read_as(content), numbered_rectangle) << content;
  }
}

TEST(Table, SmallOnesAreNotEdgeLists) {
  EXPECT_EQ(read_as("0 3 4\n3 0 5\n4 5 0\n"), "1 2 3: 1-2 3, 1-3 4, 2-3 5");
  EXPECT_EQ(read_as("0 3 4\n3 0 5\n4 6 0\n"), "1 2 3: 1-2 3, 1-3 4, 2-3 5, 2-3 6");
  EXPECT_EQ(read_as("0 0 0\n3 0 0\n4 5 0\n"), "1 2 3: 1-2 3, 1-3 4, 2-3 5");
  EXPECT_EQ(read_as("0,1,2\n0,3,4\n3,0,5\n4,5,0\n"), "0 1 2: 0-1 3, 0-2 4, 1-2 5");
  EXPECT_EQ(read_as("a,b,d\n0,3,4\n3,0,5\n4,5,0\n"), "a b d: a-b 3, a-d 4, b-d 5");
  EXPECT_EQ(read_as(",a,b\na,0,3\nb,3,0\n"), "a b: a-b 3");
  EXPECT_EQ(read_as("0 3\n3 0\n"), "1 2: 1-2 3");
  EXPECT_EQ(read_as(",a\na,0\n"), "a");
  EXPECT_EQ(read_as("0\n"), "1");
  EXPECT_EQ(read_as(",from,to,distance\nfrom,0,3,4\nto,3,0,5\ndistance,4,5,0\n"),
            "from to distance: from-to 3, from-distance 4, to-distance 5");
  EXPECT_EQ(read_as(",a,b,c\na,0,*,*\nb,*,0,*\nc,*,*,0\n"), "a b c");
}

TEST(Table, OneGroupAgainstAnother) {
  EXPECT_EQ(read_as("tag,P,Q,R\ns,3,4,5\nt,6,,8\n"), "P Q R s t: P-s 3, P-t 6, Q-s 4, R-s 5, R-t 8");
  EXPECT_EQ(read_as(",P,Q\ns,3,4\nt,6,7\n"), "P Q s t: P-s 3, P-t 6, Q-s 4, Q-t 7");
  EXPECT_EQ(read_as("tag,P,Q\ns,3,4\nt,6,7\n"), "P Q s t: P-s 3, P-t 6, Q-s 4, Q-t 7");
  EXPECT_EQ(read_as("tag,P,Q\ns,3,4\nt,3,7\nu,3,5\n"), "P Q s t u: P-s 3, P-t 3, P-u 3, Q-s 4, Q-t 7, Q-u 5");
  EXPECT_EQ(read_as(",10,11\n1,3,4\n2,6,7\n"), "10 11 1 2: 10-1 3, 10-2 6, 11-1 4, 11-2 7");
  EXPECT_EQ(read_as(",P\ns,3\nt,6\n"), "P s t: P-s 3, P-t 6");
  EXPECT_EQ(read_as(",a,b,d\ns,3,4,5\n"), "a b d s: a-s 3, b-s 4, d-s 5");
  expect_refused("1.5 2.5\n3.5 4.5\n5.5 6\n", {"coordinates", "--format rectangle"});
  EXPECT_EQ(read_as("1 2\n3 4\n5 6\n", {.format = "rectangle"}), "1 2 3 4 5: 1-4 1, 1-5 2, 2-4 3, 2-5 4, 3-4 5, 3-5 6");
  expect_refused(",P,Q\ns,*,4\nt,6,*\n", {"--format rectangle"});
}

TEST(Table, HalvesThatDifferAreTwoReadings) {
  const Problem problem = parse_problem(",a,b,c\na,0,3,4\nb,3.0,0,5\nc,9,5,0\n", "file").problem;
  EXPECT_EQ(summary(problem), "a b c: a-b 3, a-c 4, a-c 9, b-c 5");
  EXPECT_EQ(problem.lines, (std::vector<std::uint32_t>{2, 2, 4, 3}));
}

TEST(Table, Zeros) {
  const std::string zeros = replaced(clean_table, "*", "0");
  expect_words(read_as(zeros), {"B-D 0"});
  expect_words(notes_on(zeros), {"--missing 0", "B-D"});
  EXPECT_EQ(read_as(zeros, {.missing = {"0"}}), rectangle);
  EXPECT_EQ(read_as(replaced(clean_table, "*", "-1.0"), {.missing = {"-1"}}), rectangle);
  expect_words(notes_on(",a,b,c\na,0,0,0\nb,3,0,0\nc,4,5,0\n"), {"upper half", "unused"});
  EXPECT_EQ(notes_on(",a,b,c\na,0,0,4\nb,0,0,4\nc,4,4,0\n"), "");
  EXPECT_EQ(read_as(",a,b,c\na,0,0,*\nb,*,0,*\nc,4,4,0\n"), "a b c: a-b 0, a-c 4, b-c 4");
  EXPECT_EQ(read_as(replaced(clean_table, "A,0", "A,2.1e-8")), rectangle);
}

TEST(Table, Faults) {
  expect_refused(replaced(clean_table, "C,10,8,0", "C,10,8,2"), {"line 4", "\"C\"", "diagonal"});
  expect_refused(replaced(clean_table, "C,10,8,0,6", "C,10"), {"line 4", "1 value"});
  expect_refused(replaced(clean_table, "C,10,8,0,6", "C,10,8,0,6,7"), {"line 4", "5 values"});
  expect_refused(replaced(clean_table, "D", "A"), {"two", "\"A\""});
  expect_refused(replaced(clean_table, "*", "-1"), {"line 3", "--missing -1"});
  expect_refused(replaced(clean_table, "*", "inf"), {"line 3", "--missing"});
  expect_refused(replaced(clean_table, "B,6", "B,6o"), {"line 3", "6o"});
  expect_refused(",A,B,C,D\n", {"empty"});
  expect_refused(clean_table + "Total,24,14,24,14\n", {"line 6", "summary"});
  expect_refused("A 0\nB 6 0\nC 10 0\nD 8 * 6 0\n", {"line 3"});
  expect_refused("0\n6 0\n10 8 2\n", {"diagonal"});
  expect_refused("A,0,6,1o,8\nB,6,0,8,\nC,10,8,0,6\nD,8,,6,0\n", {"1o"});
  expect_refused("0,6,1o,8\n6,0,8,\n10,8,0,6\n8,,6,0\n", {"1o"});
  expect_refused("0 6 10 8\n6 0 8 5\n10 8 0 6\n", {"3 rows", "4 columns"});
  expect_refused("A,B,C\n0,3,4\n3,1,5\n4,5,0\n", {"diagonal"});
  expect_refused(",6,10\n6,,8\n10,8,\n", {"--format labelled", "--format unlabelled"});
  EXPECT_EQ(read_as(",6,10\n6,,8\n10,8,\n", {.format = "labelled"}), "6 10: 6-10 8");
  EXPECT_EQ(read_as(",6,10\n6,,8\n10,8,\n", {.format = "unlabelled"}), "1 2 3: 1-2 6, 1-3 10, 2-3 8");
}

TEST(Table, CoordinatesAreNamed) {
  for (const char* content : {
           "id,x,y\nA,0,0\nB,6,0\nC,6,8\nD,0,8\n",
           "id,x,y\n1,0,0\n2,6,0\n3,6,8\n4,0,8\n",
           "label,x,y,z\nA,1,2,3\nB,4,5,6\nC,7,8,9\n",
           "x,y,z\n1,2,3\n2,3,6\n3,1,9\n1,4,4\n",
           "city,lat,lon\nOslo,59.9,10.7\nLima,-12.0,-77.0\nRome,41.9,12.5\n",
           "0.5 1.5 2\n6.1 0.2 3\n6.3 8.4 1\n0.7 8.8 2\n",
           "0.5 1.5 2\n6.1 0.2 3\n6.3 8.4 1\n",
           "0 0 0\n6 0 0\n6 8 0\n0 8 0\n",
           "1 10 20\n2 30 40\n3 50 70\n4 15 25\n",
           "0 0\n6 0\n6 8\n0 8\n",
           "A 0 0\nB 6 0\nC 6 8\nD 0 8\n",
           ",0,1\n0,0.5,1.5\n1,2.5,3.5\n2,4.5,1\n",
           ",V1,V2\n1,0.5,1.5\n2,2.5,3.5\n3,4.5,1\n",
           "name,p,q\nA,1.5,-2\nB,3,4\nC,5,6\n",
           "Point,E,N\nA,100.5,200.1\nB,130.2,200.7\nC,130.9,240.3\n",
           "id,pos_x,pos_y\nA,100.5,200.1\nB,130.2,200.7\nC,130.9,240.3\n",
       }) {
    expect_refused(content, {"coordinate"});
  }
  expect_words(notes_on("Punkt,Rechtswert,Hochwert\nA,1.5,2.1\nB,3.2,2.7\nC,3.9,4.3\n"),
               {"Rechtswert", "not coordinates"});
}

// Every mix of labels, half, raggedness, diagonal and separator gives the planted distances.
TEST(Table, PlantedMatrixInEveryLayout) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    const std::size_t size = 3 + random() % (trial % 100 == 0 ? 150 : 6);
    const char separator = ",;\t "[random() % 4];
    const bool header = random() % 2 == 0, row_labels = random() % 2 == 0, diagonal = random() % 2 == 0;
    const unsigned half = random() % 3;  // Both, lower, upper.
    const bool ragged = half != 0 && random() % 2 == 0;
    Problem planted;
    std::vector<std::vector<std::string>> cells(size, std::vector<std::string>(size, "*"));
    for (Index a = 0; a < size; ++a) {
      planted.labels.push_back((header || row_labels ? "p" : "") + std::to_string(a + 1));
      if (diagonal) cells[a][a] = "0";
      for (Index b = 0; b < a; ++b) {
        if (b + 1 != a && random() % 4 == 0) continue;
        const std::string value = std::to_string(1 + random() % 40) + (trial % 2 == 0 ? ".25" : "");
        planted.distances.push_back({b, a, Number::parse(value)});
        if (half != 2) cells[a][b] = value;
        if (half != 1) cells[b][a] = value;
      }
    }
    std::string content;
    for (std::size_t b = 0; header && b < size; ++b)
      content += (b > 0 || row_labels ? std::string(1, separator) : "") + planted.labels[b];
    for (std::size_t a = 0; a < size; ++a) {
      std::string row = row_labels ? planted.labels[a] : "";
      for (std::size_t b = 0; b < size; ++b) {
        if (ragged && (a == b ? !diagonal : (b < a) != (half == 1))) continue;
        row += (row.empty() ? "" : std::string(1, separator)) + cells[a][b];
      }
      content += '\n' + row;
    }
    ASSERT_EQ(read_as(content), summary(planted)) << content;
  }
}

}  // namespace
}  // namespace edmc::testing
