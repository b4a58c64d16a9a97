// The values of TIMEX3, as TimeML's schema gives their forms. A value is read from the left. Where a part is
// unknown or not understood, the time lies somewhere within the span that the parts before it give.
#include <algorithm>
#include <chrono>

#include "formats/dates.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr std::int64_t minute_seconds = 60, hour_seconds = 3600, day_seconds = 86'400,
                       week_seconds = 7 * day_seconds;

std::int64_t seconds_at(std::chrono::sys_days day) { return day.time_since_epoch().count() * day_seconds; }

// The start of a month, counted from January of the year as 0. It may lie in another year.
std::int64_t month_start(int year, int month) {
  return seconds_at((std::chrono::year(year) / std::chrono::January + std::chrono::months(month)) / 1);
}

CalendarSpan within_months(int year, int first, int count) {
  return {month_start(year, first), month_start(year, first + count)};
}

CalendarSpan loosened(CalendarSpan span, std::int64_t earlier = 0, std::int64_t later = 0) {
  return {span.begin - earlier, span.end + later};
}

class ValueReader {
 public:
  explicit ValueReader(std::string_view value) : text_(lower_case(value)), rest_(text_) {}

  std::optional<CalendarSpan> read() {
    const std::optional<int> year = number(4, 0, 9999);
    if (!year) return decade_or_century();
    const CalendarSpan whole = within_months(*year, 0, 12);
    if (rest_.empty()) return exactly(whole);
    if (!take("-")) return std::nullopt;
    if (take("xx")) return whole;
    // Which months a season has depends on the hemisphere, and in one of the two it crosses New Year.
    if (rest_ == "sp" || rest_ == "fa") return whole;
    if (rest_ == "su" || rest_ == "wi") return within_months(*year, -2, 2 + 12 + 4);
    if (take("w")) return in_week(*year);
    // A quarter or a half gives nothing: in news it is often a company's own, of a year that starts anywhere.
    const std::optional<int> month = number(2, 1, 12);
    return month ? in_month(*year, *month) : std::nullopt;
  }

 private:
  static CalendarSpan exactly(CalendarSpan span) { return {span.begin, span.end, true}; }

  bool take(std::string_view start) {
    if (!rest_.starts_with(start)) return false;
    rest_.remove_prefix(start.size());
    return true;
  }

  std::optional<int> number(std::size_t digits, int least, int most) {
    const std::optional<int> value = parse_number<int>(rest_.substr(0, digits));
    if (rest_.size() < digits || rest_.starts_with('-') || !value || *value < least || *value > most)
      return std::nullopt;
    rest_.remove_prefix(digits);
    return value;
  }

  // "199" and "199X" lie in the 1990s, and "19XX" in the 1900s. "19" may as well be a year cut short.
  std::optional<CalendarSpan> decade_or_century() {
    if (const auto decade = number(3, 100, 999))
      return rest_.empty() || take("x") ? std::optional(within_months(*decade * 10, 0, 10 * 12))
                                        : std::nullopt;
    const auto century = number(2, 10, 99);
    return century && take("xx") ? std::optional(within_months(*century * 100, 0, 100 * 12)) : std::nullopt;
  }

  // As in ISO 8601: weeks start on Monday, and the first is the one with 4 January.
  std::optional<CalendarSpan> in_week(int year) {
    const auto first_monday = [](int of) {
      const std::chrono::sys_days fourth = std::chrono::year(of) / std::chrono::January / 4;
      return seconds_at(fourth - (std::chrono::weekday(fourth) - std::chrono::Monday));
    };
    if (take("xx")) return loosened(within_months(year, 0, 12), week_seconds, week_seconds);
    const std::optional<int> week = number(2, 1, 53);
    if (!week) return std::nullopt;
    const std::int64_t monday = first_monday(year) + (*week - 1) * week_seconds;
    if (monday >= first_monday(year + 1)) return std::nullopt;
    const CalendarSpan whole{monday, monday + week_seconds};
    if (rest_.empty() || rest_ == "-x") return whole;
    if (rest_ == "-we")
      return CalendarSpan{monday + 4 * day_seconds, whole.end + hour_seconds * 12};  // Friday to Monday noon.
    const std::optional<int> day = take("-") ? number(1, 1, 7) : std::nullopt;
    return day ? in_day(monday + (*day - 1) * day_seconds) : std::nullopt;
  }

  std::optional<CalendarSpan> in_month(int year, int month) {
    const CalendarSpan whole = within_months(year, month - 1, 1);
    if (rest_.empty()) return exactly(whole);
    if (rest_ == "-xx") return whole;
    const std::optional<int> day =
        take("-") ? number(2, 1, static_cast<int>((whole.end - whole.begin) / day_seconds)) : std::nullopt;
    return day ? in_day(whole.begin + (*day - 1) * day_seconds) : std::nullopt;
  }

  std::optional<CalendarSpan> in_day(std::int64_t midnight) {
    const CalendarSpan whole{midnight, midnight + day_seconds};
    if (rest_.empty()) return exactly(whole);
    if (!take("t")) return std::nullopt;
    // The document's other times are in a zone that it does not name.
    if (rest_.find_first_of("z+-") != std::string_view::npos)
      return loosened(whole, day_seconds + 2 * hour_seconds, day_seconds + 2 * hour_seconds);
    if (is_one_of(rest_, {"mo", "mi", "af", "dt", "xx", "xx:xx"})) return whole;
    const std::optional<int> hour = number(2, 0, 23);
    // An evening, a night and 24:00 may run past midnight.
    if (!hour) return loosened(whole, 0, 12 * hour_seconds);
    CalendarSpan span{midnight + *hour * hour_seconds, midnight + (*hour + 1) * hour_seconds};
    if (const std::optional<int> minute = take(":") ? number(2, 0, 59) : std::nullopt) {
      span.begin += *minute * minute_seconds;
      span.end = span.begin + minute_seconds;
    }
    return span;
  }

  std::string text_;
  std::string_view rest_;
};

// "Friday night", "later that year" and a document's own date mean only a part of the span that their value
// gives. So the words must have the year, and no word but a month's name.
bool names_whole_span(const TimeExpression& time) {
  const std::size_t names = pieces_of(time.words, "0123456789 \t\r\n,./-").size();
  const std::string_view year = time.value.substr(0, 4);
  const bool has_year = time.words.empty() || time.words.find(year) != std::string_view::npos;
  return !time.relative && has_year && names <= (time.value == year ? 0U : 1U);
}

}  // namespace

std::optional<CalendarSpan> calendar_span(const TimeExpression& time) {
  const std::string modifier = lower_case(time.modifier);
  const bool whole = is_one_of(modifier, {"", "na", "none"});
  // "Late 1999" is within 1999. "About 1999", "before 1999" and "fiscal 1999" are not.
  if (!whole && !is_one_of(modifier, {"start", "mid", "middle", "end"})) return std::nullopt;
  if (lower_case(time.words).find("fiscal") != std::string::npos) return std::nullopt;
  if (!is_one_of(lower_case(time.type), {"", "date", "time"})) return std::nullopt;
  std::optional<CalendarSpan> span = ValueReader(time.value).read();
  if (span && !(whole && names_whole_span(time))) span->exact = false;
  return span;
}

}  // namespace maxqcn
