// Each parser on any bytes: it may refuse them, but what it accepts must be sound.
#include "tests/fuzz/targets.hpp"

#include <fstream>

#include "answers/decoded_table.hpp"
#include "formats/answer.hpp"
#include "formats/calculus_file.hpp"
#include "formats/document.hpp"
#include "formats/labels.hpp"
#include "formats/repair.hpp"
#include "harness/record.hpp"
#include "qcn/calculi.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "sat/wcnf.hpp"
#include "solvers/registry.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

namespace maxqcn {
namespace {

void insist(bool holds, const std::string& promise) {
  if (!holds) throw std::logic_error("broken promise: " + promise);
}

std::string scratch_file(const std::string& name, std::string_view bytes) {
  static const TemporaryFolder folder;
  std::ofstream(folder.path() / name, std::ios::binary) << bytes;
  return folder.path() / name;
}

std::string example(const std::string& name) {
  return std::string(Source::read(MAXQCN_SOURCE "/examples/" + name).text());
}

std::string converted(const std::string& name, Format format) {
  return write_networks(read_document(Source(name, example(name))).networks, format).text;
}

void survives_json(const Network& network) {
  const std::string text = write_networks({&network, 1}, Format::json).text;
  try {
    insist(checksum(read_document(Source("copy", text)).networks.at(0)) == checksum(network),
           "JSON holds any network");
  } catch (const UserError& error) {
    insist(false, std::string("what is written can be read: ") + error.what());
  }
}

void read_and_repair(const std::string& bytes, const ReadOptions& options) {
  const Document document = read_document(Source("input", bytes), options);
  std::vector<std::vector<Violation>> violated;
  for (const Network& network : document.networks) {
    if (network.size > 1000) return;
    survives_json(network);
    violated.emplace_back();
    for (std::size_t i = 0; i < network.constraints.size(); i += 2)
      violated.back().push_back({i, network.calculus->identity()});
  }
  for (const RepairMode mode : {RepairMode::drop, RepairMode::relabel}) {
    const std::string mended = repair(document, violated, mode).bytes;
    if (options.format != Format::turtle || document.source.encoding() != TextEncoding::utf8) continue;
    try {
      read_document(Source("mended", mended), options);
    } catch (const UserError& error) {
      insist(false, std::string("repaired Turtle can be read: ") + error.what());
    }
  }
}

void read_networks(const std::string& bytes) { read_and_repair(bytes, {}); }

void read_table(const std::string& bytes) {
  read_and_repair(bytes, {bytes.find('\t') == std::string::npos ? Format::csv : Format::tsv, nullptr});
}

void read_dated_xml(const std::string& bytes) {
  read_and_repair(bytes, {Format::xml, nullptr, nullptr, true});
}
void read_standoff(const std::string& bytes) { read_and_repair(bytes, {Format::brat, nullptr}); }
void read_rdf(const std::string& bytes) { read_and_repair(bytes, {Format::turtle, nullptr}); }

void read_own_labels(const std::string& bytes) {
  const SchemePtr scheme = read_scheme(Source("labels", bytes));
  for (const Label& label : scheme->labels())
    insist(label.relation.subset_of(scheme->calculus()->universal()), "a label is in its calculus");
}

void read_scores(const std::string& bytes) {
  const ScoreTable table = read_score_table(Source("input", bytes));
  Budget budget;
  budget.work = 10;
  std::vector<Decoded> decoded;
  for (const ScoredDocument& document : table.documents) {
    insist(document.scores.size() == document.pairs.size() * table.labels.size(), "each pair has each score");
    decoded.push_back(decode({table.scheme->calculus(), table.scheme, table.relations},
                             static_cast<Variable>(document.variables.size()), document.pairs,
                             document.scores, budget));
    decoded_json(table, decoded.size() - 1, decoded.back());
  }
  decoded_csv(table, decoded);
}

// The three files, parted by '~'.
void read_calculus(const std::string& bytes) {
  std::vector<std::string_view> parts = split(bytes, '~');
  parts.resize(3);
  scratch_file("converse", parts[1]);
  scratch_file("composition", parts[2]);
  const CalculusPtr calculus = read_calculus_file(scratch_file("fuzzed.spec", parts[0]));
  for (const Base base : calculus->universal())
    insist(calculus->converse(calculus->converse(base)) == base, "converse undoes itself");
}

// Whatever says what to run: a solver, a model or an experiment.
void read_spec(const std::string& bytes) {
  if (bytes.starts_with("version")) {
    read_experiment(scratch_file("fuzzed.toml", bytes), Profile::quick);
  } else if (bytes.ends_with(')')) {
    const Model model = parse_model(bytes);
    validate(model, *allen_calculus());
  } else {
    const SolverSpec spec(bytes);
    spec.check(*allen_calculus());
    insist(SolverSpec(spec.text()).options().all() == spec.options().all(), "a SPEC's text means the same");
  }
}

void read_stored(const std::string& bytes) {
  const std::optional<Record> record = parse_record(bytes);
  if (!record) throw UserError("damaged");
  const std::optional<Record> again = parse_record(to_line(*record));
  insist(again && again->id == record->id && again->trace.size() == record->trace.size(),
         "a merged record can be read");
}

void read_outside_output(const std::string& bytes) {
  if (bytes.starts_with('{')) {
    for (const CalculusPtr& calculus : {allen_calculus(), rcc8_calculus()}) {
      const Network network{"three", calculus, 3, {{0, 1, Relation::of(1)}, {2, 1, Relation::of(2)}}};
      try {
        for (const std::string_view value : json_values(bytes))
          verify(network, read_answer(value, network, "answer", 1));
      } catch (const BadWitness&) {
        continue;
      }
    }
    return;
  }
  MaxSatOutput output(5);
  for (const std::string_view line : split(bytes, '\n')) output.read(line);
  insist(output.model().empty() || output.model().size() == 6, "a model has every variable");
}

}  // namespace

const std::vector<FuzzTarget>& fuzz_targets() {
  static const std::vector<FuzzTarget> all{
      {"networks",
       read_networks,
       {example("meetings.csp"), example("parks.sparq"), example("report.tml"), example("conference.csv"),
        converted("conference.csv", Format::json)}},
      {"tables",
       read_table,
       {example("conference.csv"), converted("report.tml", Format::tsv), "d1\te1\te2\tb\nd1\te2\te3\tii\n",
        "Title\r\nfrom;to;relation;weight\r\n\"a;\"\"b\";c;before;0,5\r\n", "d\tran\tsat\t1\t2\tBEFORE\n",
        "younger,older\n1,2\n",
        "So:\n```\n| from | to | type |\n|-|-|-|\n| a | b | `CONTAINS` |\n| b | c | OVERLAP\\|BEFORE "
        "|\n```\n"}},
      {"xml",
       read_dated_xml,
       {"<TimeML><TIMEX3 tid='s' value='2020-W53-5T10:30'>a</TIMEX3><TIMEX3 tid='t' value='1999-02-28' "
        "mod='END'/>"
        "<TLINK lid='l1' timeID='s' relatedToTime='t' relType='BEFORE'/><CONFIDENCE tagID='l1' "
        "confidenceValue='.5'/></TimeML>",
        "<Document><token t_id='1'>a</token><Markables><E m_id='1'><token_anchor t_id='1'/></E></Markables>"
        "<TLINK relType='BEFORE'><source m_id='1'/><target m_id='2'/><!-- c --></TLINK></Document>",
        "<data><annotations><relation><id>r</id><type>TLINK</type><properties><Source>x</"
        "Source><Type>ENDS-ON</Type>"
        "<Target>y</Target></properties></relation></annotations></data>",
        "<?xml version='1.0' encoding='ISO-8859-2'?><a><![CDATA[\xB3]]><TLINK fromID='E1' toID='T' "
        "type='BEGUN_BY'/></a>"}},
      {"brat",
       read_standoff,
       {"T1\tAct 0 3\tran\nE1\tAct:T1\nR1\tBEFORE Arg1:E1 Arg2:T2\n#1\tAnnotatorNotes R1\tx\n*\tOVERLAP T1 "
        "T2 T3\n"}},
      {"turtle",
       read_rdf,
       {"@prefix t: <http://www.w3.org/2006/time#> .\nPREFIX : <urn:x:>\n:a t:before :b, _:c, [ t:intervalIn "
        ":d ] ; # c\n"
        " <http://www.w3.org/2000/01/rdf-schema#label> \"\"\"a\"\"\"@en, 'b'^^:t ; :n 1.5, ( :a ) .\n:b "
        "t:after :a.\n",
        "<urn:a> <http://www.opengis.net/ont/geosparql#sfWithin> <urn:b> .\n"}},
      {"labels",
       read_own_labels,
       {"# extends: thyme\nlabel,relation\nNOTED-ON,during|starts\n", "in\tTPP NTPP\nout\tDC\n"}},
      {"scores",
       read_scores,
       {example("scores/story.csv"),
        "from;to;label;logit\na;b;CONTAINS;-1,5\na;b;OVERLAP;-1e9\nb;a;BEFORE;2\n"}},
      {"calculi",
       read_calculus,
       {"comp_table_file composition\nconverse_file converse\nidentity =\ncalculus_size 2\n~"
        "= :: =\nx :: x\n~= : = :: ( = )\n= : x :: ( x )\nx : = :: ( x )\nx : x :: ( = x )\n"}},
      {"specs",
       read_spec,
       {"qls:restarts=off,div-loops=7", "maxsat:covering=8/inf,external=a 'b c',d", "eamq:population=30",
        "A(20,75%,6.5)", "BA(50,2)", example("ablation.toml"),
        std::string(Source::read(MAXQCN_SOURCE "/experiments/endpoint.toml").text())}},
      {"results",
       read_stored,
       {R"({"version":1,"run":"00000000000000ab","network":"n","checksum":"00000000000000cd","solver":"qls",)"
        R"("seed":"0000000000000001","work_limit":40,"time_limit":1.5,"target":2,"status":"feasible","cost":4,)"
        R"("lower_bound":0,"work":40,"seconds":0.5,"steps":{"work":[0,9],"microseconds":[1,6],"cost":[6,-2]},)"
        R"("statistics":{"edges":3},"commit":"c","compiler":"g","libraries":"l","cpu":"p"})",
        R"({"version":2,"run":"ab","network":"n","checksum":"cd","solver":"qls","seed":"1","status":"failed","failure":"f",)"
        R"("decimals":2,"revision":3,"fingerprint":"ef","round":1,"unsettled":true,"cadical":true,"wall_seconds":0.5,)"
        R"("processor_seconds":0.25,"peak_memory":4096,"notes":["n"],"error_output":"e","sitting":17,"commit":"c",)"
        R"("compiler":"g","libraries":"l","cpu":"p"})"}},
      {"outputs",
       read_outside_output,
       {"c hello\no 3\nv 1 -2 3\nv -4 5 0\ns OPTIMUM FOUND\n", "o 1\nv 01101\ns UNSATISFIABLE\n",
        R"({"status":"optimal","cost":1,"lower_bound":1,"violated":[{"constraint":1}],"name":"three",)"
        R"("intervals":[[0,1],[2,3],[0,1]]})",
        R"({"scenario":[[0,1,"="],[1,2,"eq"]]})"}}};
  return all;
}

bool accepts(const FuzzTarget& target, const std::string& bytes) {
  try {
    target.read(bytes);
    return true;
  } catch (const UserError&) {
    return false;
  }
}

}  // namespace maxqcn
