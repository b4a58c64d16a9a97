// Decoding against every arrangement of four intervals, and tables of scores as people write them.
#include <cmath>
#include <set>

#include "answers/decoded_table.hpp"
#include "formats/labels.hpp"
#include "qcn/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

constexpr double forbidden = -std::numeric_limits<double>::infinity();
using Arrangement = std::array<std::array<Base, 4>, 4>;

// Each interval is put into every place among the endpoints before it.
void add_arrangements(Timeline timeline, std::vector<Arrangement>& all) {
  if (timeline.size() == 4) {
    Arrangement& arrangement = all.emplace_back();
    for (std::size_t i = 0; i < 16; ++i)
      arrangement[i / 4][i % 4] = allen::between(timeline[i / 4], timeline[i % 4]);
    return;
  }
  std::set<std::int64_t> places;
  for (Interval& interval : timeline) {
    interval = {5 * interval.start, 5 * interval.end};
    for (std::int64_t shift = -2; shift <= 2; ++shift)
      places.insert({interval.start + shift, interval.end + shift});
  }
  std::set<std::vector<Base>> seen;
  for (const std::int64_t start : places) {
    for (auto end = places.upper_bound(start); end != places.end(); ++end) {
      std::vector<Base> relations;
      for (const Interval other : timeline) relations.push_back(allen::between({start, *end}, other));
      if (!seen.insert(relations).second) continue;
      timeline.push_back({start, *end});
      add_arrangements(timeline, all);
      timeline.pop_back();
    }
  }
}

TEST_CASE("Decoded labels are consistent, and no consistent labels score more", "[brute-force]") {
  std::vector<Arrangement> arrangements;
  add_arrangements({{0, 1}}, arrangements);
  REQUIRE(arrangements.size() == 23'917);
  Random random(31);
  int infeasible = 0;
  int changed = 0;
  for (int round = 0; round < 80; ++round) {
    const std::vector<std::vector<std::string>> sets{
        {"before", "after", "equal"},
        {"BEFORE", "INCLUDES", "OVERLAP", "VAGUE"},
        {"meets|before", "meets|overlaps", "during", "impossible"},
        {"b", "a", "i", "ii", "s"}};
    const Meanings meanings = meanings_of(sets[random.below(sets.size())]);
    const std::size_t width = meanings.relations.size();
    std::vector<Edge> pairs(7);
    std::vector<double> scores;
    for (Edge& pair : pairs) {
      pair = {random.below(4U), random.below(4U)};
      if (pair.from == pair.to && random.chance(0.9)) pair.to = (pair.from + 1) % 4;
      for (std::size_t label = 0; label < width; ++label) {
        const double score = round % 2 == 0 ? random.below(4) : random.below(1'000'000) / 1e5 - 7;
        scores.push_back(label == 0 || random.chance(0.85) ? score : round % 3 == 0 ? -1e9 : forbidden);
      }
    }
    const Decoded decoded = decode(meanings, 4, pairs, scores, {});

    std::vector<std::array<double, allen::count>> worth(pairs.size());
    for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
      worth[pair].fill(forbidden);
      for (std::size_t label = 0; label < width; ++label) {
        for (const Base base : meanings.relations[label])
          worth[pair][base] = std::max(worth[pair][base], scores[pair * width + label]);
      }
    }
    double best = forbidden;
    bool realised = false;
    for (const Arrangement& arrangement : arrangements) {
      double total = 0;
      bool holds = !decoded.labels.empty();
      for (std::size_t pair = 0; pair < pairs.size() && total != forbidden; ++pair) {
        const Base base = arrangement[pairs[pair].from][pairs[pair].to];
        total += worth[pair][base];
        holds = holds && meanings.relations[decoded.labels[pair]].contains(base);
      }
      best = std::max(best, total);
      realised = realised || (holds && total != forbidden);
    }
    CAPTURE(round);
    REQUIRE(decoded.status == (best == forbidden ? Status::infeasible : Status::optimal));
    infeasible += best == forbidden ? 1 : 0;
    if (best == forbidden) continue;
    double total = 0;
    for (std::size_t pair = 0; pair < pairs.size(); ++pair)
      total += scores[pair * width + decoded.labels[pair]];
    REQUIRE(realised);
    REQUIRE(decoded.score == total);
    REQUIRE(std::abs(total - best) < 1e-6);
    changed += total < decoded.top_score ? 1 : 0;
  }
  REQUIRE(infeasible > 0);
  REQUIRE(changed > 30);
}

