# Each target installs what it needs, then drives CMake. `make help` lists them.

JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=
VENV ?= $(CURDIR)/.venv
# Debian's own Python, whose headers the set-up installs.
SYSTEM_PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

# Deferred to the recipe, since the set-up may only just have installed ccache.
CONFIGURE = cmake --log-level=WARNING -DCMAKE_CXX_COMPILER_LAUNCHER="$$(command -v ccache)" $(CMAKE_FLAGS) --preset
BUILD = cmake --build --parallel $(JOBS) --preset
WITH_PYTHON = -DEDMC_BUILD_PYTHON=ON -DPython_EXECUTABLE=$(VENV)/bin/python
DEMO = build/demo

.PHONY: build demo test sanitize bench wheel deb venv configure-all clean help
.NOTPARALLEL:

build: ## Build build/edmc
	@scripts/install-packages build
	$(CONFIGURE) default
	$(BUILD) default --target edmc_cli

demo: build ## Recover the globe from distances between neighbouring cities, and prove that it is not flat
	@mkdir -p $(DEMO)
	@printf '\n== Three dimensions\n'
	build/edmc solve examples/globe.csv -d 3 --points $(DEMO)/globe.csv --report $(DEMO)/globe.html
	$(SYSTEM_PYTHON) examples/globe.py check $(DEMO)/globe.csv
	@printf '\n== Two dimensions: the answer is no, which is exit status 1\n'
	build/edmc solve examples/globe.csv -d 2 --certificate $(DEMO)/not-flat.json; test $$? = 1
	@printf '\n== The proof, checked on its own\n'
	build/edmc verify examples/globe.csv $(DEMO)/not-flat.json
	@printf '\nOpen $(DEMO)/globe.html in a browser to turn the globe.\n'

test: venv ## Run the tests of the library, the program, the Python package, the report and the examples in the docs
	@scripts/install-packages build test
	$(CONFIGURE) default $(WITH_PYTHON)
	$(BUILD) default
	ctest --preset default --parallel $(JOBS)
	$(VENV)/bin/python -m pytest

sanitize: venv ## Run the tests of the library and the program under ASan and UBSan
	@scripts/install-packages build
	$(CONFIGURE) sanitize
	$(BUILD) sanitize
	ctest --preset sanitize --parallel $(JOBS)
	EDMC_BUILD=build-sanitize $(VENV)/bin/python -m pytest tests/cli

bench: venv ## Time edmc beside its peers; BENCH_FLAGS=--help lists the choices
	@scripts/install-packages build bench
	$(CONFIGURE) default -DEDMC_BUILD_BENCH=ON
	$(BUILD) default --target edmc_cli bench_programs
	$(VENV)/bin/python bench/run.py $(BENCH_FLAGS)

wheel: venv ## Build the source distribution, and from it the wheel, in dist/
	@scripts/install-packages build
	$(VENV)/bin/python -m build

deb: build ## Build a Debian package in build/
	@scripts/install-packages package
	cpack --preset default

# For clang-tidy and editors: build/compile_commands.json, with every source file.
configure-all: venv
	@scripts/install-packages build bench
	$(CONFIGURE) default $(WITH_PYTHON) -DEDMC_BUILD_BENCH=ON

venv:
	@scripts/install-packages python
	@cmp -s scripts/requirements.txt $(VENV)/requirements.txt || { \
	  echo "Installing the packages of scripts/requirements.txt in $(VENV)" && \
	  { test -x $(VENV)/bin/pip || $(SYSTEM_PYTHON) -m venv $(VENV); } && \
	  $(VENV)/bin/pip install --quiet -r scripts/requirements.txt && cp scripts/requirements.txt $(VENV)/; }

clean: ## Remove all that was built
	rm -rf build build-sanitize dist

help:
	@sed -n 's/^\([a-z]*\):.*## /\1|/p' Makefile | awk -F'|' '{ printf "make %-9s %s\n", $$1, $$2 }'
