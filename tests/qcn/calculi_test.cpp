// The built-in calculi are derived from rules, so their tables are held against independent sources.
#include <set>

#include "qcn/allen.hpp"
#include "qcn/horn.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

template <class Shape, class Between>
void check_against_geometry(const Calculus& calculus, const std::vector<Shape>& shapes, Between between) {
  std::vector<Relation> seen(calculus.size() * calculus.size());
  for (const Shape& x : shapes) {
    for (const Shape& y : shapes) {
      REQUIRE(calculus.converse(between(x, y)) == between(y, x));
      for (const Shape& z : shapes)
        seen[between(x, y) * calculus.size() + between(y, z)] |= Relation::of(between(x, z));
    }
  }
  for (const Base a : calculus.universal()) {
    for (const Base b : calculus.universal())
      REQUIRE(calculus.compose(a, b) == seen[a * calculus.size() + b]);
  }
}

TEST_CASE("Allen's table is that of intervals", "[qcn]") {
  std::vector<Interval> intervals;
  for (std::int64_t start = 0; start < 6; ++start) {
    for (std::int64_t end = start + 1; end < 6; ++end) intervals.push_back({start, end});
  }
  check_against_geometry(*allen_calculus(), intervals, allen::between);
  REQUIRE(allen::between({0, 2}, {1, 3}) == allen_calculus()->find("overlaps"));
  REQUIRE(allen::between({0, 1}, {0, 3}) == allen_calculus()->find("starts"));
  REQUIRE(allen::between({1, 2}, {0, 3}) == allen_calculus()->find("during"));
}

TEST_CASE("RCC5's table is that of sets, and the point algebra's that of numbers", "[qcn]") {
  std::vector<unsigned> sets;
  for (unsigned set = 1; set < 32; ++set) sets.push_back(set);
  check_against_geometry(*rcc5_calculus(), sets, [](unsigned x, unsigned y) -> Base {
    if (x == y) return rcc5::eq;
    return (x & y) == 0 ? rcc5::dr : (x & y) == x ? rcc5::pp : (x & y) == y ? rcc5::ppi : rcc5::po;
  });
  check_against_geometry(*point_calculus(), std::vector{0, 1, 2}, [](int x, int y) -> Base {
    return x == y ? point::eq : x < y ? point::less : point::greater;
  });
}

TEST_CASE("RCC8's table is that of discs in the plane", "[qcn]") {
  std::vector<std::array<int, 3>> discs;
  for (int x = 0; x <= 8; ++x) {
    for (const int y : {0, 3, 4}) {
      for (int radius = 1; radius <= 5; ++radius) discs.push_back({x, y, radius});
    }
  }
  check_against_geometry(*rcc8_calculus(), discs, [](const auto& a, const auto& b) -> Base {
    const auto square = [](int x) { return x * x; };
    const int distance = square(a[0] - b[0]) + square(a[1] - b[1]);
    if (a == b) return rcc8::eq;
    if (distance >= square(a[2] + b[2])) return distance == square(a[2] + b[2]) ? rcc8::ec : rcc8::dc;
    if (distance > square(a[2] - b[2])) return rcc8::po;
    if (distance == square(a[2] - b[2])) return a[2] < b[2] ? rcc8::tpp : rcc8::tppi;
    return a[2] < b[2] ? rcc8::ntpp : rcc8::ntppi;
  });
}

TEST_CASE("Composing and reversing relations is the union over their members", "[qcn]") {
  Random random(1);
  for (const CalculusPtr& calculus : built_in_calculi()) {
    for (int i = 0; i < 2000; ++i) {
      const auto draw = [&] {
        return Relation::from_bits(random.below(65536U) & random.below(65536U)) & calculus->universal();
      };
      const Relation left = draw();
      const Relation right = draw();
      Relation composed;
      Relation reversed;
      for (const Base a : left) {
        reversed |= Relation::of(calculus->converse(a));
        for (const Base b : right) composed |= calculus->compose(a, b);
      }
      REQUIRE(calculus->compose(left, right) == composed);
      REQUIRE(calculus->converse(left) == reversed);
    }
  }
}

TEST_CASE("The Horn classes have their known sizes and are closed", "[qcn]") {
  const std::array<std::size_t, 4> sizes{868, 148, 28, 8};
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const Calculus& calculus = *built_in_calculi()[i];
    const std::vector<Relation> horn = horn_class(calculus);
    REQUIRE(horn.size() == sizes[i]);
    std::set<Relation> reached;
    for (const Relation a : horn) {
      for (const Relation b : horn) reached.insert({a & b, calculus.compose(a, b), calculus.converse(a)});
    }
    REQUIRE(std::vector(reached.begin(), reached.end()) == horn);
  }
}

TEST_CASE("A Horn split is a partition, and no shorter one exists", "[qcn]") {
  for (const CalculusPtr& calculus : {allen_calculus(), rcc8_calculus()}) {
    const std::vector<Relation> horn = horn_class(*calculus);
    const Splits splits(*calculus, horn);
    // Breadth first, by disjoint unions.
    std::vector<unsigned> fewest(calculus->universal().bits() + 1);
    std::vector<Relation> queue{Relation()};
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (const Relation piece : horn) {
        const Relation both = queue[i] | piece;
        if (piece.empty() || piece.intersects(queue[i]) || fewest[both.bits()] != 0) continue;
        fewest[both.bits()] = fewest[queue[i].bits()] + 1;
        queue.push_back(both);
      }
    }
    for (unsigned bits = 1; bits < fewest.size(); ++bits) {
      const Relation relation = Relation::from_bits(bits);
      const Relation piece = splits.first_piece(relation);
      REQUIRE((piece.subset_of(relation) && std::ranges::binary_search(horn, piece)));
      REQUIRE(splits.pieces(relation) == fewest[bits]);
      REQUIRE(splits.pieces(relation - piece) + 1 == fewest[bits]);
    }
  }
}

}  // namespace
}  // namespace maxqcn
