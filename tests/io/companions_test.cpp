// The files that go with a problem: anchors, covers and certificates.
#include <gtest/gtest.h>

#include "io/limits.hpp"
#include "io/support.hpp"
#include "model/proof.hpp"

namespace edmc::testing {
namespace {

std::string anchors_in(std::string_view content) {
  std::string text;
  const std::string error = error_of([&] {
    for (const Anchor& anchor : read_anchors(Folder().save("anchors", content))) {
      text += anchor.label;
      for (const Number& coordinate : anchor.coordinates) text += ' ' + coordinate.to_string();
      text += ';';
    }
  });
  return text.empty() ? error : text;
}

TEST(Anchors, Forms) {
  for (const char* content :
       {"id,x,y\nA,1.5,-2\n007,3,4\n", "A 1.5 -2\n007 3 4\n", "\uFEFFPunkt;Ost;Nord\r\nA;1,5;\u22122\r\n007;3;4\r\n",
        "Y,X,Label,sd,note\n-2,1.5,A,0.1,ok\n4,3,007,0.2,\n",
        "Control points\n\nname,easting,northing\nA,1.5,-2\n007,3,4\n", ",0,1\nA,1.5,-2\n007,3,4\n",
        ",id,x,y\n0,A,1.5,-2\n1,007,3,4\n", "\"x\" \"y\"\n\"A\" 1.5 -2\n\"007\" 3 4\n"}) {
    EXPECT_EQ(anchors_in(content), "A 1.5 -2;007 3 4;") << content;
  }
  EXPECT_EQ(anchors_in("label,x\nA,1\n"), "A 1;");
  expect_words(anchors_in("id,x,y\nA,1,\n"), {"line 2", "coordinate 2"});
  expect_words(anchors_in("id,x,y\nA,1,2\nA,1,2\n"), {"line 3", "twice"});
  expect_words(anchors_in("id,x,y\nA,1,5,2\n"), {"line 2", "past the last column"});
  expect_words(anchors_in("id,x_m,y (cm)\nA,1,2\n"), {"different units"});
  expect_words(anchors_in("id,lat,lon\nA,1,2\n"), {"angles"});
  expect_words(anchors_in("x,y\n1,2\n"), {"labels"});
  expect_words(anchors_in("id,x,y\n"), {"no anchor"});
}

TEST(Cover, Forms) {
  const Folder folder;
  const Problem problem{.labels = {"a", "well 1", "#2", "=x", "c,d"}, .distances = {{0, 1, 1}}};
  const CliqueCover cover = {{2, 0, 1}, {3}, {4, 0}};
  EXPECT_EQ(read_cover(folder.save("own", [&](OutputFile& file) { write_cover(file, problem, cover); }), problem),
            cover);
  EXPECT_EQ(read_cover(folder.save("typed.gz", "# cliques\r\n#2; a; well 1\r\n=x;;\r\n\r\nc,d;a;\r\n"), problem),
            cover);
  expect_words(error_of([&] { (void)read_cover(folder.save("bad", "a\na,e\n"), problem); }), {"line 2", "\"e\""});
}

std::string placement_json() {
  Proof proof;
  proof.question.dimension = 3, proof.question.tolerance.absolute = Rational(1, 1000);
  proof.question.anchors = {{"a", {Number::parse("-1.50"), Number::parse("1/3")}}};
  proof.labels = {"a", "\"\\\n\x1b\u6771\U0001F600\xFF"};
  Placement placement;
  placement.pieces.push_back({{0, 1}, Floats{1, {0.1, -1e-300}}});
  placement.pieces.push_back({{1}, Frame{{Rational::power_of_ten(40)}, {Rational(-2, 3)}}});
  proof.evidence = placement;
  return CertificateParts::make(proof).to_json();
}

TEST(CertificateJson, RoundTrip) {
  const std::string json = placement_json();
  expect_words(json, {R"({"format":"edmc-certificate","version":1,)", R"("coordinates":["-1.50","1/3"])",
                      R"({"kind":"floats","axes":1,"coordinates":[0.1,-1e-300]})", R"(["-2/3"])", "\\u001b"});
  const Certificate read = Certificate::from_json(json);
  EXPECT_EQ(CertificateParts::proof(read).labels[1], "\"\\\n\x1b\u6771\U0001F600\xFF");
  EXPECT_EQ(read.to_json(), json);
  // As another program might write it again.
  std::string other = replaced(json, R"("kind":"floats","axes":1,)", "\"axes\" : 1,\n\t\"kind\": \"floats\", ");
  other = replaced(other, "\u6771\U0001F600", "\\u6771\\ud83d\\ude00");
  EXPECT_EQ(read_certificate(Folder().save("c.json.gz", "\uFEFF" + other)).to_json(), json);

  Proof proof;
  Refutation refutation;
  refutation.contradiction.pairs = {{0, 4294967295}};
  proof.evidence = refutation;
  const std::string refuting = CertificateParts::make(proof).to_json();
  expect_words(refuting, {"[[0,4294967295]]", R"({"kind":"clique"})"});
  EXPECT_EQ(Certificate::from_json(refuting).to_json(), refuting);
}

TEST(CertificateJson, IsStrict) {
  const std::string json = placement_json();
  const auto fault = [&](std::string_view from, const std::string& to) {
    return error_of([&] { (void)Certificate::from_json(replaced(json, from, to)); });
  };
  expect_words(fault("edmc-certificate", "other"), {"not a certificate"});
  expect_words(fault("\"version\":1", "\"version\":2,\"new\":[]"), {"version 2"});
  expect_words(fault("\"axes\":1,", ""), {"\"axes\" is missing"});
  expect_words(fault("\"axes\":1,", "\"axes\":1,\"axes\":1,"), {"twice"});
  expect_words(fault("\"axes\":1,", "\"axes\":1,\"kind\":\"frame\","), {"twice"});
  expect_words(fault("\"axes\":1,", "\"axes\":1.5,"), {"whole number"});
  expect_words(fault("\"floats\"", "\"magic\""), {"magic"});
  expect_words(fault("[0,1]", "[0,-1]"), {"whole number"});
  expect_words(fault("[0,1]", "[0,4294967296]"), {"whole number"});
  expect_words(fault("[0,1]", "[0,1,]"), {"expected a number"});
  expect_words(fault("-1e-300", "1e999"), {"range"});
  expect_words(fault("-1e-300", "NaN"), {"expected a number"});
  expect_words(fault("-2/3", "2/0"), {"2/0"});
  expect_words(fault("-2/3", std::string(limits::certificate_digits + 1, '1')), {"digits"});
  expect_words(fault("{\"format", "{\"x\":" + std::string(1000000, '[')), {"nested"});
  expect_words(fault("}\n", "}{}"), {"follows"});
  for (std::size_t size = 0; size + 1 < json.size(); ++size) {
    EXPECT_THROW((void)Certificate::from_json(json.substr(0, size)), InputError) << size;
  }
}

}  // namespace
}  // namespace edmc::testing
