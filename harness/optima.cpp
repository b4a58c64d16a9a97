// An answer is parsed in full only when its network is asked for, since a suite may use few of them.
#include "harness/optima.hpp"

#include "formats/answer.hpp"
#include "formats/json_text.hpp"
#include "qcn/text.hpp"

namespace maxqcn {

OptimaFile::OptimaFile(const std::string& path) : source_(Source::read(path)) {
  for (const std::string_view text : json_values(source_.text())) {
    const Json json = parse_json(text, source_.name(), source_.line_of(text));
    if (!json.contains("name") || !json["name"].is_string()) source_.fail(text, "the answer has no name");
    const auto name = json["name"].get<std::string>();
    const std::string file = json.contains("file") && json["file"].is_string() ? json["file"] : "";
    if (!answers_[name].emplace(file, source_.span_of(text)).second)
      source_.fail(text, quote(name) + " is answered twice");
  }
}

std::optional<KnownAnswer> OptimaFile::answer_to(const Network& network) const {
  const auto found = answers_.find(network.name);
  if (found == answers_.end()) return std::nullopt;
  if (found->second.size() > 1)
    throw InputError(source_.name(), quote(network.name) + " is answered twice, for different files");
  return checked(network, found->second.begin()->second);
}

std::optional<KnownAnswer> OptimaFile::answer_to(const Network& network, const std::string& own_name,
                                                 const std::string& file) const {
  if (answers_.contains(own_name)) return checked(network, answers_.at(own_name).begin()->second);
  if (!answers_.contains(network.name)) return std::nullopt;
  for (const auto& [path, span] : answers_.at(network.name)) {
    // A network that is told from its namesake only by a number cannot be found by its file.
    if (("/" + path).ends_with("/" + file) && own_name.ends_with(network.name)) return checked(network, span);
  }
  return std::nullopt;
}

KnownAnswer OptimaFile::checked(const Network& network, Span span) const {
  const std::string_view text = source_.text().substr(span.begin, span.end - span.begin);
  const Answer answer = read_answer(text, network, source_.name(), source_.line_of(text));
  try {
    return KnownAnswer{verify(network, answer).cost, answer.status == "optimal"};
  } catch (const BadWitness& fault) {
    source_.fail(text, "this is no answer to " + quote(network.name) + ": " + fault.what());
  }
}

}  // namespace maxqcn
