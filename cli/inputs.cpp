// Files are read and networks answered on several threads, but all output keeps the input's order.
#include "cli/inputs.hpp"

#include <sched.h>

#include <cmath>
#include <mutex>
#include <thread>

#include "cli/terminal.hpp"
#include "formats/labels.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr std::uint64_t most_threads = 4096;  // More is a slip of the hand.

void print_warnings(const Document& document) {
  for (const std::string& warning : document.warnings) print_warning(warning);
}

}  // namespace

Exit in_parallel(std::size_t count, unsigned threads,
                 const std::function<std::function<Exit()>(std::size_t)>& work) {
  Exit exit = Exit::answered;
  std::vector<std::function<Exit()>> steps(count);
  std::atomic<std::size_t> next = 0;
  std::size_t finished = 0;
  std::mutex mutex;
  const auto serve = [&] {
    for (std::size_t index = 0; (index = next++) < count;) {
      std::function<Exit()> step;
      try {
        step = work(index);
      } catch (...) {
        step = [error = std::current_exception()]() -> Exit { std::rethrow_exception(error); };
      }
      const std::lock_guard lock(mutex);
      steps[index] = std::move(step);
      for (; finished < count && steps[finished]; steps[finished++] = nullptr) {
        exit = worse(exit, reporting_errors(steps[finished]));
      }
    }
  };
  std::vector<std::jthread> helpers;
  for (std::size_t i = 1; i < std::min<std::size_t>(threads, count); ++i) helpers.emplace_back(serve);
  serve();
  helpers.clear();
  return exit;
}

unsigned share_beyond_one(unsigned threads, std::size_t tasks) {
  const std::size_t share = threads / std::max<std::size_t>(tasks, 1);
  return share > 1 ? static_cast<unsigned>(share - 1) : 0;
}

Flag labels_flag() {
  return {"labels", "NAME|FILE",
          "what the labels mean: a scheme that 'maxqcn labels' lists, or your own table (default: the "
          "loosest that fits)",
          scheme_names()};
}

std::vector<Flag> with_input_flags(std::vector<Flag> flags) {
  flags.insert(
      flags.begin(),
      {{"calculus", "NAME", "allen, rcc8, rcc5, point or FILE.spec (default: by the relations' names)",
        calculus_flag.choices},
       {"format", "NAME", join(format_names(), ", ") + " (default: by the content)", format_names()},
       labels_flag(),
       {"dates", "", "the calendar values of time expressions constrain too"}});
  return flags;
}

ReadOptions read_options(const Arguments& arguments) {
  ReadOptions options;
  if (arguments.has("format")) options.format = format_named(arguments.text("format"));
  if (arguments.has("calculus")) options.calculus = load_calculus(arguments.text("calculus"));
  if (arguments.has("labels")) options.scheme = load_scheme(arguments.text("labels"), options.calculus);
  options.dates = arguments.has("dates");
  return options;
}

unsigned threads_from(const Arguments& arguments) {
  return static_cast<unsigned>(arguments.count("threads", 1, most_threads).value_or(available_cores()));
}

unsigned available_cores() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? static_cast<unsigned>(CPU_COUNT(&allowed)) : 1;
}

Budget budget_from(const Arguments& arguments) {
  constexpr double default_seconds = 60;
  Budget budget;
  budget.work = arguments.count("work-limit");
  budget.seconds = arguments.seconds("time-limit");
  if (!budget.seconds && !budget.work) budget.seconds = default_seconds;
  if (budget.seconds && std::isinf(*budget.seconds)) budget.seconds.reset();
  return budget;
}

Document read_input(const std::string& path, const Arguments& arguments) {
  const ReadOptions options = read_options(arguments);
  Document document = read_document(Source::read(path), options);
  print_warnings(document);
  return document;
}

Inputs::Inputs(const Arguments& arguments) : threads(threads_from(arguments)) {
  const ReadOptions options = read_options(arguments);
  std::vector<std::string> files;
  for (const std::string& operand : arguments.operands) {
    const auto expand = [&] {
      std::vector<std::string> notes;
      for (std::string& file : expand_folders({operand}, &notes)) files.push_back(std::move(file));
      for (const std::string& note : notes) print_note("note: " + note);
      return Exit::answered;
    };
    if (reporting_errors(expand) != Exit::answered) ++bad_files;
  }
  const auto read = [&](std::size_t index) -> std::function<Exit()> {
    return [this, document = std::make_shared<Document>(read_document(Source::read(files[index]), options))] {
      print_warnings(documents.emplace_back(std::move(*document)));
      return Exit::answered;
    };
  };
  in_parallel(files.size(), threads, read);
  tell_apart(documents);
  bad_files += files.size() - documents.size();
}

Exit Inputs::answer_each(const std::function<Reply(std::size_t, std::size_t)>& answer) const {
  std::vector<std::pair<std::size_t, std::size_t>> tasks;
  for (std::size_t document = 0; document < documents.size(); ++document) {
    for (std::size_t network = 0; network < documents[document].networks.size(); ++network)
      tasks.emplace_back(document, network);
  }
  const auto work = [&](std::size_t index) -> std::function<Exit()> {
    const auto [document, network] = tasks[index];
    // Counts the network as answered even if it throws.
    const auto count_off = [](std::atomic<std::size_t>* count) { --*count; };
    const std::unique_ptr<std::atomic<std::size_t>, decltype(count_off)> on_any_exit(&unanswered_, count_off);
    try {
      return [reply = answer(document, network)] {
        print_result(reply.text);
        return reply.exit;
      };
    } catch (const UserError& error) {
      throw InputError(documents[document].source.name(),
                       quote(documents[document].networks[network].name) + ": " + error.what());
    }
  };
  unanswered_ = tasks.size();
  return worse(bad_files > 0 ? Exit::bad_input : Exit::answered, in_parallel(tasks.size(), threads, work));
}

unsigned Inputs::spare_threads() const { return share_beyond_one(threads, unanswered_); }

void refuse_overwriting(const std::string& output, const Inputs& inputs) {
  for (const Document& document : inputs.documents) {
    const std::string& name = document.source.name();
    if (std::error_code missing;
        std::filesystem::equivalent(output, name == "<stdin>" ? "/dev/stdin" : name, missing)) {
      throw UserError(output + " is an input file; write to another name");
    }
  }
}

}  // namespace maxqcn
