// The SVG is written directly, with text widths estimated, so that drawing needs no other program or font.
#include "formats/picture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "formats/schemes/vocabulary.hpp"
#include "formats/sentences.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

// In pixels.
constexpr double margin = 20;
constexpr double row_height = 22;
constexpr double character_width = 7.4;  // Generous for 13px sans-serif.
constexpr double bold_widening = 1.1;
constexpr double bracket_gap = 22;  // Room for a numbered badge.
// A timeline is this wide, unless its steps would be too narrow to see or absurdly broad.
constexpr double timeline_width = 600, least_step = 4, most_step = 70;
// A graph's circle grows with its variables, so that their labels stay apart.
constexpr double least_radius = 150, radius_per_variable = 7;
// More labels than this on a graph's edges would hide one another.
constexpr std::size_t most_labelled = 30;

struct Point {
  double x = 0, y = 0;
};

// In UTF-8, the bytes of a character after its first are 10xxxxxx.
bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80; }

double width_of(std::string_view text) {
  return character_width * static_cast<double>(std::ranges::count_if(text, starts_character));
}

class Canvas {
 public:
  void draw(const Pictured& answer) {
    const Network& network = *answer.network;
    Cost cost = 0;
    involved_.assign(network.size, false);
    for (const Violation& violation : answer.violated) {
      const Constraint& c = network.constraints[violation.constraint];
      involved_[c.from] = involved_[c.to] = true;
      cost += c.weight;
    }
    text(
        {margin, top_ + 14}, "title",
        fmt::format("{}: {} of {} violated, cost {}", network.name, answer.violated.size(),
                    count_of(network.constraints.size(), "constraint"), format_cost(cost, network.decimals)));
    top_ += 32;
    if (const auto* timeline = std::get_if<Timeline>(answer.witness)) {
      draw_timeline(answer, *timeline);
    } else {
      draw_graph(answer);
    }
    list_violations(answer);
    top_ += margin;
  }