TEST_CASE("A score that masks a label costs the others no precision", "[brute-force]") {
  const Meanings meanings = meanings_of({"before", "after", "equal"});
  const std::vector<Edge> cycle{{0, 1}, {1, 2}, {2, 0}};
  const std::vector<double> scores{0, -3e-9, -3.4e38, 0, -1e-9, -3.4e38, 0, -2e-9, -3.4e38};
  REQUIRE(decode(meanings, 3, cycle, scores, {}).labels == std::vector<std::uint32_t>{0, 1, 0});
  REQUIRE(decode(meanings, 1, std::vector<Edge>{{0, 0}}, std::span(scores).first(3), {}).labels ==
          std::vector<std::uint32_t>{2});
  REQUIRE_THROWS_WITH(decode(meanings, 3, cycle, std::span(scores).first(8), {}), has_text("need 9 scores"));
  REQUIRE_THROWS_WITH(decode(meanings, 3, cycle, std::vector<double>(9, std::nan("")), {}),
                      has_text("pair 0"));
}

std::string decoded_text(const std::string& bytes) {
  const ScoreTable table = read_score_table(Source("input", bytes));
  std::vector<Decoded> decoded;
  for (const ScoredDocument& document : table.documents) {
    decoded.push_back(decode({table.scheme->calculus(), table.scheme, table.relations},
                             static_cast<Variable>(document.variables.size()), document.pairs,
                             document.scores, {}));
  }
  return decoded_csv(table, decoded);
}

TEST_CASE("Scores in columns or in rows give a row for each pair, in the input's order", "[formats]") {
  const std::string expected =
      "doc,e1,e2,label,score,changed,top_label\n"
      "x,p,q,Before,-0.1,false,Before\ny,p,q,After,-0.2,false,After\nx,q,p,After,-1.5,true,Before\n";
  for (const char* table : {"doc,e1,e2,Before,After\nx,p,q,-0.1,-3\ny,p,q,-2,-0.2\nx,q,p,-0.5,-1.5\n",
                            "Run "
                            "3\r\ndoc;e1;e2;logit_Before;After_logit\r\nx;p;q;-0,1;-3\r\n;;\r\ny;p;q;-inf;-0,"
                            "2\r\nx;q;p;-0,5;-1,5\r\n",
                            "So:\n```\n| doc | e1 | e2 | P(Before) | P(After) "
                            "|\n|-|-|-|-|-|\n|x|p|q|-1e-1||\n|y|p|q|-2|\u22120.2|\n|x|q|p|-.5|-1.5|\n```",
                            "doc,e1,e2,label,logprob\nx,p,q,Before,-0.1\ny,p,q,After,-0.2\nx,q,p,Before,-0."
                            "5\nx,p,q,After,-3\nx,q,p,After,-1.5\n"}) {
    REQUIRE(decoded_text(table) == expected);
  }
  REQUIRE(decoded_text("a,b,s,e1,e2,label,note\n0,0,1,p,q,b,=x\n") ==
          "e1,e2,input_label,note,label,score,changed,top_label\np,q,b,'=x,s,1,false,s\n");
}

TEST_CASE("Names that were probably meant as one get a warning in a table of scores too", "[formats]") {
  const auto warnings = [](const std::string& rows) {
    return join(read_score_table(Source("input", "doc,from,to,before,after\n" + rows)).warnings, "\n");
  };
  REQUIRE_THAT(warnings("d,12,7,1,0\nd,7,12.0,1,0\n"), has_text("input:3: '12' and '12.0' differ only"));
  REQUIRE_THAT(warnings("d,x,y,1,0\nD,x,y,1,0\n"), has_text("input:3: 'd' and 'D' differ only"));
  REQUIRE(warnings("d,1.2,1.2.0,1,0\n").empty());
}

TEST_CASE("A table of scores that could be misread is refused, with each line and cause", "[formats]") {
  for (const auto& [table, message] : std::vector<std::pair<std::string, std::string>>{
           {"from,to,before,after,simultanous\na,b,0.1,0.2,0.7\n",
            "input:1: the column 'simultanous' holds scores, but is no label (did you"},
           {"from,to,before,after\na,b,1,2\nb,c,nan,1\nc,d,1,high\n",
            "input:3: the score 'nan' is not a number\ninput:4: the score 'high'"},
           {"from,to,before,after,equal\na,b,n/a,1,2\n", "input:2: the score 'n/a' is not a number"},
           {"from,to,before,after\na,b,,\n", "input:2: this row gives no label a score"},
           {"from,to,before,touches\na,b,1,2\n", "input:1: unknown relation"},
           {"from,to,label,score\na,b,before,1\na,b,before,2\n",
            "input:3: this pair has a score for 'before' already"},
           {"from,to,label,note\na,b,before,x\n", "input:1: expected a column of scores"},
           {"from,to,before,after\n", "input:1: the table has no scores"},
           {"woke,ate,0.1,0.9\n", "input:1: expected a header"}}) {
    REQUIRE_THROWS_WITH(decoded_text(table), has_text(message));
  }
}

}  // namespace
}  // namespace maxqcn
