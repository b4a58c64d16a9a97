// Formulas reach gigabytes, so clauses are streamed through a small buffer and never held.
#include "sat/wcnf.hpp"

#include <fmt/format.h>

#include <string>

#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr std::size_t wcnf_buffer_bytes = 65536;  // Large enough that a write costs little for each clause.

class WcnfWriter final : public ClauseSink {
 public:
  WcnfWriter(std::ostream& out, std::string hard_mark, const Poll& poll)
      : out_(out), hard_mark_(std::move(hard_mark)), poll_(poll) {}

  void hard(Clause clause) override {
    buffer_.append(hard_mark_);
    finish(clause);
  }
  void soft(Clause clause, Cost weight, Edge /*edge*/) override {
    append(weight);
    finish(clause);
  }
  void flush() {
    out_.write(buffer_.data(), static_cast<std::streamsize>(buffer_.size()));
    buffer_.clear();
    if (poll_) poll_();
  }

 private:
  void append(std::int64_t number) {
    const fmt::format_int digits(number);
    buffer_.append(digits.data(), digits.data() + digits.size());
    buffer_.push_back(' ');
  }
  void finish(Clause clause) {
    for (const Literal literal : clause) append(literal.dimacs);
    buffer_.append(std::string_view("0\n"));
    if (buffer_.size() > wcnf_buffer_bytes) flush();
  }

  std::ostream& out_;
  std::string hard_mark_;
  const Poll& poll_;
  fmt::memory_buffer buffer_;
};

std::vector<std::string_view> output_words(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t end = 0, begin = 0; (begin = text.find_first_not_of(" \t", end)) != text.npos;) {
    end = text.find_first_of(" \t", begin);
    words.push_back(text.substr(begin, end - begin));
  }
  return words;
}

}  // namespace

void write_wcnf(std::ostream& out, WcnfForm form, const std::function<void(ClauseSink&)>& encode,
                const Poll& poll) {
  std::string hard_mark = "h ";
  if (form == WcnfForm::old) {
    ClauseCounter count;
    count.poll = poll;
    encode(count);
    hard_mark = fmt::format("{} ", count.soft_weight + 1);
    out << fmt::format("p wcnf {} {} {}\n", count.variables(), count.hard_clauses + count.soft_clauses,
                       count.soft_weight + 1);
  }
  WcnfWriter writer(out, hard_mark, poll);
  encode(writer);
  writer.flush();
}

void MaxSatOutput::read(std::string_view line) {
  line = trim(line);
  if (line.size() < 2 || (line[1] != ' ' && line[1] != '\t')) return;
  const std::string_view rest = trim(line.substr(2));
  const std::vector<std::string_view> words = output_words(rest);
  if (words.empty()) return;
  if (line[0] == 'v' && is_bits(rest)) {
    read_bits(rest);
  } else if (line[0] == 'v') {
    for (const std::string_view word : words) read_literal(word);
  } else if (line[0] == 'o') {
    finish();
    cost_ = parse_number<Cost>(words.front());
    if (!cost_) throw UserError("its line " + quote(line) + " gives no cost");
  } else if (line[0] == 's') {
    const bool optimum = words.size() == 2 && words[0] == "OPTIMUM" && words[1] == "FOUND";
    claim_ = optimum                   ? Claim::optimum
             : rest == "UNSATISFIABLE" ? Claim::unsatisfiable
             : rest == "UNKNOWN"       ? Claim::unknown
                                       : Claim::none;
  }
}

void MaxSatOutput::finish() {
  if (in_bits_) throw UserError(fmt::format("its model has only {} of {} bits", given_count_, variables_));
  close_model();
}

// "10" could be two bits or the tenth variable. It is a literal wherever it can be one.
bool MaxSatOutput::is_bits(std::string_view values) const {
  if (values.find_first_not_of("01") != std::string_view::npos) return false;
  const bool could_be_literal =
      values.size() == 1 ||
      (values.front() == '1' && parse_number<std::size_t>(values).value_or(variables_ + 1) <= variables_);
  return in_bits_ || !could_be_literal;
}

void MaxSatOutput::read_bits(std::string_view bits) {
  if (!in_bits_ || bits.size() >= variables_) given_count_ = 0;
  // Some solvers go on with variables of their own.
  bits = bits.substr(0, variables_ - given_count_);
  in_bits_ = !bits.empty();
  for (const char bit : bits) assign(given_count_ + 1, bit == '1');
}

void MaxSatOutput::read_literal(std::string_view word) {
  const auto number = parse_number<int>(word);
  const auto variable = static_cast<std::size_t>(std::abs(std::int64_t{number.value_or(0)}));
  if (!number || variable > variables_)
    throw UserError("its model has " + quote(word) + ", which is no literal of the problem");
  if (in_bits_) finish();
  if (variable == 0) {
    close_model();
  } else {
    assign(variable, *number > 0);
  }
}

void MaxSatOutput::assign(std::size_t variable, bool value) {
  if (given_count_ == 0) {
    values_.assign(variables_ + 1, false);
    given_ = values_;
  }
  values_[variable] = value;
  if (!given_[variable]) ++given_count_;
  given_[variable] = true;
  if (given_count_ == variables_) close_model();
}

void MaxSatOutput::close_model() {
  if (given_count_ > 0) model_ = values_;
  given_count_ = 0;
  in_bits_ = false;
}

}  // namespace maxqcn
