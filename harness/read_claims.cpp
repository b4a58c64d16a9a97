// The claims of an experiment file. A claim's readings say only what differs from the claim itself.
#include <algorithm>
#include <limits>

#include "harness/measures.hpp"
#include "harness/output_fields.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

std::vector<std::string> with_test_keys(std::vector<std::string> others) {
  others.insert(others.end(), {"where", "of", "against", "among", "each", "at_least", "slope", "combine",
                               "expect", "between", "margin", "paper_value", "paper_networks", "ratio",
                               "exact", "same_cost", "needs_paper_budget"});
  return with_measure_keys(std::move(others));
}

class TestReader {
 public:
  /// `inherited` has the keys that `own` leaves out.
  TestReader(const KeyReader& keys, Field own, std::optional<Field> inherited)
      : keys_(keys), own_(std::move(own)), inherited_(std::move(inherited)) {}

  Test read() const {
    Test test;
    test.line = own_.line();
    test.measure = read_measure(own_, [&](const std::string& key) { return find(key); });
    test.where = where();
    test.of = keys_.selection(find("of"));
    if (find("against")) test.against = keys_.selection(find("against"));
    test.among = keys_.keys(find("among"));
    test.each = keys_.keys(find("each"));
    if (const auto least = find("at_least")) {
      if (test.each.empty()) least->fail("'at_least' counts the groups of 'each'");
      test.at_least = least->count(1, most_counted);
    }
    if (const auto slope = find("slope")) {
      test.slope = keys_.key(*slope);
      if (test.slope != "n" && test.slope != "d" && test.slope != "s")
        slope->fail("a slope is over n, d or s");
    }
    if (const auto combine = find("combine")) {
      constexpr std::array ways{Aggregate::mean, Aggregate::min, Aggregate::max};
      test.combine = ways.at(combine->choice({"mean", "min", "max"}));
    }
    if (const auto networks = find("paper_networks")) test.paper_networks = networks->count(1, most_counted);
    test.ratio = flag("ratio");
    test.exact = flag("exact");
    test.same_cost = flag("same_cost");
    test.needs_paper_budget = flag("needs_paper_budget");
    read_paper_values(test);
    read_range(test);
    return test;
  }

 private:
  std::optional<Field> find(const std::string& key) const {
    if (auto field = own_.find(key)) return field;
    return inherited_ ? inherited_->find(key) : std::nullopt;
  }

  bool flag(const std::string& key) const { return find(key) && find(key)->flag(); }

  // A reading's conditions replace the claim's on the same keys, and leave the others.
  Selection where() const {
    Selection where = keys_.selection(own_.find("where"));
    if (!inherited_) return where;
    for (Condition& condition : keys_.selection(inherited_->find("where"))) {
      if (std::ranges::count(where, condition.key, &Condition::key) == 0)
        where.push_back(std::move(condition));
    }
    return where;
  }

  void read_paper_values(Test& test) const {
    const auto values = find("paper_value");
    if (!values) return;
    if (!values->is_table()) {
      test.paper_values[""] = values->number();
      return;
    }
    if (test.each.empty() && !values->entries().empty()) values->fail("a value for each group needs 'each'");
    for (const auto& [group, value] : values->entries()) test.paper_values[group] = value.number();
  }

  void read_range(Test& test) const {
    constexpr double unbounded = std::numeric_limits<double>::infinity();
    const Field& source = own_.find("expect") || own_.find("between") ? own_ : inherited_.value_or(own_);
    if (source.find("expect").has_value() == source.find("between").has_value())
      own_.fail("a claim has either 'expect' or 'between'");
    const bool compares = test.against || !test.slope.empty();
    if (test.ratio && !compares) own_.fail("a comparison needs 'against'");
    const std::string expect = source.find("expect") ? expectation(source["expect"]) : "between";
    if (source.find("margin").has_value() != (expect == "alike" || expect == "published"))
      own_.fail(R"('margin' goes with expect = "alike" or "published", and they need one)");
    if (expect == "between") {
      const std::vector<Field> ends = source["between"].items();
      if (ends.size() != 2 || ends[0].number() > ends[1].number())
        source["between"].fail("'between' is [least, most]");
      test.range = {ends[0].number(), ends[1].number()};
    } else if (expect == "published") {
      if (test.paper_values.empty()) own_.fail(R"(expect = "published" needs 'paper_value')");
      test.around_published = margin(*find("margin"), test.relative);
    } else if (!compares) {
      own_.fail("a comparison needs 'against'");
    } else if (expect == "alike") {
      const double size = margin(*find("margin"), test.relative);
      if (test.relative != test.ratio)
        find("margin")->fail(
            R"(the margin of a ratio is a percentage, such as "10%", and that of a difference a number)");
      test.range = test.ratio ? Range{1 / (1 + size), 1 + size} : Range{-size, size};
    } else {
      const double even = test.ratio ? 1 : 0;
      test.range = expect == "greater" ? Range{even, unbounded, true} : Range{-unbounded, even, true};
    }
  }

  static std::string expectation(const Field& field) {
    const std::vector<std::string> choices{"less", "greater", "alike", "published"};
    return choices[field.choice(choices)];
  }

  static double margin(const Field& field, bool& relative) {
    const std::string text = field.scalar();
    relative = text.ends_with('%');
    const auto size =
        parse_number<double>(relative ? trim(std::string_view(text).substr(0, text.size() - 1)) : text);
    if (!size || !(*size >= 0)) field.fail(R"('margin' is a number from 0, or a percentage such as "10%")");
    return relative ? *size / 100 : *size;
  }

  const KeyReader& keys_;
  Field own_;
  std::optional<Field> inherited_;
};

// A reading is a table, or the name of one under the file's [readings].
Field reading_named(const Field& root, const Field& item) {
  if (item.is_table()) return item;
  const auto shared = root.find("readings");
  if (!shared || !shared->find(item.text()))
    item.fail("the file has no [readings." + printable(item.text()) + "]");
  return (*shared)[item.text()];
}

Test read_reading(const KeyReader& keys, const Field& reading, const Field& claim) {
  reading.allow_only(with_test_keys({"name", "kind"}));
  constexpr std::array roles{Test::Role::reading, Test::Role::implementation, Test::Role::earlier};
  const Test::Role role =
      roles.at(reading.find("kind") ? reading["kind"].choice({"reading", "implementation", "earlier"}) : 0);
  // An earlier test stands as it was written, whatever the claim has become.
  Test test =
      TestReader(keys, reading, role == Test::Role::earlier ? std::nullopt : std::optional(claim)).read();
  test.role = role;
  test.name = reading["name"].text();
  return test;
}

}  // namespace

std::vector<Claim> read_claims(const Field& root, const KeyReader& reader) {
  std::vector<Claim> claims;
  for (const Field& field : root.items_at("claims")) {
    field.allow_only(with_test_keys({"text", "gist", "section", "published", "note", "reading", "readings"}));
    const std::string text = field["text"].text();
    Claim claim{text,
                field.text_or("gist", text),
                field.text_or("section"),
                field.text_or("published"),
                field.text_or("note"),
                {TestReader(reader, field, std::nullopt).read()}};
    claim.tests.front().name = field.text_or("reading");
    for (const Field& item : field.items_at("readings"))
      claim.tests.push_back(read_reading(reader, reading_named(root, item), field));
    claims.push_back(std::move(claim));
  }
  return claims;
}

}  // namespace maxqcn
