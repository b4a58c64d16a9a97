// A contradiction that only a stricter reading has may not be one, so the loosest reading is the safe one.
// Readings in different calculi are compared by what each would say of intervals on a line.
#include "formats/schemes/choice.hpp"

#include <algorithm>
#include <array>

#include "formats/schemes/names.hpp"
#include "qcn/allen.hpp"
#include "qcn/calculi.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

using Labels = std::vector<std::string>;

// What a scheme makes of each label.
struct Fit {
  SchemePtr scheme;
  std::vector<std::optional<Relation>> meanings = {};
  std::size_t known = 0;

  Fit(SchemePtr of, const Labels& labels) : scheme(std::move(of)) {
    for (const std::string& label : labels)
      known += meanings.emplace_back(scheme->relation_of(label)) ? 1U : 0U;
  }
  bool whole() const { return known == meanings.size(); }
};

// Regions become intervals, and points become intervals that are equal or apart.
Relation on_a_line(const Calculus& calculus, Relation relation) {
  using namespace allen;
  if (relation == calculus.universal()) return allen_calculus()->universal();
  const Relation apart = relation_of(before, after);
  const Relation touching = relation_of(meets, met_by);
  const Relation crossing = relation_of(overlaps, overlapped_by);
  const Relation at_edge = relation_of(starts, finishes);
  const Relation round_edge = relation_of(started_by, finished_by);
  const auto of = Relation::of;
  const std::array of_rcc8{of(equals), apart,      touching,   crossing,
                           at_edge,    of(during), round_edge, of(contains)};
  const std::array of_rcc5{of(equals), apart | touching, crossing, at_edge | of(during),
                           round_edge | of(contains)};
  Relation image;
  for (const Base base : relation) {
    switch (calculus.kind()) {
      case CalculusKind::rcc8: image |= of_rcc8[base]; break;
      case CalculusKind::rcc5: image |= of_rcc5[base]; break;
      default: image |= of(base);  // The three relations of points are numbered as Allen's are.
    }
  }
  return image;
}

// What holds once every interval has shrunk a little, the shorter ones more, so that no two touch.
Relation shrunk(Relation relation) {
  using namespace allen;
  constexpr std::array<Base, count> becomes{equals,   before,        after,   during, contains,
                                            overlaps, overlapped_by, before,  after,  during,
                                            contains, during,        contains};
  Relation result;
  for (const Base base : relation) result |= Relation::of(becomes[base]);
  return result;
}

// A reading in the form in which it is compared with others.
struct Reading {
  const Fit* fit;
  std::size_t looseness = 0;
  std::vector<Relation> essence = {};  // Two readings with the same essence give the same least cost.

  explicit Reading(const Fit& whole) : fit(&whole) {
    if (scheme().calculus()->kind() == CalculusKind::from_file) return;  // It has no rivals.
    for (const std::optional<Relation>& meaning : whole.meanings)
      looseness += essence.emplace_back(on_a_line(*whole.scheme->calculus(), *meaning)).size();
    // If no label demands that intervals touch, it makes no difference whether the labels allow them to.
    if (std::ranges::all_of(essence, [](Relation r) { return shrunk(r).subset_of(r); }))
      std::ranges::transform(essence, essence.begin(), shrunk);
  }
  const Scheme& scheme() const { return *fit->scheme; }
};

bool every_name(const Labels& labels, bool (*holds)(std::string_view)) {
  return std::ranges::all_of(labels, [&](const std::string& label) {
    return std::ranges::all_of(pieces_of(label, alternative_marks), holds);
  });
}

bool is_tddiscourse_letter(std::string_view name) {
  return is_one_of(lower_case(name), {"a", "i", "ii", "v"});
}

bool is_allens_symbol(std::string_view name) {
  return is_symbol(name) && !is_tddiscourse_letter(name) && allen_calculus()->find(name);
}

// As textbooks have it, and not as an annotation project does.
bool is_allens_name(std::string_view name) {
  const Calculus& calculus = *allen_calculus();
  const std::optional<Base> base = calculus.find(name);
  const std::string word = folded_spelling(name);
  if (is_symbol(name)) return is_allens_symbol(name);
  if (!base) return relation_of_common_word(calculus, name).has_value();
  return word == folded_spelling(word_for(calculus, *base)) || word == "equal";
}

// Whether some label is spelt as this scheme spells it, and not as plain English would.
bool has_telltale(const Scheme& scheme, const Labels& labels) {
  return std::ranges::any_of(labels, [&](const std::string& text) {
    const Label* label = scheme.find(text);
    return label != nullptr && !is_allens_name(text) &&
           (label->name == text || is_symbol(text) || label->name.find('_') != std::string::npos);
  });
}

