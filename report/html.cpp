// One page that needs no other file and no script. Verdicts come first, and details open on a click.
#include <fmt/core.h>

#include <algorithm>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include "formats/sentences.hpp"
#include "report/render.hpp"

namespace maxqcn {
namespace {

// A table that is cut off at the right has a shadow there, or 0.96 could be read as 0.9. A white patch that
// scrolls with the table hides the shadow once its end is in view.
constexpr std::string_view style = R"(
body{font:16px/1.5 system-ui,sans-serif;color:#1f2933;background:#fff;max-width:68rem;margin:1.5rem auto;padding:0 1rem}
h1{font-size:1.7rem;line-height:1.2} h2{font-size:1.25rem;line-height:1.3;margin-top:2.8rem;border-bottom:2px solid #cbd2d9}
h3{font-size:1rem;margin:1.8rem 0 .4rem} p,ul{max-width:52rem} p,li,h1,h2,h3,summary{overflow-wrap:anywhere}
small,.paper,.notes{color:#52606d} .notes,.caveats{font-size:14px;padding-left:1.2rem;margin:.4rem 0} .caveats{color:#9a3412}
.scroll{overflow-x:auto;background:linear-gradient(to left,#fff 50%,#fff0) right/3rem 100% no-repeat local,
linear-gradient(to left,#52606d66,#fff0) right/1rem 100% no-repeat} table{border-collapse:collapse;font-size:14px}
th,td{padding:.25rem .5rem;border-bottom:1px solid #e4e7eb;text-align:left;vertical-align:top}
th{background:#f3f5f7;vertical-align:bottom} th[colspan]{text-align:center} .first{border-left:1px solid #cbd2d9}
.number{text-align:right;font-variant-numeric:tabular-nums} td.number,td.label{white-space:nowrap} td.remark{min-width:14rem}
.wide .paper{display:block;font-size:12px} .wide td.label:first-child{position:sticky;left:0;background:#fff}
img{max-width:100%;height:auto} svg{max-width:100%;height:auto} summary{cursor:pointer}
.exhibit>summary{font-weight:600;padding:.3rem 0} .exhibit>summary small{font-weight:400}
.claim{border-bottom:1px solid #e4e7eb} .claim>summary:hover{background:#f7f9fa}
.claim>summary,.test{display:grid;grid-template-columns:1fr 280px 10.5rem;gap:.1rem 1rem;align-items:center;padding:.35rem 0}
.claim>summary{line-height:1.3} .claim>summary>span:first-child small{white-space:nowrap}
 .claim>summary>span:first-child::before{content:"\25b8\a0";color:#7b8794}
.claim[open]>summary>span:first-child::before{content:"\25be\a0"}
.inside{font-size:14px;border-left:3px solid #cbd2d9;padding:0 0 .4rem .8rem;margin-bottom:.6rem} .inside p{margin:.3rem 0}
.verdict{font-size:14px;font-weight:600;line-height:1.25;padding:.25rem .5rem;border-radius:4px}
.verdict small{display:block;font-size:12px;font-weight:400}
@media(max-width:46rem){.claim>summary,.test{grid-template-columns:1fr 7.5rem;gap:.2rem .5rem}
.claim>summary>span:first-child,.test>span:first-child{grid-column:1/-1} .verdict{font-size:13px}
.counts th,.counts td{padding:.2rem .25rem;font-size:13px} .paper{display:block;font-size:12px}}
)";

constexpr std::size_t most_narrow_columns = 8;  // A wider table has the paper's numbers under ours.

// As an image, a figure keeps its ids and styles to itself.
std::string data_address(const std::string& svg) {
  using namespace boost::archive::iterators;
  using Base64 = base64_from_binary<transform_width<std::string::const_iterator, 6, 8>>;
  return "data:image/svg+xml;base64," + std::string(Base64(svg.begin()), Base64(svg.end())) +
         std::string((3 - svg.size() % 3) % 3, '=');
}

std::string list_html(const std::vector<std::string>& items, std::string_view kind = "notes") {
  if (items.empty()) return "";
  std::string html = fmt::format("<ul class=\"{}\">\n", kind);
  for (const std::string& item : items) html += "<li>" + xml_text(item) + "</li>\n";
  return html + "</ul>\n";
}

std::string paragraph(std::string_view text, std::string_view lead = "") {
  return text.empty() ? "" : fmt::format("<p>{}{}</p>\n", lead, xml_text(text));
}

// Columns that share the start of their headers get it once, in a row above.
std::string header_html(const ShownTable& shown, const std::vector<std::string>& classes) {
  const Table& table = shown.table;
  std::string above;
  std::string titles;
  bool any_group = false;
  for (std::size_t i = 0; i < table.header.size(); ++i) {
    const std::string& group = table.groups[i];
    const bool splits = !group.empty() && table.header[i].size() > group.size();
    any_group = any_group || splits;
    titles += fmt::format("<th class=\"{}\">{}</th>", classes[i],
                          xml_text(table.header[i].substr(splits ? group.size() + 1 : 0)));
    if (i > 0 && group == table.groups[i - 1]) continue;
    std::size_t span = 1;
    while (i + span < table.groups.size() && table.groups[i + span] == group) ++span;
    above += fmt::format(R"(<th colspan="{}" class="{}">{}</th>)", span, group.empty() ? "" : "first",
                         xml_text(group));
  }
  return (any_group ? "<tr>" + above + "</tr>\n" : "") + "<tr>" + titles + "</tr>\n";
}

std::string table_html(const ShownTable& shown) {
  const Table& table = shown.table;
  std::vector<std::string> classes;
  for (std::size_t i = 0; i < table.header.size(); ++i) {
    classes.emplace_back(i < table.labels ? "label" : shown.is_text(i) ? "remark" : "number");
    if (i > 0 && table.groups[i] != table.groups[i - 1]) classes.back() += " first";
  }
  std::string html = fmt::format("<div class=\"scroll\"><table{}>\n{}",
                                 table.header.size() > most_narrow_columns ? " class=\"wide\"" : "",
                                 header_html(shown, classes));
  for (const std::vector<Cell>& row : table.rows) {
    html += "<tr>";
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string paper = row[i].published.empty()
                                    ? ""
                                    : " <span class=\"paper\">(" + xml_text(row[i].published) + ")</span>";
      html += fmt::format("<td class=\"{}\">{}{}</td>", classes[i],
                          row[i].text.empty() && !shown.is_text(i) ? "-" : xml_text(row[i].text), paper);
    }
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

std::string exhibit_html(const Exhibit& exhibit, const Drawings& drawings, bool open) {
  const std::string title = xml_text(exhibit.output.title);
  std::string html =
      fmt::format("<details class=\"exhibit\"{}><summary>{}{}</summary>\n", open ? " open" : "", title,
                  exhibit.has_runs ? "" : " <small>(not yet run)</small>");
  std::vector<std::string> footnotes = figure_footnotes(exhibit);
  if (drawings.contains(exhibit.file_name)) {
    html += fmt::format("<div class=\"scroll\"><img alt=\"{}\" src=\"{}\"></div>\n", title,
                        data_address(drawings.at(exhibit.file_name)));
  } else if (exhibit.has_runs && !exhibit.table.rows.empty()) {
    const ShownTable shown = shown_table(exhibit);
    html += table_html(shown);
    footnotes = shown.footnotes;
  }
  return html + list_html(footnotes, "caveats") + list_html(exhibit.notes) + "</details>\n";
}

std::string verdict_html(Verdict verdict, const std::string& progress) {
  return fmt::format(R"(<span class="verdict" style="background:{}">{} <small>{}</small></span>)",
                     verdict_colour(verdict), to_string(verdict), progress);
}

std::string overview_html(const std::vector<Finding>& findings) {
  const Markup bold = [](std::string_view text) { return "<br><b>" + xml_text(text) + "</b>"; };
  return "<p>" + overview(findings, bold, xml_text) + "</p>\n";
}

std::string test_html(const TestResult& result, bool is_only) {
  const std::string numbers =
      xml_text(result_text(result)) + " <small>On " + xml_text(scale_text(result)) + ".</small>";
  std::string html = is_only ? "<p>" + numbers + "</p>\n"
                             : fmt::format("<div class=\"test\"><span><b>{}.</b> {}</span>{}{}</div>\n",
                                           xml_text(test_title(result)), numbers, effect_strip(result),
                                           verdict_html(result.verdict, progress_text(result)));
  if (result.test.each.empty() ||
      std::ranges::all_of(result.groups, &std::string::empty, &GroupResult::sides))
    return html;
  std::vector<std::string> groups;
  for (const GroupResult& group : result.groups)
    groups.push_back(group.label +
                     (group.holds()   ? " holds"
                      : group.fails() ? " fails"
                                      : " is open") +
                     ": " + group_text(result, group) + ".");
  return html + "<details><summary>Each group, in the plot's order</summary>\n" + list_html(groups) +
         "</details>\n";
}

std::string claim_html(const Finding& finding) {
  const Claim& claim = finding.claim;
  const TestResult& main = finding.results.front();
  std::string html = fmt::format(
      "<details class=\"claim\"><summary><span>{} <small>{}</small></span>{}{}</summary>\n<div "
      "class=\"inside\">\n",
      xml_text(claim.text), xml_text(claim.section), effect_strip(main),
      verdict_html(finding.verdict, progress_text(finding)));
  html += paragraph(claim.published, "<b>Published:</b> ") + paragraph(claim.note);
  for (const TestResult& result : finding.results) html += test_html(result, finding.results.size() == 1);
  return html + "</div></details>\n";
}

std::string counts_html(const Report& report) {
  const std::vector<std::string_view> words{"holds", "does not hold", "depends", "undecided"};
  std::string html = "<div class=\"scroll\"><table class=\"counts\">\n<tr><th></th>";
  for (const std::string_view word : words) html += fmt::format("<th class=\"number\">{}</th>", word);
  for (const Section& section : report.sections) {
    // A title's part before a colon is its short form.
    html += fmt::format("</tr>\n<tr><td><a href=\"#{}\">{}</a></td>", xml_text(section.name),
                        xml_text(section.title.substr(0, section.title.find(':'))));
    for (const std::string_view word : words) {
      const auto count = std::ranges::count_if(
          section.findings, [&](const Finding& finding) { return broad_word(finding.verdict) == word; });
      html +=
          fmt::format("<td class=\"number\">{}</td>", section.findings.empty() ? "" : std::to_string(count));
    }
  }
  return html + "</tr>\n</table></div>\n";
}

std::string section_html(const Section& section, const Drawings& drawings, bool is_only) {
  std::string html = fmt::format("<h2 id=\"{}\">{}</h2>\n", xml_text(section.name),
                                 !is_only                   ? xml_text(section.title)
                                 : section.findings.empty() ? "Tables and figures"
                                                            : "Claims");
  if (!section.findings.empty()) {
    if (!is_only) html += overview_html(section.findings);
    for (const Finding& finding : section.findings) html += claim_html(finding);
    html += "<h3>Method, tables and figures</h3>\n";
  }
  html += paragraph(section.about);
  for (const Exhibit& exhibit : section.exhibits)
    html += exhibit_html(exhibit, drawings, is_only || section.findings.empty());
  return html;
}

}  // namespace

std::string html_page(const Report& report, const Drawings& drawings) {
  std::string html = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" "
      "content=\"width=device-width,initial-scale=1\">\n<title>{0}</title>\n<style>{1}</style>\n"
      "</head>\n<body>\n<h1>{0}</h1>\n",
      xml_text(report.title), style);
  const bool is_only = report.sections.size() == 1;
  const std::vector<Finding> findings = all_findings(report);
  if (!findings.empty()) html += is_only ? overview_html(findings) : paragraph(verdict_counts(findings));
  if (!findings.empty() && !is_only) html += counts_html(report);
  html += paragraph(report.state) + list_html(report.warnings, "caveats");
  if (!findings.empty()) {
    html += paragraph(std::string(strip_legend) + " Open a claim for its numbers and readings.") +
            "<details><summary>What the verdicts mean</summary>\n" + paragraph(verdict_legend) +
            "</details>\n";
  }
  for (const Section& section : report.sections) html += section_html(section, drawings, is_only);
  return html + "<h2>Set-up</h2>\n" + list_html(report.notes) + "</body>\n</html>\n";
}

}  // namespace maxqcn
