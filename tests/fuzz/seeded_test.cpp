// A short, repeatable run of each fuzz target, for builds without libFuzzer.
#include <algorithm>

#include "generators/random.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/catch.hpp"

namespace maxqcn {
namespace {

void mutate(std::string& bytes, Random& random) {
  static const std::vector<std::string> pieces{
      "99999999999999999999", "-1", "1e308", "\"", "\n", "\xff", "(", "[", "{", ",", "4294967296",
      std::string(1, '\0')};
  const std::size_t at = random.below(bytes.size() + 1);
  const std::size_t length = 1 + random.below(12U);
  switch (random.below(4)) {
    case 0: bytes.erase(at, length); break;
    case 1: bytes.insert(at, bytes.substr(random.below(bytes.size() + 1), length)); break;
    case 2: bytes.replace(at, 1, 1, static_cast<char>(random.below(256))); break;
    default: bytes.insert(at, pieces[random.below(pieces.size())]);
  }
}

TEST_CASE("each parser reads a damaged input or refuses it with a message", "[fuzz]") {
  Random random(1);
  for (const FuzzTarget& target : fuzz_targets()) {
    CAPTURE(target.name);
    for (const std::string& sample : target.samples) {
      CAPTURE(sample);
      CHECK(accepts(target, sample));
    }
    int refused = 0;
    for (int trial = 0; trial < 1500; ++trial) {
      std::string bytes = target.samples[random.below(target.samples.size())];
      for (int changes = 1 + random.below(3); changes > 0; --changes) mutate(bytes, random);
      CAPTURE(bytes);
      REQUIRE_NOTHROW(refused += accepts(target, bytes) ? 0 : 1);
    }
    CHECK(refused > 0);
  }
}

TEST_CASE("A stored number that does not fit its field is refused", "[fuzz]") {
  const FuzzTarget& results = *std::ranges::find(fuzz_targets(), "results", &FuzzTarget::name);
  const FuzzTarget& outputs = *std::ranges::find(fuzz_targets(), "outputs", &FuzzTarget::name);
  const auto refuses = [](const FuzzTarget& target, std::string bytes, const std::string& field) {
    CAPTURE(field);
    const std::size_t at = bytes.find(field) + field.size();
    REQUIRE(!accepts(target, bytes.replace(at, bytes.find_first_of(",}", at) - at, "7e128")));
  };
  for (const char* field :
       {"version", "work_limit", "time_limit", "target", "lower_bound", "work", "seconds"})
    refuses(results, results.samples[0], "\"" + std::string(field) + "\":");
  for (const char* field : {"work", "microseconds", "cost"})
    refuses(results, results.samples[0], std::string(field) + "\":[");
  refuses(outputs, outputs.samples[2], "constraint\":");
}

}  // namespace
}  // namespace maxqcn
