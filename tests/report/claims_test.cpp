// Each kind of claim and each verdict, on runs that were made to earn it.
#include "tests/report/stored_runs.hpp"
#include "tests/support/catch.hpp"

namespace maxqcn {
namespace {

using enum Dictated::End;

// Networks 0 to 19 have d = 4, and 20 to 39 have d = 6.
const std::string three_on_forty = R"toml([suites.r]
model = "A(8,{d},3)"
d = [4, 6]
count = 20
[[runs]]
solvers = { a = "qls", b = "anneal", c = "eamq" }
work = 100
paper_work = 100
)toml";

std::string a_against_b(const std::string& rest, const std::string& measure = "cost") {
  return "[[claims]]\ntext = \"t\"\nmeasure = \"" + measure +
         "\"\nof = { variant = \"a\" }\nagainst = { variant = \"b\" }\n" + rest + "\n";
}
const std::string less = "expect = \"less\"\n";

// b costs 10, c costs 5, and a what the function says.
StoredRuns::Dictation with_a(const std::function<Dictated(int)>& a) {
  return [a](const std::string& variant, int network) {
    return variant == "a" ? a(network) : Dictated{variant == "b" ? 10 : 5};
  };
}

Verdict verdict(const std::string& claim, const std::function<Dictated(int)>& a) {
  return StoredRuns(three_on_forty + claim, with_a(a)).finding().verdict;
}

TEST_CASE("A reversal in one group is not hidden by the others", "[report]") {
  const auto mixed = [](int network) { return Dictated{network < 20 ? 2 : 12}; };
  REQUIRE(verdict(a_against_b(less), mixed) == Verdict::holds);
  REQUIRE(verdict(a_against_b(less + "each = \"d\""), mixed) == Verdict::does_not_hold);
  REQUIRE(verdict(a_against_b(less + "each = \"d\"\nat_least = 1"), mixed) == Verdict::holds);
  REQUIRE(verdict(a_against_b("slope = \"d\"\nbetween = [4.5, 5.5]"), mixed) == Verdict::holds);
  REQUIRE(verdict(a_against_b(
                      "each = \"d\"\nexpect = \"published\"\nmargin = 1\npaper_value = { 4 = -8, 6 = 2 }"),
                  mixed) == Verdict::holds);
  const std::string each_rival =
      "[[claims]]\ntext = \"t\"\nmeasure = \"cost\"\nof = { variant = \"a\" }\nagainst = { variant = [\"b\", "
      "\"c\"] }\neach = \"variant\"\n";
  REQUIRE(verdict(each_rival + less, [](int) { return Dictated{6}; }) == Verdict::does_not_hold);
  REQUIRE(verdict(each_rival + less, [](int) { return Dictated{4}; }) == Verdict::holds);
}

TEST_CASE("No difference at full scale is told from too few runs, and from being alike", "[report]") {
  const auto even = [](int network) { return Dictated{network % 2 == 0 ? 9 : 11}; };
  REQUIRE(verdict(a_against_b(less + "paper_networks = 40"), even) == Verdict::no_difference);
  REQUIRE(verdict(a_against_b(less + "paper_networks = 41"), even) == Verdict::too_few_runs);
  REQUIRE(verdict(a_against_b("expect = \"alike\"\nmargin = 0.5"), even) == Verdict::holds);
  REQUIRE(verdict(a_against_b("expect = \"alike\"\nmargin = 0.1\npaper_networks = 40"), even) ==
          Verdict::too_close);
}

TEST_CASE("Holm's correction raises the bar with the number of claims", "[report]") {
  const auto six_wins = [](int network) { return Dictated{network < 6 ? 7 : 10}; };  // p = 2/64.
  REQUIRE(verdict(a_against_b(less), six_wins) == Verdict::holds);
  const StoredRuns runs(three_on_forty + a_against_b(less) + a_against_b(less), with_a(six_wins));
  REQUIRE(runs.finding().verdict == Verdict::too_few_runs);
  REQUIRE(runs.finding().results.front().adjusted_p == Approx(4.0 / 64));
}

TEST_CASE("Readings that disagree are the verdict, and an earlier test is only shown", "[report]") {
  const auto between = [](int) { return Dictated{7}; };
  const auto reading = [](const std::string& kind) {
    return a_against_b(less + "[[claims.readings]]\nkind = \"" + kind + R"("
name = "c"
measure = "cost"
of = { variant = "a" }
against = { variant = "c" }
expect = "less")");
  };
  REQUIRE(verdict(reading("reading"), between) == Verdict::depends_on_reading);
  REQUIRE(verdict(reading("implementation"), between) == Verdict::depends_on_implementation);
  const StoredRuns runs(three_on_forty + reading("earlier"), with_a(between));
  REQUIRE_THAT(markdown_page(runs.report, {}), has_text("Of 1 claim, 1 holds. **What reproduces:** t."));
  REQUIRE_THAT(markdown_page(runs.report, {}),
               has_text("replaced after its result was seen: c (does not hold)"));

  const StoredRuns awaiting(three_on_forty + reading("reading"), [](const std::string& variant, int) {
    return Dictated{variant == "a" ? 20 : 10, variant == "c" ? missing : cut_off};
  });
  REQUIRE(awaiting.finding().results.front().verdict == Verdict::does_not_hold);
  REQUIRE(awaiting.finding().verdict == Verdict::too_few_runs);
}

TEST_CASE("A small reading that is done holds back a refutation, but not an open result", "[report]") {
  const std::string claim = a_against_b(less + R"(paper_networks = 40
readings = [{ name = "sparse", where = { d = 4 } }])");
  const auto even = [](int network) { return Dictated{network % 2 == 0 ? 9 : 11}; };
  REQUIRE(verdict(claim, even) == Verdict::no_difference);
  REQUIRE(verdict(claim, [&](int network) { return network < 20 ? even(network) : Dictated{14}; }) ==
          Verdict::too_few_runs);

  const std::string with_c = a_against_b(less + R"(paper_networks = 40
readings = [{ name = "c", against = { variant = "c" } }])");
  const StoredRuns unfinished(three_on_forty + with_c, [&](const std::string& variant, int network) {
    return variant == "a" ? even(network) : Dictated{10, variant == "c" && network > 0 ? missing : cut_off};
  });
  REQUIRE(unfinished.finding().verdict == Verdict::too_few_runs);
}

TEST_CASE("A claim that depends on a reading says so if no reading bears it out", "[report]") {
  const auto page = [](Cost least) {
    const std::string claim = a_against_b(less + R"(paper_networks = 40
readings = [{ name = "c", against = { variant = "c" } }])");
    const StoredRuns runs(three_on_forty + claim,
                          with_a([least](int network) { return Dictated{least + 2 * (network % 2)}; }));
    REQUIRE(runs.finding().verdict == Verdict::depends_on_reading);
    return markdown_page(runs.report, {});
  };
  REQUIRE_THAT(page(9), has_text("t (no test bears it out)."));
  REQUIRE_THAT(page(6), !has_text("no test bears it out"));
}

TEST_CASE("A claim about groups gives each one's effect, or the extremes of many", "[report]") {
  const auto text = [](const std::string& keys) {
    const StoredRuns runs(three_on_forty + a_against_b(less + keys),
                          with_a([](int network) { return Dictated{network < 20 ? 2 : 12}; }));
    return result_text(runs.finding().results.front());
  };
  REQUIRE_THAT(text("each = \"d\"\npaper_value = { 4 = -7, 6 = -1 }"),
               has_text("The differences are -8 for d=4 (published -7) and 2 for d=6 (published -1)."));
  REQUIRE_THAT(text("each = \"network\""),
               has_text("The differences run from -8 for A(8,4,3)") && has_text("to 2 for A(8,6,3)"));
}

TEST_CASE("Where one variant meets several rivals, each effect is against a rival", "[report]") {
  const StoredRuns runs(three_on_forty + R"([[claims]]
text = "t"
measure = "cost"
of = { variant = "a" }
against = { variant = ["b", "c"] }
each = "variant"
)" + less,
                        with_a([](int) { return Dictated{2}; }));
  REQUIRE_THAT(result_text(runs.finding().results.front()),
               has_text("The differences are -8 against b and -3 against c."));
}

