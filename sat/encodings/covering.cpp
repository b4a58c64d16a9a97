// alpha has a triple for each forbidden triple of base relations, and beta one for each cell of the
// composition table. The other names are limits for computeFC.
#include "sat/encodings/covering.hpp"

#include <algorithm>
#include <tuple>

#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "sat/encodings/compute_covering.hpp"
#include "search/memo.hpp"

namespace maxqcn {
namespace {

constexpr unsigned no_size_limit = 1000;  // More literals than any triple's clause has.

std::optional<unsigned> size_limit(std::string_view text) {
  return text == "inf" ? no_size_limit : parse_number<unsigned>(text);
}

Covering make_covering(const Calculus& calculus, const std::string& name, const Poll& poll, TieSeed ties) {
  if (name == "max") return compute_covering(calculus, no_size_limit, no_size_limit, poll, ties);
  if (const auto limits = split(name, '/'); limits.size() == 2) {
    return compute_covering(calculus, *size_limit(limits[0]), *size_limit(limits[1]), poll, ties);
  }
  Covering triples;
  for (const Base a : calculus.universal()) {
    for (const Base b : calculus.universal()) {
      const Relation forbidden = calculus.complement(calculus.compose(a, b));
      if (name == "alpha") {
        for (const Base c : forbidden) triples.push_back({Relation::of(a), Relation::of(b), Relation::of(c)});
      } else if (!forbidden.empty()) {
        triples.push_back({Relation::of(a), Relation::of(b), forbidden});
      }
    }
  }
  return triples;
}

}  // namespace

unsigned clause_size(const Calculus& calculus, Relation relation) {
  return relation.is_base() ? 1 : calculus.size() - relation.size();
}

unsigned clause_size(const Calculus& calculus, const Triple& triple) {
  return clause_size(calculus, triple[0]) + clause_size(calculus, triple[1]) +
         clause_size(calculus, triple[2]);
}

CoveringSizes sizes_of(const Calculus& calculus, const Covering& covering) {
  CoveringSizes sizes{0, covering.empty() ? 0 : no_size_limit, 0};
  for (const Triple& triple : covering) {
    const unsigned size = clause_size(calculus, triple);
    sizes = {sizes.total + size, std::min(sizes.least, size), std::max(sizes.most, size)};
  }
  return sizes;
}

std::string covering_name(std::string_view text) {
  std::string name = lower_case(trim(text));
  if (name == "alpha" || name == "beta" || name == "max") return name;
  const auto limits = split(name, '/');
  if (limits.size() != 2 || size_limit(limits[0]).value_or(0) < 1 || size_limit(limits[1]).value_or(0) < 3) {
    throw UserError(quote(text) +
                    " is no covering; write alpha, beta, max, or maxRel/maxCl such as 5/8 or 8/inf, with "
                    "maxRel at least 1 and maxCl at least 3");
  }
  return std::string(limits[0]) + "/" + std::string(limits[1]);
}

void check_tie_seed(std::string_view name, TieSeed ties) {
  if (ties != ties_in_bit_order && (name == "alpha" || name == "beta")) {
    throw UserError("the covering " + std::string(name) + " is not searched for, so it takes no tie-seed");
  }
}

const Covering& covering(const Calculus& calculus, std::string_view name, const Poll& poll, TieSeed ties) {
  static Memo<std::tuple<std::uint64_t, std::string, TieSeed>, Covering> memo;
  const std::string canonical = covering_name(name);
  check_tie_seed(canonical, ties);
  return memo.get({calculus.checksum(), canonical, ties},
                  [&] { return make_covering(calculus, canonical, poll, ties); });
}

}  // namespace maxqcn
