// SparQ's networks: ((A po B) (B (tpp ntpp) C)). A comment starts with ';', and a name may stand in |bars|.
#include <algorithm>

#include "formats/readers.hpp"
#include "qcn/allen.hpp"
#include "qcn/calculi.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr std::string_view symbol_ends = "();| \t\r\n";

class SparqReader {
 public:
  explicit SparqReader(DocumentBuilder& builder) : builder_(builder), rest_(builder.source().text()) {}

  void read() {
    for (std::size_t count = 1; skip_blanks(), !rest_.empty(); ++count) {
      expect('(', "'(' to open a network");
      builder_.start_network(builder_.default_name() + (count == 1 ? "" : "-" + std::to_string(count)));
      while (!take(')')) read_constraint();
    }
    builder_.finish();
  }

 private:
  void skip_blanks() {
    for (;;) {
      rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size()));
      if (!rest_.starts_with(';')) return;
      const std::string_view comment = take_line(rest_);
      builder_.read_comment(comment.substr(std::min(comment.find_first_not_of(';'), comment.size())));
    }
  }

  [[noreturn]] void fail(const std::string& expected) const {
    std::string_view rest = rest_;
    builder_.source().fail(
        rest_, "expected " + expected +
                   (rest_.empty() ? "; is the file cut off?" : ", not " + quote(take_line(rest))));
  }

  bool take(char c) {
    skip_blanks();
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  void expect(char c, const char* what) {
    if (!take(c)) fail(what);
  }

  std::string_view symbol(const char* what) {
    const bool barred = take('|');
    const std::string_view name = rest_.substr(0, rest_.find_first_of(barred ? "|" : symbol_ends));
    if (name.empty()) fail(what);
    rest_.remove_prefix(name.size());
    if (barred) expect('|', "'|' to close a name");
    return name;
  }

  void read_constraint() {
    const char* begin = rest_.data();
    expect('(', "a constraint such as (A po B), or ')'");
    const Variable from = builder_.variable(symbol("a variable"), rest_);
    skip_blanks();
    const char* label_begin = rest_.data();
    std::string label;
    if (take('(')) {
      while (!take(')')) label.append(symbol("a relation or ')'")).append("|");
    } else {
      label = symbol("a relation");
    }
    const std::string_view label_text(label_begin, rest_.data());
    const Variable to = builder_.variable(symbol("a variable"), rest_);
    expect(')', "')' to close the constraint");
    builder_.add({from, to, label, {begin, rest_.data()}, label_text});
  }

  DocumentBuilder& builder_;
  std::string_view rest_;
};

}  // namespace

void read_sparq(DocumentBuilder& builder) { SparqReader(builder).read(); }

std::string sparq_name(const Calculus& calculus, Base base) {
  if (!calculus.closure_decides()) return calculus.name_of(base);
  if (base == calculus.identity()) return "eq";
  if (calculus.kind() == CalculusKind::allen && base <= allen::after)
    return base == allen::before ? "b" : "bi";
  if (calculus.kind() == CalculusKind::rcc5 && base == rcc5::dr) return "dr";
  if (calculus.kind() == CalculusKind::rcc5 && base == rcc5::ppi) return "ppi";
  return lower_case(calculus.name_of(base));
}

Written write_sparq(std::span<const Network> networks) {
  Written written =
      losses_in({.format = "SparQ's format", .repeated_pairs = true, .variable_names = true}, networks);
  std::string& text = written.text = calculus_comment(";", networks);
  for (const Network& network : networks) {
    const bool numbered = network.variable_names.empty() ||
                          std::ranges::any_of(network.variable_names, [](const std::string& name) {
                            return name.empty() || name.find('|') != std::string::npos;
                          });
    if (numbered && !network.variable_names.empty()) {
      written.loses_names.emplace_back(
          "SparQ's names cannot be empty or hold '|', so the variables are numbered");
    }
    const auto symbol = [&](Variable v) {
      if (numbered) return "v" + std::to_string(v);
      const std::string& name = network.variable_names[v];
      return name.find_first_of(symbol_ends) == std::string::npos ? name : "|" + name + "|";
    };
    text += "; " + printable(network.name) + "\n(\n";
    for (const Constraint& c : network.constraints) {
      std::vector<std::string> names;
      for (const Base base : c.relation) names.push_back(sparq_name(*network.calculus, base));
      const std::string label = names.size() == 1 ? names.front() : "(" + join(names, " ") + ")";
      text.append(" (").append(join({symbol(c.from), label, symbol(c.to)}, " ")).append(")\n");
    }
    text += ")\n";
  }
  return written;
}

}  // namespace maxqcn
