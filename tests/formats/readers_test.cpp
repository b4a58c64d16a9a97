// Each format as people really write it gives the right network, or a message with the line and the cause.
#include "formats/document_builder.hpp"
#include "formats/sentences.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/workspace.hpp"

namespace maxqcn {
namespace {

// Everything that a reader must get right, as text.
std::string as_read(const std::string& bytes) {
  std::string text;
  for (const Network& network : document_of(bytes).networks) {
    for (const Constraint& c : network.constraints) {
      text += sentence(network, c.from, c.relation, c.to) + " " +
              (c.hard ? "hard" : format_cost(c.weight, network.decimals)) + "; ";
    }
  }
  return text;
}

std::string utf16(const std::u16string& text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text)
    bytes +=
        {static_cast<char>(unit >> (big_endian ? 8 : 0)), static_cast<char>(unit >> (big_endian ? 0 : 8))};
  return bytes;
}

TEST_CASE("GQR's lines on a pair intersect, in either direction", "[formats]") {
  const Document document =
      document_of("# two\n2 #first\n 0 1 (< m o) # why\n1\t0 ( > mi )\n2 2 ( = )\n.\n\n0\n.\n", "x.csp");
  REQUIRE(document.networks.size() == 2);
  const Network& network = document.networks[0];
  REQUIRE(network.name == "first");
  REQUIRE(network.size == 3);
  REQUIRE(network.constraints.size() == 2);
  REQUIRE(network.constraints[0].relation == relation_of(allen::before, allen::meets));
  REQUIRE(network.constraints[0].origin.line == 3);
  REQUIRE(document.networks[1].name == "x-2");
  REQUIRE(document_of("1\n0 1 ( d i )\n.").networks[0].constraints[0].relation ==
          relation_of(allen::during, allen::contains));
}

TEST_CASE("A pair repeats in a file that is otherwise in order", "[formats]") {
  const Document document = document_of("2\n0 1 (<)\n0 2 (m)\n.\n2\n0 1 (< m)\n1 0 (mi d)\n1 2 (o)\n.\n");
  REQUIRE(document.networks[0].constraints.size() == 2);
  REQUIRE(document.networks[1].constraints.size() == 2);
  REQUIRE(document.networks[1].constraints[0].relation == relation_of(allen::meets));
  std::vector<std::uint32_t> constraints;
  for (const Statement& statement : document.statements) constraints.push_back(statement.constraint);
  REQUIRE(constraints == std::vector<std::uint32_t>{0, 1, 0, 0, 1});
}

TEST_CASE("A line of any length ends at LF, CRLF, CR or the end of the text", "[formats]") {
  for (std::size_t length = 0; length < 400; ++length) {
    for (const std::string end : {"\n", "\r\n", "\r"}) {
      const std::string line(length, 'x');
      std::string text = line;
      text.append(end).append("y").append(line);
      std::string_view rest = text;
      REQUIRE(take_line(rest) == line);
      REQUIRE(take_line(rest) == "y" + line);
      REQUIRE(rest.empty());
    }
  }
}

TEST_CASE("A line's number does not depend on the line looked up before", "[formats]") {
  const Source source("input", "a\n\nbc\r\nd\re");
  for (std::uint32_t previous = 0; previous <= 5; ++previous) {
    for (std::size_t offset = 0; offset <= source.text().size(); ++offset)
      REQUIRE(source.line_after(previous, offset) == source.line_at(offset));
  }
}

TEST_CASE("The calculus is recognised from the relations' names", "[formats]") {
  const auto calculus_of = [](const std::string& label) {
    return document_of("1\n0 1 (" + label + ")\n.").networks[0].calculus->name();
  };
  REQUIRE(calculus_of("bi Pi met-by FINISHED_BY") == "allen");
  REQUIRE(calculus_of("ntpp EC") == "rcc8");
  REQUIRE(calculus_of("= DC PPC") == "rcc5");
  REQUIRE(calculus_of("dr ppi") == "rcc5");
  REQUIRE(calculus_of("<=") == "point");
  REQUIRE_THAT(document_of("1\n0 1 (<)\n.").warnings.at(0), has_text("also fit point"));
}

TEST_CASE("A table as people save it reads as the clean one", "[formats]") {
  const std::string clean = "caf\u00e9 is before or meets b 0.75; b is met by c hard; ";
  const std::u16string wide =
      u"from\tto\trelation\tweight\r\ncaf\u00e9\tb\tbefore|meets\t0.75\r\nb\tc\tmet-by\thard\r\n";
  for (const std::string& bytes : std::vector<std::string>{
           "from,to,relation,weight\ncaf\u00e9,b,before|meets,0.75\nb,c,met-by,hard\n",
           "\xEF\xBB\xBF"
           "from,to,relation,weight\r\ncaf\u00e9,b,before|meets,.750\r\nb,c,mi,hard",
           "from,to,relation,weight\rcaf\xE9,b,< m,7.5e-1\rb,c,IAFTER,hard\r",
           "My links\n\n;;;\nSource;Target;Label;Confidence\ncaf\u00e9;b;Before | Meets;0,75\n;;;\nb;c;Met "
           "By;HARD\n",
           "sep=,\n\"weight\" , \"Relation\",To,FROM,\n\"0,75\",\"before, meets\", b "
           ",\"caf\u00e9\"\nhard,met_by,c,b,,\n",
           "caf\u00e9,b,before or meets,0.75\nb,c,met-by,hard\n", "\xFF\xFE" + utf16(wide, false),
           "\xFE\xFF" + utf16(wide, true), utf16(wide, false)}) {
    CAPTURE(bytes);
    REQUIRE(as_read(bytes) == clean);
  }
}

TEST_CASE("Whatever a reader assumes or passes over, it says", "[formats]") {
  for (const auto& [bytes, warning] : std::vector<std::pair<std::string, std::string>>{
           {"from,to,relation\nLunch,b,before\nlunch,b,after\n",
            "input:3: 'Lunch' and 'lunch' differ only in letter case"},
           {"D1,a,b,before\nd1,a,b,after\n", "input:2: 'D1' and 'd1' differ only in letter case"},
           {"from,to,relation\ncaf\xE9,b,before\n", "input:2: this is not UTF-8"},
           {"from,to,relation,wieght\na,b,before,2\n", "input:1: the column 'wieght' is not used"},
           {"a,b\na,b,before\n", "input:1: this row is taken as a title"},
           {"document,from,to,relation\n", "input:1: the table has no links"}}) {
    REQUIRE_THAT(join(document_of(bytes).warnings, "\n"), has_text(warning));
  }
}

TEST_CASE("In TDDiscourse's labels s is simultaneous, and in Allen's it is starts", "[formats]") {
  REQUIRE(as_read("d1\te1\te2\ts\nd2\te1\te2\tii\nd1\te2\te3\tv\n") ==
          "e1 coincides with e2 1; e2 has any relation to e3 1; e1 is during e2 1; ");
  REQUIRE(as_read("d1\te1\te2\ts\n") == "e1 coincides with e2 1; ");
  REQUIRE(as_read("from,to,relation\nx,y,s\ny,z,oi\n") == "x starts y 1; y is overlapped by z 1; ");
  REQUIRE_THROWS_WITH(as_read("from,to,relation\nx,y,b\ny,z,s\n"), has_text("input:3: 's' could mean"));
}

TEST_CASE("TimeML links keep their ids and words, declared or not", "[formats]") {
  const Document document = document_of(R"(<TimeML><EVENT eid="e1">ran</EVENT><TIMEX3 tid="t1">today</TIMEX3>
<MAKEINSTANCE eiid="ei7" eventID="e1"/>
<TLINK lid="l9" eventInstanceID="ei7" relatedToTime="t1" relType="DURING"/>
<TLINK relType='before-or-overlap' timeID="t1" relatedToEventInstance="ei8"></TLINK></TimeML>)");
  const Network& network = document.networks[0];
  REQUIRE(cited(network, 0) == R"(l9: "ran" (ei7) DURING "today" (t1))");
  REQUIRE(network.constraints[0].relation == relation_of(allen::equals));
  REQUIRE(cited(network, 1) == R"(line 4: "today" (t1) before-or-overlap ei8)");
  REQUIRE(document.warnings.at(0) == "input:4: 'ei8' is never declared; its links are kept");
}

TEST_CASE("Weights are exact decimals", "[formats]") {
  const auto weight = [](const char* text) {
    return format_cost(parse_weight(text).digits, parse_weight(text).decimals);
  };
  REQUIRE(weight("123456789012.345678") == "123456789012.345678");
  REQUIRE(weight("1.5E3") == "1500");
  REQUIRE(weight("2e-4") == "0.0002");
  REQUIRE(weight("0.1234567895") == "0.12345679");
  REQUIRE(weight("1e-30") == "0");
  for (const char* bad : {"-1", "nan", "inf", "1.2.3", "", ".", "1e", "1e99", "50%"})
    REQUIRE_THROWS_AS(parse_weight(bad), UserError);
  REQUIRE_THAT(document_of("a,b,before,0.12345678912\n").warnings.at(0), has_text("rounded"));
}

TEST_CASE("Bad input is named with its line and cause", "[formats]") {
  const std::string table = "from,to,relation,weight\na,b,before,0.5\n";
  for (const auto& [bytes, message] : std::vector<std::pair<std::string, std::string>>{
           {"", "input:1: the file is empty"},
           {"2 #x\n0 1 ( < )\n1 2 ( m zz )\n.", "input:3: unknown relation 'zz'"},
           {"2\n0 3 ( < )\n.", "input:2: index 3 is past"},
           {"2\n0 -1 ( < )\n.", "input:2: '-1' is not"},
           {"2\n0 1 ( < )\n", "input:2: network 'input-1' has no closing '.'"},
           {"2\n0 1 ( < m", "input:2: the relation has no closing"},
           {"0 1 ( < )\n.", "input:1: expected a network's header"},
           {"4000000000 #x\n.", "input:1: the header claims more than the limit"},
           {table + "b,c,before,-1\n", "input:3: the weight '-1' is negative"},
           {table + "b,c,before,high\n", "input:3: the weight 'high' is neither"},
           {table + "b,c,before,\n", "input:3: this row has no weight"},
           {table + "b,c,before,0,5\n", "input:3: this row has 5 cells"},
           {table + "b,c,,1\n", "input:3: this row has no relation"},
           {table + "b,\"c,before,1\n", "input:3: a quote is never closed"},
           {table + "b,c,before,4e18\n", "input:3: this weight is too large"},
           {"from\tto\trelation\tweight\na\tb\tbefore\t1,234\n",
            "input:2: in the weight '1,234', the comma could"},
           {"from,to,relation,weight,score\n", "input:1: the column 'score' means the same"},
           {"one,two,three\na,b,before\n", "input:1: this row is neither a link nor a header"},
           {"((a b c)\n (c b", "input:2: expected a variable; is the file cut off?"},
           {"<TimeML>\n<TLINK relType=\"BEFORE\" timeID=\"t1\"/></TimeML>", "input:2: a TLINK needs"},
           {"<TimeML>\n<TLINK", "input:2: bad XML"},
           {"<html></html>", "input:1: this XML is not TimeML"},
           {"{\"constraints\": [\n{\"from\": 1,}]}", "input:2: bad JSON"},
           {"{\"constraints\": [],\n\"wieght\": 1}", "input:2: unknown field 'wieght'"},
           {R"({"version": 2, "constraints": []})", "needs a newer maxqcn"},
           {std::string(100'000, '['), "input:1: nested more than"},
           {std::string("a,b\n\0", 5), "input:2: this is not a text file"}}) {
    REQUIRE_THROWS_WITH(document_of(bytes), has_text(message));
  }
}

TEST_CASE("A calculus file is validated on load", "[formats]") {
  const Workspace space;
  const std::string spec = "comp_table_file p.comp\nconverse_file p.conv\nidentity E\ncalculus_size 3\n";
  const std::string table =
      "E : E :: (E)\nE : L :: (L)\nE : G :: (G)\nL : E :: (L)\nG : E :: (G)\nL : L :: (L)\nG : G :: (G)\nL : "
      "G :: (E L G)\n";
  const auto load = [&](const std::string& spec_text, const std::string& last_line) {
    space.write("p.spec", spec_text);
    space.write("p.conv", "E :: E\nL :: G\nG :: L\n");
    space.write("p.comp", table + last_line);
    return load_calculus(space.path("p.spec"));
  };
  REQUIRE(load(spec, "G : L :: (E L G)")->checksum() == point_calculus()->checksum());
  REQUIRE_THROWS_WITH(load(spec, ""), has_text("'G' with 'L' is missing"));
  REQUIRE_THROWS_WITH(load(spec, "G : L :: (E L)"),
                      has_text("p.comp:9: the composition of 'G' with 'L' lacks 'G'"));
  REQUIRE_THROWS_WITH(load(spec, "G : L :: ( )"),
                      has_text("p.comp:9: the composition of 'G' with 'L' is empty"));
  REQUIRE_THROWS_WITH(load(spec, "G : L :: (X)"), has_text("p.comp:9: 'X'"));
  REQUIRE_THROWS_WITH(load("calculus_size 72", ""),
                      has_text("p.spec:1: calculus_size must be from 2 to the limit of 16"));
}

TEST_CASE("Damaged files are read or refused, and nothing worse", "[formats]") {
  const Workspace space;
  Random random(11);
  std::vector<std::string> samples;
  for (const char* name : {"conference.csv", "meetings.csp", "parks.sparq", "report.tml"})
    samples.push_back(space.read(std::string("examples/") + name));
  samples.push_back(write_networks(document_of(samples[0]).networks, Format::json).text);
  std::size_t refused = 0;
  for (int round = 0; round < 4000; ++round) {
    std::string bytes = samples[random.below(samples.size())];
    for (int edits = 1 + random.below(3); edits > 0 && !bytes.empty(); --edits) {
      const std::string_view inserts = "\"'(){}[]<>,;:|#\\/=\n\r\t .-e09\xC3\xFF";
      bytes.replace(random.below(bytes.size()), random.chance(0.05) ? bytes.size() : random.below(4U),
                    random.below(2U), inserts[random.below(inserts.size())]);
    }
    CAPTURE(bytes);
    try {
      for (const Network& network : document_of(bytes).networks) REQUIRE_NOTHROW(validate(network));
    } catch (const InputError&) {
      ++refused;
    }
  }
  REQUIRE(refused > 1000);
}

TEST_CASE("Space around a name does not make it another variable, in any format", "[formats]") {
  for (const char* text : {"((a po b) (a\xA0 dc | B |))", "from,to,relation\na,b,po\n\"a \",\"\xA0 b\",dc\n"})
    REQUIRE(document_of(text).networks.at(0).variable_names == std::vector<std::string>{"a", "b"});
}

TEST_CASE("A weight that rounds to a short one is that weight", "[formats]") {
  const Network network =
      document_of("from,to,relation,weight\na,b,before,0.89999999999999\n").networks.at(0);
  REQUIRE(network.decimals == 1);
  REQUIRE(network.constraints.at(0).weight == 9);
}

TEST_CASE("A spreadsheet that could be misread is refused, or gets a warning that names the fix",
          "[formats]") {
  const std::string header = "from,to,relation\n";
  for (const std::string phrase : {"starts before", "Ends After", "begins during", "just before"})
    REQUIRE_THROWS_WITH(document_of("from,to,relation\na,b," + phrase),
                        has_text("input:2: unknown relation '" + phrase + "'"));
  for (const std::string label : {"starts|before", "starts or before", "before starts"})
    REQUIRE(document_of("from,to,relation\na,b," + label).networks[0].constraints[0].relation ==
            relation_of(allen::starts, allen::before));
  const auto warning = [](const std::string& text) { return document_of(text).warnings.at(0); };
  REQUIRE_THAT(warning(header + "a,b,contains\nb,c,overlaps\nc,d,inside\n"),
               has_text("input:4: read as rcc8 because of 'inside'"));
  REQUIRE(document_of(header + "a,b,touches\nb,c,overlaps\nc,d,inside\n").warnings.empty());
  REQUIRE_THAT(warning("1,x,y,before\n2,y,x,before\n"), has_text("id,from,to,relation"));
  REQUIRE_THAT(warning("story," + header + "s,a,b,before\n"), has_text("call it 'document'"));
  REQUIRE_THAT(warning(header + "the trial,the  trial,before\n"), has_text("spacing"));
}

}  // namespace
}  // namespace maxqcn
