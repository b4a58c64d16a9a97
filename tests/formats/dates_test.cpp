// --dates finds what the calendar rules out, and nothing that is in doubt.
#include "tests/formats/files.hpp"
#include "tests/support/catch.hpp"

namespace maxqcn {
namespace {

// Each time is a value, perhaps with more attributes after it. The first is linked to the second, and the
// others only take part.
Network dated_network(const std::vector<std::string>& times, const std::string& label) {
  std::string file = "<TimeML>";
  for (std::size_t i = 0; i < times.size(); ++i) {
    const std::size_t gap = std::min(times[i].find(' '), times[i].size());
    const std::string id = "'t" + std::to_string(i) + "'";
    file.append("<TIMEX3 tid=")
        .append(id)
        .append(" value='")
        .append(times[i], 0, gap)
        .append("'")
        .append(times[i], gap)
        .append("/>");
    file.append("<TLINK timeID='t0' relatedToTime=")
        .append(id)
        .append(" relType='")
        .append(i == 1 ? label : "VAGUE")
        .append("'/>");
  }
  return document_of(file + "</TimeML>", "input", {std::nullopt, nullptr, nullptr, true}).networks[0];
}

TEST_CASE("A link between two dates is dropped only if the calendar surely forbids it", "[formats]") {
  struct Case {
    const char *first, *label, *second;
    Cost cost;
  };
  for (const auto& [first, label, second, cost] :
       std::vector<Case>{{"2001", "BEFORE", "1999", 1},
                         {"2000", "BEFORE", "2001", 0},
                         {"2000", "IBEFORE", "2001", 0},
                         {"2001-01", "IS_INCLUDED", "2001", 0},
                         {"2001-03", "AFTER", "2001", 1},
                         {"2001", "BEFORE", "2001", 1},
                         {"2001 mod='START'", "BEFORE", "2001 mod='END'", 0},
                         {"2001 mod='END'", "AFTER", "2002", 1},
                         {"2001 mod='APPROX'", "AFTER", "2002", 0},
                         {"2001 mod='ON_OR_AFTER'", "AFTER", "2002", 0},
                         {"2001 type='SET'", "AFTER", "2002", 0},
                         {"2001-05-04T09:00", "BEFORE", "2001-05-04 functionInDocument='CREATION_TIME'", 0},
                         {"2001 temporalFunction='true'", "BEFORE", "2001-06", 0},
                         {"2001-05-04T17:00", "BEFORE", "2001-05-04T09", 1},
                         {"2001-05-04T17:00Z", "BEFORE", "2001-05-04T09", 0},
                         {"2001-05-04TNI", "INCLUDES", "2001-05-05T01", 0},
                         {"2020-W01", "INCLUDES", "2019-12-30", 0},
                         {"2020-W01", "INCLUDES", "2019-12-29", 1},
                         {"2020-W53", "INCLUDES", "2021-01-03", 0},
                         {"2021-W53", "BEFORE", "1999", 0},
                         {"2001-WI", "INCLUDES", "2000-12", 0},
                         {"2001-WI", "INCLUDES", "2002-02", 0},
                         {"2001-SU", "INCLUDES", "2001-01", 0},
                         {"2001-SP", "BEFORE", "2000", 1},
                         {"2001-Q4", "INCLUDES", "2001-06", 0},
                         {"199X", "AFTER", "2000", 1},
                         {"199", "AFTER", "1995", 0},
                         {"2001-XX-09", "BEFORE", "2001-01-20", 0},
                         {"XXXX-03", "BEFORE", "1999", 0},
                         {"2001-02-29", "BEFORE", "1999", 0},
                         {"PAST_REF", "AFTER", "PRESENT_REF", 0}}) {
    CAPTURE(first, label, second);
    REQUIRE(solved(dated_network({first, second}, label)).cost == cost);
  }
}

TEST_CASE("A time fills its span only if its words name the date and no more", "[formats]") {
  const auto cost_after = [](const std::string& words, const std::string& value) {
    return least_cost("<TimeML><TIMEX3 tid='s' value='" + value + "'>" + words +
                          "</TIMEX3><TIMEX3 tid='t' value='2001-06-09'/>"
                          "<TLINK timeID='s' relatedToTime='t' relType='AFTER'/></TimeML>",
                      {std::nullopt, nullptr, nullptr, true});
  };
  REQUIRE(cost_after("June 2001", "2001-06") == "1");
  REQUIRE(cost_after("late 2001", "2001") == "0");
  REQUIRE(cost_after("later that month", "2001-06") == "0");
  REQUIRE(cost_after("that year", "2000") == "1");
  REQUIRE(cost_after("fiscal 2000", "2000") == "0");
}

TEST_CASE("Other dates hide no contradiction, never conflict, and add only a few constraints each",
          "[formats]") {
  Random random(22);
  const auto any_date = [&] {
    const std::string year = std::to_string(2000 + random.below(2));
    const std::string month = year + "-0" + std::to_string(1 + random.below(2));
    const std::string day = month + "-0" + std::to_string(1 + random.below(3));
    const std::vector<std::string> forms{
        year, month, day, day + "TNI", year + "-W01", year + "-WI", month + " mod='MID'"};
    return forms[random.below(forms.size())];
  };
  int contradictions = 0;
  for (int round = 0; round < 150; ++round) {
    std::vector<std::string> times(10);
    std::ranges::generate(times, any_date);
    if (solved(dated_network({times[0], times[1]}, "BEFORE")).cost == 1) {
      ++contradictions;
      REQUIRE(solved(dated_network(times, "BEFORE")).cost == 1);
    } else {
      REQUIRE(solved(dated_network(times, "VAGUE")).status == Status::optimal);
    }
  }
  REQUIRE(contradictions > 30);
  std::vector<std::string> many(2000);
  for (std::size_t i = 0; i < many.size(); ++i) many[i] = i % 2 == 0 ? any_date() : std::to_string(1000 + i);
  REQUIRE(dated_network(many, "VAGUE").constraints.size() < 3 * many.size());
}

}  // namespace
}  // namespace maxqcn
