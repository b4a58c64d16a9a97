// The tables, figures and single numbers of an experiment file.
#include <algorithm>
#include <cmath>

#include "harness/measures.hpp"
#include "harness/output_fields.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr std::string_view name_letters = "abcdefghijklmnopqrstuvwxyz";

bool is_made_of(const std::string& name, const std::string& characters) {
  return !name.empty() && lower_case(name).find_first_not_of(characters) == std::string::npos;
}

class OutputReader {
 public:
  explicit OutputReader(const KeyReader& keys) : keys_(keys) {}

  Output table(const Field& field) const {
    Output output = exhibit(field, "columns", {"rows", "across", "portfolio", "published", "paper_networks"});
    if (field.find("kind") && field["kind"].choice({"table", "pairs"}) == 1)
      output.kind = Output::Kind::pairs;
    output.rows = keys_.keys(field.find("rows"), {"variant"});
    output.across = keys_.keys(field.find("across"));
    output.portfolio = field.text_or("portfolio");
    if (const auto published = field.find("published")) output.published = published->path();
    if (const auto networks = field.find("paper_networks")) {
      for (Column& column : output.columns)
        column.paper_networks = column.paper_networks.value_or(networks->count(1, most_counted));
    }
    return output;
  }

  Output figure(const Field& field) const {
    using enum Output::Kind;
    Output output = exhibit(field, "lines",
                            {"x", "y", "series", "x_label", "y_label", "log_x", "log_y", "y_max", "bands"});
    constexpr std::array kinds{lines, cactus, anytime, scatter};
    output.kind =
        kinds.at(field.find("kind") ? field["kind"].choice({"lines", "cactus", "anytime", "scatter"}) : 0);
    read_axes(field, output);
    const std::string& first = output.columns.front().measure.name;
    if (output.kind == anytime && first != "cost" && first != "gap")
      field.fail("an anytime plot's measure is cost or gap");
    if (output.kind == cactus && first != "proved" && first != "found")
      field.fail("a cactus plot's measure is proved or found");
    return output;
  }

  Output number(const Field& field) const {
    field.allow_only(with_measure_keys({"name", "where", "among", "same_cost", "aggregate", "digits"}));
    Output output = common(field);
    if (!is_made_of(output.name, std::string(name_letters)))
      field["name"].fail("a number's name becomes a LaTeX command, so it has only letters");
    output.kind = Output::Kind::number;
    output.columns = {only_column(field)};
    return output;
  }

 private:
  Output common(const Field& field) const {
    Output output;
    output.line = field.line();
    output.name = field["name"].text();
    output.title = field.text_or("title", output.name);
    output.note = field.text_or("note");
    output.where = keys_.selection(field.find("where"));
    output.among = keys_.keys(field.find("among"));
    output.same_cost = field.flag_at("same_cost");
    return output;
  }

  Output exhibit(const Field& field, const std::string& columns_key, std::vector<std::string> allowed) const {
    allowed.insert(allowed.begin(), {"name", "title", "note", "kind", "where", "among", "same_cost",
                                     "aggregate", columns_key});
    field.allow_only(with_measure_keys(std::move(allowed)));
    Output output = common(field);
    if (!is_made_of(output.name, std::string(name_letters) + "0123456789-_"))
      field["name"].fail("a name becomes a file's name, so it has only letters, digits, '-' and '_'");
    for (const Field& entry : field.items_at(columns_key)) {
      entry.allow_only(with_measure_keys({"title", "aggregate", "where", "digits", "paper_networks"}));
      output.columns.push_back(column(entry));
    }
    if (output.columns.empty()) output.columns = {only_column(field)};
    return output;
  }

  void read_axes(const Field& field, Output& output) const {
    const bool is_scatter = output.kind == Output::Kind::scatter;
    if (is_scatter) {
      output.x_runs = keys_.selection(field["x"]);
      output.y_runs = keys_.selection(field["y"]);
    } else if (const auto y = field.find("y")) {
      y->fail("'y' goes with a scatter plot");
    } else if (output.kind == Output::Kind::lines) {
      output.rows = {keys_.key(field["x"])};
    } else {
      output.rows = {field.find("x") && field["x"].choice({"seconds", "work"}) == 1 ? "work" : "seconds"};
    }
    output.across = keys_.keys(field.find("series"),
                               is_scatter ? std::vector<std::string>() : std::vector{std::string("variant")});
    output.x_label = field.text_or("x_label");
    output.y_label = field.text_or("y_label");
    output.log_x = field.flag_at("log_x");
    output.log_y = field.flag_at("log_y");
    output.bands = !field.find("bands") || field["bands"].flag();
    if (const auto top = field.find("y_max")) {
      output.y_max = top->number();
      if (!(*output.y_max > 0 && std::isfinite(*output.y_max)) || output.log_y)
        top->fail("'y_max' is a number above 0, for a linear axis");
    }
  }

