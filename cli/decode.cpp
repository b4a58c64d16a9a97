// maxqcn decode: the best consistent labels for a classifier's scores, a document to a thread.
#include <algorithm>

#include "answers/decoded_table.hpp"
#include "cli/inputs.hpp"
#include "cli/terminal.hpp"
#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"
#include "system/signals.hpp"

namespace maxqcn {
namespace {

// Rows of CSV have no place for what falls short of a proof.
Exit tell_shortfall(const ScoreTable& table, const ScoredDocument& document, const Decoded& decoded) {
  const auto tell = [&](const std::string& text) {
    print_warning(InputError(table.file, document.lines.front(), quote(document.name) + ": " + text).what());
  };
  if (decoded.decimals < limits::weight_decimals)
    tell("its scores lie so far apart that they are compared in steps of 1e" +
         std::to_string(-decoded.decimals));
  if (decoded.status == Status::feasible)
    tell("its labels are consistent, but were not proved best within the limit");
  if (decoded.status == Status::unknown) tell("no consistent labels were found within the limit");
  if (decoded.status == Status::infeasible) {
    const auto loop = std::ranges::find_if(document.pairs, [](Edge pair) { return pair.from == pair.to; });
    tell("no choice among its scored labels is consistent" +
         (loop == document.pairs.end()
              ? ""
              : "; it pairs " + quote(document.variables[loop->from]) + " with itself"));
  }
  return decoded.status == Status::infeasible ? Exit::no
         : decoded.status == Status::unknown  ? Exit::undecided
                                              : Exit::answered;
}

Exit run_decode(const Arguments& arguments) {
  const Seed seed = arguments.count("seed").value_or(default_seed);
  const unsigned threads = threads_from(arguments);
  Budget budget = budget_from(arguments);
  const ReadOptions options = read_options(arguments);
  const ScoreTable table = read_score_table(Source::read(arguments.operands[0]), options);
  for (const std::string& warning : table.warnings) print_warning(warning);
  budget.interrupt = &catch_interrupts();
  budget.spare_threads = [&] { return share_beyond_one(threads, table.documents.size()); };

  const Meanings meanings{table.scheme->calculus(), table.scheme, table.relations};
  const bool as_json = arguments.has("json");
  std::vector<Decoded> decoded(table.documents.size());
  const Exit exit = in_parallel(decoded.size(), threads, [&](std::size_t index) -> std::function<Exit()> {
    const ScoredDocument& document = table.documents[index];
    try {
      decoded[index] = decode(meanings, static_cast<Variable>(document.variables.size()), document.pairs,
                              document.scores, budget, seed);
    } catch (const UserError& error) {
      throw InputError(table.file, document.lines.front(), quote(document.name) + ": " + error.what());
    }
    return [&, index, line = as_json ? decoded_json(table, index, decoded[index]) : ""] {
      if (as_json) print_result(line);
      show_progress(std::to_string(index + 1) + " of " + count_of(decoded.size(), "document"));
      return tell_shortfall(table, table.documents[index], decoded[index]);
    };
  });
  if (!as_json) print_result(decoded_csv(table, decoded));
  print_note(decoded_summary(table, decoded));
  return exit;
}

}  // namespace

Command decode_command() {
  return {"decode",
          "FILE",
          "Choose a label for each pair from a classifier's scores: consistent, and with the greatest total",
          1,
          1,
          {labels_flag(),
           {"calculus", "NAME", "allen, rcc8, rcc5, point or FILE.spec (default: by the labels)",
            calculus_flag.choices},
           {"seed", "N", "of the random choices (default 1)"},
           time_limit_flag,
           work_limit_flag,
           threads_flag,
           json_flag},
          "maxqcn decode examples/scores/story.csv",
          run_decode,
          "The table has a column of scores for each label, or a row for each label:\n"
          "  doc,from,to,before,after,vague        doc,from,to,label,score\n"
          "  d1,woke,ate,0.7,0.1,0.2               d1,woke,ate,before,0.7\n"
          "Scores are added as they are: probabilities, log-probabilities or logits.\n"};
}

}  // namespace maxqcn
