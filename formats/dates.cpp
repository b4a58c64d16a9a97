// A constraint on every pair of dates would be quadratic. So each distinct span gets one variable to stand
// for it, and is tied only to the spans that come next and to those that contain it. Either kind all cover
// one moment, and the calendar has only a dozen spans that do.
#include "formats/dates.hpp"

#include <algorithm>
#include <limits>

#include "qcn/allen.hpp"
#include "qcn/calculi.hpp"

namespace maxqcn {
namespace {

constexpr Relation proper_part = relation_of(allen::during, allen::starts, allen::finishes);

void require(DocumentBuilder& builder, const DatedVariable& from, Relation relation,
             const DatedVariable& to) {
  const std::string id = from.value == to.value
                             ? "the date " + std::string(from.value)
                             : "the dates " + std::string(from.value) + " and " + std::string(to.value);
  builder.network().constraints.push_back(
      {from.variable, to.variable, relation, true, 1, {builder.source().line_of(from.where), 0, id}});
}

// One for each distinct span: a time that fills it, or that is alone in it, or else a new variable.
std::vector<DatedVariable> one_for_each_span(DocumentBuilder& builder,
                                             const std::vector<DatedVariable>& sorted) {
  std::vector<DatedVariable> chosen;
  for (auto first = sorted.begin(); first != sorted.end();) {
    const auto last = std::find_if(first, sorted.end(), [&](const DatedVariable& each) {
      return each.span.begin != first->span.begin || each.span.end != first->span.end;
    });
    DatedVariable& whole = chosen.emplace_back(*first);
    if (!whole.span.exact && last - first > 1) {
      whole.variable = builder.variable("all of " + std::string(whole.value), whole.where);
      whole.span.exact = true;
    }
    for (; first != last; ++first) {
      const Relation relation = relation_of(allen::equals) | (first->span.exact ? Relation() : proper_part);
      if (first->variable != whole.variable) require(builder, *first, relation, whole);
    }
  }
  return chosen;
}

}  // namespace

void add_date_order(DocumentBuilder& builder, std::vector<DatedVariable> dated) {
  // A span comes before those that it contains.
  std::ranges::sort(dated, {}, [](const DatedVariable& each) {
    return std::tuple(each.span.begin, -each.span.end, !each.span.exact, each.variable);
  });
  const std::vector<DatedVariable> spans = one_for_each_span(builder, dated);

  std::vector<std::int64_t> earliest_end_from(spans.size() + 1, std::numeric_limits<std::int64_t>::max());
  for (std::size_t i = spans.size(); i-- > 0;)
    earliest_end_from[i] = std::min(earliest_end_from[i + 1], spans[i].span.end);
  std::vector<const DatedVariable*> open;
  for (const DatedVariable& each : spans) {
    std::erase_if(open, [&](const DatedVariable* outer) { return outer->span.end <= each.span.begin; });
    for (const DatedVariable* outer : open) {
      if (outer->span.end >= each.span.end) require(builder, each, proper_part, *outer);
    }
    if (each.span.exact) open.push_back(&each);

    // A later span that starts after another has ended follows from that other.
    const auto starts_too_soon = [&](const DatedVariable& other) { return other.span.begin < each.span.end; };
    const auto next =
        static_cast<std::size_t>(std::ranges::partition_point(spans, starts_too_soon) - spans.begin());
    for (std::size_t i = next; i < spans.size() && spans[i].span.begin < earliest_end_from[next]; ++i)
      require(builder, each, relation_of(allen::before, allen::meets), spans[i]);
  }
}

}  // namespace maxqcn
