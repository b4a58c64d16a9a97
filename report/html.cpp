// One page that needs no other file.
#include <fmt/core.h>

#include <algorithm>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include "formats/sentences.hpp"
#include "report/render.hpp"

namespace maxqcn {
namespace {

constexpr std::string_view style = R"(
body{font:16px/1.5 system-ui,sans-serif;color:#1f2933;background:#fff;max-width:76rem;margin:2rem auto;padding:0 1rem}
h2{margin-top:3rem;border-bottom:2px solid #cbd2d9} h3{margin:2.2rem 0 .5rem} p,ul{max-width:52rem}
.scroll{overflow-x:auto} table{border-collapse:collapse;font-size:14px}
th,td{padding:.25rem .6rem;border-bottom:1px solid #e4e7eb;text-align:left;vertical-align:top}
th{background:#f3f5f7;vertical-align:bottom} .number{text-align:right;font-variant-numeric:tabular-nums}
td.number,.verdict{white-space:nowrap} .paper,.notes{color:#52606d} .notes{font-size:14px;padding-left:1.2rem}
.verdict{font-weight:600} .holds{background:#dff5e3} .fails{background:#fde2e1} .open{background:#fff6d9}
img{max-width:100%;height:auto} nav a{margin-right:1rem}
)";

// As an image, a figure keeps its ids and styles to itself.
std::string data_address(const std::string& svg) {
  using namespace boost::archive::iterators;
  using Base64 = base64_from_binary<transform_width<std::string::const_iterator, 6, 8>>;
  return "data:image/svg+xml;base64," + std::string(Base64(svg.begin()), Base64(svg.end())) +
         std::string((3 - svg.size() % 3) % 3, '=');
}

std::string notes_html(const std::vector<std::string>& notes) {
  std::string html = "<ul class=\"notes\">\n";
  for (const std::string& note : notes) html += "<li>" + xml_text(note) + "</li>\n";
  return html + "</ul>\n";
}

std::string table_html(const Table& table) {
  const auto kind = [&](std::size_t column) { return column < table.labels ? "" : " class=\"number\""; };
  std::string html = "<div class=\"scroll\"><table>\n<tr>";
  for (std::size_t i = 0; i < table.header.size(); ++i)
    html += fmt::format("<th{}>{}</th>", kind(i), xml_text(table.header[i]));
  for (const std::vector<Cell>& row : table.rows) {
    html += "</tr>\n<tr>";
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string paper = row[i].published.empty()
                                    ? ""
                                    : " <span class=\"paper\">(" + xml_text(row[i].published) + ")</span>";
      html += fmt::format("<td{}>{}{}</td>", kind(i),
                          row[i].text.empty() && i >= table.labels ? "-" : xml_text(row[i].text), paper);
    }
  }
  return html + "</tr>\n</table></div>\n";
}

std::string findings_html(const Report& report) {
  if (report.findings.empty()) return "";
  std::string html = fmt::format(
      "<h2>Claims</h2>\n<p><b>{}</b> {}</p>\n<div class=\"scroll\"><table>\n"
      "<tr><th>experiment</th><th>claim</th><th>published</th><th>ours</th><th>scale</th><th>verdict</th></"
      "tr>\n",
      verdict_counts(report), xml_text(verdict_legend));
  for (const Finding& f : report.findings) {
    const char* kind = f.verdict == Verdict::holds           ? "holds"
                       : f.verdict == Verdict::does_not_hold ? "fails"
                                                             : "open";
    html += fmt::format(
        "<tr><td><a href=\"#{0}\">{0}</a></td><td>{1}</td><td>{2}</td><td>{3}</td><td>{4}</td><td "
        "class=\"verdict {5}\">{6}</td></tr>\n",
        xml_text(f.experiment), xml_text(f.claim), xml_text(f.published), xml_text(f.ours), xml_text(f.scale),
        kind, to_string(f.verdict));
  }
  return html + "</table></div>\n";
}

}  // namespace

std::string html_page(const Report& report, const std::map<std::string, std::string>& figures) {
  std::string html = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" "
      "content=\"width=device-width,initial-scale=1\">\n<title>{0}</title>\n<style>{1}</style>\n"
      "</head>\n<body>\n<h1>{0}</h1>\n<nav>",
      xml_text(report.title), style);
  const bool several = report.sections.size() > 1;
  for (const Section& section : report.sections) {
    if (several) html += fmt::format("<a href=\"#{0}\">{0}</a> ", xml_text(section.name));
  }
  html += "</nav>\n" + notes_html(report.notes) + findings_html(report);
  for (const Section& section : report.sections) {
    html += fmt::format("<h2 id=\"{}\">{}</h2>\n<p>{}</p>\n", xml_text(section.name),
                        several ? xml_text(section.title) : "Tables and figures", xml_text(section.about));
    for (const Exhibit& exhibit : section.exhibits) {
      html += "<h3>" + xml_text(exhibit.output.title) + "</h3>\n";
      std::vector<std::string> notes = exhibit.notes;
      if (figures.contains(exhibit.file_name)) {
        html += fmt::format("<img alt=\"{}\" src=\"{}\">\n", xml_text(exhibit.output.title),
                            data_address(figures.at(exhibit.file_name)));
      } else if (!exhibit.table.rows.empty()) {
        html += table_html(exhibit.table);
        if (has_published(exhibit.table)) notes.emplace(notes.begin(), published_legend);
      }
      html += notes_html(notes);
    }
  }
  return html + "</body>\n</html>\n";
}

}  // namespace maxqcn