// Of the loosest readings and those that agree with them, the one that the spelling points to.
const Reading& loosest(const std::vector<Reading>& readings, const Labels& labels) {
  const auto eligible = [](const Reading& reading) { return reading.scheme().variant_of().empty(); };
  std::size_t most = 0;
  for (const Reading& reading : readings) most = std::max(most, eligible(reading) ? reading.looseness : 0);
  std::vector<const Reading*> tied;
  for (const Reading& reading : readings) {
    const auto agrees = [&](const Reading& top) {
      return eligible(top) && top.looseness == most && top.essence == reading.essence;
    };
    if (eligible(reading) && std::ranges::any_of(readings, agrees)) tied.push_back(&reading);
  }
  const Reading& first = *tied.front();
  for (const Reading* reading : tied) {
    if (reading->scheme().calculus() == first.scheme().calculus() && has_telltale(reading->scheme(), labels))
      return *reading;
  }
  return first;
}

class LabelChooser {
 public:
  LabelChooser(const Labels& labels, const LabelClues& clues) : labels_(labels), clues_(clues) {}

  LabelReading choose() {
    if (clues_.scheme) return reading_of(Fit(clues_.scheme, labels_));
    if (clues_.usual && (!clues_.calculus || clues_.usual->calculus() == clues_.calculus))
      usual_ = clues_.usual;
    gather_fits();
    std::vector<Reading> readings;
    for (const Fit& fit : fits_) {
      if (fit.whole()) readings.emplace_back(fit);
    }
    if (readings.empty()) return without_a_fit();
    const Reading& chosen = pick(readings);
    if (usual_ && clues_.format_says && chosen.scheme().is_plain()) return with_plain_names_added();
    LabelReading result = reading_of(*chosen.fit);
    warn_of_rivals(readings, chosen, result);
    if (chosen.scheme().is_plain() && !clues_.calculus) warn_of_other_calculi(result);
    return result;
  }

 private:
  // A calculus's own names come first: those of the first calculus that has them all.
  void gather_fits() {
    const CalculusPtr& calculus = clues_.calculus;
    if (calculus) fits_.emplace_back(plain_scheme(calculus), labels_);
    for (const CalculusPtr& each : built_in_calculi()) {
      if (!calculus && (fits_.empty() || !fits_.back().whole()))
        fits_.emplace_back(plain_scheme(each), labels_);
    }
    const bool settled = fits_.back().whole() && (calculus || every_name(labels_, is_allens_symbol));
    if (clues_.plain_only) return;
    // OWL-Time's `inside` is the reverse of the English word, so plain words alone never suggest RDF.
    const bool plain_words = std::ranges::all_of(
        labels_, [](const std::string& label) { return first_calculus_with(label) != nullptr; });
    for (const SchemePtr& scheme : built_in_schemes()) {
      const bool plausible = !settled && (!calculus || scheme->calculus() == calculus) &&
                             (scheme->iri().empty() || !plain_words);
      const bool of_format = clues_.format_says && usual_ && scheme->variant_of() == usual_->name();
      if (plausible || of_format || scheme == usual_) fits_.emplace_back(scheme, labels_);
    }
  }

  const Reading& pick(const std::vector<Reading>& readings) const {
    for (const Reading& reading : readings) {
      if (reading.fit->scheme == usual_) return reading;
    }
    const Reading& first = readings.front();
    const bool in_allens_words = first.scheme().name() == "allen" && every_name(labels_, is_allens_name);
    const bool asked_for = first.scheme().is_plain() && clues_.calculus && !clues_.format_says;
    return in_allens_words || asked_for ? first : loosest(readings, labels_);
  }

  LabelReading reading_of(const Fit& fit) const {
    LabelReading result{fit.scheme, {}};
    for (std::size_t i = 0; i < labels_.size(); ++i) {
      result.relations.push_back(fit.meanings[i].value_or(Relation()));
      if (!fit.meanings[i]) result.faults.push_back({i, fit.scheme->unknown(labels_[i])});
    }
    if (!fit.whole()) {
      result.advice = "; " + fit.scheme->contents() + "; join alternatives with '|'" +
                      (clues_.scheme ? "" : ", or say what the labels mean with --labels");
    } else if (clues_.doubtful_s && !clues_.scheme && fit.scheme->name() == "allen") {
      settle_s(result);
    }
    return result;
  }

  // A format's own labels beside others that only the calculus has, as when TimeML says "meets".
  LabelReading with_plain_names_added() const {
    Fit fit(usual_, labels_);
    for (std::size_t i = 0; i < labels_.size(); ++i) {
      if (!fit.meanings[i] && (fit.meanings[i] = relation_of_label(*usual_->calculus(), labels_[i])))
        ++fit.known;
    }
    return reading_of(fit);
  }

  LabelReading without_a_fit() const {
    if (usual_ && clues_.format_says) return with_plain_names_added();
    return reading_of(*std::ranges::max_element(fits_, {}, &Fit::known));
  }

