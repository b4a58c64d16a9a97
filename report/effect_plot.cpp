// Each claim's effect on an axis of its own, since no two claims share a unit. These are written as SVG
// directly: a page needs dozens, each small enough to stand in a line of text.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "formats/sentences.hpp"
#include "qcn/text.hpp"
#include "report/render.hpp"

namespace maxqcn {
namespace {

// In pixels.
constexpr double strip_width = 280;
constexpr double side_margin = 22;   // For half a label at either end of the axis.
constexpr double label_height = 13;  // Below the axis.
constexpr double single_height = 20;
constexpr double most_groups_height = 54;
constexpr double group_height = 7;
constexpr double label_character = 7;
constexpr double label_gap = 4;

class Strip {
 public:
  explicit Strip(const TestResult& result) : result_(result), groups_(result.groups) {
    if (result.test.around_published && groups_.size() > 1) set_against_published();
    const auto count = static_cast<double>(groups_.size());
    row_height_ = count <= 1 ? single_height : std::clamp(most_groups_height / count, 2.0, group_height);
    for (const GroupResult& group : groups_) {
      for (const double end : {group.range.least, group.range.most}) include(end);
      if (group.paper_value) include(*group.paper_value);
      if (!group.estimate) continue;
      for (const double value : {group.estimate->value, group.estimate->low, group.estimate->high})
        include(value);
    }
    if (!(low_ < high_)) {
      low_ = std::isfinite(low_) ? low_ - 1 : -1;
      high_ = low_ + 2;
    }
  }

  double height() const { return plot_height() + label_height + 2; }

  std::string shapes() const {
    std::string svg;
    for (std::size_t i = 0; i < groups_.size(); ++i)
      svg += group_shapes(groups_[i], static_cast<double>(i) * row_height_);
    return svg + fmt::format(R"(<path d="M0 {:.1f}H{}" stroke="#9aa5b1"/>)", plot_height(), strip_width) +
           labels();
  }

 private:
  double plot_height() const {
    return row_height_ * static_cast<double>(std::max<std::size_t>(groups_.size(), 1));
  }
  double scaled(double value) const { return result_.test.ratio ? std::log(std::max(value, 0.0)) : value; }

  void include(double value) {
    if (!std::isfinite(scaled(value))) return;
    low_ = std::min(low_, scaled(value));
    high_ = std::max(high_, scaled(value));
  }

  double x_of(double value) const {
    return std::clamp(side_margin + (strip_width - 2 * side_margin) * (scaled(value) - low_) / (high_ - low_),
                      0.0, strip_width);
  }

  // Groups of very different sizes share an axis if each is drawn as its distance from the paper's value.
  void set_against_published() {
    const bool divide = result_.test.relative || result_.test.ratio;
    for (GroupResult& group : groups_) {
      if (!group.paper_value || (divide && *group.paper_value == 0)) continue;
      const auto move = [&, paper = *group.paper_value](double& value) {
        value = divide ? value / paper : value - paper;
      };
      for (double* value : {&group.range.least, &group.range.most, &*group.paper_value}) move(*value);
      if (!group.estimate) continue;
      for (double* value : {&group.estimate->value, &group.estimate->low, &group.estimate->high})
        move(*value);
    }
    paper_label_ = "paper";
  }

  std::string group_shapes(const GroupResult& group, double top) const {
    const double y = top + row_height_ / 2;
    const double size = std::clamp(row_height_ / 3, 1.2, 3.5);
    const double from = x_of(group.range.least);
    std::string svg =
        fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="#cdebd5"/>)",
                    from - 1, top, x_of(group.range.most) - from + 2, row_height_);
    if (group.paper_value) {
      svg += fmt::format(
          R"(<path d="M{0:.1f} {1:.1f}l{2:.1f} {2:.1f}l-{2:.1f} {2:.1f}l-{2:.1f} -{2:.1f}z" fill="#e8710a"/>)",
          x_of(*group.paper_value), y - 1.7 * size, 1.7 * size);
    }
    if (!group.estimate) return svg;
    return svg +
           fmt::format(R"(<path d="M{:.1f} {:.1f}H{:.1f}" stroke="#1f2933" stroke-width="{:.1f}"/>)",
                       x_of(group.estimate->low), y, x_of(group.estimate->high), size / 2) +
           fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}" fill="#1f2933"/>)",
                       x_of(group.estimate->value), y, size);
  }

  // As many as fit, the most telling first.
  std::string labels() const {
    std::string svg;
    std::vector<std::pair<double, double>> taken;  // Each label's middle, and half its width.
    const auto add = [&](double value, const char* colour, const std::string& name = "") {
      if (!std::isfinite(scaled(value))) return;
      const std::string number =
          std::abs(value) >= 100 ? format_number(value, 0) : fmt::format("{:.3g}", value + 0.0);
      const bool percent = result_.is_share && !result_.test.against && paper_label_.empty();
      const std::string text =
          !name.empty() ? name : (result_.test.ratio ? "\u00d7" : "") + number + (percent ? "%" : "");
      const double x = x_of(value);
      const double reach = label_character * static_cast<double>(text.size()) / 2;
      const auto touches = [&](const auto& other) {
        return std::abs(x - other.first) < reach + other.second + label_gap;
      };
      if (std::ranges::any_of(taken, touches)) return;
      taken.emplace_back(x, reach);
      svg += fmt::format(
          R"(<text x="{:.1f}" y="{:.1f}" font-size="11" text-anchor="middle" fill="{}">{}</text>)", x,
          plot_height() + label_height - 1, colour, text);
    };
    if (groups_.empty()) return svg;
    const GroupResult& first = groups_.front();
    if (!paper_label_.empty() && first.paper_value) add(*first.paper_value, "#b45309", paper_label_);
    if (first.range.strict) {
      for (const double end : {first.range.least, first.range.most}) add(end, "#52606d");
    }
    std::vector<double> values;
    for (const GroupResult& group : groups_) {
      if (group.estimate) values.push_back(group.estimate->value);
    }
    if (!values.empty()) {
      for (const double value : {std::ranges::min(values), std::ranges::max(values)}) add(value, "#1f2933");
    }
    if (groups_.size() == 1 && first.paper_value) add(*first.paper_value, "#b45309");
    for (const double end : {first.range.least, first.range.most}) add(end, "#52606d");
    return svg;
  }

  const TestResult& result_;
  std::vector<GroupResult> groups_;
  double row_height_ = 0, low_ = HUGE_VAL, high_ = -HUGE_VAL;
  std::string paper_label_;  // Set where the axis is the distance from the paper's value.
};

