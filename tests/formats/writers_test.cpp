// What is written reads back with the same least cost, and a repair touches only what it must.
#include <pugixml.hpp>
#include <sstream>

#include "formats/csv.hpp"
#include "formats/picture.hpp"
#include "formats/repair.hpp"
#include "sat/wcnf.hpp"
#include "tests/formats/files.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

TEST_CASE("A conversion keeps the least cost or says that it may not, and a repair leaves cost 0",
          "[formats]") {
  Random random(12);
  int lossless = 0;
  for (int round = 0; round < 150; ++round) {
    Network network = messy_network(built_in_calculi()[random.below(4U)], 4, 2 + random.below(8U), random);
    network.decimals = round % 3 == 0 ? 2 : 0;
    if (round % 2 == 0) network.variable_names = {"=1+1", "a \"b\", c", "<&>", "#(x;"};
    const std::optional<Cost> least = brute_force(network);
    for (const Format format :
         {Format::gqr, Format::sparq, Format::timeml, Format::csv, Format::tsv, Format::json}) {
      if (format == Format::timeml && network.calculus != allen_calculus()) continue;
      const Written written = write_networks({&network, 1}, format);
      CAPTURE(written.text);
      const Network read = document_of(written.text).networks.at(0);
      const Result result = solved(read);
      if (written.changes_costs.empty()) {
        ++lossless;
        REQUIRE(result.witness.has_value() == least.has_value());
        REQUIRE(format_cost(result.cost, read.decimals) == format_cost(least.value_or(0), network.decimals));
      }
      if (!result.witness || result.violated.size() == read.constraints.size()) continue;
      for (const RepairMode mode : {RepairMode::drop, RepairMode::relabel}) {
        const Network mended =
            document_of(repaired(written.text, mode), "mended", {{}, read.calculus}).networks.at(0);
        REQUIRE(solved(mended).cost == 0);
        if (mode == RepairMode::relabel) REQUIRE(mended.constraints.size() == read.constraints.size());
      }
    }
  }
  REQUIRE(lossless > 450);
}

TEST_CASE("A repair changes nothing but the violated constraints", "[formats]") {
  const std::string head = "Caf\xE9 links\r\nfrom;to;relation;weight\r\n\"a\";b;AFTER;0,9\r\n";
  const std::string table = head + "a;b; before ;0,1\r\n\r\nb;c;meets;1\r\n";
  REQUIRE(repaired(table, RepairMode::drop) == head + "\r\nb;c;meets;1\r\n");
  REQUIRE(repaired(table, RepairMode::relabel) == head + "a;b; AFTER ;0,1\r\n\r\nb;c;meets;1\r\n");

  const auto timeml = [](const std::string& link) {
    return "<TimeML>\r\n<!-- kept -->\r\n" + link + "</TimeML>";
  };
  const std::string loop =
      timeml("  <TLINK note='a > b' relType=\"BEFORE\" timeID=\"t\" relatedToTime=\"t\"/>\r\n");
  REQUIRE(repaired(loop, RepairMode::drop) == timeml(""));
  REQUIRE(repaired(loop, RepairMode::relabel) ==
          timeml("  <TLINK note='a > b' relType=\"SIMULTANEOUS\" timeID=\"t\" relatedToTime=\"t\"/>\r\n"));

  const Source wide("wide", std::string("\xFF\xFE"
                                        "a\0\xE9\0",
                                        6));
  REQUIRE(wide.encoded_alike(wide.text()) == std::string("\xFF\xFE"
                                                         "a\0\xE9\0",
                                                         6));
}

TEST_CASE("Names stay text in spreadsheets and pictures", "[formats]") {
  REQUIRE(csv_cell("=SUM(A1)") == "'=SUM(A1)");
  REQUIRE(csv_cell("a,\"b\"") == R"("a,""b""")");
  for (const char* relation : {"before", "ntpp"}) {
    const Network network = document_of(std::string("from,to,relation\n<script>,'=a&b,") + relation +
                                        "\n'=a&b,<script>," + relation)
                                .networks[0];
    const Result result = solved(network);
    const Pictured answer{&network, &*result.witness, result.violated};
    pugi::xml_document svg;
    REQUIRE(svg.load_string(draw_answers({&answer, 1}).c_str()));
    REQUIRE(svg.select_nodes("//text[. = '<script>' or . = '=a&b']").size() == 2);
    REQUIRE(svg.select_nodes("//*[@class = 'violated']").size() == 1);
  }
}

TEST_CASE("GQR meets its header first, and SparQ only what Lisp and its own parser accept", "[formats]") {
  const auto as = [](Format format, const std::string& table) {
    return write_networks(document_of(table).networks, format);
  };
  const std::string points = "# calculus: point\nfrom,to,relation\n";
  REQUIRE(as(Format::gqr, points + "a,b,<\n").text == "1 #input\n# calculus: point\n0 1 ( < )\n.\n");
  REQUIRE_THAT(as(Format::sparq, points + "9:15,it's,eq\nx,X,<\nnil,y-2,>\n").text,
               has_text("(|9:15| = |it's|)\n (|x| < |X|)\n (|nil| > y-2)\n"));
  const Written merged = as(Format::sparq, points + "a,b,<=\nb,a,!=\na,a,<\n");
  REQUIRE_THAT(merged.text, has_text("(\n (a < b)\n)"));
  REQUIRE(merged.changes_costs.size() == 2);
  REQUIRE(document_of("((Hall ec yard) (YARD po hall) (|yard| dc |Yard|))").networks[0].variable_names ==
          std::vector<std::string>{"Hall", "yard", "Yard"});
}

TEST_CASE("TimeML is written with the ids and attributes that its schema asks for", "[formats]") {
  const Document table = document_of(
      "id,from,to,relation,weight\n7,a,b,before,0.5\nl1,b,c,meets,1\nl1,c,d,after,1\nx y,d,e,overlaps,1\n");
  const Written written = write_networks(table.networks, Format::timeml);
  REQUIRE(written.changes_costs.empty());
  REQUIRE_THAT(written.text, has_text(R"(tense="NONE" aspect="NONE" pos="OTHER")"));
  const Network read = document_of(written.text).networks[0];
  REQUIRE(checksum(read) == checksum(table.networks[0]));
  std::vector<std::string> ids;
  for (const Constraint& c : read.constraints) ids.push_back(c.origin.id);
  REQUIRE(ids == std::vector<std::string>{"l2", "l1", "l3", "l4"});
}

TEST_CASE("WCNF is written in both forms", "[formats]") {
  const auto text = [](WcnfForm form) {
    std::ostringstream out;
    write_wcnf(out, form, [](ClauseSink& sink) {
      const Literal a = sink.new_variable();
      sink.require({a, ~sink.new_variable()});
      sink.soft({&a, 1}, 7, {});
    });
    return out.str();
  };
  REQUIRE(text(WcnfForm::old) == "p wcnf 2 2 8\n8 1 -2 0\n7 1 0\n");
  REQUIRE(text(WcnfForm::since_2022) == "h 1 -2 0\n7 1 0\n");
}

}  // namespace
}  // namespace maxqcn
