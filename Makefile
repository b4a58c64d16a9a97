# A thin layer over CMake. Each target installs the Debian packages that it lacks, unless INSTALL_PACKAGES=no.
BUILD ?= build
JOBS ?= $(shell nproc 2>/dev/null || echo 2)
PROFILE ?= quick
ONLY ?=
OUT ?= results/$(PROFILE)
CMAKE_FLAGS ?=
INSTALL_PACKAGES ?= yes
export INSTALL_PACKAGES
MAKEFLAGS += --no-print-directory

comma := ,
SOURCES = $(shell find qcn triangulation generators formats system search proof sat solvers harness report answers \
  api cli python benchmarks tests examples -name '*.[ch]pp')
TOOLS = $(BUILD)-python
CHECKED = -DCMAKE_BUILD_TYPE=None

# $(call configure,folder,flags)
configure = @mkdir -p $(1) && cmake -S . -B $(1) $(2) $(CMAKE_FLAGS) >$(1)/configure.log

.PHONY: all test sanitize tsan fuzz reproduce record record-report optima certify bench package lint format python-tools clean
.NOTPARALLEL:

all:
	@scripts/packages.sh build
	$(call configure,$(BUILD),-DMAXQCN_TESTS=OFF -DMAXQCN_BENCHMARKS=OFF)
	@scripts/build.sh $(BUILD) -j $(JOBS) --target maxqcn

# The wheel has a build folder of its own. Through ccache, it gets the library that has just been compiled.
test: export CCACHE_BASEDIR = $(CURDIR)
test:
	@scripts/packages.sh build figures test python bench
	$(call configure,$(BUILD),-DMAXQCN_TESTS=ON -DMAXQCN_BENCHMARKS=ON -DCMAKE_CXX_COMPILER_LAUNCHER=$$(command -v ccache))
	@scripts/build.sh $(BUILD) -j $(JOBS)
	ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure
	@grep -h '^Skipped: ' $(BUILD)/Testing/Temporary/LastTest.log | sort -u

sanitize:
	@scripts/packages.sh build figures test
	$(call configure,$(BUILD)-sanitize,$(CHECKED) -DCMAKE_CXX_FLAGS=-O1 -DMAXQCN_BENCHMARKS=OFF \
	  -DMAXQCN_SANITIZE=address$(comma)undefined)
	@scripts/build.sh $(BUILD)-sanitize -j $(JOBS)
	ctest --test-dir $(BUILD)-sanitize -j $(JOBS) --output-on-failure

# Only the tests that start threads.
tsan:
	@scripts/packages.sh build figures test
	$(call configure,$(BUILD)-tsan,$(CHECKED) -DCMAKE_CXX_FLAGS=-O1 -DMAXQCN_BENCHMARKS=OFF -DMAXQCN_SANITIZE=thread \
	  '-DMAXQCN_TEST_FOLDERS=api;cli;sat')
	@scripts/build.sh $(BUILD)-tsan -j $(JOBS)
	ctest --test-dir $(BUILD)-tsan -j $(JOBS) --output-on-failure -R '^(threads|cli|library)$$'

# Coverage-guided, for FUZZ_SECONDS on each parser. An input that breaks one is saved in $(BUILD)-fuzz/.
FUZZ ?= networks tables xml brat turtle labels scores calculi specs results outputs
FUZZ_SECONDS ?= 600
fuzz:
	@scripts/packages.sh build clang
	$(call configure,$(BUILD)-fuzz,$(CHECKED) -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS=-O1 -DMAXQCN_TESTS=OFF \
	  -DMAXQCN_BENCHMARKS=OFF -DMAXQCN_SANITIZE=fuzzer-no-link$(comma)address$(comma)undefined)
	@scripts/build.sh $(BUILD)-fuzz -j $(JOBS) --target maxqcn_fuzzer
	cd $(BUILD)-fuzz && for target in $(FUZZ); do mkdir -p corpus/$$target && FUZZ_TARGET=$$target \
	  tests/fuzz/maxqcn_fuzzer -max_total_time=$(FUZZ_SECONDS) -timeout=20 -verbosity=0 corpus/$$target || exit; done

# The quick profile starts afresh once its last run has finished; an interrupted one carries on.
reproduce: all
	@scripts/packages.sh figures
	@finished="$(OUT)/.finished"; again=; \
	  if [ "$(PROFILE)" = quick ] && [ -f "$$finished" ]; then again='--rerun all'; rm "$$finished"; fi; \
	  $(BUILD)/maxqcn reproduce --profile $(PROFILE) $(if $(ONLY),--only $(ONLY)) --out "$(OUT)" --jobs $(JOBS) $$again; \
	  status=$$?; [ $$status -gt 1 ] || [ "$(PROFILE)" != quick ] || touch "$$finished"; exit $$status

