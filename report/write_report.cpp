// Puts each rendering in its file, and the shortest one on the terminal.
#include <fmt/core.h>

#include <algorithm>

#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "report/render.hpp"
#include "report/report_folder.hpp"

namespace maxqcn {
namespace {

// In characters, not bytes.
std::size_t width_of(const std::string& text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U; }));
}

std::string terminal_table(const Exhibit& exhibit) {
  const ShownTable shown = shown_table(exhibit);
  std::vector<std::vector<std::string>> lines{shown.table.header};
  for (const std::vector<Cell>& row : shown.table.rows) {
    lines.emplace_back();
    for (std::size_t i = 0; i < row.size(); ++i) lines.back().push_back(shown.text(row, i));
  }
  std::vector<std::size_t> widths(shown.table.header.size());
  for (auto& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      line[i] = printable(line[i]);
      widths[i] = std::max(widths[i], width_of(line[i]));
    }
  }
  std::string text;
  for (const auto& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      const std::string padding(widths[i] - width_of(line[i]), ' ');
      text += "  " + (shown.is_text(i) ? line[i] + padding : padding + line[i]);
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  for (const std::string& footnote : shown.footnotes) text += printable(footnote) + "\n";
  for (const std::string& note : exhibit.notes) {
    if (note.starts_with(reference_note_start)) text += note + "\n";
  }
  return text;
}

std::string terminal_claims(const Report& report) {
  constexpr std::size_t most_with_numbers = 5;  // With more claims, the page is the place to read them.
  const std::vector<Finding> findings = all_findings(report);
  std::string text;
  for (const Section& section : report.sections) {
    for (const Finding& finding : section.findings) {
      const TestResult& main = finding.results.front();
      const bool in_full = findings.size() <= most_with_numbers;
      std::vector<std::string> asides;
      if (broad_word(finding.verdict) != to_string(finding.verdict))
        asides.emplace_back(to_string(finding.verdict));
      if (finding.verdict == Verdict::too_few_runs && main.verdict != finding.verdict)
        asides.back() += " " + progress_text(finding);
      if (in_full || main.complete < main.planned || !main.remarks.empty())
        asides.push_back(scale_text(main));
      const std::string aside = asides.empty() ? "" : "(" + join(asides, "; ") + ")";
      const std::string claim =
          section.name + ": " + finding.claim.text + (in_full || aside.empty() ? "" : " " + aside);
      text += fmt::format("  {:<13}  {}\n", broad_word(finding.verdict), printable(claim));
      if (in_full) text += fmt::format("  {:<13}  {}\n", "", printable(result_text(main) + " " + aside));
    }
  }
  return findings.empty() ? "" : text + verdict_counts(findings) + "\n";
}

class ReportWriter {
 public:
  explicit ReportWriter(const std::filesystem::path& folder) : folder_(folder) {
    if (!folder_.may_write("index.html"))
      throw InputError(folder / "index.html",
                       "no report wrote this page so; move it away, or give another folder with --report");
  }

  std::vector<std::string> write(Report& report) {
    for (Section& section : report.sections) {
      for (Exhibit& exhibit : section.exhibits) write_exhibit(exhibit);
      if (!section.findings.empty())
        folder_.write(section.name + ".claims.svg", effects_picture(section.findings));
    }
    write_claims(report);
    for (const auto& [fault, names] : undrawn_)
      report.warnings.push_back(
          fmt::format("could not draw {}, whose numbers are in CSV files: {}", join(names, ", "), fault));
    folder_.write("README.md", markdown_page(report, drawings_));
    folder_.write("index.html", html_page(report, drawings_));
    std::vector<std::string> warnings = report.warnings;
    warnings.insert(warnings.end(), folder_.warnings().begin(), folder_.warnings().end());
    return warnings;
  }

 private:
  void write_or_discard(const std::string& name, const std::string& content) {
    if (content.empty()) {
      folder_.discard(name);
    } else {
      folder_.write(name, content);
    }
  }

  void write_exhibit(Exhibit& exhibit) {
    const std::string& name = exhibit.file_name;
    folder_.write(name + ".csv", csv_table(exhibit.table));
    if (!exhibit.output.is_figure()) {
      folder_.write(name + ".tex", exhibit.output.kind == Output::Kind::number ? latex_macros(exhibit)
                                                                               : latex_table(exhibit));
      return;
    }
    const Table bands = bands_table(exhibit);
    write_or_discard(name + ".bands.csv", bands.rows.empty() ? "" : csv_table(bands));
    const bool has_points = exhibit.has_runs && std::ranges::any_of(exhibit.series, [](const Series& series) {
                              return !series.points.empty();
                            });
    const Drawing drawing = has_points ? draw_figure(exhibit) : Drawing();
    write_or_discard(name + ".svg", drawing.svg);
    write_or_discard(name + ".pdf", drawing.pdf);
    if (!drawing.svg.empty()) drawings_[name] = drawing.svg;
    if (drawing.fault.empty()) return;
    undrawn_[drawing.fault].push_back(drawing.svg.empty() ? name : name + ".pdf");
    if (drawing.svg.empty()) exhibit.caveats.push_back("This figure could not be drawn: " + drawing.fault);
  }

  void write_claims(const Report& report) {
    Exhibit claims{"claims", {}};
    claims.output.title = "Claims";
    claims.table = claims_table(report);
    if (claims.table.rows.empty()) return;
    folder_.write("claims.csv", csv_table(claims.table));
    folder_.write("claims.tex", latex_table(claims));
    folder_.write("claims.tests.csv", csv_table(tests_table(report)));
  }

  ReportFolder folder_;
  Drawings drawings_;
  std::map<std::string, std::vector<std::string>> undrawn_;  // By cause, which is mostly the same for all.
};

}  // namespace

std::vector<std::string> write_report(Report report, const std::filesystem::path& folder) {
  return ReportWriter(folder).write(report);
}

std::string summary_text(const Report& report) {
  std::string text = terminal_claims(report);
  for (const Section& section : report.sections) {
    for (const Exhibit& exhibit : section.exhibits) {
      if (exhibit.file_name == section.name + ".baseline") {
        text += exhibit.output.title + ":\n" + terminal_table(exhibit);
      } else if (text.empty() && !exhibit.output.is_figure()) {
        text = terminal_table(exhibit);
      }
    }
  }
  return text;
}

}  // namespace maxqcn
