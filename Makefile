# Each target builds the virtual environment that it needs, as in: make test PYTHON=python3.13 VENV=build/3.13
PYTHON ?= python3
VENV ?= .venv
TESTS ?= tests
JOBS ?= auto
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --editable

.PHONY: demo test test-large lint lint-page clean

demo: $(VENV)/has-product
	$(BIN)/spokenbasic --audio examples/demo.ogg

test: $(VENV)/has-tools
	$(BIN)/pytest --numprocesses $(JOBS) --dist loadfile $(TESTS)

# Downloads 2.4 GB the first time.
test-large: $(VENV)/has-tools
	SPOKENBASIC_MODELS=$(VENV)/models $(BIN)/spokenbasic models get large
	SPOKENBASIC_TEST_MODELS=$(abspath $(VENV)/models) $(BIN)/pytest tests/large

lint: $(VENV)/has-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Needs Node.js. It also installs axe-core, for the page's tests.
lint-page: node_modules/.package-lock.json
	npm run --silent lint

clean:
	rm -rf $(VENV) node_modules .hypothesis .mypy_cache .pytest_cache .ruff_cache build dist

$(VENV)/created:
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "spokenbasic needs Python 3.11 or later; name one, as in: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)
	@touch $@

$(VENV)/has-product: pyproject.toml | $(VENV)/created
	$(INSTALL) .
	@touch $@

$(VENV)/has-tools: pyproject.toml | $(VENV)/created
	$(INSTALL) '.[dev]'
	@touch $(VENV)/has-product $@

node_modules/.package-lock.json: package-lock.json
	npm ci --no-audit --no-fund
