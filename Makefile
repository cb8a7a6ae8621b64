# The first of these that is Python 3.11 or later. To choose one: make book PYTHON=/path/to/python
PYTHON ?= $(shell for p in python3 python python3.14 python3.13 python3.12 python3.11; do \
	$$p -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$p && break; done)
PROFILE ?= quick
BIN := .venv/bin
READY := .venv/.ready

.PHONY: book test test-slow lint bench picture install

book: $(READY)
	$(BIN)/monpol build --profile $(PROFILE)

test: $(READY)
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadgroup

test-slow: $(READY)
	$(BIN)/pytest -m slow

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(READY)
	$(BIN)/python benchmarks/run.py $(ONLY)

picture: $(READY)
	$(BIN)/python chapters/five_models/picture.py

install: $(READY)

$(READY): pyproject.toml
	@test -n "$(PYTHON)" || { echo "monpol needs Python 3.11 or later, and none was found." >&2; exit 1; }
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[book,cluster,dev]"
	touch $@