# Adds the runs that the record lacks, of the experiments in ONLY or of all. docs/experiments.md has the variables. The
# report is as large as many runs, so a sitting that does only a part leaves it alone.
RECORD = paper_figures/recorded
RECORDED = $(if $(ONLY),$(patsubst %,experiments/%.toml,$(subst $(comma), ,$(ONLY))),experiments/*.toml) \
  --profile standard --out results/standard --from $(RECORD)
RECORD_PART = $(if $(STOP_AFTER),--stop-after $(STOP_AFTER)) $(if $(BUDGET),--budget $(BUDGET)) $(if $(RUNS),--runs '$(RUNS)')
record: all
	$(BUILD)/maxqcn experiment run $(RECORDED) --jobs $(JOBS) --no-report $(RECORD_PART) \
	  $(if $(RERUN),--rerun '$(RERUN)') || [ $$? = 1 ]
	$(BUILD)/maxqcn experiment export $(RECORDED) --to $(RECORD) $(if $(filter yes,$(REPLACE)),--replace)
	$(if $(strip $(RECORD_PART)),,@$(MAKE) record-report)

record-report: all
	@scripts/packages.sh figures
	rm -rf paper_figures/report
	$(BUILD)/maxqcn experiment report experiments/*.toml --profile standard --out $(RECORD) --report paper_figures/report

# Proves the main suite's optima again.
optima: all
	$(BUILD)/maxqcn generate main | $(BUILD)/maxqcn solve - --json --time-limit inf --threads $(JOBS) >$(BUILD)/optima.jsonl
	sed -E 's/"file":"[^"]*",//; s/"violated":.*"intervals"/"intervals"/; s/,"trace":.*/}/' $(BUILD)/optima.jsonl \
	  >experiments/main_optima.jsonl

# Has VeriPB check a proof of each of them. An interrupted run carries on.
certify: all
	$(BUILD)/maxqcn generate main | scripts/certify.sh $(BUILD)/maxqcn results/certified.tsv
	mv results/certified.tsv experiments/main_certified.tsv

# BENCH names the parts to run. GQR, EVALMAXSAT and MAXQCN_DATA, where set, are the paths of outside things.
# PEER_PYTHON is a Python that has highspy and ortools.
BENCH ?= kernels bnb gqr timelines threads local maxsat proofs shapes peers
COMPARED = $(filter-out kernels bnb peers python,$(BENCH))
bench:
	@scripts/packages.sh build figures bench $(if $(filter maxsat,$(BENCH)),peers)
	$(call configure,$(BUILD),-DMAXQCN_BENCHMARKS=ON)
	@scripts/build.sh $(BUILD) -j $(JOBS) --target maxqcn_benchmarks maxqcn_compare
	$(if $(filter kernels,$(BENCH)),$(BUILD)/benchmarks/maxqcn_benchmarks $(BENCH_FLAGS))
	$(if $(filter bnb,$(BENCH)),rm -rf $(BUILD)/bench-bnb && $(BUILD)/maxqcn experiment run \
	  benchmarks/branch_and_bound_networks.toml --out $(BUILD)/bench-bnb --jobs $(JOBS))
	$(if $(filter peers,$(BENCH)),$(or $(PEER_PYTHON),python3) benchmarks/peers.py $(BUILD)/maxqcn)
	$(if $(filter python,$(BENCH)),$(or $(PEER_PYTHON),python3) benchmarks/python_calls.py)
	$(if $(COMPARED),$(BUILD)/benchmarks/maxqcn_compare $(COMPARED))

package: all
	@scripts/packages.sh package
	cd $(BUILD) && cpack

# clang-tidy reads each layer as one translation unit, so that the libraries' headers are read once.
lint: python-tools
	@scripts/packages.sh build test bench lint
	@clang-format --dry-run --Werror $(SOURCES)
	$(TOOLS)/bin/ruff format --check --no-cache --quiet
	$(TOOLS)/bin/ruff check --no-cache --quiet
	$(TOOLS)/bin/mypy python/maxqcn examples/python $(wildcard benchmarks/*.py benchmarks/*/*.py)
	$(call configure,$(BUILD)-lint,$(CHECKED) -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON \
	  -DMAXQCN_PYTHON=ON -DPython_EXECUTABLE=$(abspath $(TOOLS))/bin/python)
	@scripts/build.sh $(BUILD)-lint --target maxqcn_commit >/dev/null
	run-clang-tidy -quiet -p $(BUILD)-lint -j $(JOBS) -extra-arg=-Wno-unknown-warning-option \
	  -header-filter '^$(CURDIR)/' '^(?!.*/site-packages/)'

format: python-tools
	@scripts/packages.sh lint
	@clang-format -i $(SOURCES)
	@$(TOOLS)/bin/ruff format --no-cache --quiet

python-tools:
	@scripts/packages.sh python
	@scripts/python_environment.sh $(TOOLS) -r python/lint-requirements.txt

clean:
	rm -rf $(BUILD) $(addprefix $(BUILD)-,sanitize tsan fuzz lint wheel python veripb)
