// What the calendar says of a document's time expressions. Only what is certain is used, since these become
// hard constraints, and a wrong one would be blamed on a correct link.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "formats/document_builder.hpp"

namespace maxqcn {

/// In seconds from 1970, the end excluded.
struct CalendarSpan {
  std::int64_t begin = 0, end = 0;
  bool exact = false;  ///< Whether the time is the whole span, or only lies somewhere within it.
};

struct TimeExpression {
  std::string_view value, type = {}, modifier = {}, words = {};
  /// It is worked out from another time, or is the moment at which the document was written.
  bool relative = false;
};

/// Nothing if the expression is not placed for certain.
std::optional<CalendarSpan> calendar_span(const TimeExpression& time);

struct DatedVariable {
  Variable variable = 0;
  CalendarSpan span;
  std::string_view value;
  std::string_view where;  ///< Within the source's text.
};

/// Adds hard constraints to the current network that imply the order and nesting of the spans. Their number
/// is linear in that of the variables.
void add_date_order(DocumentBuilder& builder, std::vector<DatedVariable> dated);

}  // namespace maxqcn
