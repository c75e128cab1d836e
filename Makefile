# Each target builds the virtual environment that it needs in .venv.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --editable

.PHONY: demo test lint clean

demo: .venv/has-product
	$(BIN)/spokenbasic --audio examples/demo.ogg

test: .venv/has-tools
	$(BIN)/pytest

lint: .venv/has-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

clean:
	rm -rf .venv .hypothesis .mypy_cache .pytest_cache .ruff_cache build dist

.venv/created:
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "spokenbasic needs Python 3.11 or later; name one, as in: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	@touch $@

.venv/has-product: pyproject.toml | .venv/created
	$(INSTALL) .
	@touch $@

.venv/has-tools: pyproject.toml | .venv/created
	$(INSTALL) '.[dev]'
	@touch .venv/has-product $@
