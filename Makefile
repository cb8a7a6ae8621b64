# The first of these that is Python 3.11 to 3.14. To choose one: make book PYTHON=/path/to/python
# On an Intel Mac, numba has no wheel for 3.14.
BEYOND := $(if $(filter Darwin-x86_64,$(shell uname -s)-$(shell uname -m)),14,15)
PYTHON ?= $(shell for p in python3 python python3.14 python3.13 python3.12 python3.11; do \
	$$p -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, $(BEYOND)))' 2>/dev/null \
	&& echo $$p && break; done)
PROFILE ?= quick
BIN := .venv/bin
READY := .venv/.ready
UNFINISHED := .venv/.unfinished
PINNED := --quiet --requirement requirements.txt --editable .
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadgroup

.PHONY: book test test-book test-site test-slow compiled lint bench coverage picture pin install

book: $(READY)
	$(BIN)/monpol build --profile $(PROFILE)

test: compiled
	$(PYTEST) --ignore tests/site

test-book: compiled
	$(PYTEST) tests/site -m "not slow and not browser"

test-site: compiled
	$(PYTEST) tests/site

test-slow: compiled
	$(PYTEST) -m slow

compiled: $(READY)
	$(BIN)/python -m tests.compile_models

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(READY)
	$(BIN)/python benchmarks/run.py $(ONLY)

coverage: $(READY)
	$(BIN)/python -m tests.models.test_coverage

picture: $(READY)
	cd chapters/five_models && ../../$(BIN)/python -m helpers.picture

pin: $(READY)
	$(BIN)/uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file requirements.txt $(UPGRADE)

install: $(READY)

# A .venv whose first install did not finish is made anew. Any other keeps what you put into it.
# uv does not read pip's settings, such as a mirror's address, so pip steps in where it fails.
$(READY): pyproject.toml requirements.txt
	@test -n "$(PYTHON)" || { echo "monpol needs Python 3.11 to 3.14 (3.13 on an Intel Mac), and none was found." >&2; exit 1; }
	@rm -f $@; if test -e $(UNFINISHED); then rm -rf .venv; fi
	@test -d .venv || { mkdir .venv && touch $(UNFINISHED); }
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet $$(grep '^uv==' requirements.txt)
	$(BIN)/uv pip install --python $(BIN)/python --compile-bytecode $(PINNED) || $(BIN)/python -m pip install $(PINNED)
	@rm -f $(UNFINISHED); touch $@