TEST_CASE("A claim is judged on the complete networks, and not at all where runs failed", "[report]") {
  const StoredRuns runs(three_on_forty + a_against_b(less), with_a([](int network) {
                          return Dictated{3, network < 12 ? cut_off : missing};
                        }));
  REQUIRE(runs.finding().verdict == Verdict::holds);
  REQUIRE_THAT(summary_text(runs.report), has_text("12 of 40 planned networks"));
  REQUIRE_THAT(csv_table(claims_table(runs.report)), has_text("12 of 40 planned networks"));
  REQUIRE(verdict(a_against_b(less), [](int network) {
            return Dictated{3, network < 4 ? cut_off : missing};
          }) == Verdict::too_few_runs);
  REQUIRE(verdict(a_against_b(less), [](int network) {
            return Dictated{3, network == 0 ? failed : cut_off};
          }) == Verdict::too_few_runs);
}

TEST_CASE("A run with no answer loses, a cut-off run is not fast, and a ratio of zero is refused",
          "[report]") {
  REQUIRE(verdict(a_against_b(less), [](int network) {
            return Dictated{3, network < 10 ? cut_off : no_answer};
          }) == Verdict::does_not_hold);
  REQUIRE(verdict(a_against_b(less + "ratio = true"), [](int network) { return Dictated{network}; }) ==
          Verdict::refused);
  const std::string faster = a_against_b(less + "ratio = true", "seconds");
  REQUIRE(verdict(faster, [](int) { return Dictated{3, cut_off, 0.1}; }) == Verdict::too_few_runs);
  REQUIRE(verdict(faster, [](int) { return Dictated{3, proved, 0.1}; }) == Verdict::holds);
}