  void warn_of_rivals(const std::vector<Reading>& readings, const Reading& chosen,
                      LabelReading& result) const {
    const std::string& name = chosen.scheme().name();
    std::vector<std::string> rivals;
    std::size_t disputed = labels_.size();
    for (const Reading& other : readings) {
      const bool far_fetched =
          (clues_.format_says && chosen.fit->scheme == usual_ && other.scheme().variant_of() != name) ||
          (clues_.doubtful_s && name == "tddiscourse");
      if (far_fetched || other.essence == chosen.essence) continue;
      rivals.push_back(other.scheme().name());
      // Not by the essences, since one label that demands touching changes all of those.
      const auto image = [](const Reading& reading, std::size_t i) {
        return on_a_line(*reading.scheme().calculus(), *reading.fit->meanings[i]);
      };
      std::size_t first = 0;
      while (first < labels_.size() && shrunk(image(other, first)) == shrunk(image(chosen, first))) ++first;
      if (first == labels_.size()) first = 0;
      while (image(other, first) == image(chosen, first)) ++first;
      disputed = std::min(disputed, first);
    }
    if (rivals.empty()) return;
    const std::string meaning = join(chosen.scheme().calculus()->names_of(result.relations[disputed]), " ");
    result.warnings.push_back({disputed, "read as " + name + ", where " + quote(labels_[disputed]) + " is (" +
                                             meaning + "); the labels mean something else in " +
                                             join(rivals, ", ") + " (choose with --labels)"});
  }

  void warn_of_other_calculi(LabelReading& result) const {
    const Calculus& chosen = *result.scheme->calculus();
    const std::string start = "read as " + chosen.name();
    if (chosen.kind() == CalculusKind::rcc8 || chosen.kind() == CalculusKind::rcc5) {
      // One word of another calculus can turn a whole timeline into a map.
      const std::vector<std::optional<Relation>>& as_intervals = fits_.front().meanings;
      const auto spatial = static_cast<std::size_t>(
          std::ranges::find(as_intervals, std::optional<Relation>()) - as_intervals.begin());
      if (2 * fits_.front().known >= labels_.size()) {
        result.warnings.push_back(
            {spatial, start + " because of " + quote(labels_[spatial]) +
                          ", though most other relations also fit allen (choose with --calculus)"});
      }
    }
    // Words such as "before" speak of events. Bare symbols that fit two calculi deserve a remark.
    if (std::ranges::all_of(result.relations, &Relation::empty)) return;
    for (const CalculusPtr& other : built_in_calculi()) {
      const auto fits = [&](const std::string& label) {
        return relation_of_label(*other, label) && std::ranges::all_of(pieces_of(label, "|,; \t"), is_symbol);
      };
      if (other.get() == &chosen || !std::ranges::all_of(labels_, fits)) continue;
      result.warnings.push_back(
          {0, start + ", though its relations also fit " + other->name() + " (choose with --calculus)"});
      return;
    }
  }

  // For a table that mixes TDDiscourse's letters with other names, so that no scheme tells what `s` is.
  void settle_s(LabelReading& result) const {
    std::vector<std::size_t> with_s;
    bool annotation = false;
    bool algebra = false;
    for (std::size_t i = 0; i < labels_.size(); ++i) {
      for (const std::string_view piece : pieces_of(labels_[i], "|,; ")) {
        const std::string word = lower_case(piece);
        if (word == "s") with_s.push_back(i);
        annotation = annotation || is_tddiscourse_letter(word);
        algebra = algebra || (is_allens_symbol(word) && word != "s" && word != "b");
      }
    }
    if (with_s.empty() || (algebra && !annotation)) return;
    if (algebra || !(annotation || (usual_ && usual_->name() == "tddiscourse"))) {
      result.faults.push_back(
          {with_s.front(),
           "'s' could mean simultaneous, as in TDDiscourse, or starts, as in Allen's calculus; write "
           "'simultaneous' or 'starts', or choose with --labels"});
      return;
    }
    for (const std::size_t i : with_s) {
      std::vector<std::string> names;
      for (const std::string_view piece : pieces_of(labels_[i], "|,; "))
        names.emplace_back(lower_case(piece) == "s" ? "simultaneous" : piece);
      result.relations[i] =
          relation_of_label(*allen_calculus(), join(names, "|")).value_or(result.relations[i]);
    }
  }

  const Labels& labels_;
  const LabelClues& clues_;
  SchemePtr usual_;
  std::vector<Fit> fits_;
};

}  // namespace

LabelReading read_labels(const Labels& labels, const LabelClues& clues) {
  return LabelChooser(labels, clues).choose();
}

bool is_known_label(std::string_view label) {
  const auto knows = [&](const SchemePtr& scheme) { return scheme->relation_of(label).has_value(); };
  return !label.empty() && (first_calculus_with(label) || std::ranges::any_of(built_in_schemes(), knows));
}

CalculusPtr first_calculus_with(std::string_view label) {
  for (const CalculusPtr& calculus : built_in_calculi()) {
    if (relation_of_label(*calculus, label)) return calculus;
  }
  return nullptr;
}

}  // namespace maxqcn
