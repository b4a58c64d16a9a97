// What the commands that read networks share.
#pragma once

#include <functional>
#include <vector>

#include "cli/command.hpp"
#include "formats/document.hpp"
#include "search/result.hpp"

namespace maxqcn {

Flag labels_flag();
/// The flags given, after those that say how to read a file.
std::vector<Flag> with_input_flags(std::vector<Flag> flags);
inline const Flag json_flag{"json", "", "print a line of JSON for each network"};
inline const Flag threads_flag{"threads", "N",
                               "for several networks at once, and for long proofs (default: all cores)"};
inline const Flag time_limit_flag{"time-limit", "SECONDS",
                                  "for each network (default 60, or none with --work-limit; inf for none)"};
inline const Flag work_limit_flag{
    "work-limit", "N", "for each network, in the solver's unit; the same seed and work give the same answer"};

/// The cores that this process may use.
unsigned available_cores();
unsigned threads_from(const Arguments& arguments);
Budget budget_from(const Arguments& arguments);
ReadOptions read_options(const Arguments& arguments);

/// Calls `work` in parallel, and each step that it returns in order of index. Reports what either throws.
Exit in_parallel(std::size_t count, unsigned threads,
                 const std::function<std::function<Exit()>(std::size_t)>& work);
/// How many threads each of so many tasks may use, besides its own.
unsigned share_beyond_one(unsigned threads, std::size_t tasks);

/// Prints its warnings. Throws InputError.
Document read_input(const std::string& path, const Arguments& arguments);

struct Inputs {
  std::vector<Document> documents;
  std::size_t bad_files = 0;
  unsigned threads = 1;

  /// Reads the operands, files and folders alike. A bad file is reported and left out.
  explicit Inputs(const Arguments& arguments);

  struct Reply {
    std::string text;
    Exit exit = Exit::answered;
  };
  /// Works on the networks in parallel, and prints the replies in the input's order.
  Exit answer_each(const std::function<Reply(std::size_t document, std::size_t network)>& answer) const;
  /// During `answer_each`: one network's share of the threads that have no network left to take.
  unsigned spare_threads() const;

 private:
  mutable std::atomic<std::size_t> unanswered_ = 0;
};

/// Throws UserError if the output is one of the inputs, under any name.
void refuse_overwriting(const std::string& output, const Inputs& inputs);

}  // namespace maxqcn
