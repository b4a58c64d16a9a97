// The files of annotation tools and of RDF: what is read, and that a repair changes only its link.
#include "formats/labels.hpp"
#include "tests/formats/files.hpp"
#include "tests/support/catch.hpp"

namespace maxqcn {
namespace {

TEST_CASE("Each dialect's link is read with its words, dropped whole, and relabelled in place", "[formats]") {
  struct Case {
    std::string head, link, tail, cited;
  };
  for (const auto& [head, link, tail, citation] : std::vector<Case>{
           {"<Document><token t_id='1'>set</token><token t_id='2'>off</token><Markables><EVENT "
            "m_id='5'><token_anchor t_id='1'/>"
            "<token_anchor t_id='2'/></EVENT><TIMEX3 m_id='6'/></Markables><Relations>\n",
            "<TLINK reltype='BEFORE' r_id='9'>\n<source m_id='5'/><!-- </TLINK> -->\n<target "
            "m_id='6'/></TLINK >\n",
            "</Relations></Document>", "9: \"set off\" (5) BEFORE 6\n"},
           {"<data><annotations><entity><id>x</id></entity><entity><id>y</id></entity>\n",
            "<relation><id>r</id><type>TLINK</type><properties><Source>x</Source><Type>BEFORE</"
            "Type><Target>y</Target></properties></relation>\n",
            "<relation><id>q</id><type>ALINK</type></relation></annotations></data>", "r: x BEFORE y\n"},
           {"<Notes><TAGS><EVENT id='E1' text='rash'/><SECTIME id='S0' text='May'/>\n",
            "<TLINK id='TL0' fromID='E1' toID='S0' type='BEFORE' confidence='0.25'/>\n", "</TAGS></Notes>",
            "TL0: \"rash\" (E1) BEFORE \"May\" (S0) [weight 0.25]\n"},
           {"<TimeML><EVENT eiid='a'>p</EVENT><TIMEX3 tid='t'>q</TIMEX3>\n",
            "<TLINK lid='l1' eventInstanceID='a' relatedToTime='t' relType='BEFORE'/>\n<CONFIDENCE "
            "tagID='l1' confidenceValue='.5'/>\n",
            "</TimeML>", "l1: \"p\" (a) BEFORE \"q\" (t) [weight 0.5]\n"},
           {"# labels\tnone\nT1\tAct 0 3;5 7\tran up\nT2\tAct 9 12\tsat\nE1\tAct:T2\nR0\tOVERLAP Arg1:T1 "
            "Arg2:T1\n",
            "R1\tBEFORE Arg2:E1 Arg1:T1\t\n#1\tAnnotatorNotes R1\tsure?\n", "A1\tNegated E1\n",
            "R0: \"ran up\" (T1) OVERLAP \"ran up\" (T1)\nR1: \"ran up\" (T1) BEFORE \"sat\" (E1)\n"}}) {
    const std::string file = join({head, link, tail}, "");
    CAPTURE(file);
    REQUIRE(citations(file) == citation);
    const std::size_t last = document_of(file).networks[0].constraints.size() - 1;
    REQUIRE(edited(file, RepairMode::drop, last, allen::after) == head + tail);
    REQUIRE(edited(file, RepairMode::relabel, last, allen::after) ==
            std::string(file).replace(file.find("BEFORE"), 6, "AFTER"));
  }
}

TEST_CASE("What an annotation file holds and is not used gets a warning", "[formats]") {
  const std::string brat =
      "T1\tAct 0 1\ta\nT2\tAct 2 3\tb\nT3\tAct 4 5\tc\nR1\tCause Arg1:T1 Arg2:T2\n*\tSIMULTANEOUS T1 T2 T3\n";
  REQUIRE_THAT(warnings_of(brat),
               has_text("input:4: unknown relation 'Cause'; relations of this type are left out"));
  REQUIRE_THAT(edited(brat, RepairMode::drop, 0, allen::after), has_text("*\tSIMULTANEOUS T1 T3\n"));
  REQUIRE_THAT(warnings_of("<x><TLINK fromID='a' toID='b' type=''/></x>"),
               has_text("lacks an end or a label"));
  const std::string link = "<TLINK timeID='a' relatedToTime='b' relType='OVERLAP' ";
  const std::string warnings = warnings_of("<TimeML>" + link + "confidence='0.5'/>\n" + link + "/></TimeML>");
  REQUIRE_THAT(warnings, has_text("input:2: links without a confidence"));
  REQUIRE_THAT(warnings, has_text("something else in tieval (choose"));
}

TEST_CASE("A format that is known and not read is named, with the way round", "[formats]") {
  for (const auto& [bytes, message] : std::vector<std::pair<std::string, std::string>>{
           {"<xmi:XMI xmlns:xmi='x'/>", "UIMA's XMI"},
           {"<rdf:RDF xmlns:rdf='x'/>", "convert it to Turtle"},
           {R"({"id": "d", "tokens": [], "temporal_relations": {}})", "MAVEN-ERE"},
           {R"({"@context": {}})", "JSON-LD"},
           {"taxonomy 1 ours\n(Birds Owls)\n", "Euler/X"},
           {"\x1F\x8B\x08", "gzip"},
           {"d,e1,e2,before,after\nx,a,b,0.1,0.9\n", "use 'maxqcn decode'"}}) {
    REQUIRE_THROWS_WITH(document_of(bytes), has_text(message));
  }
}

TEST_CASE("XML's declared encoding is read and written back, and its entities open nothing", "[formats]") {
  const std::string head =
      "<?xml version='1.0' encoding='KOI8-R'?>\n<TimeML><TIMEX3 tid='t'>\xCD\xC1\xCA</TIMEX3>\n";
  const std::string file = head + "<TLINK timeID='t' relatedToTime='t' relType='AFTER'/>\n</TimeML>";
  REQUIRE(document_of(file).networks[0].variable_words[0] == "\u043C\u0430\u0439");
  REQUIRE(repaired(file, RepairMode::drop) == head + "</TimeML>");
  REQUIRE_THROWS_WITH(document_of("<?xml encoding='elvish'?><a>\xFF</a>"), has_text("'elvish' is unknown"));
  REQUIRE(document_of("<!DOCTYPE a [<!ENTITY x SYSTEM '" MAXQCN_SOURCE
                      "/LICENSE'>]><TimeML><TIMEX3 tid='t'>&x;</TIMEX3>"
                      "<TLINK timeID='t' relatedToTime='t' relType='AFTER'/></TimeML>")
              .networks[0]
              .variable_words[0] == "&x;");
}

constexpr const char* turtle_prefixes =
    "@prefix t: <http://www.w3.org/2006/time#> .\nPREFIX : <http://example.org/>\n";

TEST_CASE("Turtle's links are found under any prefix, with their titles and lines", "[formats]") {
  const std::string start = turtle_prefixes;
  REQUIRE(
      citations(
          start +
          ":a <http://www.w3.org/2000/01/rdf-schema#label> 'Lenz'@de, \"\"\"spring; [\"\"\"@en ;\n"
          "  t:hasEnd :x ; :intervalMeets :c ; # t:after :b\n  t:intervalIn :b,\n <http://example.org/a>.") ==
      "line 5: \"spring; [\" (:a) intervalIn :b\nline 6: \"spring; [\" (:a) intervalIn \"spring; [\" (:a)\n");
  const std::string triple = "<urn:a> <http://www.opengis.net/ont/geosparql#sfWithin> _:x .\n";
  REQUIRE(citations(triple) == "line 1: urn:a sfWithin _:x\n");
  REQUIRE_THAT(edited(triple, RepairMode::relabel, 0, rcc8::ec), has_text("geosparql#sfTouches> _:x ."));
  REQUIRE(citations(start + triple + ":a t:before :b .", {std::nullopt, nullptr, load_scheme("owl-time")}) ==
          "line 4: :a before :b\n");
  REQUIRE(citations(start + ":a :leads :b .",
                    {std::nullopt, nullptr, read_scheme(Source("mine", "leads,meets"))}) ==
          "line 3: :a leads :b\n");
  for (const auto& [rest, message] : std::vector<std::pair<std::string, std::string>>{
           {triple + ":a t:before :b .", "input:4: the file has relations of both"},
           {":a t:intervalMets :b .",
            "input:3: unknown relation 'intervalMets' (did you mean 'intervalMeets'?)"},
           {":a t:before 'May' .", "input:3: 'before' relates two resources"},
           {":a u:before :b .", "input:3: the prefix of 'u:before' is not declared"},
           {":a t:before :b .\n:b t:before", "input:4: bad Turtle"},
           {":a t:before :b", "input:3: bad Turtle"},
           {":a t:before " + std::string(100'000, '('), "input:3: nested more than"}}) {
    REQUIRE_THROWS_WITH(document_of(start + rest), has_text(message));
  }
}

TEST_CASE("Any triples can be dropped from Turtle or relabelled, and the rest stay", "[formats]") {
  Random random(21);
  const auto any_of = [&](std::initializer_list<const char*> choices) {
    return std::string(choices.begin()[random.below(choices.size())]);
  };
  const std::function<std::string(int)> predicates = [&](int depth) {
    std::string text;
    for (int p = 1 + random.below(3); p > 0; --p) {
      text +=
          any_of({"t:before ", "t:intervalMeets\n", "<http://www.w3.org/2006/time#intervalIn>", ":other "});
      for (int o = 1 + random.below(3); o > 0; --o)
        text += (depth < 2 && random.chance(0.1) ? "[" + predicates(depth + 1) + "]"
                                                 : any_of({":a", ":b.c", "<urn:d>", "_:e"})) +
                (o > 1 ? any_of({",", " , # x\n"}) : "");
      text += p > 1 ? any_of({";", " ;\n  ", "; ; "}) : any_of({"", "", " ;\n"});
    }
    return text;
  };
  const auto links_of = [](const Network& network) {
    std::vector<std::string> links;
    for (const Constraint& c : network.constraints)
      links.push_back(sentence(network, c.from, c.relation, c.to));
    return links;
  };
  for (int round = 0; round < 300; ++round) {
    std::string file = turtle_prefixes;
    for (int s = 0; s < 3; ++s)
      file += (random.chance(0.2) ? "[" + predicates(1) + "]" : any_of({":s ", "<urn:d>"})) + predicates(0) +
              any_of({".\n", " . "});
    const RepairMode mode = round % 2 == 0 ? RepairMode::drop : RepairMode::relabel;
    const Document document = document_of(file);
    Network expected = document.networks[0];
    std::vector<std::vector<Violation>> violated(1);
    for (std::size_t i = 0; i < expected.constraints.size(); ++i) {
      if (random.chance(0.4)) continue;
      violated[0].push_back({i, allen::overlaps});
      expected.constraints[i].relation =
          mode == RepairMode::drop ? Relation() : Relation::of(allen::overlaps);
    }
    std::erase_if(expected.constraints, [](const Constraint& c) { return c.relation.empty(); });
    const std::string mended = repair(document, violated, mode).bytes;
    CAPTURE(file, mended);
    REQUIRE(links_of(document_of(mended).networks[0]) == links_of(expected));
  }
}

}  // namespace
}  // namespace maxqcn
