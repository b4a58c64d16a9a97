// GQR's .csp files: a header `highest-index #name`, lines `i j ( r ... )`, and a dot.
#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "formats/readers.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

void read_header(DocumentBuilder& builder, std::string_view content, std::string_view name,
                 std::size_t position) {
  if (content.find_first_not_of("0123456789") != std::string_view::npos) {
    builder.source().fail(content, "expected a network's header, such as '19 #name', not " + quote(content));
  }
  const auto highest = parse_number<std::uint64_t>(content);
  if (!highest || *highest >= limits::variables) {
    builder.source().fail(
        content, "the header claims more than the limit of " + count_of(limits::variables, "variable"));
  }
  builder
      .start_network(name.empty() ? fmt::format("{}-{}", builder.default_name(), position)
                                  : std::string(name))
      .size = static_cast<Variable>(*highest + 1);
}

void read_constraint(DocumentBuilder& builder, std::string_view content, std::string_view whole) {
  const Source& source = builder.source();
  const std::size_t open = content.find('(');
  const std::size_t close = content.find(')');
  const std::string_view indices = trim(content.substr(0, open));
  const std::size_t gap = indices.find_first_of(" \t");
  if (open == std::string_view::npos || gap == std::string_view::npos) {
    source.fail(content,
                "expected 'i j ( relations )' or the '.' that ends a network, not " + quote(content));
  }
  if (close == std::string_view::npos)
    source.fail(content, "the relation has no closing ')'; is the file cut off?");
  if (close + 1 != content.size())
    source.fail(content, "unexpected " + quote(content.substr(close + 1)) + " after ')'");
  const auto index = [&](std::string_view text) {
    const auto number = parse_number<std::uint64_t>(text);
    if (!number) source.fail(content, quote(text) + " is not a variable's index");
    if (*number >= builder.network().size) {
      source.fail(content, fmt::format("index {} is past the header's highest index, {}", *number,
                                       builder.network().size - 1));
    }
    return static_cast<Variable>(*number);
  };
  const std::string_view label = content.substr(open + 1, close - open - 1);
  builder.add({index(indices.substr(0, gap)), index(trim(indices.substr(gap))), label, whole, label});
}

// The same number for both directions, in the order of the lower variable and then the higher.
std::uint64_t pair_of(const Constraint& c) {
  return std::uint64_t{std::min(c.from, c.to)} << 32U | std::max(c.from, c.to);
}

}  // namespace

void read_gqr(DocumentBuilder& builder) {
  std::string_view rest = builder.source().text();
  std::string_view last;
  bool open = false;
  for (std::size_t networks = 0; !rest.empty();) {
    const std::string_view line = take_line(rest);
    const std::size_t hash = std::min(line.find('#'), line.size());
    const std::string_view content = trim(line.substr(0, hash));
    const std::string_view comment = trim(line.substr(std::min(hash + 1, line.size())));
    if (content.empty()) {
      builder.read_comment(comment);
      continue;
    }
    last = content;
    if (!open) {
      read_header(builder, content, comment, ++networks);
      builder.reserve_for_lines(rest.substr(0, rest.find('.')));
    } else if (content != ".") {
      builder.attempt(line, [&] { read_constraint(builder, content, {line.data(), rest.data()}); });
    }
    open = content != ".";
  }
  if (open) {
    builder.attempt(last, [&] {
      builder.source().fail(
          last, "network " + quote(builder.network().name) + " has no closing '.'; is the file cut off?");
    });
  }
  builder.clues().plain_only = true;
  builder.finish();
}

void merge_pairs(Document& document) {
  auto statement = document.statements.begin();
  for (Network& network : document.networks) {
    // Most files list their pairs in order, so that none can repeat.
    if (std::ranges::adjacent_find(network.constraints, std::greater_equal(), pair_of) ==
        network.constraints.end()) {
      statement += std::ssize(network.constraints);
      continue;
    }
    std::unordered_map<std::uint64_t, std::uint32_t> by_pair;
    std::vector<Constraint> merged;
    for (Constraint& c : network.constraints) {
      const auto [entry, is_new] = by_pair.emplace(pair_of(c), static_cast<std::uint32_t>(merged.size()));
      statement->constraint = entry->second;
      if (is_new) {
        merged.push_back(std::move(c));
      } else {
        Constraint& first = merged[entry->second];
        statement->reversed = first.from != c.from;
        first.origin.label = 0;  // No one label says it any more.
        first.relation &= statement->reversed ? network.calculus->converse(c.relation) : c.relation;
      }
      ++statement;
    }
    network.constraints = std::move(merged);
  }
}

Written write_gqr(std::span<const Network> networks) {
  Written written = losses_in({.format = "GQR's format", .lone_variables = true}, networks);
  std::string& text = written.text;
  // GQR takes any line before a header for the header, and skips comments after it.
  std::string comment = calculus_comment("#", networks);
  for (const Network& network : networks) {
    text += fmt::format("{} #{}\n", std::max(network.size, 1U) - 1, printable(network.name));
    text += std::exchange(comment, "");
    for (const Constraint& c : network.constraints) {
      text += fmt::format("{} {} (", c.from, c.to);
      for (const Base base : c.relation) text.append(" ").append(network.calculus->name_of(base));
      text += " )\n";
    }
    text += ".\n";
  }
  return written;
}

}  // namespace maxqcn
