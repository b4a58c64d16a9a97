// Turtle and N-Triples, through Serd: each triple whose predicate is a scheme's label is a link. Serd is fed
// one byte at a time, so that the place of each triple is known when it is reported. It follows no IRI.
#include <serd/serd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <unordered_map>
#include <unordered_set>

#include "formats/readers.hpp"
#include "formats/turtle_layout.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

std::string_view node_text(const SerdNode& node) {
  return {reinterpret_cast<const char*>(node.buf), node.n_bytes};
}

class TurtleReader {
 public:
  explicit TurtleReader(DocumentBuilder& builder)
      : builder_(builder), source_(builder.source()), layout_(source_) {}

  void read() {
    const LabelClues& clues = builder_.clues();
    if (clues.scheme && clues.scheme->iri().empty() && find_built_in_scheme(clues.scheme->name()))
      source_.fail(source_.text(),
                   "this is RDF, so --labels takes owl-time, geosparql or a table of predicates");
    for (const SchemePtr& scheme : built_in_schemes()) {
      if (!scheme->iri().empty()) vocabularies_.push_back(scheme);
    }
    scheme_ = clues.scheme;
    for (const SchemePtr& scheme : vocabularies_) {
      if (!scheme_ && scheme->calculus() == clues.calculus) scheme_ = scheme;
    }
    if (!scheme_ && clues.calculus)
      source_.fail(source_.text(),
                   "OWL-Time is in allen and GeoSPARQL in rcc8; for another calculus, give --labels");
    chosen_ = scheme_ != nullptr;
    builder_.start_network(builder_.default_name());
    parse();
    if (builder_.statements() == 0)
      builder_.warn(source_.text(), "no triple has a relation of OWL-Time, GeoSPARQL or --labels");
    for (const auto& [iri, variable] : variables_) {
      if (const auto title = titles_.find(iri); title != titles_.end())
        builder_.describe(variable, title->second.text);
    }
    builder_.clues().scheme = scheme_;
    builder_.finish();
  }

 private:
  struct Title {
    std::string text;
    bool english = false;
  };

  // No exception may pass through Serd, which is C. After one, the input ends, and `parse` throws it.
  template <class Step>
  static SerdStatus guarded(void* handle, Step step) {
    TurtleReader& reader = *static_cast<TurtleReader*>(handle);
    try {
      if (!reader.error_) step(reader);
    } catch (...) {
      reader.error_ = std::current_exception();
    }
    return reader.error_ ? SERD_ERR_UNKNOWN : SERD_SUCCESS;
  }

  static std::size_t next_byte(void* buffer, std::size_t /*size*/, std::size_t /*count*/, void* handle) {
    TurtleReader& reader = *static_cast<TurtleReader*>(handle);
    const bool more = !reader.error_ && reader.fed_ < reader.source_.text().size();
    *static_cast<char*>(buffer) = more ? reader.source_.text()[reader.fed_++] : '\0';
    return more ? 1 : 0;
  }

  void parse() {
    const auto on_base = [](void* handle, const SerdNode* iri) {
      return guarded(handle,
                     [&](TurtleReader& reader) { serd_env_set_base_uri(reader.prefixes_.get(), iri); });
    };
    const auto on_prefix = [](void* handle, const SerdNode* name, const SerdNode* iri) {
      return guarded(handle,
                     [&](TurtleReader& reader) { serd_env_set_prefix(reader.prefixes_.get(), name, iri); });
    };
    const auto on_triple = [](void* handle, SerdStatementFlags, const SerdNode*, const SerdNode* subject,
                              const SerdNode* predicate, const SerdNode* object, const SerdNode*,
                              const SerdNode* language) {
      return guarded(
          handle, [&](TurtleReader& reader) { reader.read_triple(*subject, *predicate, *object, language); });
    };
    const auto on_error = [](void* handle, const SerdError* error) {
      return guarded(handle, [&](TurtleReader& reader) {
        std::array<char, 200> cause{};
        std::vsnprintf(cause.data(), cause.size(), error->fmt, *error->args);
        reader.fail("bad Turtle: " + printable(trim(cause.data())));
      });
    };
    const std::unique_ptr<SerdReader, void (*)(SerdReader*)> serd(
        serd_reader_new(SERD_TURTLE, this, nullptr, on_base, on_prefix, on_triple, nullptr),
        serd_reader_free);
    serd_reader_set_strict(serd.get(), true);
    serd_reader_set_error_sink(serd.get(), on_error, this);
    const SerdStatus status = serd_reader_read_source(
        serd.get(), next_byte, [](void*) { return 0; }, this, nullptr, 1);
    if (error_) std::rethrow_exception(error_);
    if (status > SERD_FAILURE || fed_ < source_.text().size()) fail("bad Turtle; is the file cut off?");
  }