// SVG does not wrap text.
std::vector<std::string> wrapped(const std::string& text, std::size_t width) {
  std::vector<std::string> lines(1);
  for (const std::string_view word : split(text, ' ')) {
    if (!lines.back().empty() && lines.back().size() + word.size() >= width) lines.emplace_back();
    if (!lines.back().empty()) lines.back() += ' ';
    lines.back() += word;
  }
  return lines;
}

std::string text_lines(const std::vector<std::string>& lines, double x, double top, double line_height) {
  std::string svg;
  for (const std::string& line : lines)
    svg += fmt::format(R"(<text x="{}" y="{:.1f}">{}</text>)", x, top += line_height, xml_text(line));
  return svg;
}

}  // namespace

std::string_view verdict_colour(Verdict verdict) {
  switch (verdict) {
    case Verdict::holds: return "#dff5e3";
    case Verdict::does_not_hold: return "#fde2e1";
    case Verdict::depends_on_reading:
    case Verdict::depends_on_implementation: return "#e1e8fd";
    case Verdict::no_difference:
    case Verdict::too_close: return "#fff3c9";
    default: return "#eceff2";
  }
}

std::string effect_strip(const TestResult& result) {
  const Strip strip(result);
  return fmt::format(
      R"(<svg width="{0}" height="{1:.0f}" viewBox="0 0 {0} {1:.0f}" role="img" aria-label="{2}">{3}</svg>)",
      strip_width, strip.height(), xml_text(result_text(result)), strip.shapes());
}

std::string effects_picture(const std::vector<Finding>& findings) {
  // Three columns: the claim, its strip and its verdict. Text is 13 pixels high and about 7 wide.
  constexpr double strip_left = 420;
  constexpr double verdict_left = strip_left + strip_width + 14;
  constexpr double verdict_width = 160;
  constexpr std::size_t claim_characters = 58;
  constexpr std::size_t verdict_characters = 22;
  constexpr double line = 16;
  constexpr double padding = 5;
  std::string body;
  double top = 0;
  for (const Finding& finding : findings) {
    const TestResult& main = finding.results.front();
    const Strip strip(main);
    const std::vector<std::string> claim = wrapped(finding.claim.text, claim_characters);
    std::vector<std::string> verdict = wrapped(std::string(to_string(finding.verdict)), verdict_characters);
    if (std::string progress = progress_text(finding); !progress.empty())
      verdict.push_back(std::move(progress));
    const double height =
        2 * padding +
        std::max(strip.height(), line * static_cast<double>(std::max(claim.size(), verdict.size())));
    body += fmt::format(R"(<rect x="{}" y="{:.1f}" width="{}" height="{:.1f}" fill="{}"/>)", verdict_left,
                        top, verdict_width, height, verdict_colour(finding.verdict));
    body += text_lines(claim, padding, top + 2, line) +
            text_lines(verdict, verdict_left + padding, top + 2, line);
    body += fmt::format(R"x(<g transform="translate({} {:.1f})">{}</g>)x", strip_left, top + padding,
                        strip.shapes());
    top += height;
    body += fmt::format("<path d=\"M0 {:.1f}H{}\" stroke=\"#d8dde2\"/>\n", top, verdict_left + verdict_width);
  }
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1:.0f}" viewBox="0 0 {0} {1:.0f}" )"
      R"(font-family="sans-serif" font-size="13" fill="#1f2933">)"
      R"(<rect width="100%" height="100%" fill="#fff"/>{2}</svg>)",
      verdict_left + verdict_width, top + 1, body);
}

}  // namespace maxqcn
