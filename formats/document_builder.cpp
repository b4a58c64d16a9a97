// A link is stored with the number of its label, so that each distinct label is interpreted once, at the end.
#include "formats/document_builder.hpp"

#include <algorithm>
#include <utility>

#include "qcn/calculi.hpp"
#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {

Weight parse_weight(std::string_view text) {
  const std::string lower = lower_case(trim(text));
  if (lower == "hard") return {0, 0, true};
  const auto refuse = [&](const std::string& why) {
    return UserError("the weight " + quote(text) + " " + why);
  };
  const std::size_t e = std::min(lower.find('e'), lower.size());
  std::string digits = lower.substr(0, e);
  std::string_view power = e < lower.size() ? std::string_view(lower).substr(e + 1) : "0";
  if (power.starts_with('+')) power.remove_prefix(1);
  const auto exponent = parse_number<std::int16_t>(power);
  const bool negative = digits.starts_with('-');
  if (negative || digits.starts_with('+')) digits.erase(0, 1);
  const std::size_t point = std::min(digits.find('.'), digits.size());
  digits.erase(point, 1);
  if (!exponent || digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos) {
    throw refuse("is neither a number nor 'hard'");
  }
  if (negative && digits.find_first_not_of('0') != std::string::npos) throw refuse("is negative");

  // `kept` counts the digits that the weight takes: all before the point, and as many after it as there is
  // room for. The first one left out rounds them.
  Weight weight{0};
  const std::ptrdiff_t whole_digits = static_cast<std::ptrdiff_t>(point) + *exponent;
  const auto last_digit = static_cast<std::ptrdiff_t>(digits.find_last_not_of('0') + 1);
  if (last_digit == 0) return weight;
  const std::ptrdiff_t kept = std::clamp(last_digit, whole_digits, whole_digits + limits::weight_decimals);
  const auto digit = [&](std::ptrdiff_t i) {
    return i >= 0 && i < last_digit ? digits[static_cast<std::size_t>(i)] - '0' : 0;
  };
  for (std::ptrdiff_t i = 0; i < kept; ++i) {
    if (weight.digits > limits::total_weight / 10) throw refuse("is too large to add exactly");
    weight.digits = 10 * weight.digits + digit(i);
  }
  weight.decimals = static_cast<int>(kept - whole_digits);
  weight.rounded = kept < last_digit;
  if (digit(kept) >= 5) ++weight.digits;
  for (; weight.decimals > 0 && weight.digits % 10 == 0; --weight.decimals) weight.digits /= 10;
  return weight;
}

void DocumentBuilder::warn(std::string_view where, const std::string& cause) {
  document_.warnings.emplace_back(InputError(source().name(), source().line_of(where), cause).what());
}

void DocumentBuilder::declare_calculus(std::string_view name, std::string_view where) {
  if (calculus_) return;
  calculus_ = find_built_in_calculus(name);
  if (!calculus_)
    source().fail(where, "the calculus " + quote(name) + " is not built in; give --calculus FILE.spec");
}

void DocumentBuilder::read_comment(std::string_view comment) {
  const auto parts = split(comment, ':');
  if (parts.size() == 2 && lower_case(parts[0]) == "calculus" && find_built_in_calculus(parts[1])) {
    declare_calculus(parts[1], comment);
  }
}

Network& DocumentBuilder::start_network(std::string name) {
  current_ = static_cast<std::uint32_t>(document_.networks.size());
  variables_.emplace_back();
  return document_.networks.emplace_back(Network{std::move(name), nullptr});
}

void DocumentBuilder::select_network(std::string_view name) {
  if (!document_.networks.empty() && network().name == name) return;
  current_ = network_index_.position(name, document_.networks, &Network::name);
  if (current_ == document_.networks.size()) start_network(std::string(name));
}

std::string DocumentBuilder::default_name() const { return std::filesystem::path(source().name()).stem(); }

Variable DocumentBuilder::variable(std::string_view name, std::string_view where) {
  const Variable variable = variables_[current_].intern(trim(name), network().variable_names);
  if (variable == limits::variables)
    source().fail(where, "more than " + count_of(limits::variables, "variable"));
  network().size = static_cast<Variable>(network().variable_names.size());
  return variable;
}

Weight DocumentBuilder::weight(std::string_view text, std::string_view where) {
  Weight weight;
  try {
    weight = parse_weight(text);
  } catch (const UserError& error) {
    source().fail(where, error.what());
  }
  if (weight.rounded && !std::exchange(warned_of_rounding_, true)) {
    warn(where, "weights such as " + quote(text) + " are rounded to " +
                    count_of(limits::weight_decimals, "decimal"));
  }
  return weight;
}