TEST_CASE("Below the paper's budget, a claim is decided only where more could not change it", "[report]") {
  const auto with_range = [](const std::string& range, Dictated::End end) {
    return StoredRuns(
               "[suites.r]\nmodel = \"A(8,6,3)\"\ncount = 40\n[[runs]]\nsolvers = [\"maxsat\"]\nseconds = "
               "0.01\npaper_work = 1000\n"
               "[[claims]]\ntext = \"t\"\nmeasure = \"proved\"\nneeds_paper_budget = true\nbetween = " +
                   range + "\n",
               [end](const std::string&, int) {
                 return Dictated{1, end};
               })
        .finding()
        .verdict;
  };
  REQUIRE(with_range("[0.9, 1]", cut_off) == Verdict::too_few_runs);
  REQUIRE(with_range("[0, 0.1]", cut_off) == Verdict::too_few_runs);
  REQUIRE(with_range("[0.9, 1]", proved) == Verdict::holds);
}

TEST_CASE("A mistake in a claim is named with its line", "[report]") {
  for (const auto& mistake : std::vector<std::pair<std::string, std::string>>{
           {"expect = \"alike\"", "s.toml:9: 'margin' goes with"},
           {"expect = \"alike\"\nmargin = \"10%\"", "s.toml:15: the margin of a ratio"},
           {less + "slope = \"variant\"", "s.toml:15: a slope is over"},
           {less + "at_least = 2", "s.toml:15: 'at_least' counts"},
           {less + "target_gap = 1", "s.toml:15: a target goes with"},
           {less + "readings = [\"other\"]", "s.toml:15: the file has no [readings.other]"}}) {
    REQUIRE_THROWS_WITH(verdict(a_against_b(mistake.first), [](int) { return Dictated(); }),
                        has_text(mistake.second));
  }
}

}  // namespace
}  // namespace maxqcn
