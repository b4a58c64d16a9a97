// The tables, figures and claims of an experiment file.
#include <algorithm>
#include <limits>
#include <set>

#include "harness/measures.hpp"
#include "harness/toml_fields.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

class OutputReader {
 public:
  explicit OutputReader(const Experiment& experiment) {
    for (const char* key : {"network", "model", "file", "calculus", "n", "d", "s", "repetition"})
      open_keys_.insert(key);
    for (const Suite& suite : experiment.suites) values_["suite"].insert(suite.name);
    for (const Study& study : experiment.studies) {
      values_["runs"].insert(study.name);
      for (const Variant& variant : study.variants) {
        for (const auto& [key, value] : variant.keys) values_[key].insert(value);
      }
    }
  }

  Output output(const Field& field, bool is_figure) const {
    std::vector<std::string> allowed{"name",  "title",     "note",    "kind",     "where",
                                     "among", "same_cost", "measure", "aggregate"};
    if (is_figure) {
      allowed.insert(allowed.end(),
                     {"x", "series", "lines", "x_label", "y_label", "log_x", "log_y", "y_max"});
    } else {
      allowed.insert(allowed.end(), {"rows", "across", "columns", "portfolio", "published"});
    }
    field.allow_only(allowed);
    Output output;
    output.line = field.line();
    output.name = field["name"].text();
    if (output.name.empty() ||
        lower_case(output.name).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") !=
            std::string::npos) {
      field["name"].fail("a name becomes a file's name, so it has only letters, digits, '-' and '_'");
    }
    output.title = field.text_or("title", output.name);
    output.note = field.text_or("note");
    output.where = selection(field, "where");
    output.among = keys(field, "among", {});
    output.same_cost = field.flag_at("same_cost");
    if (is_figure) {
      read_figure(field, output);
    } else {
      read_table(field, output);
    }
    for (const Field& entry : field.items_at(is_figure ? "lines" : "columns")) {
      entry.allow_only({"title", "measure", "aggregate", "where", "digits"});
      output.columns.push_back(column(entry));
    }
    if (output.columns.empty()) {
      output.columns.push_back(column(field));
      output.columns.back().where.clear();
      output.columns.back().title = output.columns.back().measure;
    }
    const std::string& first = output.columns.front().measure;
    if (output.kind == Output::Kind::anytime && first != "cost" && first != "gap")
      field.fail("an anytime plot's measure is cost or gap");
    if (output.kind == Output::Kind::cactus && first != "proved" && first != "found")
      field.fail("a cactus plot's measure is proved or found");
    return output;
  }

  Claim claim(const Field& field) const {
    field.allow_only({"text", "published", "measure", "where", "of", "against", "among", "expect", "between",
                      "ratio", "exact", "needs_paper_budget"});
    Claim claim;
    claim.line = field.line();
    claim.text = field["text"].text();
    claim.published = field.text_or("published");
    claim.measure = measure(field["measure"]);
    claim.where = selection(field, "where");
    claim.of = selection(field, "of");
    if (field.find("against")) claim.against = selection(field, "against");
    claim.among = keys(field, "among", {});
    claim.ratio = field.flag_at("ratio");
    claim.exact = field.flag_at("exact");
    claim.needs_paper_budget = field.flag_at("needs_paper_budget");
    claim.strict = field.find("expect").has_value();
    if (claim.strict == field.find("between").has_value())
      field.fail("a claim has either 'expect' or 'between'");
    if ((claim.strict || claim.ratio) && !claim.against) field.fail("a comparison needs 'against'");
    if (claim.strict) {
      const bool greater = field["expect"].choice({"less", "greater"}) == 1;
      const double even = claim.ratio ? 1 : 0;
      claim.least = greater ? even : -infinity;
      claim.most = greater ? infinity : even;
    } else {
      const std::vector<Field> ends = field["between"].items();
      if (ends.size() != 2 || ends[0].number() > ends[1].number())
        field["between"].fail("'between' is [least, most]");
      claim.least = ends[0].number();
      claim.most = ends[1].number();
    }
    return claim;
  }

