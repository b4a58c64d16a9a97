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
  if (line[0] == 'v') {
    read_values(rest);
  } else if (line[0] == 'o') {
    model_open_ = false;
    cost_ = parse_number<Cost>(rest.substr(0, rest.find(' ')));
    if (!cost_) throw UserError("its line " + quote(line) + " gives no cost");
  } else if (line[0] == 's') {
    claim_ = rest == "OPTIMUM FOUND"   ? Claim::optimum
             : rest == "UNSATISFIABLE" ? Claim::unsatisfiable
                                       : Claim::none;
  }
}

void MaxSatOutput::read_values(std::string_view values) {
  if (!model_open_) model_.assign(variables_ + 1, false);
  if (values.size() >= variables_ && values.size() > 1 &&
      values.find_first_not_of("01") == std::string_view::npos) {
    for (std::size_t v = 0; v < variables_; ++v) model_[v + 1] = values[v] == '1';
    model_open_ = false;
    return;
  }
  model_open_ = true;
  for (const std::string_view word : split(values, ' ')) {
    if (word.empty()) continue;
    const auto number = parse_number<int>(word);
    const auto variable = static_cast<std::size_t>(std::abs(std::int64_t{number.value_or(0)}));
    if (!number || variable > variables_) {
      throw UserError("its model has " + quote(word) + ", which is no literal of the problem");
    }
    model_[variable] = *number > 0;
    model_open_ = *number != 0;
  }
}

}  // namespace maxqcn
