// What all readers share: naming variables, reading weights exactly, keeping to the limits, and turning
// labels into relations once the whole file has shown which scheme it is in.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "formats/document.hpp"
#include "formats/faults.hpp"
#include "formats/labels.hpp"
#include "formats/name_index.hpp"
#include "formats/schemes/choice.hpp"

namespace maxqcn {

/// `digits` times 10 to the power of -decimals.
struct Weight {
  Cost digits = 1;
  int decimals = 0;
  bool hard = false;
  bool rounded = false;
};

/// A decimal such as 2, 0.75 or 1e-3, or `hard`. Throws UserError.
Weight parse_weight(std::string_view text);

/// A constraint as a reader finds it. The views lie within the source's text.
struct Link {
  Variable from = 0, to = 0;
  std::string_view label;  ///< As the file has it. May be a copy.
  std::string_view whole, label_text;
  Weight weight = {};
  std::string id = {};
};

class DocumentBuilder {
 public:
  DocumentBuilder(Document& document, const ReadOptions& options)
      : document_(document), clues_{options.scheme, options.calculus}, faults_(document.source) {}

  const Source& source() const { return document_.source; }
  void warn(std::string_view where, const std::string& cause);
  /// Runs a step that reads one statement. If it fails, reading goes on, and `finish` throws.
  template <class Step>
  void attempt(std::string_view where, Step step) {
    faults_.attempt(where, step);
  }
  /// For a reader to add what the format tells of the labels.
  LabelClues& clues() { return clues_; }
  /// For a file that says which calculus it is in. The user's choice prevails.
  void declare_calculus(std::string_view name, std::string_view where);
  /// A comment may be `calculus: NAME` or `labels: NAME`. It can name only what is built in, and no file.
  void read_comment(std::string_view comment);

  /// Makes a new network the current one.
  Network& start_network(std::string name);
  /// Makes the network of that name the current one, starting it if need be. A reader uses either this
  /// or `start_network`.
  void select_network(std::string_view name);
  Network& network() { return document_.networks[current_]; }
  std::size_t networks() const { return document_.networks.size(); }
  /// The file's name without folder and extension.
  std::string default_name() const;

  /// The current network's variable of that name, new if need be.
  Variable variable(std::string_view name, std::string_view where);
  /// What the text calls the variable. The first words given for it stay.
  void describe(Variable variable, std::string_view words);
  Weight weight(std::string_view text, std::string_view where);
  /// Makes room for the current network to have a link on each line of `part`, and the document on each of
  /// its own, which spares copying as they grow.
  void reserve_for_lines(std::string_view part);
  void add(Link link);

  std::size_t statements() const { return pending_.size(); }
  /// The text goes if that statement, counted from 0, is dropped.
  void attach(std::size_t statement, std::string_view text);

  /// Throws InputError with every fault met.
  void finish();

 private:
  struct Pending {
    std::uint32_t label;
    int decimals;
  };

  LabelReading read_all_labels();
  void scale_weights();
  void warn_of_twins(std::size_t count, const std::function<const std::string&(std::size_t)>& name_of,
                     const std::function<std::uint32_t(std::size_t)>& first_line);

  Document& document_;
  LabelClues clues_;
  Faults faults_;
  std::uint32_t current_ = 0;
  std::uint32_t line_ = 0;  // Of the last link.
  NameIndex network_index_, label_index_;
  std::vector<std::string> labels_;
  std::vector<std::uint32_t> label_lines_;  // Of each label's first use.
  std::vector<NameIndex> variables_;        // By network.
  std::vector<Pending> pending_;            // By statement.
  bool warned_of_rounding_ = false;
};

}  // namespace maxqcn