 private:
  void read_table(const Field& field, Output& output) const {
    if (field.find("kind") && field["kind"].choice({"table", "pairs"}) == 1)
      output.kind = Output::Kind::pairs;
    output.rows = keys(field, "rows", {"variant"});
    output.across = keys(field, "across", {});
    output.portfolio = field.text_or("portfolio");
    if (const auto published = field.find("published")) output.published = published->path();
  }

  void read_figure(const Field& field, Output& output) const {
    const std::size_t kind = field.find("kind") ? field["kind"].choice({"lines", "cactus", "anytime"}) : 0;
    output.kind = kind == 0 ? Output::Kind::lines : kind == 1 ? Output::Kind::cactus : Output::Kind::anytime;
    if (output.kind == Output::Kind::lines) {
      output.rows = {key(field["x"], field["x"].text())};
    } else {
      output.rows = {field.find("x") && field["x"].choice({"seconds", "work"}) == 1 ? "work" : "seconds"};
    }
    output.across = keys(field, "series", {"variant"});
    output.x_label = field.text_or("x_label");
    output.y_label = field.text_or("y_label");
    output.log_x = field.flag_at("log_x");
    output.log_y = field.flag_at("log_y");
    if (const auto top = field.find("y_max")) {
      output.y_max = top->number();
      if (!(*output.y_max > 0 && *output.y_max < infinity) || output.log_y)
        top->fail("'y_max' is a number above 0, for a linear axis");
    }
  }

  std::string key(const Field& where, const std::string& name) const {
    if (open_keys_.contains(name) || values_.contains(name)) return name;
    std::vector<std::string> known(open_keys_.begin(), open_keys_.end());
    for (const auto& entry : values_) known.push_back(entry.first);
    where.fail("runs have no key " + quote(name) + "; choose from " + join(known, ", "));
  }

  std::vector<std::string> keys(const Field& field, const std::string& name,
                                std::vector<std::string> fallback) const {
    if (!field.find(name)) return fallback;
    std::vector<std::string> names;
    for (const Field& item : field[name].items()) {
      if (item.text() != "none") names.push_back(key(item, item.text()));
    }
    return names;
  }

  static std::string measure(const Field& field) {
    field.located([&] { require_measure(field.text()); });
    return field.text();
  }

  Selection selection(const Field& field, const std::string& name) const {
    Selection selection;
    if (!field.find(name)) return selection;
    for (const auto& [wanted, value] : field[name].entries()) {
      Condition& condition = selection.emplace_back(Condition{key(value, wanted), {}, -infinity, infinity});
      if (value.is_table()) {
        value.allow_only({"from", "to"});
        if (value.find("from")) condition.least = value["from"].number();
        if (value.find("to")) condition.most = value["to"].number();
        continue;
      }
      condition.values = value.scalars();
      if (!values_.contains(wanted)) continue;
      for (const std::string& text : condition.values) {
        if (!values_.at(wanted).contains(text)) value.fail("no run has " + wanted + " = " + quote(text));
      }
    }
    return selection;
  }

  Column column(const Field& field) const {
    Column column;
    column.measure = measure(field["measure"]);
    column.title = field.text_or("title", column.measure);
    column.where = selection(field, "where");
    if (const auto aggregate = field.find("aggregate")) {
      column.aggregate = static_cast<Aggregate>(
          aggregate->choice({"mean", "sum", "percent", "min", "max", "median", "deviation"}));
    }
    if (const auto digits = field.find("digits")) column.digits = static_cast<int>(digits->count(0, 12));
    return column;
  }

  std::set<std::string> open_keys_;
  std::map<std::string, std::set<std::string>> values_;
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
    return Column{title, measure, aggregate, {}, {}};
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
  const OutputReader reader(experiment);
  for (const bool is_figure : {false, true}) {
    for (const Field& field : root.items_at(is_figure ? "figures" : "tables")) {
      Output output = reader.output(field, is_figure);
      if (std::ranges::count(experiment.outputs, output.name, &Output::name) > 0) {
        field.fail("the name " + quote(output.name) + " is taken");
      }
      experiment.outputs.push_back(std::move(output));
    }
  }
  std::ranges::sort(experiment.outputs, {}, &Output::line);
  if (experiment.outputs.empty()) experiment.outputs = standard_outputs(experiment);
  for (const Field& field : root.items_at("claims")) experiment.claims.push_back(reader.claim(field));
}

}  // namespace maxqcn