  std::string finish() const {
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" font-family="sans-serif" font-size="13">
<style>
text{{fill:#1f2933}} .title{{font-weight:bold}} .end{{text-anchor:end}} .note{{fill:#616e7c;font-size:11px}}
.edge-label{{fill:#616e7c;font-size:11px;text-anchor:middle;stroke:#fff;stroke-width:3;paint-order:stroke}}
.number{{fill:#fff;font-size:11px;font-weight:bold;text-anchor:middle}} .badge{{fill:#c81e1e}}
.kept{{fill:#6f9fd0}} .involved{{fill:#f0a04b}} .band{{fill:#f3f5f7}} .grid{{stroke:#e0e4e8}} .edge{{stroke:#b0b8c1}}
.violated{{stroke:#c81e1e;stroke-width:2;stroke-dasharray:5 3;fill:none}}
</style>
<rect width="100%" height="100%" fill="#fff"/>
{2}</svg>
)",
        right_ + margin, top_, body_);
  }

 private:
  void text(Point at, std::string_view style, std::string_view words) {
    body_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" class=\"{}\">{}</text>\n", at.x, at.y, style,
                         xml_text(words));
    if (style != "end")
      right_ = std::max(right_, at.x + width_of(words) * (style == "title" ? bold_widening : 1));
  }
  void line(Point from, Point to, std::string_view style) {
    body_ += fmt::format("<line x1=\"{:.1f}\" y1=\"{:.1f}\" x2=\"{:.1f}\" y2=\"{:.1f}\" class=\"{}\"/>\n",
                         from.x, from.y, to.x, to.y, style);
  }
  void box(Point corner, double width, double height, std::string_view style) {
    body_ +=
        fmt::format("<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\" class=\"{}\"/>\n",
                    corner.x, corner.y, width, height, style);
  }
  void disc(Point centre, double radius, std::string_view style) {
    body_ += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{}\" class=\"{}\"/>\n", centre.x, centre.y,
                         radius, style);
  }
  void badge(Point centre, std::size_t number) {
    disc(centre, 9, "badge");
    text({centre.x, centre.y + 4}, "number", std::to_string(number));
  }
  std::string_view style_of(Variable v) const { return involved_[v] ? "involved" : "kept"; }

  static double widest_label(const Network& network) {
    double widest = 0;
    for (Variable v = 0; v < network.size; ++v)
      widest = std::max(widest, width_of(variable_label(network, v)));
    return widest;
  }

  // Violations are brackets to the right of the bars, so that none hides a bar or another violation.
  void draw_timeline(const Pictured& answer, const Timeline& timeline) {
    const Network& network = *answer.network;
    std::vector<Variable> order(network.size);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {},
                             [&](Variable v) { return std::pair(timeline[v].start, -timeline[v].end); });
    const std::vector<Variable> row = positions_in(order);
    std::int64_t last = 1;
    for (const Interval interval : timeline) last = std::max(last, interval.end);
    const double step = std::clamp(timeline_width / static_cast<double>(last), least_step, most_step);
    const double left = margin + widest_label(network) + 10;
    const auto x_of = [&](std::int64_t point) { return left + step * static_cast<double>(point); };
    const auto y_of = [&](Variable v) { return top_ + row_height * (row[v] + 0.5); };
    const double bottom = top_ + row_height * network.size;

    for (Variable i = 0; i < network.size; i += 2)
      box({margin, top_ + row_height * i}, x_of(last) - margin, row_height, "band");
    for (std::int64_t point = 0; point <= last; ++point)
      line({x_of(point), top_}, {x_of(point), bottom}, "grid");
    for (const Variable v : order) {
      text({left - 10, y_of(v) + 4}, "end", variable_label(network, v));
      box({x_of(timeline[v].start), y_of(v) - 7}, x_of(timeline[v].end) - x_of(timeline[v].start), 14,
          style_of(v));
    }
    right_ = std::max(right_, x_of(last));
    for (std::size_t i = 0; i < answer.violated.size(); ++i) {
      const Constraint& c = network.constraints[answer.violated[i].constraint];
      const double x = x_of(last) + bracket_gap * static_cast<double>(i + 1);
      body_ += fmt::format("<path d=\"M{:.1f} {:.1f}H{:.1f}V{:.1f}H{:.1f}\" class=\"violated\"/>\n",
                           x_of(timeline[c.from].end), y_of(c.from), x, y_of(c.to), x_of(timeline[c.to].end));
    }
    for (std::size_t i = 0; i < answer.violated.size(); ++i) {
      const Constraint& c = network.constraints[answer.violated[i].constraint];
      badge({x_of(last) + bracket_gap * static_cast<double>(i + 1), (y_of(c.from) + y_of(c.to)) / 2}, i + 1);
    }
    text({left, bottom + 16}, "note",
         "One order of events that fits all the other constraints. Lengths mean nothing.");
    top_ = bottom + 28;
  }

  void draw_graph(const Pictured& answer) {
    const Network& network = *answer.network;
    const double radius = std::max(least_radius, radius_per_variable * network.size);
    const double labels = widest_label(network) + 20;
    const Point centre{margin + labels + radius, top_ + radius + 20};
    const auto at = [&](Variable v, double distance) {
      const double angle = 2 * std::numbers::pi * (v + 0.25) / network.size;
      return Point{centre.x + distance * std::sin(angle), centre.y - distance * std::cos(angle)};
    };
    // Off centre, since chords tend to cross at their middles.
    const auto along = [&](const Constraint& c, double share) {
      const Point from = at(c.from, radius);
      const Point to = at(c.to, radius);
      return Point{from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
    };
    for (const Constraint& c : network.constraints) line(along(c, 0), along(c, 1), "edge");
    for (const Violation& violation : answer.violated) {
      const Constraint& c = network.constraints[violation.constraint];
      line(along(c, 0), along(c, 1), "violated");
    }
    for (std::size_t i = 0; i < network.constraints.size() && network.constraints.size() <= most_labelled;
         ++i) {
      const Constraint& c = network.constraints[i];
      const std::string label = label_of(network, i);
      text(along(c, 0.3), "edge-label",
           label.empty() ? join(network.calculus->names_of(c.relation), " ") : label);
    }
    for (Variable v = 0; v < network.size; ++v) {
      disc(at(v, radius), 7, style_of(v));
      const Point label = at(v, radius + 14);
      text({label.x, label.y + 4}, label.x < centre.x ? "end" : "name", variable_label(network, v));
    }
    for (std::size_t i = 0; i < answer.violated.size(); ++i)
      badge(along(network.constraints[answer.violated[i].constraint], 0.6), i + 1);
    right_ = std::max(right_, centre.x + radius);
    top_ = centre.y + radius + 40;
    if (network.constraints.size() > most_labelled) return;
    text({margin, top_}, "note", "Each relation is read from the end that its label is nearer to.");
    top_ += 12;
  }

  void list_violations(const Pictured& answer) {
    for (std::size_t i = 0; i < answer.violated.size(); ++i) {
      const auto [index, holds] = answer.violated[i];
      badge({margin + 9, top_ + 11}, i + 1);
      text({margin + 26, top_ + 15}, "name", cited(*answer.network, index));
      text({margin + 26, top_ + 31}, "note", "instead: " + sentence_instead(*answer.network, index, holds));
      top_ += 38;
    }
  }

  std::string body_;
  double top_ = margin, right_ = 0;
  std::vector<bool> involved_;
};

}  // namespace

std::string draw_answers(std::span<const Pictured> answers) {
  Canvas canvas;
  for (const Pictured& answer : answers) canvas.draw(answer);
  return canvas.finish();
}

}  // namespace maxqcn
