BACKEND ?= microlp
FEATURES := $(if $(filter highs,$(BACKEND)),--features highs)
TREECUT := cargo run --release --locked --quiet $(FEATURES) --
RESULTS := results/paper$(if $(FEATURES),-highs)
PYTHON_SOURCES = $(shell find . -name '*.py' -not -path './target/*')

.PHONY: help build experiments reference test test-highs test-corpus test-browser lint

help: ## List these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile | expand -t 14

build: ## Build target/release/treecut; BACKEND=highs adds HiGHS
	cargo build --release --locked $(FEATURES)

experiments: build ## Reproduce the paper into results/paper; takes BACKEND=highs
	@rm -rf $(RESULTS)
	@$(TREECUT) claims --out $(RESULTS) && echo
	@$(TREECUT) run paper --out $(RESULTS) --backend $(BACKEND) --compare results/reference

reference: ## Replace results/reference with the run in results/paper
	test -f results/paper/runs.csv
	rm -rf results/reference
	cp -R results/paper results/reference
	rm results/reference/ratios.csv results/reference/report.html

test: ## Run the tests
	cargo test --locked

test-highs: ## Run the solver tests on both back ends; needs cmake and libclang
	cargo test --release --locked --features highs --test library --test families

test-corpus: ## Read and solve the public files in CORPUS=FOLDER
	@test -f "$(CORPUS)/SOURCES.tsv" || { echo "give CORPUS=FOLDER, which has SOURCES.tsv" >&2; exit 2; }
	CORPUS="$$(cd "$(CORPUS)" && pwd)" cargo test --locked --test command corpus -- --ignored

test-browser: ## Open drawings in Chromium, or CHROMIUM=PROGRAM, and in Graphviz
	cargo test --locked --test command viewers -- --ignored

lint: ## Check format, clippy, rustdoc and any Python
	cargo fmt --all --check
	cargo clippy --locked --all-targets -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --locked --no-deps
	$(if $(PYTHON_SOURCES),ruff check $(PYTHON_SOURCES) && ruff format --check $(PYTHON_SOURCES))
	$(if $(PYTHON_SOURCES),mypy $(PYTHON_SOURCES))
