#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>

#include "io/support.hpp"

namespace edmc::testing {
namespace {

const std::string rows = "A,B,6\nA,C,10\nA,D,8\nB,C,8\nC,D,6\n";

TEST(EdgeList, Headers) {
  for (const char* header :
       {"", "from,to,distance\n", "i,j,d\n", "SOURCE,Target,Length\n", "node1,node2,dist\n",
        "From ID, To ID, Distance (m)\n", "source,target,weight\n", "u,v,w\n", "Punkt,Ziel,Strecke\n", "p,q,range_mm\n",
        "from,to,tape\n", "# tape measure\n", "Garden survey\n\nfrom,to,distance\n", "Garden survey, June\n",
        "Date,2024\nCrew,3\nfrom,to,distance\n", "sep=,\nfrom,to,distance\n", "#from,to,distance\n", "4,5\n",
        "```csv\nfrom,to,distance\n"}) {
    EXPECT_EQ(read_as(header + rows), rectangle) << header;
    EXPECT_EQ(read_as(replaced(replaced(header + rows, ",", "\t"), "sep=\t", "")), rectangle) << header;
  }
  for (const char* header :
       {"i,j,squared_distance\n", "from,to,Squared Distance\n", "# i,j,squared_distance\n", "a,b,d^2\n"}) {
    EXPECT_EQ(read_as(header + rows), "squared " + rectangle) << header;
  }
}

TEST(EdgeList, Forms) {
  for (const char* content : {
           "# tape\nA B 6\nA C 10 # long\n\n  A  D\t8 \nB C 8\nC D 6",
           "A B\t6\nA C\t10\nA D\t8\nB C\t8\nC D\t6\n",
           "A B 6,0\nA C 10,0\nA D 8,0\nB C 8,0\nC D 6,0\n",
           "A;B;6,0\nA;C;10,0\nA;D;8,0\nB;C;8,0\nC;D;6,0\n",
           "A,B,\"6,0\"\nA,C,10\nA,D,8\nB,C,8\nC,D,6\n",
           "A,B,6 # wet, twice\nA,C,10\nA,D,8\nB,C,8\nC,D,6\n",
           "A B 6 very wet day\nA C 10\nA D 8\nB C 8 ok\nC D 6\n",
           "A\tB\t\t6\nA\tC\t10\nA\t\tD\t8\nB\tC\t8\nC\tD\t6\n",
           "6,A,B\n10,A,C\n8,A,D\n8,B,C\n6,C,D\n",
           "Note,Length,Source,Target\nok,6,A,B\n,10,A,C\n,8,A,D\n\"wet,\ntwice\",8,B,C\n,6,C,D\n",
           "from,to,distance,note\nA,B,6,a;1\nA,C,10,b;c\nA,D,8,d;e\nB,C,8,f;g\nC,D,6,h;i\n",
           ",from,to,distance\n0,A,B,6\n1,A,C,10\n2,A,D,8\n3,B,C,8\n4,C,D,6\n",
           "\"from\" \"to\" \"distance\"\n\"1\" \"A\" \"B\" 6\n\"2\" \"A\" \"C\" 10\n\"3\" \"A\" \"D\" 8\n\"4\" \"B\" "
           "\"C\" 8\n\"5\" \"C\" \"D\" 6\n",
           ",,,,\n,from,to,,distance,\n,A,B,,6,\n,A,C,,10,\n,,,,,\n,A,D,,8,\n,B,C,,8,\n,C,D,,6,\n",
           "from, to, distance\nA, B, 6\n A , \"C\" , 10 \nA, D, 8\nB, C, 8\nC, D, 12/2\nB, D, NA\nA, A, 0\n",
           "from,to,lower,upper\nA,B,6,6\nA,C,10,10\nA,D,8,8\nB,C,8,8\nC,D,6,6\n",
           "from,to,distance,min,max,sd\nA,B,6,1,9,\nA,C,10,1,19,\nA,D,8,1,9,\nB,C,8,1,9,\nC,D,6,1,9,\n",
       }) {
    EXPECT_EQ(read_as(content), rectangle) << content;
  }
  for (const char* header : {"", "# i j d\n", "i j distance\n", "von nach Strecke\n", "4 5\n"}) {
    EXPECT_EQ(read_as(header + std::string("1 2 6\n1 3 10\n1 4 8\n2 3 8\n3 4 6\n")), numbered_rectangle) << header;
  }
  EXPECT_EQ(read_as("0 1 3\n0 2 4\n1 2 5\n"), "0 1 2: 0-1 3, 0-2 4, 1-2 5");
  EXPECT_EQ(read_as("1 2 3\n2 3 4\n3 1 5\n"), "1 2 3: 1-2 3, 1-3 5, 2-3 4");
  EXPECT_EQ(read_as("a b 3\n"), "a b: a-b 3");
  EXPECT_EQ(read_as("1 2 3\n"), "1 2: 1-2 3");
}

TEST(EdgeList, KeepsRepeatsAndLines) {
  const Problem problem = parse_problem("from,to,distance\nb,a,3\n\n# again\na,b,3.5\nc,c,0\n", "file").problem;
  EXPECT_EQ(summary(problem), "b a c: b-a 3, b-a 7/2");
  EXPECT_EQ(problem.lines, (std::vector<std::uint32_t>{2, 5}));
  EXPECT_EQ(problem.source, "file");
}

TEST(EdgeList, BoundsAndSpread) {
  EXPECT_EQ(read_as("upper,lower,i,j\n4,3,a,b\n5,,b,c\n"), "a b c: a-b 3 to 4, b-c 0 to 5");
  EXPECT_EQ(read_as("from,to,min_dist,max_dist\na,b,3,4\n"), "a b: a-b 3 to 4");
  EXPECT_EQ(read_as("i,j,distance,lower,upper\na,b,3,,\nb,c,,1,2\n"), "a b c: a-b 3 to 3, b-c 1 to 2");
  EXPECT_EQ(parse_problem("i,j,distance,sd\na,b,3,0.5\nc,c,0,\n", "file").problem.sd, std::vector{0.5});
  EXPECT_EQ(parse_problem("i,j,distance,weight\na,b,3,16\n", "file").problem.sd, std::vector{0.25});
  expect_refused("i,j,lower,upper\na,b,4,3\n", {"line 2", "below"});
  expect_refused("i,j,lower,upper\na,b,4,\n", {"line 2", "upper bound is missing"});
  expect_refused("i,j,lower\na,b,4\n", {"line 1", "upper"});
  expect_refused("i,j,distance,sd\na,b,3,0\n", {"line 2", "above 0"});
  expect_refused("i,j,distance,sd\na,b,3,1\nb,c,4,\n", {"line 3", "sd is missing"});
  expect_refused("i,j,distance,sd,weight\na,b,3,1,1\n", {"\"sd\"", "\"weight\""});
  expect_refused("i,j,distance_m,sd (mm)\na,b,3,1\n", {"units"});
  expect_refused("a b 3 3.5\nb c 4 4.5\n", {"line 1", "lower,upper", "--format edges"});
  EXPECT_EQ(read_as("a b 3 3.5\n", {.format = "edges"}), "a b: a-b 3");
  expect_words(notes_on("i,j,distance,error\na,b,3,0.1\n"), {"\"error\" is not used"});
}

TEST(EdgeList, AllValuesAreInOneUnit) {
  const std::string triangle = "a b c: a-b 3, a-c 5, b-c 4";
  EXPECT_EQ(read_as("a b 3 m\nb c 4 Metres wet\na c 5 m 2024-01-02\n"), triangle);
  EXPECT_EQ(read_as("a b 3\nb c 4 in 2019\na c 5 in the shade\n"), triangle);
  EXPECT_EQ(read_as("p,q,distance,unit\na,b,3,ft\nb,c,4,feet\na,c,5\n"), triangle);
  EXPECT_EQ(read_as("unit,anchor,distance\na,b,3\nb,c,4\na,c,5\n"), triangle);
  EXPECT_EQ(read_as("i,j,distance_m,sd (metres)\na,b,3,1\n"), "a b: a-b 3");
  expect_refused("a b 3 m\nb c 400 cm\na c 5 m\n", {"line 2", "\"cm\"", "line 1", "\"m\""});
  expect_refused("a b 3 (m)\nb c 40 (decimeters)\n", {"line 2", "one unit"}, {.format = "edges"});
  expect_refused("from,to,distance,distance_unit\na,b,3,m\nb,c,4,chains\n", {"line 3", "\"chains\""});
  expect_refused("a b 3 m 20cm\nb c 4 m\na c 5 m\n", {"line 1", "one number"});
  expect_refused("a,b,3,ft,tape\nb,c,48,in,tape\na,c,5,ft,tape\n", {"line 2", "one unit"});
  expect_refused("from,to,Units,distance\na,b,m,3\nb,c,cm,400\n", {"line 3", "one unit"});
  expect_refused("a b 3 ft\nb c 4 ft 11 in\na c 8 ft 1in\n", {"line 2", "\"11\"", "one number"});
  std::string long_list;
  for (int k = 0; k < 5000; ++k) long_list += "a" + std::to_string(k) + " b 3 km\n";
  expect_refused(long_list + "c b 2 mi\n", {"line 5001", "one unit"});
}

TEST(EdgeList, LabelsAreText) {
  EXPECT_EQ(read_as("from,to,distance\n007,7,1\n1e3,NA,2\n"), "007 7 1e3 NA: 007-7 1, 1e3-NA 2");
  EXPECT_EQ(read_as("well 1,well 2,6\n\"Oak, \"\"old\"\"\",well 2,7\n"),
            "well 1 well 2 Oak, \"old\": well 1-well 2 6, well 2-Oak, \"old\" 7");
  EXPECT_EQ(read_as("Post 1\tPost 2\t6\n"), "Post 1 Post 2: Post 1-Post 2 6");
  EXPECT_EQ(read_as("from,to,distance\n#1,#2,3\n# remark\n#2,#3,4\n"), "#1 #2 #3: #1-#2 3, #2-#3 4");
  EXPECT_EQ(read_as("from;to;distance\n1.1;1.2;3,5\n"), "1.1 1.2: 1.1-1.2 7/2");
  EXPECT_EQ(read_as("a,Zo\u00EB,1\nb,Zoe\u0308,2\nc,Zo\xEB,3\n"),
            "a Zo\u00EB b c: a-Zo\u00EB 1, Zo\u00EB-b 2, Zo\u00EB-c 3");
  EXPECT_EQ(read_as("a,Zo\xEB,1\nb,Zo\u00EB,2\n'=x,=x,0\n"), "a Zo\u00EB b =x: a-Zo\u00EB 1, Zo\u00EB-b 2");
  EXPECT_EQ(read_as("a,\xEB\u00E9,1\n"), "a \u00EB\u00E9: a-\u00EB\u00E9 1");
  expect_words(notes_on("a,Zo\xEB,1\n"), {"Windows-1252"});
  expect_words(notes_on("Oak,Elm,1\noak,Ash,2\n"), {"\"Oak\" and \"oak\""});
  expect_words(notes_on("1,2,3\n2,3,4\n1.0,3,5\n", {.format = "edges"}), {"\"1\" and \"1.0\""});
  expect_words(notes_on("a,b,3\nb,c,4\n\uFEFFa,c,5\n"), {R"("a" and "\xef\xbb\xbfa")"});
  expect_words(notes_on("a,b,3\nb,c,4\na,c\u200B,5\n"), {R"("c" and "c\xe2\x80\x8b")"});
  expect_words(notes_on("a,b,1\n#4,b,2\n"), {"Line 2", "comment"});
}

TEST(EdgeList, Faults) {
  expect_refused(replaced(clean_list, "B,C,8", "B,C,-8"), {"line 5", "-8"});
  expect_refused(replaced(clean_list, "A,D,8", "A,D,8o"), {"line 4", "8o"});
  expect_refused(replaced(rows, "A,B,6", "A,B,6m"), {"line 1", "6m"});
  expect_refused(replaced(clean_list, "A,D,8", "A,D"), {"line 4", "2 cells"});
  expect_refused(replaced(clean_list, "A,D,8", "A,D,8,5"), {"line 4", "\"5\""});
  expect_refused(replaced(clean_list, "A,D,8", "A,A,8"), {"line 4", "itself"});
  expect_refused(replaced(clean_list, "A,D,8", "A,\"D,8"), {"line 4", "quote"});
  expect_refused("from,to,distance,note\nA,B,6,\"\nB,C,7,\"\n", {"line 2", "quote"});
  expect_refused(clean_list + "Total,,38\n", {"line 7", "label is missing"});
  expect_refused("from,to,distance\n", {"empty"});
  expect_refused("a,b\nb,c,4\na,c,5\n", {"line 1", "2 cells"});
  expect_refused("from,to,distance,dist\na,b,1,2\n", {"\"distance\"", "\"dist\""});
  expect_refused("from,to,first,second\na,b,1,2\n", {"no column is named distance"});
}

// Many blocks, with quoted line ends across their borders, give the planted rows and lines on any number of threads.
TEST(EdgeList, LargeFile) {
  std::mt19937 random(2);
  std::string content = "from,to,distance,note\r\n";
  std::vector<std::array<std::string, 3>> planted;
  std::vector<std::uint32_t> lines;
  for (std::uint32_t line = 2; planted.size() < 60000; ++line) {
    const std::string a = "p" + std::to_string(random() % 9000), b = "a long label " + std::to_string(random() % 9000);
    planted.push_back({a, b, "0." + std::to_string(random())});
    lines.push_back(line);
    const bool has_note = planted.size() > 20000 && random() % 2 == 0;
    content += a + ',' + b + ',' + planted.back()[2] + (has_note ? ",\"x\r\ny,z,1\"\r\n" : ",\r\n");
    line += has_note;
  }
  const Problem problem = parse_problem(content, "file", {.run = {.threads = 2}}).problem;
  ASSERT_EQ(problem.lines, lines);
  Index seen = 0;
  for (std::size_t k = 0; k < planted.size(); ++k) {
    const Distance& distance = problem.distances[k];
    ASSERT_EQ((std::array{problem.labels[distance.a], problem.labels[distance.b], distance.value.to_string()}),
              planted[k]);
    for (const Index point : {distance.a, distance.b}) {
      ASSERT_LE(point, seen);
      seen += point == seen;
    }
  }
  EXPECT_EQ(parse_problem(content, "file", {.run = {.threads = 1}}).problem.labels, problem.labels);
  const std::string last_line = "line " + std::to_string(std::ranges::count(content, '\n') + 1);
  expect_refused(content + "a,b,1o\r\nc,d,2o\r\n", {last_line, "1o"});
}

TEST(EdgeList, KeepsItsColumnsTogetherWhereALargeFileHasGaps) {
  std::string content = "from,to,lower,upper,sd\n";
  std::vector<std::uint32_t> lines;
  for (std::uint32_t line = 2; line < 40'000; ++line) {
    const std::string a = std::to_string(line % 977), b = std::to_string(1000 + line / 7), value = std::to_string(line);
    const bool is_gap = line % 11 == 0, is_loop = line % 13 == 0;
    content += is_loop  ? fmt::format("{0},{0},0,0,1\n", a)
               : is_gap ? fmt::format("{},{},,,\n", a, b)
                        : fmt::format("{0},{1},{2},{2}.5,{2}\n", a, b, value);
    if (!is_gap && !is_loop) lines.push_back(line);
  }
  const Problem problem = parse_problem(content, "file", {.run = {.threads = 2}}).problem;
  ASSERT_EQ(problem.lines, lines);
  for (std::size_t k = 0; k < lines.size(); ++k) {
    ASSERT_EQ(problem.labels[problem.distances[k].b], std::to_string(1000 + lines[k] / 7));
    ASSERT_EQ(problem.distances[k].value, Number(lines[k]));
    ASSERT_EQ(problem.upper[k].to_double(), lines[k] + 0.5);
    ASSERT_EQ(problem.sd[k], lines[k]);
  }
}

}  // namespace
}  // namespace edmc::testing
