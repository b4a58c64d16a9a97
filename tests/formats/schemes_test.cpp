// Labels mean what their scheme says, the loosest scheme that fits is chosen, and repairs keep to it.
#include "formats/labels.hpp"
#include "formats/schemes/vocabulary.hpp"
#include "tests/formats/files.hpp"
#include "tests/support/catch.hpp"

namespace maxqcn {
namespace {

// A chain of links with these labels.
std::string table_with(std::string_view labels, const std::string& title = "relation") {
  std::string table = "from,to," + title + "\n";
  int v = 0;
  for (const std::string_view label : split(labels, ',')) {
    table += "v" + std::to_string(v) + ",v" + std::to_string(v + 1) + "," + std::string(label) + "\n";
    ++v;
  }
  return table;
}

ReadOptions with_labels(const std::string& name) { return {std::nullopt, nullptr, load_scheme(name)}; }

TEST_CASE("The loosest scheme that fits is taken, and those that disagree are named", "[formats]") {
  struct Case {
    const char *labels, *scheme, *rivals;
  };
  for (const auto& [labels, scheme, rivals] :
       std::vector<Case>{{"CONTAINS,OVERLAP", "thyme", "allen"},
                         {"before,begins_on", "thyme", "thyme-scorer"},
                         {"IS_INCLUDED,OVERLAP", "timeml", "allen, tieval"},
                         {"IS_INCLUDED,DURING", "timeml", "allen"},
                         {"before,during,simultaneous", "i2b2", "allen, timeml, tieval"},
                         {"before,during,includes", "allen", "timeml, tieval"},
                         {"before,during", "allen", "timeml, tieval, i2b2"},
                         {"overlaps,includes", "taxonomy", "allen"},
                         {"contains,touches", "gis", "rcc8"},
                         {"BEFORE,INCLUDES,VAGUE", "timeml", ""},
                         {"BEFORE,AFTER,EQUAL,VAGUE", "allen", ""},
                         {"includes", "allen", ""},
                         {"before,contains,meets", "allen", ""},
                         {"within,intersects", "gis", ""},
                         {"cut by,same as", "stratigraphy", ""},
                         {"a,ii,s", "tddiscourse", ""},
                         {"t:intervalIn,<http://www.w3.org/2006/time#intervalMeets>,before", "owl-time", ""},
                         {"geo:sfWithin,rcc8ec|rcc8po", "geosparql", ""}}) {
    CAPTURE(labels);
    const Document document = document_of(table_with(labels));
    REQUIRE(scheme_name(document.networks[0]) == scheme);
    REQUIRE(document.warnings.size() == (*rivals == 0 ? 0 : 1));
    if (*rivals != 0)
      REQUIRE_THAT(document.warnings[0], has_text(std::string("else in ") + rivals + " (choose"));
    REQUIRE(warnings_of(table_with(labels), with_labels(scheme)).empty());
  }
  REQUIRE(scheme_name(document_of(table_with("BEFORE,DURING", "relType")).networks[0]) == "timeml");
  REQUIRE(scheme_name(document_of("# labels: matres\n" + table_with("BEFORE")).networks[0]) == "matres");
  REQUIRE_THROWS_WITH(document_of(table_with("before,inside")), has_text("unknown relation 'inside'"));
}

TEST_CASE("Each scheme gives the cost that its authors would", "[formats]") {
  struct Case {
    const char *scheme, *links, *cost;
  };
  for (const auto& [scheme, links, cost] : std::vector<Case>{
           {"timeml", "a,b,OVERLAP\nb,a,OVERLAP\na,b,INCLUDES", "0"},
           {"tieval", "a,b,OVERLAP\nb,a,OVERLAP", "1"},
           {"narrativetime", "a,b,OVERLAP\nb,a,OVERLAP\na,b,BEFORE", "1"},
           {"thyme", "chemo,march,BEGINS-ON\nmarch,visit,CONTAINS\nvisit,chemo,BEFORE", "0"},
           {"thyme-scorer", "chemo,march,BEGINS-ON\nmarch,visit,CONTAINS\nvisit,chemo,BEFORE", "1"},
           {"i2b2", "a,b,OVERLAP\nb,c,OVERLAP\na,c,BEFORE", "0"},
           {"i2b2-scorer", "a,b,OVERLAP\nb,c,OVERLAP\na,c,BEFORE", "1"},
           {"matres", "a,b,EQUAL\nb,c,BEFORE\nc,a,BEFORE\na,c,VAGUE", "1"},
           {"owl-time", "a,b,intervalIn\na,b,intervalStarts\na,b,intervalEquals", "1"},
           {"geosparql", "a,b,sfWithin\nb,a,sfWithin", "0"},
           {"geosparql", "a,b,ehContains\nb,c,sfTouches\na,c,sfTouches", "1"},
           {"gis", "a,b,contains\nb,c,touches\na,c,touches", "0"},
           {"taxonomy", "a,b,includes\nb,c,><\na,c,!", "1"},
           {"stratigraphy", "a,b,fills\nb,c,cuts\na,c,same as", "1"}}) {
    CAPTURE(scheme, links);
    REQUIRE(least_cost(std::string("from,to,relation\n") + links, with_labels(scheme)) == cost);
  }
}

TEST_CASE("A user's table of labels is read as they save it, and is the only meaning", "[formats]") {
  const auto scheme = [](const std::string& text) { return read_scheme(Source("mine", text)); };
  for (const char* text : {"EARLIER,before|meets\nsame,equals\n",
                           "Our labels\r\n\r\nLabel;Meaning\r\nEARLIER;< m\r\nsame;eq\r\n",
                           "Ours:\n```\nrelation,note,label\n< m,why,EARLIER\neq,,same\n```\n",
                           "# calculus: allen\nEARLIER\tbefore or meets\nsame\t=\n"}) {
    REQUIRE(scheme(text)->relation_of("Earlier|SAME") ==
            relation_of(allen::before, allen::meets, allen::equals));
    REQUIRE_FALSE(scheme(text)->relation_of("overlaps"));
  }
  REQUIRE(scheme("# calculus: point\nfirst,<\n")->calculus() == point_calculus());
  const SchemePtr extended = scheme("# extends: thyme\nNOTED-ON,during\nOVERLAP,overlaps\n");
  REQUIRE(extended->relation_of("OVERLAP") == relation_of(allen::overlaps));
  REQUIRE(extended->relation_of("CONTAINS") == relation_of(allen::contains));
  REQUIRE_THROWS_WITH(scheme("x,before\ny,aftr\n"),
                      has_text("mine:2: unknown relation 'aftr' (did you mean 'after'?)"));
  REQUIRE_THROWS_WITH(scheme("x,before\nX,after\n"), has_text("mine:2: 'X' is given twice"));
  REQUIRE_THROWS_WITH(load_scheme("thyem"), has_text("did you mean 'thyme'?"));
  REQUIRE_THROWS_WITH(load_scheme("matres", allen_calculus()), has_text("is in the calculus point"));
}

TEST_CASE("A relabelled link gets a label of its own file or scheme, or else goes", "[formats]") {
  const auto relabelled = [](const std::string& labels, Base holds) {
    const std::string table = edited(table_with(labels), RepairMode::relabel, 0, holds);
    return std::string(split(table, '\n').at(1));
  };
  REQUIRE(relabelled("BEFORE,contains,overlap", allen::contains) == "v0,v1,contains");
  REQUIRE(relabelled("BEFORE,contains,overlap", allen::starts) == "v0,v1,overlap");
  REQUIRE(relabelled("BEFORE,INCLUDES", allen::meets) == "v0,v1,IBEFORE");
  REQUIRE(relabelled("BEFORE,INCLUDES,VAGUE", allen::meets) == "v0,v1,VAGUE");
  REQUIRE(relabelled("BEFORE,INCLUDES,VAGUE", allen::after) == "v0,v1,AFTER");
  REQUIRE(relabelled("a,ii,v", allen::overlaps) == "v0,v1,v");
  REQUIRE(relabelled("a,ii", allen::overlaps) == "v1,v2,ii");
  REQUIRE(relabelled("time:intervalIn", allen::meets) == "v0,v1,time:intervalMeets");
}

TEST_CASE("Tables of MATRES, of strata and in Markdown are read", "[formats]") {
  const std::string matres = "d\tsaid\tsaid\t4\t7\tBEFORE\n";
  REQUIRE(citations(matres) == "line 1: \"said\" (4) BEFORE \"said\" (7)\n");
  REQUIRE(document_of("docid,verb1,verb2,eiid1,eiid2,relation\nd,ran,sat,4,7,EQUAL\n").networks[0].calculus ==
          point_calculus());
  REQUIRE(citations("Older;Younger\nfloor;rubble\n") == "line 2: rubble later than floor\n");
  REQUIRE(repaired("upper,lower\na,b\na,a\n", RepairMode::relabel) == "upper,lower\na,b\n");

  const std::string before =
      "Here it is, with \"from\", to, and so on:\n\n```csv\nfrom,to,relation\na,b,meets\n";
  const std::string after = "```\n\nTell me, if you want, more.\n";
  REQUIRE(citations(before + after) == "line 5: a meets b\n");
  REQUIRE(warnings_of(before + after).empty());
  REQUIRE(repaired(before + "a,a,meets\n" + after, RepairMode::drop) == before + after);
  REQUIRE_THAT(warnings_of("```sh\nls\n```\n" + before + after),
               has_text("input:7: of the file's 2 fenced blocks"));
  REQUIRE(citations("```json\n[{\"source\": \"a\", \"target\": \"b\", \"type\": \"meets\", \"confidence\": "
                    "0.5}]\n```") == "line 2: a meets b [weight 0.5]\n");
  const std::string piped =
      "The links\n\n| **From** | To | Relation |\n|:--|--|--:|\n| a, b | c | `meets\\|starts` |\n\nThat is "
      "all.\n";
  REQUIRE(citations(piped) == "line 5: a, b meets or starts c\n");
  REQUIRE_THAT(warnings_of(piped), has_text("input:7: the text outside the table"));
}

TEST_CASE("Every bad row is reported in one go, up to a limit", "[formats]") {
  const std::string table = "from,to,relation,weight\na,b,befor,1\nb,c,meets,x\nc,d,befor,1\n,e,meets,1\n";
  for (const char* fault :
       {"input:2: unknown relation 'befor' (did you mean 'before'?); the calculus allen has",
        "\ninput:3: the weight 'x'",
        "\ninput:4: unknown relation 'befor' (did you mean 'before'?)\ninput:5: this row has no"})
    REQUIRE_THROWS_WITH(document_of(table), has_text(fault));
  std::string many = "3\n";
  for (int i = 0; i < 100; ++i) many += "0 9 ( < )\n";
  REQUIRE_THROWS_WITH(
      document_of(many + ".\n"),
      has_text("input:21: index 9 is past the header's highest index, 3\ninput: there are more"));
}

}  // namespace
}  // namespace maxqcn
