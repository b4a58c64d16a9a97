// A mistyped key or value would select nothing and give an empty table, so each is checked as it is read.
#include "harness/output_fields.hpp"

#include <limits>

#include "harness/measures.hpp"
#include "qcn/text.hpp"

namespace maxqcn {

KeyReader::KeyReader(const Experiment& experiment)
    : open_keys_{"network", "model", "file", "calculus", "n", "d", "s", "repetition", "budget", "spec"} {
  for (const Suite& suite : experiment.suites) values_["suite"].insert(suite.name);
  for (const Study& study : experiment.studies) {
    values_["runs"].insert(study.name);
    for (const Variant& variant : study.variants) {
      for (const auto& [key, value] : variant.keys) values_[key].insert(value);
    }
  }
}

std::string KeyReader::checked(const Field& where, const std::string& name) const {
  if (open_keys_.contains(name) || values_.contains(name)) return name;
  std::vector<std::string> known(open_keys_.begin(), open_keys_.end());
  for (const auto& entry : values_) known.push_back(entry.first);
  where.fail("runs have no key " + quote(name) + "; choose from " + join(known, ", "));
}

std::vector<std::string> KeyReader::keys(const std::optional<Field>& field,
                                         std::vector<std::string> fallback) const {
  if (!field) return fallback;
  std::vector<std::string> names;
  for (const Field& item : field->items()) {
    if (item.text() != "none") names.push_back(key(item));
  }
  return names;
}

Selection KeyReader::selection(const std::optional<Field>& field) const {
  constexpr double unbounded = std::numeric_limits<double>::infinity();
  Selection selection;
  if (!field) return selection;
  for (const auto& [wanted, value] : field->entries()) {
    Condition& condition =
        selection.emplace_back(Condition{checked(value, wanted), {}, -unbounded, unbounded});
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

std::vector<std::string> with_measure_keys(std::vector<std::string> others) {
  others.insert(others.end(), {"measure", "target_cost", "target_gap", "without_encoding"});
  return others;
}

Measure read_measure(const Field& owner,
                     const std::function<std::optional<Field>(const std::string&)>& find) {
  const Field name = find("measure") ? *find("measure") : owner["measure"];
  Measure measure{name.text()};
  name.located([&] { traits_of(measure.name); });
  const auto cost = find("target_cost");
  const auto gap = find("target_gap");
  for (const auto& target : {cost, gap}) {
    if (!target) continue;
    if (!measure.name.ends_with("_to_target"))
      target->fail("a target goes with work_to_target or seconds_to_target");
    if ((cost && gap) || target->number() < 0) target->fail("give 'target_cost' or 'target_gap', from 0");
  }
  if (cost) measure.target_cost = cost->number();
  if (gap) measure.target_gap = gap->number();
  if (const auto without = find("without_encoding"); without && without->flag()) {
    const std::set<std::string> timed{"seconds", "seconds_used", "par2",     "par10",
                                      "fastest", "fastest_2",    "fastest_3"};
    if (!timed.contains(measure.name))
      without->fail("'without_encoding' goes with " + join({timed.begin(), timed.end()}, ", "));
    measure.without_encoding = true;
  }
  return measure;
}

}  // namespace maxqcn
