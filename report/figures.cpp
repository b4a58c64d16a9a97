// Figures are drawn by gnuplot, which gives SVG for the web and PDF for a paper from one script.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>

#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "report/render.hpp"
#include "report/report_folder.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

namespace maxqcn {
namespace {

// Okabe and Ito's colours, which colour-blind readers can tell apart. Markers and dashes differ too.
constexpr std::array colours{"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                             "#000000", "#E69F00", "#56B4E9", "#888888"};
constexpr std::array markers{7, 5, 9, 13, 6, 4, 8, 12, 11};
constexpr std::size_t most_with_bands = 5;  // More bands than this hide each other.
constexpr std::size_t most_footnotes = 4;   // More would squeeze the plot. The page has them all.

class PlotScript {
 public:
  PlotScript(const Exhibit& exhibit, bool for_svg)
      : exhibit_(exhibit), output_(exhibit.output), for_svg_(for_svg) {}

  std::string data() const {
    std::string script;
    for (std::size_t i = 0; i < exhibit_.series.size(); ++i) {
      const Series& series = exhibit_.series[i];
      std::string points;
      std::string marked;
      std::string band;
      for (const Series::Point& point : series.points) {
        const std::string line = fmt::format("{} {}\n", point.x, point.y);
        points += line;
        if (point.marked) marked += line;
      }
      // A band may reach 0, where a logarithmic axis cannot follow it.
      const double floor = log_y() ? least(&Series::Point::y) : -HUGE_VAL;
      for (const Series::Band& part : series.band)
        band += fmt::format("{} {} {}\n", part.x, std::max(part.low, floor), part.high);
      script += fmt::format("$series{0} << e\n{1}e\n$marked{0} << e\n{2}e\n$band{0} << e\n{3}e\n", i, points,
                            marked, band);
    }
    return script;
  }

  std::string drawing() const { return labels() + axes() + plot(); }

 private:
  bool is(Output::Kind kind) const { return output_.kind == kind; }

  // Between single quotes gnuplot expands neither backquotes, macros nor backslashes. Its handling of a
  // doubled quote is not dependable, so an apostrophe becomes the typographic one. Its SVG escapes every
  // ampersand but one that starts "&#x".
  std::string text(std::string_view raw) const {
    const std::string plain = printable(raw);
    std::string quoted = "'";
    for (std::size_t i = 0; i < plain.size(); ++i) {
      if (for_svg_ && plain.compare(i, 3, "&#x") == 0) {
        quoted += "&#x26;";
      } else {
        quoted += plain[i] == '\'' ? "\u2019" : plain.substr(i, 1);
      }
    }
    return quoted + "'";
  }

  // A tic's label is a format for its value.
  std::string tic_text(const std::string& label) const {
    std::string format;
    for (const char c : label) format.append(c == '%' ? 2 : 1, c);
    return text(format);
  }

  double extreme(double Series::Point::*axis, double sign) const {
    double found = HUGE_VAL;
    for (const Series& series : exhibit_.series) {
      for (const Series::Point& point : series.points) found = std::min(found, sign * point.*axis);
    }
    return sign * found;
  }
  double least(double Series::Point::*axis) const { return extreme(axis, 1); }
  double most(double Series::Point::*axis) const { return extreme(axis, -1); }
  bool log_x() const { return output_.log_x && least(&Series::Point::x) > 0; }
  bool log_y() const { return output_.log_y && least(&Series::Point::y) > 0; }

  std::vector<std::string> named_tics() const {
    std::vector<std::string> tics;
    for (std::size_t i = 0; is(Output::Kind::lines) && i < exhibit_.table.rows.size(); ++i) {
      const std::string& label = exhibit_.table.rows[i].front().text;
      if (!parse_number<double>(label)) tics.push_back(fmt::format("{}.'' {}", tic_text(label), i + 1));
    }
    return tics;
  }

  std::string labels() const {
    const std::string x_label = output_.x_label.empty() ? output_.rows.front() : output_.x_label;
    const std::string y_label = !output_.y_label.empty()  ? output_.y_label
                                : is(Output::Kind::lines) ? output_.columns.front().measure.name
                                                          : exhibit_.table.header.back();
    std::string script = fmt::format("set xlabel {}\nset ylabel {}\n", text(x_label), text(y_label));
    // The file may go into a paper without the page around it.
    const std::vector<std::string> footnotes = figure_footnotes(exhibit_);
    const std::size_t lines = std::min(footnotes.size(), most_footnotes);
    for (std::size_t i = 0; i < lines; ++i) {
      script +=
          fmt::format("set label {} {} at screen 0.01, screen 1 offset 0, {} font ',{}' tc rgb '#9a3412'\n",
                      i + 1, text(footnotes[i]), -0.7 - 0.8 * static_cast<double>(i), for_svg_ ? 11 : 8);
    }
    if (lines > 0) script += fmt::format("set tmargin {}\n", lines + 1);
    if (const auto tics = named_tics(); !tics.empty())
      script += fmt::format("set xtics rotate by -30 ({})\nset xrange [0.5:{}.5]\n", join(tics, ", "),
                            exhibit_.table.rows.size());
    return script;
  }

  // Both axes have one range, so that the diagonal is where the two sides are equal.
  std::string scatter_axes() const {
    const bool logarithmic =
        (output_.log_x || output_.log_y) && std::min(least(&Series::Point::x), least(&Series::Point::y)) > 0;
    const double low = std::min(least(&Series::Point::x), least(&Series::Point::y));
    const double high = std::max(most(&Series::Point::x), most(&Series::Point::y));
    const double margin = logarithmic ? 1.3 : high > low ? (high - low) / 20 : 1;
    return fmt::format("{0}set size square\nset xrange [{1}:{2}]\nset yrange [{1}:{2}]\n",
                       logarithmic ? "set logscale xy\nset format xy '%g'\n" : "",
                       logarithmic ? low / margin : low - margin,
                       logarithmic ? high * margin : high + margin);
  }

  std::string axes() const {
    constexpr double above_full = 103;  // Leaves room for a marker at 100%.
    if (is(Output::Kind::scatter)) return scatter_axes();
    std::string script = log_x() ? "set logscale x\nset format x '%g'\nset autoscale xfix\n" : "";
    if (log_y()) return script + "set logscale y\nset format y '%g'\n";
    const std::string bottom = least(&Series::Point::y) < 0 ? "*" : "0";
    if (!output_.y_max && output_.columns.front().aggregate != Aggregate::percent) {
      // With every value at 0 gnuplot has no range to scale to.
      return script + fmt::format("set yrange [{}:{}]\nset offsets 0, 0, graph 0.03, 0\n", bottom,
                                  most(&Series::Point::y) > 0 ? "*" : "1");
    }
    return script + fmt::format("set yrange [{}:{}]\n", bottom, output_.y_max.value_or(above_full));
  }

  std::string plot() const {
    std::vector<std::string> parts;
    if (is(Output::Kind::scatter)) parts.emplace_back("x lc rgb '#888888' notitle");
    const bool has_names = !named_tics().empty();
    for (std::size_t i = 0; i < exhibit_.series.size(); ++i) {
      const Series& series = exhibit_.series[i];
      if (series.points.empty()) continue;
      const std::string colour = fmt::format("lc rgb '{}'", colours[i % colours.size()]);
      if (!series.band.empty() && exhibit_.series.size() <= most_with_bands) {
        parts.push_back(
            has_names || series.band.size() == 1
                ? fmt::format("$band{} using 1:(($2+$3)/2):2:3 with yerrorbars ps 0 {} notitle", i, colour)
                : fmt::format(
                      "$band{} using 1:2:3 with filledcurves fs transparent solid 0.13 noborder {} notitle",
                      i, colour));
      }
      const std::string line = fmt::format("lw 1.8 dt {}", 1 + i / 4 % 5);
      const std::string marker =
          fmt::format("pt {} ps {}", markers[i % markers.size()], is(Output::Kind::cactus) ? 0.35 : 0.6);
      const std::string look = is(Output::Kind::scatter)   ? "points " + marker
                               : is(Output::Kind::anytime) ? "lines " + line
                                                           : fmt::format("linespoints {} {}", line, marker);
      parts.push_back(fmt::format("$series{} with {} {} title {}", i, look, colour, text(series.title)));
      if (std::ranges::any_of(series.points, &Series::Point::marked))
        parts.push_back(fmt::format("$marked{} with points pt 6 ps 1.3 {} notitle", i, colour));
    }
    return "plot " + join(parts, ", ") + "\n";
  }

  const Exhibit& exhibit_;
  const Output& output_;
  bool for_svg_;
};

}  // namespace

Drawing draw_figure(const Exhibit& exhibit) try {
  // The script goes to a file and gnuplot runs without a shell, so that its failure can be seen and no
  // name of the user's is ever part of a command.
  const TemporaryFolder scratch;
  const std::string script = scratch.path() / "figure.gp";
  const PlotScript svg(exhibit, true);
  std::ofstream(script)
      << "cd ARG1\nset encoding utf8\nset grid lc rgb '#d8dde2' lt 1\nset border 3\nset tics nomirror\n"
         "set key outside right top Left reverse\n"
      << svg.data()
      << "set terminal svg size 880,440 font 'sans-serif,14' noenhanced background '#ffffff'\n"
         "set output 'figure.svg'\n"
      << svg.drawing()
      << "unset output\nset print 'svg.done'\nprint 'done'\nunset print\n"
         "set terminal pdfcairo size 7,3.5 font 'sans,11' noenhanced\nset output 'figure.pdf'\n"
      << PlotScript(exhibit, false).drawing() << "unset output\n";
  const ProcessEnd end = run_process(
      {"gnuplot", "-d", "-c", script, scratch.path()}, [](std::string_view) {}, [] { return false; });
  // A gnuplot without Cairo fails only at the PDF.
  Drawing drawing;
  if (content_of(scratch.path() / "svg.done"))
    drawing.svg = content_of(scratch.path() / "figure.svg").value_or("");
  if (end.signal == 0 && end.exit_code == 0)
    drawing.pdf = content_of(scratch.path() / "figure.pdf").value_or("");
  if (drawing.svg.empty() || drawing.pdf.empty()) drawing.fault = "gnuplot " + end.describe();
  return drawing;
} catch (const UserError& error) {
  return {"", "", error.what()};
}

}  // namespace maxqcn
