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
    if (!answers_.emplace(name, source_.span_of(text)).second)
      source_.fail(text, quote(name) + " is answered twice");
  }
}

std::optional<KnownAnswer> OptimaFile::answer_to(const Network& network) const {
  const auto found = answers_.find(network.name);
  if (found == answers_.end()) return std::nullopt;
  const std::string_view text =
      source_.text().substr(found->second.begin, found->second.end - found->second.begin);
  const Answer answer = read_answer(text, network, source_.name(), source_.line_of(text));
  try {
    return KnownAnswer{verify(network, answer).cost, answer.status == "optimal"};
  } catch (const BadWitness& fault) {
    source_.fail(text, "this is no answer to " + quote(network.name) + ": " + fault.what());
  }
}

}  // namespace maxqcn