  Column column(const Field& field) const {
    Column column;
    column.measure = read_measure(field, [&](const std::string& key) { return field.find(key); });
    column.title = field.text_or("title", column.measure.name);
    column.where = keys_.selection(field.find("where"));
    if (const auto aggregate = field.find("aggregate")) {
      column.aggregate = static_cast<Aggregate>(
          aggregate->choice({"mean", "sum", "percent", "min", "max", "median", "deviation", "ert"}));
      if (column.aggregate == Aggregate::ert && !traits_of(column.measure.name).can_be_cut_off)
        aggregate->fail("an expected running time is of work, seconds, work_to_target or seconds_to_target");
    }
    if (const auto digits = field.find("digits")) column.digits = static_cast<int>(digits->count(0, 12));
    if (const auto networks = field.find("paper_networks"))
      column.paper_networks = networks->count(1, most_counted);
    return column;
  }

  // The table's own keys describe it, but the title and the selection are the table's.
  Column only_column(const Field& field) const {
    Column only = column(field);
    only.where.clear();
    only.title = only.measure.name;
    return only;
  }

  const KeyReader& keys_;
};

// Times have a table of their own, so that the others are the same on every run with a work budget.
std::vector<Output> standard_outputs(const Experiment& experiment) {
  const auto several = [&](auto name_of, const auto& items) {
    std::set<std::string> names;
    for (const auto& item : items) names.insert(name_of(item));
    names.erase("");
    return names.size() > 1;
  };
  std::vector<std::string> variant{"variant"};
  if (several([](const Study& study) { return study.is_reference ? "" : study.name; }, experiment.studies)) {
    variant.insert(variant.begin(), "runs");
  }
  const auto make = [&](const char* name, const char* title, Output::Kind kind, std::vector<Column> columns) {
    Output output;
    output.name = name;
    output.title = title;
    output.kind = kind;
    output.rows = output.is_figure() ? std::vector<std::string>{"seconds"} : variant;
    if (output.is_figure()) output.across = variant;
    output.columns = std::move(columns);
    output.log_x = output.is_figure();
    return output;
  };
  const auto column = [](const char* title, const char* measure, Aggregate aggregate = Aggregate::mean) {
    return Column{title, {measure}, aggregate};
  };
  return {
      make("summary", "Results", Output::Kind::table,
           {column("runs", "runs", Aggregate::sum), column("mean cost", "cost"), column("mean gap", "gap"),
            column("found", "found", Aggregate::sum), column("proved", "proved", Aggregate::sum),
            column("mean work to best", "work_to_best")}),
      make("pairs", "Paired comparisons of cost", Output::Kind::pairs, {column("cost", "cost")}),
      make("times", "Times", Output::Kind::table,
           {column("mean seconds", "seconds"), column("mean seconds to best", "seconds_to_best")}),
      make("anytime", "Mean cost over time", Output::Kind::anytime, {column("cost", "cost")}),
      make("cactus", "Runs that reach the reference cost", Output::Kind::cactus, {column("found", "found")})};
}

}  // namespace

void read_outputs(const Field& root, Experiment& experiment) {
  const KeyReader keys(experiment);
  const OutputReader reader(keys);
  std::vector<Output>& outputs = experiment.outputs;
  const auto add = [&](const Field& field, Output output) {
    const auto clashes = [&](const Output& other) {
      return other.name == output.name &&
             (other.kind == Output::Kind::number) == (output.kind == Output::Kind::number);
    };
    if (std::ranges::any_of(outputs, clashes)) field.fail("the name " + quote(output.name) + " is taken");
    // Tables and figures keep the file's order, although TOML lists them apart.
    const auto place = std::ranges::upper_bound(outputs, output.line, {}, &Output::line);
    outputs.insert(place, std::move(output));
  };
  for (const Field& field : root.items_at("tables")) add(field, reader.table(field));
  for (const Field& field : root.items_at("figures")) add(field, reader.figure(field));
  if (outputs.empty()) outputs = standard_outputs(experiment);
  for (const Field& field : root.items_at("numbers")) add(field, reader.number(field));
  experiment.claims = read_claims(root, keys);
}

}  // namespace maxqcn
