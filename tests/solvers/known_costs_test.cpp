// Outside files with independently computed answers. MAXQCN_DATA names their folder.
#include <cstdlib>
#include <iostream>
#include <set>

#include "formats/csv.hpp"
#include "qcn/horn.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

std::optional<std::string> data_folder() {
  if (const char* folder = std::getenv("MAXQCN_DATA")) return std::string(folder) + "/";
  std::cout << "MAXQCN_DATA is not set, so the tests on outside data are skipped\n";
  return std::nullopt;
}

TEST_CASE("The derived tables and Horn classes equal GQR's", "[data]") {
  const auto folder = data_folder();
  if (!folder) return;
  for (const CalculusPtr& ours : built_in_calculi()) {
    const CalculusPtr theirs = load_calculus(*folder + "gqr/" + ours->name() + ".spec");
    const auto translated = [&](Base base) { return theirs->find(ours->name_of(base)).value(); };
    for (const Base a : ours->universal()) {
      REQUIRE(translated(ours->converse(a)) == theirs->converse(translated(a)));
      for (const Base b : ours->universal()) {
        for (const Base c : ours->universal()) {
          REQUIRE(ours->compose(a, b).contains(c) ==
                  theirs->compose(translated(a), translated(b)).contains(translated(c)));
        }
      }
    }
    if (ours == point_calculus()) continue;
    const Source list = Source::read(*folder + "gqr/" + ours->name() + "/calculus/hornalg");
    std::set<Relation> horn{Relation()};
    for (std::string_view rest = list.text(); !rest.empty();)
      horn.insert(relation_named(*ours, std::string(take_line(rest))));
    REQUIRE(std::vector(horn.begin(), horn.end()) == horn_class(*ours));
  }
}

TEST_CASE("Cardinal directions solve from GQR's calculus file", "[data]") {
  const auto folder = data_folder();
  if (!folder) return;
  const CalculusPtr directions = load_calculus(*folder + "gqr/cd.spec");
  Random random(13);
  for (int round = 0; round < 60; ++round) {
    const Network network = messy_network(directions, 4, 8, random);
    for (const char* spec : {"auto", "bnb"})
      REQUIRE(solved(network, spec).cost == brute_force(network).value_or(0));
  }
}

TEST_CASE("Known optima are found and proved", "[data]") {
  const auto folder = data_folder();
  if (!folder) return;
  const Source table = Source::read(*folder + "known-costs.tsv");
  std::map<std::string, Document> documents;
  std::size_t checked = 0;
  for (CsvReader rows(table, '\t'); rows.next();) {
    const std::string file(rows.cells()[0].value);
    if (rows.cells()[4].value != "proved" || file == "random/allen-20-14.csp") continue;  // That one is slow.
    if (!documents.contains(file)) documents[file] = read_document(Source::read(*folder + file));
    const Network& network = documents[file].networks.at(std::stoul(std::string(rows.cells()[1].value)) - 1);
    CAPTURE(file, network.name);
    REQUIRE(network.name == rows.cells()[2].value);
    std::vector<std::string> specs{"auto"};
    if (file == "gqr/allen/csp/example-10x10.csp") {
      specs.insert(specs.end(), {"bnb", "maxsat", "maxsat:search=core,encoding=fcte,covering=beta"});
    }
    for (const std::string& spec : specs) {
      const Result result = solved(network, spec);
      REQUIRE(result.status == Status::optimal);
      REQUIRE(std::to_string(result.cost) == rows.cells()[3].value);
    }
    ++checked;
  }
  REQUIRE(checked > 200);
}

}  // namespace
}  // namespace maxqcn
