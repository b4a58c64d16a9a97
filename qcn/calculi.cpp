// Each calculus is given by its predicates and chain rules. A triple of base relations is allowed iff it
// obeys every rule from every corner, so no composition table is typed in.
#include "qcn/calculi.hpp"

#include <algorithm>
#include <utility>

#include "qcn/allen.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

// Fills in the converse predicates and the composition table.
CalculusPtr derive(CalculusDefinition definition) {
  const auto size = static_cast<Base>(definition.bases.size());
  const auto converse = [&](Base base) { return definition.bases[base].converse; };
  std::vector<Relation>& predicates = definition.axioms.predicates;
  for (std::size_t i = 0; i < predicates.size(); ++i) {
    Relation reversed;
    for (const Base base : predicates[i]) reversed |= Relation::of(converse(base));
    if (std::ranges::find(predicates, reversed) == predicates.end()) predicates.push_back(reversed);
  }
  const auto obeys = [&](Base xy, Base yz, Base xz) {
    return std::ranges::none_of(definition.axioms.rules, [&](const ChainRule& rule) {
      return rule.first.contains(xy) && rule.second.contains(yz) && !rule.result.contains(xz);
    });
  };
  for (Base xy = 0; xy < size; ++xy) {
    for (Base yz = 0; yz < size; ++yz) {
      Relation& allowed = definition.composition.emplace_back();
      for (Base xz = 0; xz < size; ++xz) {
        const Base yx = converse(xy);
        const Base zy = converse(yz);
        const Base zx = converse(xz);
        if (obeys(xy, yz, xz) && obeys(xz, zy, xy) && obeys(yx, xz, yz) && obeys(yz, zx, yx) &&
            obeys(zx, xy, zy) && obeys(zy, yx, zx)) {
          allowed |= Relation::of(xz);
        }
      }
    }
  }
  return std::make_shared<const Calculus>(std::move(definition));
}

// "Not after" on endpoints is transitive.
CalculusPtr make_allen() {
  using namespace allen;
  Axioms axioms;
  for (const End x : ends) {
    for (const End y : ends) {
      axioms.predicates.push_back(not_after(x, y));
      for (const End z : ends) axioms.rules.push_back({not_after(x, y), not_after(y, z), not_after(x, z)});
    }
  }
  return derive(
      {"allen",
       CalculusKind::allen,
       {{"=", "coincides with", equals, {"eq", "e", "==", "equal", "equals", "simultaneous", "identity"}},
        {"<", "is before", after, {"b", "p", "before", "precedes"}},
        {">", "is after", before, {"bi", "pi", "a", "after", "preceded-by", "follows"}},
        {"d", "is during", contains, {"during", "is-included", "included-in", "contained-by", "ii"}},
        {"di", "contains", during, {"includes", "i"}},
        {"o", "overlaps", overlapped_by, {"overlap"}},
        {"oi", "is overlapped by", overlaps, {"overlapped-by"}},
        {"m", "meets", met_by, {"ibefore"}},
        {"mi", "is met by", meets, {"met-by", "iafter"}},
        {"s", "starts", started_by, {"begins"}},
        {"si", "is started by", starts, {"started-by", "begun-by"}},
        {"f", "finishes", finished_by, {"ends"}},
        {"fi", "is finished by", finishes, {"finished-by", "ended-by"}}},
       equals,
       {},
       axioms});
}

CalculusPtr make_rcc8() {
  using namespace rcc8;
  const Relation interior_part = relation_of(ntpp);
  const Relation part = relation_of(eq, tpp, ntpp);
  const Relation overlapping = part | relation_of(po, tppi, ntppi);
  const Relation connected = overlapping | relation_of(ec);
  return derive(
      {"rcc8",
       CalculusKind::rcc8,
       {{"EQ", "equals", eq, {"=", "equal"}},
        {"DC", "is disconnected from", dc, {"disconnected", "disjoint"}},
        {"EC", "touches", ec, {"externally-connected", "touch", "meet", "meets"}},
        {"PO", "partly overlaps", po, {"partially-overlaps", "partial-overlap", "overlap", "overlaps"}},
        {"TPP", "is inside at the edge of", tppi, {"tangential-proper-part", "covered-by"}},
        {"NTPP", "is strictly inside", ntppi, {"non-tangential-proper-part", "inside"}},
        {"TPPI", "covers", tpp, {"tangential-proper-part-inverse", "tppc", "tpp-1"}},
        {"NTPPI",
         "strictly contains",
         ntpp,
         {"non-tangential-proper-part-inverse", "contains", "ntppc", "ntpp-1"}}},
       eq,
       {},
       {{connected, overlapping, part, interior_part},
        {{part, part, part},
         {interior_part, part, interior_part},
         {part, interior_part, interior_part},
         {connected, part, connected},
         {overlapping, part, overlapping},
         {connected, interior_part, overlapping}}}});
}

CalculusPtr make_rcc5() {
  using namespace rcc5;
  const Relation part = relation_of(eq, pp);
  const Relation overlapping = part | relation_of(po, ppi);
  return derive(
      {"rcc5",
       CalculusKind::rcc5,
       {{"=", "equals", eq, {"eq", "equal"}},
        {"DC", "is discrete from", dr, {"dr", "discrete", "disjoint"}},
        {"PO", "partly overlaps", po, {"partially-overlaps", "partial-overlap", "overlap", "overlaps"}},
        {"PP", "is a proper part of", ppi, {"proper-part", "part-of", "inside"}},
        {"PPC", "contains", pp, {"ppi", "pp-1", "proper-part-inverse", "has-part"}}},
       eq,
       {},
       {{overlapping, part}, {{part, part, part}, {overlapping, part, overlapping}}}});
}

CalculusPtr make_point() {
  using namespace point;
  const Relation not_after = relation_of(eq, less);
  return derive({"point",
                 CalculusKind::point,
                 {{"=", "coincides with", eq, {"eq", "==", "equal", "equals", "simultaneous"}},
                  {"<", "is before", greater, {"lt", "b", "before", "less", "precedes"}},
                  {">", "is after", less, {"gt", "a", "after", "greater", "follows"}}},
                 eq,
                 {},
                 {{not_after}, {{not_after, not_after, not_after}}}});
}

}  // namespace

const CalculusPtr& allen_calculus() {
  static const CalculusPtr calculus = make_allen();
  return calculus;
}

const CalculusPtr& rcc8_calculus() {
  static const CalculusPtr calculus = make_rcc8();
  return calculus;
}

const CalculusPtr& rcc5_calculus() {
  static const CalculusPtr calculus = make_rcc5();
  return calculus;
}

const CalculusPtr& point_calculus() {
  static const CalculusPtr calculus = make_point();
  return calculus;
}

std::array<CalculusPtr, 4> built_in_calculi() {
  return {allen_calculus(), rcc8_calculus(), rcc5_calculus(), point_calculus()};
}

CalculusPtr find_built_in_calculus(std::string_view name) {
  for (const CalculusPtr& calculus : built_in_calculi()) {
    if (calculus->name() == folded_spelling(name)) return calculus;
  }
  return nullptr;
}

}  // namespace maxqcn
