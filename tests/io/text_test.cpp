// Encodings, numbers and limits, which all forms share.
#include <gtest/gtest.h>
#include <sys/stat.h>

#include <random>

#include "io/limits.hpp"
#include "io/scan_number.hpp"
#include "io/support.hpp"

namespace edmc::testing {
namespace {

using namespace std::string_literals;

std::string widened(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    const auto high = static_cast<char>(unit >> 8), low = static_cast<char>(unit);
    bytes += big_endian ? std::string{high, low} : std::string{low, high};
  }
  return bytes;
}

TEST(Text, EncodingsAndLineEnds) {
  for (const std::string& clean : {clean_list, clean_table}) {
    const std::u16string wide(clean.begin(), clean.end());
    for (const std::string& content :
         {"\uFEFF" + clean, replaced(clean, "\n", "\r\n"), replaced(clean, "\n", "\r"), replaced(clean, ",", ";"),
          replaced(clean, "\n", ",\n"), widened(u"\uFEFF" + wide, false), widened(u"\uFEFF" + wide, true),
          widened(wide, false), widened(wide, true), gzipped(clean),
          gzipped(clean.substr(0, 20)) + gzipped(clean.substr(20)), gzipped(widened(u"\uFEFF" + wide, false))}) {
      EXPECT_EQ(read_as(content), rectangle) << content;
    }
  }
  EXPECT_EQ(read_as(widened(u"\uFEFF\U0001F600,\u6771,1", false)), "\U0001F600 \u6771: \U0001F600-\u6771 1");
  expect_refused(widened(u"\uFEFFa,b,1\n", false) + "x", {"UTF-16"});
}

TEST(Text, SeparatorsInsideLabels) {
  const auto expect_ends = [](const std::string& a, const std::string& b, const std::string& quote, char separator) {
    const std::string row = quote + a + quote + separator + quote + b + quote + separator + "5\n";
    const std::string header = std::string("from") + separator + "to" + separator + "distance\n";
    const std::string expected = summary({.labels = {a, b}, .distances = {{0, 1, 5}}});
    for (const std::string& content : {row, header + row}) EXPECT_EQ(read_as(content), expected) << content;
  };
  for (const char separator : {'\t', ';', ',', ' '}) {
    expect_ends("gi|123|ref|x", "gi|456|ref|y", "", separator);
    expect_ends("gi|123|ref|x|", "gi|456|ref|y|", "", separator);
    for (const char* mark : {",", ";", "|", "\t"})
      expect_ends(replaced("a-1-2-3-x", "-", mark), replaced("b-4-5-6-y", "-", mark), "\"", separator);
  }
  for (const char separator : {'\t', ';'}) {
    expect_ends("1,1,1", "1,2,1", "", separator);
    expect_ends("(1, 1, 1)", "(1, 2, 1)", "", separator);
  }
  EXPECT_EQ(read_as("\"a|1\"| \"b|2\"| 5\n"), "a|1 b|2: a|1-b|2 5");
  for (const char* separator : {",", " ", "\t"}) {
    EXPECT_EQ(read_as(replaced("\"\",a|1|2|x,b|3|4|y\na|1|2|x,0,5\nb|3|4|y,5,0\n", ",", separator)),
              "a|1|2|x b|3|4|y: a|1|2|x-b|3|4|y 5");
  }
}

TEST(Text, SeparatorsBesideOtherMarks) {
  for (const char* content : {"a|b|5,5\n", "| a | b | 5.5 |\n", "a| b| 5.5\n", "a,b,5.5,twice; in May; by tape\n",
                              "a;b;5,5;tape 3,4\n", "a|b|5.5|tape 3\n", "a|b|5,5|tape 3,4\n", "\"a\";\"b\";\"5,5\"\n",
                              "\"Survey, May\"\n\"a\",\"b\",5.5\n", "|a|b\na|0|5,5\nb|5,5|0\n"}) {
    EXPECT_EQ(read_as(content), "a b: a-b 11/2") << content;
  }
}

TEST(Text, GapWords) {
  for (const char* word : {"", "NA", "NaN", "nan", "?", "-", "#N/A", "n/a", "null", "None", "<NA>", ".", "\u2014"}) {
    EXPECT_EQ(read_as(replaced(clean_table, "*", word)), rectangle) << word;
  }
  EXPECT_EQ(read_as(replaced(clean_table, "*", "x"), {.missing = {"X"}}), rectangle);
}

TEST(Text, DecimalMarks) {
  EXPECT_EQ(read_as("a;b;1,500\nb;c;2\n"), "a b c: a-b 3/2, b-c 2");
  EXPECT_EQ(read_as("a\tb\t1,500\nb\tc\t2,5\n"), "a b c: a-b 3/2, b-c 5/2");
  EXPECT_EQ(read_as("a;b;1\u00A0500,5\n"), "a b: a-b 3001/2");
  expect_refused("a\tb\t1,500\nb\tc\t2\n", {"line 1", "1,500", "--decimal"});
  EXPECT_EQ(read_as("a\tb\t1,500\n", {.decimal = '.'}), "a b: a-b 1500");
  EXPECT_EQ(read_as("a\tb\t1,500\n", {.decimal = ','}), "a b: a-b 3/2");
  expect_refused("a;b;1.500\nb;c;2,5\n", {"line 1", "1.500", "--decimal"});
  EXPECT_EQ(read_as("a;b;1.500\nb;c;2,5\n", {.decimal = ','}), "a b c: a-b 1500, b-c 5/2");
  expect_refused("a;b;1.212\nb;c;587\n", {"line 1", "thousands", "--decimal"});
  EXPECT_EQ(read_as("a,b,\"1,500.5\"\n"), "a b: a-b 3001/2");
  expect_refused("a;b;1.5\nb;c;2,5\n", {"--decimal"});
  expect_words(notes_on("a;b;1.500\nb;c;2\n"), {"thousands"});
}

// The quick scanner gives the model's own result, digit for digit, whenever it gives one.
TEST(Text, QuickNumbersMatchTheModel) {
  std::mt19937 random(3);
  std::size_t scanned = 0;
  for (int trial = 0; trial < 50000; ++trial) {
    const auto digits = [&](std::size_t most) {
      std::string text(random() % (most + 1), '0');
      for (std::size_t k = random() % 2 == 0 ? 0 : random() % 20; k < text.size(); ++k)
        text[k] = static_cast<char>('0' + random() % 10);
      return text;
    };
    std::string text = random() % 2 == 0 ? "0" : digits(21);
    if (random() % 3 != 0) text += '.' + digits(25);
    if (random() % 3 == 0) text += (random() % 2 == 0 ? "e-" : "E+") + digits(3);
    const std::string line = text + "\n" + std::string(16, '7');
    Number quick, slow;
    if (io::scan_number(line.data(), '.', quick) != line.data() + text.size()) continue;
    ++scanned;
    ASSERT_EQ(NumberParts::parse(text, slow), NumberParts::Syntax::ok) << text;
    ASSERT_EQ(quick.to_string(), slow.to_string()) << text;
  }
  EXPECT_GT(scanned, 20000);
}

TEST(Text, OtherFilesAreNamed) {
  expect_refused("", {"empty"});
  expect_refused("\n# nothing\n , ,\n", {"empty"});
  expect_refused("PK\3\4 [Content_Types].xml", {"Excel", "CSV"});
  expect_refused("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", {"Excel", "CSV"});
  expect_refused("PK\3\4 arr_0.npy", {".npz"});
  expect_refused("{\"a\": 1}", {"JSON"});
  expect_refused("\x7F\x45LF\2\1\1\0\0\0\0\0\0\0\0\0"s, {"binary"});
  expect_refused(gzipped(clean_list).substr(0, 30), {"cut short"});
  expect_refused(gzipped(clean_list) + "junk", {"damaged"});
  expect_words(read_as(clean_list, {.format = "xml"}), {"xml", "edges"});
  expect_words(error_of([] { (void)read_problem("/no/such/file"); }), {"/no/such/file", "No such file"});
  expect_words(error_of([] { (void)read_problem("/"); }), {"directory"});
}

TEST(Text, Limits) {
  const std::string longest(limits::number_digits - 1, '1');
  EXPECT_EQ(parse_problem("a,b,1." + longest, "file").problem.distances[0].value.to_string(), "1." + longest);
  expect_refused("a,b,1.1" + longest, {"line 1", "digits"});
  expect_refused("a,b,1e999999999", {"1e999999999", "range"});
  expect_refused("a,b,1\nc," + std::string(limits::label_bytes + 1, 'x') + ",2", {"line 2", "label"});
  expect_refused("a,b,1\n" + std::string(limits::line_bytes + 1, 'x'), {"line 2", "longer"});
  expect_refused("a" + std::string(limits::columns + 1, ',') + "1", {"cells"});
  std::string bomb = gzipped(std::string(1 << 20, '\n'));
  while (bomb.size() < 2 << 20) bomb += bomb;
  expect_refused(bomb.substr(0, bomb.size() / 512 * 300), {"unpacks", "256 MiB"});
}

TEST(Text, TimeLimitHoldsOnASilentPipe) {
  const Folder folder;
  ASSERT_EQ(mkfifo(folder.path("pipe").c_str(), 0600), 0);
  EXPECT_THROW((void)read_problem(folder.path("pipe"), {.run = {.time_limit = 0.01}}), Stopped);
  std::string large;
  while (large.size() < 3 << 20) large += "a,b,1\n";
  EXPECT_THROW((void)parse_problem(large, "file", {.run = {.interrupted = [] { return true; }}}), Stopped);
}

}  // namespace
}  // namespace edmc::testing
