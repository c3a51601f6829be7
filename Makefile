BACKEND ?= microlp
FEATURES := $(if $(filter highs,$(BACKEND)),--features highs)
TARGET := $(or $(CARGO_TARGET_DIR),target)
TREECUT := $(TARGET)/release/treecut
RESULTS := results/paper$(if $(FEATURES),-highs)
VERSION = $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
RELEASE = treecut-$(VERSION)-$(shell rustc -vV | sed -n 's/^host: //p')
STUDY := results/study
SUITES := experiments/suites/study
SWEEPS := choices networks sizes successors rounding quotas
GENE_TREES = $(if $(DATA),$(shell find "$(abspath $(DATA))" -name '*.nwk'))
PYTHON_SOURCES := $(wildcard bench/peers/*.py examples/*.py scripts/*.py) python/pytreecut
PYTHON_FILES := $(PYTHON_SOURCES) python/tests $(wildcard examples/*.ipynb)
WHEELS := dist/pytreecut-*.whl

.PHONY: help build experiments reference library study flow-gap findings test test-exact test-proofs test-highs test-corpus test-browser test-export \
	test-latex test-python test-slurm test-dependent test-install lint bench bench-anytime bench-build bench-exact bench-growth bench-limits bench-networks bench-phases bench-successors bench-versus wheel dist

help: ## List these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile | expand -t 15

build: ## Build target/release/treecut; BACKEND=highs adds HiGHS
	cargo build --release --locked $(FEATURES)

# A stopped run resumes, but one by an older build starts afresh.
experiments: build ## Reproduce the paper into results/paper; takes BACKEND=highs
	@if [ -n "$$(find $(TREECUT) -newer $(RESULTS)/manifest.json 2>/dev/null)" ]; then rm -r $(RESULTS); fi
	@shown=$$($(TREECUT) claims --out $(RESULTS)) || { echo "$$shown"; exit 1; }
	@$(TREECUT) run paper --out $(RESULTS) --backend $(BACKEND) --compare results/reference

reference: build ## Replace results/reference with the run in results/paper
	test -f results/paper/runs.csv
	rm -rf results/reference
	$(TREECUT) report results/paper --out results/reference
	cd results/reference && rm -rf .lock ratios.csv report.html tables.tex solutions
	cd results/reference && for plot in plots/*; do grep -q "$$plot" summary.md || rm "$$plot"; done

library: build ## Build the benchmark set into results/library; takes 4 minutes; EXPORT=--proofs adds proofs
	$(TREECUT) run experiments/suites/library.toml --out results/library-runs
	$(TREECUT) export results/library-runs --out results/library $(EXPORT)

study: build ## Run or resume the sweeps behind docs/findings.md; takes DATA=FOLDER and RUN="--slurm ..."
	for name in $(SWEEPS); do $(TREECUT) run $(SUITES)/$$name.toml --out $(STUDY)/$$name $(RUN) || exit; done
ifneq ($(DATA),)
	@test -n "$(GENE_TREES)" || { echo "$(DATA) has no .nwk file" >&2; exit 2; }
	mkdir -p $(STUDY)/trees && cp $(GENE_TREES) $(STUDY)/trees && cp $(SUITES)/genes.toml $(STUDY)
	$(TREECUT) run $(STUDY)/genes.toml --out $(STUDY)/genes $(RUN)
endif

flow-gap: build ## Search trees for a flow gap above 3/2; needs networkx and scipy
	python3 scripts/flow_gap.py $(TREECUT) 8 20000

findings: ## Copy the summaries and plots of results/study to results/findings
	for summary in $(STUDY)/*/summary.md; do \
		from=$$(dirname $$summary) && to=results/findings/$$(basename $$from) && rm -rf $$to && mkdir -p $$to/plots && \
		sed 's|file=[^,]*/|file=|' $$summary > $$to/summary.md && \
		cp $$(grep -o '(plots/[a-z-]*.svg' $$summary | sed "s|(|$$from/|") $$to/plots || exit; \
	done

test: ## Run the tests
	cargo test --locked

test-exact: ## Compare exact with brute force on 100,000 trees, 10,000 networks and 10,000 of each later problem
	cargo test --locked --test library -- --ignored exact:: cycles:: successors::

test-proofs: ## Install VeriPB into the target folder, and have it check seeded and corrupted proofs
	cargo install --quiet --locked --root $(TARGET)/veripb --version 3.0.2 veripb
	VERIPB="$(abspath $(TARGET)/veripb/bin/veripb)" cargo test --locked --test library proofs:: -- --ignored

test-highs: ## Run the solver tests on both back ends; needs cmake and libclang
	cargo test --release --locked --features highs --test highs --test library --test families

test-corpus: ## Read and solve the public files in CORPUS=FOLDER
	@test -f "$(CORPUS)/SOURCES.tsv" || { echo "give CORPUS=FOLDER, which has SOURCES.tsv" >&2; exit 2; }
	CORPUS="$$(cd "$(CORPUS)" && pwd)" cargo test --locked --test command corpus -- --ignored

test-browser: ## Open drawings in Chromium, or CHROMIUM=PROGRAM, and in Graphviz
	cargo test --locked --test command viewers -- --ignored

test-export: ## Solve exported LP and MPS files with HiGHS, CBC and GLPK; needs highspy, cbc and glpsol
	cargo test --locked --no-run --quiet
	python3 scripts/check_export.py $(TARGET)/debug/treecut

test-latex: ## Compile tables.tex and a two-column paper; needs pdflatex with booktabs and TikZ
	cargo test --locked --test command latex -- --ignored

test-python: wheel ## Install the wheel in a new environment, and run pytest there
	scripts/test-python $(WHEELS)

test-slurm: ## Start a private Slurm, run a suite on it, and stop it; needs root on Debian
	cargo test --locked --no-run --quiet
	scripts/test-slurm $(TARGET)/debug/treecut

test-dependent: ## Use the libraries from a new crate, with the newest dependencies that they allow
	scripts/test-dependent

test-install: dist test-dependent ## Install with cargo, with pip, from the archive and from the sdist, and package
	scripts/test-install dist/$(RELEASE).tar.gz

lint: ## Check format, clippy, rustdoc, ruff and mypy
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --locked --no-deps
	ruff check $(PYTHON_FILES) && ruff format --check $(PYTHON_FILES)
	mypy $(PYTHON_SOURCES)

bench: build ## Time treecut beside its peers; ONLY=NAMES picks some
	cargo build --release --locked --package treecut-bench --example rust-peers
	bench/run main $(ONLY)

bench-anytime: build ## Compare anytime with HiGHS, CP-SAT and CHILS; takes 10 minutes
	bench/run anytime $(ONLY)

bench-build: ## Time a cold build beside that of BASELINE=COMMIT
	@test -n "$(BASELINE)" || { echo "give BASELINE=COMMIT" >&2; exit 2; }
	python3 bench/peers/cold_build.py "$(BASELINE)"

bench-exact: build ## Race exact against five other solvers; takes 20 minutes; DATA=FOLDER adds real inputs
	DATA="$(DATA)" bench/run exact $(ONLY)

bench-growth: build ## Time each command at 10^6 and 10^7; BASELINE=PROGRAM races solve
	python3 bench/peers/growth.py $(TARGET)/release $(BASELINE)

bench-limits: build ## See how well each algorithm keeps its time limit; ONLY=TEXT picks instances
	python3 bench/peers/limits.py $(TARGET)/release $(ONLY)

bench-networks: build ## Time graphs with cycles beside HiGHS, and multiway cut; takes 6 minutes
	bench/run networks $(ONLY)

bench-phases: ## Time each phase with criterion; ONLY=NAME picks some
	cargo bench --locked --package treecut-bench -- $(ONLY)

bench-successors: build ## Race exact on penalties, quotas and profits, and time their algorithms; takes 25 minutes
	bench/run successors $(ONLY)

bench-versus: build ## Race exact and anytime against BASELINE=PROGRAM, another build; takes 8 minutes; DATA=FOLDER adds inputs
	DATA="$(DATA)" python3 bench/peers/versus.py $(TARGET)/release $(BASELINE) $(ONLY)

# With `--compatibility pypi`, its name gives the oldest C library that it needs.
wheel: ## Build the Python wheel into dist/; needs Python 3.10 or later, with pip
	rm -f $(WHEELS)
	MATURIN_PEP517_ARGS="--locked --compatibility pypi $(FEATURES)" python3 -m pip wheel --quiet --no-deps --wheel-dir dist .

dist: build wheel ## Put the wheel into dist/, and an archive of the binary, man pages, completions and licences
	rm -rf dist/$(RELEASE)
	$(TREECUT) manual --out dist/$(RELEASE)
	cp $(TREECUT) README.md LICENSE-MIT LICENSE-APACHE dist/$(RELEASE)
	tar -czf dist/$(RELEASE).tar.gz -C dist $(RELEASE)