  // Serd looks one byte ahead.
  std::string_view here() const { return source_.text().substr(fed_ > 0 ? fed_ - 1 : 0); }
  [[noreturn]] void fail(const std::string& cause) const { source_.fail(here(), cause); }

  std::string iri_of(const SerdNode& node) const {
    if (node.type == SERD_BLANK) return "_:" + std::string(node_text(node));
    if (node.type == SERD_URI && serd_uri_string_has_scheme(node.buf)) return std::string(node_text(node));
    SerdNode expanded = serd_env_expand_node(prefixes_.get(), &node);
    if (expanded.buf == nullptr && node.type == SERD_CURIE)
      fail("the prefix of " + quote(node_text(node)) + " is not declared");
    std::string iri(node_text(expanded.buf == nullptr ? node : expanded));
    serd_node_free(&expanded);
    return iri;
  }

  // A resource is called what the file first calls it, unless that name has meant another.
  Variable variable_for(const SerdNode& node) {
    std::string iri = iri_of(node);
    if (const auto known = variables_.find(iri); known != variables_.end()) return known->second;
    const Variable fresh = builder_.network().size;
    Variable variable = builder_.variable(node.type == SERD_CURIE ? node_text(node) : iri, here());
    if (variable != fresh) variable = builder_.variable("<" + iri + ">", here());
    return variables_[std::move(iri)] = variable;
  }

  // The predicate's label in the scheme in use. Empty if it is no link.
  std::string_view label_in(const std::string& iri, const SerdNode& predicate) {
    const auto owner = std::ranges::find_if(
        vocabularies_, [&](const SchemePtr& each) { return iri.starts_with(each->iri()); });
    const std::string_view local = std::string_view(iri).substr(iri.find_last_of("#/") + 1);
    if (scheme_ && !is_built_in(scheme_)) {
      for (const std::string_view spelling : {node_text(predicate), std::string_view(iri), local}) {
        if (scheme_->find(spelling) != nullptr) return spelling;
      }
    }
    if (owner == vocabularies_.end()) return {};
    // One that only looks like a relation is passed on too, to be refused as unknown.
    const auto looks_related = [&](std::string_view start) { return local.starts_with(start); };
    if ((*owner)->find(local) == nullptr &&
        std::ranges::none_of(std::array{"interval", "sf", "eh", "rcc8"}, looks_related))
      return {};
    if (!scheme_) scheme_ = *owner;
    if (scheme_ == *owner) return local;
    if (!chosen_) fail("the file has relations of both OWL-Time and GeoSPARQL; choose one with --labels");
    if (left_out_.insert(iri).second)
      builder_.warn(here(), quote(local) + " is not of the labels chosen, so its triples are left out");
    return {};
  }

  bool is_built_in(const SchemePtr& scheme) const { return std::ranges::count(vocabularies_, scheme) > 0; }

  void read_triple(const SerdNode& subject, const SerdNode& predicate, const SerdNode& object,
                   const SerdNode* language) {
    const std::string iri = iri_of(predicate);
    if (iri == "http://www.w3.org/2000/01/rdf-schema#label" && object.type == SERD_LITERAL) {
      const bool english =
          language == nullptr || language->buf == nullptr || node_text(*language).starts_with("en");
      Title& title = titles_[iri_of(subject)];
      if (title.text.empty() || (english && !title.english))
        title = {std::string(node_text(object)), english};
    }
    const std::string_view label = label_in(iri, predicate);
    if (label.empty()) return;
    builder_.attempt(here(), [&] {
      if (object.type == SERD_LITERAL)
        fail(quote(label) + " relates two resources, but " + quote(node_text(object)) + " is a literal");
      const TurtleLayout::Object* place = layout_.object_before(source_.span_of(here()).begin);
      if (place == nullptr) fail("bad Turtle");
      const auto text_at = [&](Span span) {
        return source_.whole_text().substr(span.begin, span.end - span.begin);
      };
      const Variable from = variable_for(subject);
      builder_.add({from, variable_for(object), label, text_at(place->span),
                    text_at(layout_.predicates[place->predicate].span)});
    });
  }

  DocumentBuilder& builder_;
  const Source& source_;
  TurtleLayout layout_;
  std::unique_ptr<SerdEnv, void (*)(SerdEnv*)> prefixes_{serd_env_new(nullptr), serd_env_free};
  std::size_t fed_ = 0;
  std::exception_ptr error_;
  std::vector<SchemePtr> vocabularies_;
  SchemePtr scheme_;
  bool chosen_ = false;  // By the user, rather than by the first link.
  std::unordered_map<std::string, Variable> variables_;
  std::unordered_map<std::string, Title> titles_;
  std::unordered_set<std::string> left_out_;
};

}  // namespace

void read_turtle(DocumentBuilder& builder) { TurtleReader(builder).read(); }

}  // namespace maxqcn
