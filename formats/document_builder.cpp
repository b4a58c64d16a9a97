// A link is stored with the number of its label, so that each distinct label is interpreted once, at the end.
#include "formats/document_builder.hpp"

#include <algorithm>
#include <utility>

#include "formats/schemes/vocabulary.hpp"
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
  if (clues_.calculus || clues_.scheme) return;
  clues_.calculus = find_built_in_calculus(name);
  if (!clues_.calculus)
    source().fail(where, "the calculus " + quote(name) + " is not built in; give --calculus FILE.spec");
}

void DocumentBuilder::read_comment(std::string_view comment) {
  const auto parts = split(comment, ':');
  if (parts.size() != 2) return;
  const std::string key = lower_case(parts[0]);
  if (key == "calculus" && find_built_in_calculus(parts[1])) declare_calculus(parts[1], comment);
  if (key != "labels" || clues_.scheme) return;
  const SchemePtr scheme = find_built_in_scheme(parts[1]);
  if (scheme && (!clues_.calculus || clues_.calculus == scheme->calculus())) clues_.scheme = scheme;
  if (!scheme && pieces_of(parts[1], " ,").size() == 1)
    warn(comment, quote(parts[1]) + " is no built-in scheme" + did_you_mean(parts[1], scheme_names()) +
                      "; give a file with --labels");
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

void DocumentBuilder::describe(Variable variable, std::string_view words) {
  std::vector<std::string>& all = network().variable_words;
  all.resize(network().size);
  if (all[variable].empty()) all[variable] = trim(words);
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
  const Span whole = source().span_of(link.whole);
  // In Turtle one label may serve many statements, each on a later line.
  line_ = source().line_after(line_, std::max(label_span.begin, whole.begin));
  const std::uint32_t label = label_index_.intern(link.label, labels_);
  if (label == label_lines_.size()) label_lines_.push_back(line_);
  Network& current = network();
  current.decimals = std::max(current.decimals, link.weight.decimals);
  pending_.push_back({label, link.weight.decimals});
  document_.statements.push_back(
      {current_, static_cast<std::uint32_t>(current.constraints.size()), whole, label_span, {}});
  current.constraints.push_back(
      {link.from, link.to, {}, link.weight.hard, link.weight.digits, {line_, 0, std::move(link.id)}});
}

void DocumentBuilder::attach(std::size_t statement, std::string_view text) {
  document_.attachments.push_back({statement, source().span_of(text)});
}

LabelReading DocumentBuilder::read_all_labels() {
  LabelReading reading = read_labels(labels_, clues_);
  std::vector<const std::string*> fault_of(labels_.size());
  for (const LabelNote& fault : reading.faults) fault_of[fault.label] = &fault.text;
  // An unknown label is a fault at each of its uses. A doubt about a label is told once.
  const bool unknown = !reading.advice.empty();
  for (std::size_t i = 0; i < pending_.size() && !reading.faults.empty(); ++i) {
    const std::string*& fault = fault_of[pending_[i].label];
    if (fault == nullptr) continue;
    faults_.add(source().line_at(document_.statements[i].label.begin),
                *fault + std::exchange(reading.advice, ""));
    if (!unknown) fault = nullptr;
  }
  faults_.raise();
  for (const LabelNote& warning : reading.warnings)
    document_.warnings.emplace_back(
        InputError(source().name(), label_lines_[warning.label], warning.text).what());
  return reading;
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

void DocumentBuilder::warn_of_twins(std::size_t count,
                                    const std::function<const std::string&(std::size_t)>& name_of,
                                    const std::function<std::uint32_t(std::size_t)>& first_line) {
  if (const auto twins = find_twins(count, name_of))
    document_.warnings.emplace_back(
        InputError(source().name(), first_line(twins->later), twins->warning).what());
}

void DocumentBuilder::finish() {
  const LabelReading reading = read_all_labels();
  if (document_.networks.empty()) throw InputError(source().name(), 1, "the file holds no network");
  variables_.clear();
  warn_of_twins(
      network_index_.size(), [&](std::size_t i) -> const std::string& { return document_.networks[i].name; },
      [&](std::size_t i) { return document_.networks[i].constraints.front().origin.line; });
  std::shared_ptr<Vocabulary> vocabulary;
  if (!reading.scheme->is_plain()) vocabulary = std::make_shared<Vocabulary>(reading.scheme);
  std::vector<std::uint32_t> numbers(labels_.size());
  for (std::size_t i = 0; vocabulary && i < labels_.size(); ++i)
    numbers[i] = vocabulary->add(labels_[i], reading.relations[i]);
  for (std::size_t i = 0; i < pending_.size(); ++i) {
    Statement& statement = document_.statements[i];
    Constraint& constraint = document_.networks[statement.network].constraints[statement.constraint];
    constraint.relation = statement.relation = reading.relations[pending_[i].label];
    constraint.origin.label = numbers[pending_[i].label];
  }
  scale_weights();
  for (Network& each : document_.networks) {
    each.calculus = reading.scheme->calculus();
    each.vocabulary = vocabulary;
    if (!each.variable_words.empty()) each.variable_words.resize(each.size);
    const auto name_of = [&](std::size_t v) -> const std::string& { return each.variable_names[v]; };
    warn_of_twins(each.variable_names.size(), name_of, [&](std::size_t v) {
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
