// GQR passes over much that is wrong in these files. Here each fault is reported at its line.
#include "formats/calculus_file.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "formats/source.hpp"
#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

using Words = std::vector<std::string_view>;

// The words of each line that has any. Colons and brackets only part words.
std::vector<Words> lines_of(const Source& source, std::string_view between = " \t:()") {
  std::vector<Words> lines;
  for (std::string_view rest = source.text(); !rest.empty();) {
    std::string_view line = take_line(rest);
    line = line.substr(0, line.find('#'));
    if (line.find('(') != std::string_view::npos && line.find(')') == std::string_view::npos) {
      source.fail(line, "the relation has no closing ')'; is the file cut off?");
    }
    Words words;
    for (std::size_t i = 0; (i = line.find_first_not_of(between, i)) < line.size();
         i += words.back().size()) {
      words.push_back(line.substr(i, line.find_first_of(between, i) - i));
    }
    if (!words.empty()) lines.push_back(std::move(words));
  }
  return lines;
}

Base base_named(const CalculusDefinition& definition, const Source& source, std::string_view name) {
  const auto found = std::ranges::find(definition.bases, name, &BaseRelation::name);
  if (found == definition.bases.end())
    source.fail(name, quote(name) + " has no line of its own in the converse file");
  return static_cast<Base>(found - definition.bases.begin());
}

void read_converses(const Source& source, CalculusDefinition& definition) {
  const std::vector<Words> lines = lines_of(source);
  for (const Words& words : lines) {
    if (words.size() != 2) source.fail(words[0], "expected 'relation :: converse'");
    if (std::ranges::count(definition.bases, words[0], &BaseRelation::name) > 0) {
      source.fail(words[0], quote(words[0]) + " is given twice");
    }
    if (definition.bases.size() == limits::base_relations) {
      source.fail(words[0], "more than the limit of " + count_of(limits::base_relations, "base relation"));
    }
    definition.bases.push_back({std::string(words[0]), std::string(words[0]), 0, {}});
  }
  for (std::size_t i = 0; i < lines.size(); ++i)
    definition.bases[i].converse = base_named(definition, source, lines[i][1]);
}

std::string entry_name(const CalculusDefinition& definition, std::size_t entry) {
  const std::size_t size = definition.bases.size();
  return "the composition of " + quote(definition.bases[entry / size].name) + " with " +
         quote(definition.bases[entry % size].name);
}

// A triangle of relations can be read from three corners in two directions, and the table must allow all six
// readings or none. A wrong entry puts each of the other five at odds with it, so the entry to blame is the
// one that is most often in the minority.
void blame_odd_entry(const Source& source, const CalculusDefinition& definition,
                     const std::vector<std::string_view>& places) {
  const auto size = static_cast<Base>(definition.bases.size());
  const auto converse = [&](Base base) { return definition.bases[base].converse; };
  const auto allows = [&](Base a, Base b, Base c) {
    return definition.composition[a * size + b].contains(c) ? 1 : 0;
  };
  constexpr int readings = 6;
  std::vector<Relation> outvoted(places.size());
  for (Base a = 0; a < size; ++a) {
    if (converse(converse(a)) != a) return;  // The converse file is at fault, as the calculus will say.
    for (Base b = 0; b < size; ++b) {
      for (Base c = 0; c < size; ++c) {
        const Base ai = converse(a);
        const Base bi = converse(b);
        const Base ci = converse(c);
        const int ayes = allows(a, b, c) + allows(bi, ai, ci) + allows(ai, c, b) + allows(ci, a, bi) +
                         allows(c, bi, a) + allows(b, ci, ai);
        if (2 * (allows(a, b, c) == 1 ? ayes : readings - ayes) <= readings)
          outvoted[a * size + b] |= Relation::of(c);
      }
    }
  }
  const auto entry =
      static_cast<std::size_t>(std::ranges::max_element(outvoted, {}, &Relation::size) - outvoted.begin());
  if (outvoted[entry].empty()) return;
  const Base odd = outvoted[entry].first();
  const bool allowed = definition.composition[entry].contains(odd);
  source.fail(places[entry], entry_name(definition, entry) + (allowed ? " allows " : " lacks ") +
                                 quote(definition.bases[odd].name) + ", but the table " +
                                 (allowed ? "forbids" : "allows") +
                                 " the same triangle read from another corner");
}

void read_compositions(const Source& source, CalculusDefinition& definition) {
  const std::size_t size = definition.bases.size();
  definition.composition.resize(size * size);
  std::vector<std::string_view> places(size * size);
  for (const Words& words : lines_of(source)) {
    if (words.size() < 2) source.fail(words[0], "expected 'relation : relation :: ( relations )'");
    const std::size_t entry =
        base_named(definition, source, words[0]) * size + base_named(definition, source, words[1]);
    if (!places[entry].empty()) source.fail(words[0], "this composition is given twice");
    if (words.size() == 2)
      source.fail(words[0], entry_name(definition, entry) + " is empty, but some relation must hold");
    places[entry] = words[0];
    for (std::size_t i = 2; i < words.size(); ++i)
      definition.composition[entry] |= Relation::of(base_named(definition, source, words[i]));
  }
  for (std::size_t entry = 0; entry < size * size; ++entry) {
    if (places[entry].empty())
      throw InputError(source.name(), source.line_at(source.text().size()),
                       entry_name(definition, entry) + " is missing");
  }
  blame_odd_entry(source, definition, places);
}

}  // namespace

CalculusPtr read_calculus_file(const std::string& path) {
  const Source spec = Source::read(path);
  const std::vector<std::string> keys{"comp_table_file", "converse_file", "identity", "calculus_size",
                                      "weights"};
  std::map<std::string, std::string_view> settings;
  for (const Words& words : lines_of(spec, " \t")) {
    const std::string key = lower_case(words[0]);
    if (std::ranges::count(keys, key) == 0 || words.size() < 2) {
      spec.fail(words[0], "expected one of " + join(keys, ", ") + ", and its value");
    }
    if (!settings.emplace(key, std::string_view(words[1].begin(), words.back().end())).second) {
      spec.fail(words[0], key + " is given twice");
    }
  }
  const auto setting = [&](const std::string& key) {
    if (!settings.contains(key))
      throw InputError(path, spec.line_at(spec.text().size()), key + " is missing");
    return settings[key];
  };
  const auto size = parse_number<std::size_t>(setting("calculus_size"));
  if (!size || *size < 2 || *size > limits::base_relations) {
    spec.fail(setting("calculus_size"),
              "calculus_size must be from 2 to the limit of " + std::to_string(limits::base_relations));
  }
  const auto beside = [&](const std::string& key) {
    const std::filesystem::path file = std::filesystem::path(path).parent_path() / setting(key);
    if (std::error_code error; !std::filesystem::is_regular_file(file, error)) {
      spec.fail(setting(key), "there is no file " + printable(file.string()));
    }
    return Source::read(file);
  };

  CalculusDefinition definition;
  definition.name = std::filesystem::path(path).stem();
  read_converses(beside("converse_file"), definition);
  if (definition.bases.size() != *size) {
    spec.fail(setting("calculus_size"),
              "the converse file has " + count_of(definition.bases.size(), "base relation"));
  }
  definition.identity = base_named(definition, spec, setting("identity"));
  read_compositions(beside("comp_table_file"), definition);
  try {
    return std::make_shared<const Calculus>(std::move(definition));
  } catch (const UserError& error) {
    spec.fail(setting("comp_table_file"), error.what());
  }
}

}  // namespace maxqcn
