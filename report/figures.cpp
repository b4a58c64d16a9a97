// Figures are drawn by gnuplot, which gives SVG for the web and PDF for a paper from one script.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <sstream>

#include "formats/source.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "report/render.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

namespace maxqcn {
namespace {

// Okabe and Ito's colours, which colour-blind readers can tell apart. Markers and dashes differ too.
constexpr std::array colours{"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                             "#000000", "#E69F00", "#56B4E9", "#888888"};
constexpr std::array markers{7, 5, 9, 13, 6, 4, 8, 12, 11};

// Between single quotes gnuplot expands neither backquotes, macros nor backslashes. Its handling of a
// doubled quote is not dependable, so an apostrophe becomes the typographic one.
std::string gnuplot_text(std::string_view text) {
  std::string quoted = "'";
  for (const char c : printable(text)) quoted += c == '\'' ? "\u2019" : std::string(1, c);
  return quoted + "'";
}

std::string axis_settings(const Exhibit& exhibit) {
  const Output& output = exhibit.output;
  const bool lines = output.kind == Output::Kind::lines;
  const std::string x_label = output.x_label.empty() ? output.rows.front() : output.x_label;
  const std::string y_label = !output.y_label.empty() ? output.y_label
                              : lines                 ? output.columns.front().measure
                                                      : exhibit.table.header.back();
  std::string script =
      fmt::format("set xlabel {}\nset ylabel {}\n", gnuplot_text(x_label), gnuplot_text(y_label));
  const auto positive = [&](double std::pair<double, double>::*axis) {
    return std::ranges::all_of(exhibit.series, [&](const Series& series) {
      return std::ranges::all_of(series.points, [&](const auto& point) { return point.*axis > 0; });
    });
  };
  if (output.log_x && positive(&std::pair<double, double>::first))
    script += "set logscale x\nset format x '%g'\nset autoscale xfix\n";
  if (output.log_y && positive(&std::pair<double, double>::second)) {
    script += "set logscale y\nset format y '%g'\n";
  } else {
    const bool percent = output.columns.front().aggregate == Aggregate::percent;
    const std::optional<double> top = output.y_max ? output.y_max
                                      : percent    ? std::optional(103.0)
                                                   : std::nullopt;
    script += top ? fmt::format("set yrange [0:{}]\n", *top)
                  : "set yrange [0:*]\nset offsets 0, 0, graph 0.03, 0\n";
  }
  std::vector<std::string> tics;
  for (std::size_t i = 0; lines && i < exhibit.table.rows.size(); ++i) {
    const std::string& label = exhibit.table.rows[i].front().text;
    if (!parse_number<double>(label)) tics.push_back(fmt::format("{}.'' {}", gnuplot_text(label), i + 1));
  }
  if (!tics.empty()) script += "set xtics rotate by -30 (" + join(tics, ", ") + ")\n";
  return script;
}

std::string plot_command(const Exhibit& exhibit) {
  std::vector<std::string> curves;
  for (std::size_t i = 0; i < exhibit.series.size(); ++i) {
    if (exhibit.series[i].points.empty()) continue;
    const Output::Kind kind = exhibit.output.kind;
    const std::string look = kind == Output::Kind::anytime ? "lines" : "linespoints";
    const std::string points = kind == Output::Kind::anytime
                                   ? ""
                                   : fmt::format(" pt {} ps {}", markers[i % markers.size()],
                                                 kind == Output::Kind::lines ? 0.6 : 0.35);
    curves.push_back(fmt::format("$series{} with {} lw 1.8 lc rgb '{}' dt {}{} title {}", i, look,
                                 colours[i % colours.size()], 1 + i / 4 % 5, points,
                                 gnuplot_text(exhibit.series[i].title)));
  }
  return "plot " + join(curves, ", ") + "\n";
}

}  // namespace

std::string draw_figure(const Exhibit& exhibit, const std::filesystem::path& folder) {
  // The script goes to a file and gnuplot runs without a shell, so that its failure can be seen and no
  // name of the user's is ever part of a command.
  const TemporaryFolder scratch;
  const std::string script = scratch.path() / "figure.gp";
  {
    std::ofstream gnuplot(script);
    gnuplot << "cd ARG1\nset encoding utf8\nset grid lc rgb '#d8dde2' lt 1\nset border 3\nset tics nomirror\n"
               "set key outside right top Left reverse\n"
            << axis_settings(exhibit);
    for (std::size_t i = 0; i < exhibit.series.size(); ++i) {
      gnuplot << "$series" << i << " << e\n";
      for (const auto& [x, y] : exhibit.series[i].points) gnuplot << fmt::format("{} {}\n", x, y);
      gnuplot << "e\n";
    }
    gnuplot << "set terminal svg size 880,440 font 'sans-serif,14' noenhanced background '#ffffff'\n"
            << "set output 'figure.svg'\n"
            << plot_command(exhibit)
            << "set terminal pdfcairo size 7,3.5 font 'sans,11' noenhanced\nset output "
               "'figure.pdf'\nreplot\nunset output\n";
  }
  const ProcessEnd end = run_process(
      {"gnuplot", "-d", "-c", script, scratch.path()}, [](std::string_view) {}, [] { return false; });
  if (end.signal != 0 || end.exit_code != 0)
    throw UserError("gnuplot, drawing " + exhibit.file_name + ", " + end.describe());
  const auto keep = [&](const std::string& extension) {
    std::ostringstream content;
    content << std::ifstream(scratch.path() / ("figure" + extension), std::ios::binary).rdbuf();
    write_file(folder / (exhibit.file_name + extension), content.str());
    return content.str();
  };
  keep(".pdf");
  return keep(".svg");
}

}  // namespace maxqcn
