# Every target sets up the virtual environment that it needs.
PYTHON ?= python3
BIN := .venv/bin
EXAMPLES := $(wildcard examples/*/*.ipynb)
# The matrices are small: more threads only fight the other test processes.
export OPENBLAS_NUM_THREADS ?= 1
# Each of a hundred kernels would compile the library again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: study lab test test-browser test-install lint refresh

lab: .venv/course.stamp
	$(BIN)/resmat lab $(ARGS)

study: .venv/course.stamp
	$(BIN)/resmat study $(ARGS)

test: .venv/test.stamp
	$(BIN)/pytest -n auto --dist loadscope --nbval --nbval-current-env tests chapters exercises \
		$(EXAMPLES) --doctest-modules resmat_lib --doctest-glob='*.md' docs README.md \
		--ignore tests/browser --ignore tests/install --ignore tests/released

test-browser: .venv/test.stamp
	$(BIN)/pytest -n 2 --dist loadfile tests/browser

test-install: .venv/test.stamp
	$(BIN)/pytest -n 2 tests/install tests/released --dist loadscope

lint: .venv/test.stamp
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

refresh: .venv/test.stamp
	$(BIN)/resmat refresh --jobs 2 exercises chapters $(EXAMPLES)
	$(BIN)/resmat errata --out docs/errata.md

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "resmat needs Python 3.11 or newer: try make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/course.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/test.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[test]"
	@# Only the tests need nbgrader: keep its menus and pages out of JupyterLab.
	$(BIN)/jupyter labextension disable --level sys_prefix @jupyter/nbgrader
	rm -f .venv/etc/jupyter/jupyter_server_config.d/nbgrader.json
	touch $@ .venv/course.stamp
