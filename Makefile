PYTHON ?= python3
BIN := .venv/bin
BIOME := .venv/biome/node_modules/.bin/biome

.PHONY: demo test test-js lint bench bench-short pango

demo: pango
	$(BIN)/rfreport build site_configs -o reports

test: test-js pango .venv/dev-installed .venv/axe/node_modules/axe-core
	sh tools/system_packages.sh browser
	$(BIN)/pytest -q -n auto

test-js:
	sh tools/system_packages.sh npm
	node --test tests/js/*.test.js

lint: .venv/dev-installed $(BIOME)
	$(BIOME) lint --error-on-warnings
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: pango
	$(BIN)/python tools/bench.py

bench-short: pango
	$(BIN)/python tools/bench.py --short

pango: .venv/installed
	sh tools/system_packages.sh pango $(BIN)/python

.venv/installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "rfreport needs Python 3.11 or newer. Try: make PYTHON=python3.11")'
	sh tools/system_packages.sh venv $(PYTHON)
	$(PYTHON) -m venv .venv
	$(BIN)/pip install -q -e .
	touch $@

.venv/dev-installed: .venv/installed
	$(BIN)/pip install -q -e '.[dev]'
	touch $@

$(BIOME): | .venv/installed
	sh tools/system_packages.sh npm
	npm install --silent --no-save --no-package-lock --prefix .venv/biome @biomejs/biome@2.6.11

# Without npm, the test of accessibility is skipped.
.venv/axe/node_modules/axe-core: | .venv/installed
	sh tools/system_packages.sh npm
	-npm install --silent --no-save --no-package-lock --prefix .venv/axe axe-core@4.14