void DocumentBuilder::reserve_for_lines(std::string_view part) {
  const auto most_links = [&](std::string_view text) {
    constexpr std::size_t shortest_link = std::string_view("a,b,<\n").size();
    const Span span = source().span_of(text);
    const std::size_t lines = source().line_at(span.end) - source().line_at(span.begin) + 1;
    return std::min({lines, text.size() / shortest_link, limits::constraints});
  };
  pending_.reserve(most_links(source().text()));
  document_.statements.reserve(pending_.capacity());
  network().constraints.reserve(most_links(part));
}

void DocumentBuilder::add(Link link) {
  if (pending_.size() == limits::constraints) {
    source().fail(link.whole, "more than " + count_of(limits::constraints, "constraint"));
  }
  const Span label_span = source().span_of(link.label_text);
  line_ = source().line_after(line_, label_span.begin);
  const std::uint32_t label = label_index_.position(link.label, labels_, &LabelUse::text);
  if (label == labels_.size()) labels_.push_back({std::string(link.label), line_});
  Network& current = network();
  current.decimals = std::max(current.decimals, link.weight.decimals);
  pending_.push_back({label, link.weight.decimals});
  document_.statements.push_back({current_,
                                  static_cast<std::uint32_t>(current.constraints.size()),
                                  source().span_of(link.whole),
                                  label_span,
                                  {}});
  current.constraints.push_back(
      {link.from, link.to, {}, link.weight.hard, link.weight.digits, {line_, 0, std::move(link.id)}});
}

void DocumentBuilder::scale_weights() {
  for (std::size_t i = 0; i < pending_.size(); ++i) {
    Network& owner = document_.networks[document_.statements[i].network];
    Constraint& constraint = owner.constraints[document_.statements[i].constraint];
    for (int decimals = pending_[i].decimals; decimals < owner.decimals; ++decimals) {
      if (constraint.weight > limits::total_weight / 10) {
        throw InputError(source().name(), constraint.origin.line,
                         "this weight is too large to add exactly to others with " +
                             count_of(static_cast<std::size_t>(owner.decimals), "decimal"));
      }
      constraint.weight *= 10;
    }
  }
}

void DocumentBuilder::warn_of_letter_case(std::size_t count,
                                          const std::function<const std::string&(std::size_t)>& name_of,
                                          const std::function<std::uint32_t(std::size_t)>& first_line) {
  std::vector<std::pair<std::size_t, std::size_t>> folded;
  folded.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    std::string name = lower_case(name_of(i));
    name.erase(std::unique(name.begin(), name.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
               name.end());
    folded.emplace_back(std::hash<std::string>()(name), i);
  }
  std::ranges::sort(folded);
  const auto twin = std::ranges::adjacent_find(folded, {}, &std::pair<std::size_t, std::size_t>::first);
  if (twin == folded.end()) return;
  const std::size_t later = (twin + 1)->second;
  const std::string cause = quote(name_of(twin->second)) + " and " + quote(name_of(later)) +
                            " differ only in letter case or spacing, and are kept apart";
  document_.warnings.emplace_back(InputError(source().name(), first_line(later), cause).what());
}

void DocumentBuilder::finish(LetterS letter_s) {
  if (document_.networks.empty()) throw InputError(source().name(), 1, "the file holds no network");
  variables_.clear();
  warn_of_letter_case(
      network_index_.size(), [&](std::size_t i) -> const std::string& { return document_.networks[i].name; },
      [&](std::size_t i) { return document_.networks[i].constraints.front().origin.line; });
  const ResolvedLabels resolved = resolve_labels(source().name(), labels_, calculus_, letter_s);
  document_.warnings.insert(document_.warnings.end(), resolved.warnings.begin(), resolved.warnings.end());
  for (std::size_t i = 0; i < pending_.size(); ++i) {
    Statement& statement = document_.statements[i];
    statement.relation = resolved.relations[pending_[i].label];
    document_.networks[statement.network].constraints[statement.constraint].relation = statement.relation;
  }
  scale_weights();
  for (Network& each : document_.networks) {
    each.calculus = resolved.calculus;
    const auto name_of = [&](std::size_t v) -> const std::string& { return each.variable_names[v]; };
    warn_of_letter_case(each.variable_names.size(), name_of, [&](std::size_t v) {
      const auto use = std::ranges::find_if(each.constraints,
                                            [&](const Constraint& c) { return c.from == v || c.to == v; });
      return use == each.constraints.end() ? 1 : use->origin.line;
    });
    try {
      validate(each);
    } catch (const UserError& error) {
      throw InputError(source().name(), each.constraints.back().origin.line, error.what());
    }
  }
}

}  // namespace maxqcn
