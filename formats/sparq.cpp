// SparQ's networks: ((A po B) (B (tpp ntpp) C)). A comment starts with ';', and a name may stand in |bars|.
// SparQ reads them with Lisp's reader, which ignores letter case outside bars.
#include <algorithm>
#include <map>
#include <unordered_map>

#include "formats/readers.hpp"
#include "qcn/allen.hpp"
#include "qcn/calculi.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr std::string_view symbol_ends = "();| \t\r\n";

std::string upper_case(std::string_view text) {
  std::string upper(text);
  for (char& c : upper) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return upper;
}

class SparqReader {
 public:
  explicit SparqReader(DocumentBuilder& builder) : builder_(builder), rest_(builder.source().text()) {}

  void read() {
    for (std::size_t count = 1; skip_blanks(), !rest_.empty(); ++count) {
      expect('(', "'(' to open a network");
      builder_.start_network(builder_.default_name() + (count == 1 ? "" : "-" + std::to_string(count)));
      spellings_ = {};
      while (!take(')')) read_constraint();
    }
    builder_.clues().plain_only = true;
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

  // A variable is called by its first spelling.
  Variable read_variable() {
    skip_blanks();
    const bool barred = rest_.starts_with('|');
    const std::string_view name = trim(symbol("a variable"));
    if (barred && upper_case(name) != name) return builder_.variable(name, rest_);
    return builder_.variable(spellings_.emplace(upper_case(name), name).first->second, rest_);
  }

  void read_constraint() {
    const char* begin = rest_.data();
    expect('(', "a constraint such as (A po B), or ')'");
    const Variable from = read_variable();
    skip_blanks();
    const char* label_begin = rest_.data();
    std::string label;
    if (take('(')) {
      while (!take(')')) label.append(symbol("a relation or ')'")).append("|");
    } else {
      label = symbol("a relation");
    }
    const std::string_view label_text(label_begin, rest_.data());
    const Variable to = read_variable();
    expect(')', "')' to close the constraint");
    builder_.add({from, to, label, {begin, rest_.data()}, label_text});
  }

  DocumentBuilder& builder_;
  std::string_view rest_;
  std::unordered_map<std::string, std::string_view> spellings_;
};

// Each variable as a symbol that Lisp reads as itself, and as no other.
std::vector<std::string> lisp_symbols(const Network& network, Written& written) {
  std::vector<std::string> symbols = network.variable_names;
  std::unordered_map<std::string, std::size_t> uses;
  for (const std::string& name : symbols) ++uses[upper_case(name)];
  const auto needs_escape = [](const std::string& name) {
    return name.empty() || name.find_first_of("|\\") != std::string::npos;
  };
  if (std::ranges::any_of(symbols, needs_escape)) {
    written.loses_names.emplace_back(
        "SparQ's names cannot be empty or hold '|' or '\\', so the variables are numbered");
    symbols.clear();
  }
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto is_plain = [&](char c) {
    return is_letter(c) || (c >= '0' && c <= '9') || c == '-' || c == '_';
  };
  for (std::string& name : symbols) {
    const bool bare = is_letter(name[0]) && std::ranges::all_of(name, is_plain) &&
                      uses[upper_case(name)] == 1 && upper_case(name) != "NIL";
    if (!bare) name.insert(0, "|").append("|");
  }
  for (std::size_t v = symbols.size(); v < network.size; ++v) symbols.push_back("v" + std::to_string(v));
  return symbols;
}

// SparQ refuses a second constraint on a pair, and any from a variable to itself.
std::vector<Constraint> one_for_each_pair(const Network& network, Written& written) {
  std::vector<Constraint> kept;
  std::map<Edge, std::size_t> positions;
  std::size_t broken_loops = 0;
  for (const Constraint& c : network.constraints) {
    if (c.from == c.to) {
      broken_loops += c.relation.contains(network.calculus->identity()) ? 0U : 1U;
      continue;
    }
    const auto [entry, is_new] =
        positions.emplace(Edge{std::min(c.from, c.to), std::max(c.from, c.to)}, kept.size());
    if (is_new) kept.push_back(c);
    Constraint& first = kept[entry->second];
    first.relation &= first.from == c.from ? c.relation : network.calculus->converse(c.relation);
  }
  if (broken_loops > 0) {
    written.changes_costs.push_back("SparQ cannot relate a variable to itself, which leaves out " +
                                    count_of(broken_loops, "constraint") + " that can never hold");
  }
  return kept;
}

}  // namespace

void read_sparq(DocumentBuilder& builder) { SparqReader(builder).read(); }

std::string sparq_name(const Calculus& calculus, Base base) {
  if (calculus.kind() == CalculusKind::from_file || calculus.kind() == CalculusKind::point)
    return calculus.name_of(base);
  if (base == calculus.identity()) return "eq";
  if (calculus.kind() == CalculusKind::allen && base <= allen::after)
    return base == allen::before ? "b" : "bi";
  if (calculus.kind() == CalculusKind::rcc5 && base == rcc5::dr) return "dr";
  if (calculus.kind() == CalculusKind::rcc5 && base == rcc5::ppi) return "ppi";
  return lower_case(calculus.name_of(base));
}

Written write_sparq(std::span<const Network> networks) {
  Written written = losses_in({.format = "SparQ's format", .variable_names = true}, networks);
  std::string& text = written.text = calculus_comment(";", networks);
  for (const Network& network : networks) {
    const std::vector<std::string> symbols = lisp_symbols(network, written);
    text += "; " + printable(network.name) + "\n(\n";
    for (const Constraint& c : one_for_each_pair(network, written)) {
      std::vector<std::string> names;
      for (const Base base : c.relation) names.push_back(sparq_name(*network.calculus, base));
      const std::string label = names.size() == 1 ? names.front() : "(" + join(names, " ") + ")";
      text.append(" (").append(join({symbols[c.from], label, symbols[c.to]}, " ")).append(")\n");
    }
    text += ")\n";
  }
  return written;
}

}  // namespace maxqcn
