// The built-in schemes. docs/labels.md gives the source of each meaning.
// Each entry is "LABEL, LABEL: relations", in the calculus's own names.
#include "formats/schemes/names.hpp"
#include "formats/schemes/scheme.hpp"
#include "qcn/calculi.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

struct SchemeRow {
  const char *name, *calculus, *summary;
  std::string labels;
  const char *variant_of = "", *iri = "";
};

std::vector<SchemeRow> scheme_rows() {
  const std::string share_time = "= d di o oi s si f fi";
  const std::string begins_in = "= s si d f oi mi";  // The start lies in the other interval, or at its ends.
  const std::string ends_in = "= f fi d s o m";
  const std::string timeml =
      "BEFORE: <; AFTER: >; IBEFORE: m; IAFTER: mi; INCLUDES: di; IS_INCLUDED: d; BEGINS: s; BEGUN_BY: si;"
      "ENDS: f; ENDED_BY: fi; SIMULTANEOUS, IDENTITY, DURING, DURING_INV: =; VAGUE, NONE, MEASURE: any;";
  const std::string thyme =
      "BEFORE, BEFORE/CAUSES, BEFORE/PRECONDITIONS: <; AFTER: >; CONTAINS, CONTAINS-SUBEVENT: di;"
      "SIMULTANEOUS: =; OVERLAP, OVERLAP/CAUSES, OVERLAP/PRECONDITIONS: " +
      share_time + ";";
  return {
      {"timeml", "allen", "TimeML's relTypes",
       timeml + "OVERLAP: " + share_time + "; BEFORE-OR-OVERLAP: < m " + share_time +
           "; OVERLAP-OR-AFTER: > mi " + share_time},
      {"tieval", "allen", "TimeML, with an OVERLAP that starts and ends first",
       timeml + "OVERLAP: o; BEFORE-OR-OVERLAP: < m o; OVERLAP-OR-AFTER: > mi oi", "timeml"},
      {"narrativetime", "allen", "NarrativeTime, converted to TimeML",
       "BEFORE: < m; AFTER: > mi; INCLUDES: di si fi; IS_INCLUDED: d s f; SIMULTANEOUS: =; VAGUE: any;"
       "OVERLAP: " +
           share_time},
      {"tddiscourse", "allen", "TDDiscourse's letters", "b: <; a: >; i: di; ii: d; s: ="},
      {"thyme", "allen", "THYME and Richer Event Description",
       thyme + "BEGINS-ON: " + begins_in + "; ENDS-ON: " + ends_in},
      {"thyme-scorer", "allen", "THYME, with BEGINS-ON and ENDS-ON as equal starts and ends",
       thyme + "BEGINS-ON: = s si; ENDS-ON: = f fi", "thyme"},
      {"i2b2", "allen", "the 2012 i2b2 corpus",
       "BEFORE: <; AFTER: >; SIMULTANEOUS: =; DURING: = d s f; BEFORE_OVERLAP: m o fi di; OVERLAP: " +
           share_time + "; BEGUN_BY: " + begins_in + "; ENDED_BY: " + ends_in},
      {"i2b2-scorer", "allen", "i2b2's three merged labels, with OVERLAP as equality",
       "BEFORE: <; AFTER: >; OVERLAP, SIMULTANEOUS: =", "i2b2"},
      {"matres", "point", "MATRES, which compares start points", "BEFORE: <; AFTER: >; EQUAL: =; VAGUE: any"},
      {"owl-time", "allen", "the W3C's Time Ontology",
       "intervalBefore, before: <; intervalAfter, after: >; intervalMeets: m; intervalMetBy: mi;"
       "intervalOverlaps: o; intervalOverlappedBy: oi; intervalStarts: s; intervalStartedBy: si;"
       "intervalDuring: d; intervalContains, inside: di; intervalFinishes: f; intervalFinishedBy: fi;"
       "intervalEquals: =; intervalIn: d s f; intervalDisjoint: < >",
       "", "http://www.w3.org/2006/time#"},
      {"geosparql", "rcc8", "GeoSPARQL's three families of relations",
       "sfEquals, rcc8eq, ehEquals: EQ; sfDisjoint, rcc8dc, ehDisjoint: DC; sfTouches, rcc8ec, ehMeet: EC;"
       "sfOverlaps, rcc8po, ehOverlap: PO; rcc8tpp, ehCoveredBy: TPP; rcc8ntpp, ehInside: NTPP;"
       "rcc8tppi, ehCovers: TPPI; rcc8ntppi, ehContains: NTPPI; sfWithin: EQ TPP NTPP;"
       "sfContains: EQ TPPI NTPPI; sfIntersects, sfCrosses: EQ EC PO TPP NTPP TPPI NTPPI",
       "", "http://www.opengis.net/ont/geosparql#"},
      {"gis", "rcc8", "the predicates of a GIS, where a part may touch the border",
       "equals: EQ; disjoint: DC; touches: EC; overlaps: PO; within, covered_by: EQ TPP NTPP;"
       "contains, covers: EQ TPPI NTPPI; intersects, crosses: EQ EC PO TPP NTPP TPPI NTPPI"},
      {"taxonomy", "rcc5", "alignments of taxonomies, as in Euler/X",
       "equals, ==, =: =; is_included_in, <: PP; includes, >: PPC; overlaps, ><: PO; disjoint, !: DC"},
      {"stratigraphy", "point", "a Harris matrix, where what lies above is later",
       "above, covers, cuts, fills, abuts, later than: >;"
       "below, covered by, cut by, filled by, abutted by, earlier than: <;"
       "same as, equals, equal to, contemporary with, bonds with: ="},
  };
}

SchemePtr scheme_of(const SchemeRow& row) {
  SchemeDefinition definition{row.name, row.summary,    find_built_in_calculus(row.calculus),
                              {},       row.variant_of, row.iri};
  for (const std::string_view entry : split(row.labels, ';')) {
    const std::vector<std::string_view> sides = split(entry, ':');
    const Relation relation = relation_of_label(*definition.calculus, sides.at(1)).value();
    for (const std::string_view name : split(sides[0], ','))
      definition.labels.push_back({std::string(name), relation});
  }
  return std::make_shared<const Scheme>(std::move(definition));
}

}  // namespace

const std::vector<SchemePtr>& built_in_schemes() {
  static const std::vector<SchemePtr> schemes = [] {
    std::vector<SchemePtr> all;
    for (const SchemeRow& row : scheme_rows()) all.push_back(scheme_of(row));
    return all;
  }();
  return schemes;
}

}  // namespace maxqcn
