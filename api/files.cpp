// Problems from files and generators, and back to files, by the same code as the commands use.
#include "api/access.hpp"
#include "formats/repair.hpp"
#include "generators/main_suite.hpp"
#include "generators/shapes.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

std::vector<Problem> problems_of(std::vector<Document> documents, const Problem::Reading& reading,
                                 std::vector<std::string>* warnings) {
  tell_apart(documents);
  std::size_t count = 0;
  for (const Document& document : documents) count += document.networks.size();
  std::vector<Problem> problems(count);
  auto next = problems.begin();
  for (Document& document : documents) {
    deliver(document.warnings, warnings);
    for (Network& network : document.networks)
      LibraryAccess::assign(*next++, std::move(network), !reading.labels.empty());
  }
  return problems;
}

}  // namespace

std::vector<Problem> Problem::read(const std::string& path, std::vector<std::string>* warnings) {
  return read(path, Reading(), warnings);
}

std::vector<Problem> Problem::read(const std::string& path, const Reading& reading,
                                   std::vector<std::string>* warnings) {
  const ReadOptions options = read_options_of(reading);
  std::vector<std::string> skipped;
  std::vector<Document> documents;
  for (const std::string& file : expand_folders({path}, &skipped))
    documents.push_back(read_document(Source::read(file), options));
  deliver(skipped, warnings);
  return problems_of(std::move(documents), reading, warnings);
}

std::vector<Problem> Problem::parse(std::string bytes, const std::string& name, const Reading& reading,
                                    std::vector<std::string>* warnings) {
  std::vector<Document> documents;
  documents.push_back(read_document(Source(name, std::move(bytes)), read_options_of(reading)));
  return problems_of(std::move(documents), reading, warnings);
}

std::vector<Problem> Problem::generate(const std::string& model, std::size_t count, std::uint64_t seed,
                                       const std::string& calculus) {
  const bool main = lower_case(model) == "main";
  const std::vector<Model> models = main ? main_suite_models() : std::vector{parse_model(model)};
  if (count == 0) count = main ? main_suite_count : 1;
  const Shape* shape = models.front().shape;
  const CalculusPtr usual = shape != nullptr ? shape->usual_calculus() : load_calculus("allen");
  const CalculusPtr chosen = calculus.empty() ? usual : load_calculus(calculus);
  std::vector<Problem> problems(models.size() * count);
  for (std::size_t i = 0; i < problems.size(); ++i)
    LibraryAccess::assign(problems[i], maxqcn::generate(models[i / count], chosen, seed, i % count));
  return problems;
}

std::string Problem::write(const std::string& format, std::vector<std::string>* warnings) const {
  Network network = LibraryAccess::network_of(*this);
  if (network.name.empty())
    network.name = "problem";  // A file's networks have names, and one made in code has none.
  Written written = write_networks({&network, 1}, format_named(format));
  for (std::string& loss : written.changes_costs) loss += "; costs may change";
  deliver(written.changes_costs, warnings);
  deliver(written.loses_names, warnings);
  return std::move(written.text);
}

std::string repair_file(const std::string& path, const std::vector<Solution>& solutions, Repair how,
                        const Problem::Reading& reading, std::vector<std::string>* warnings) {
  const Document document = read_document(Source::read(path), read_options_of(reading));
  if (solutions.size() != document.networks.size()) {
    throw InputError(path, "it holds " + count_of(document.networks.size(), "network") +
                               ", but has been given " + count_of(solutions.size(), "solution"));
  }
  std::vector<std::vector<Violation>> violated;
  for (std::size_t i = 0; i < solutions.size(); ++i) {
    Result result = result_of(document.networks[i], solutions[i]);
    if (!result.witness)
      throw InputError(path, quote(document.networks[i].name) + " has no answer to repair it by");
    violated.push_back(std::move(result.violated));
  }
  Repaired repaired =
      repair(document, violated, how == Repair::drop ? RepairMode::drop : RepairMode::relabel);
  deliver(repaired.warnings, warnings);
  return std::move(repaired.bytes);
}

}  // namespace maxqcn
