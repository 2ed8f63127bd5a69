PYTHON ?= python3
VENV ?= .venv
SECRETS ?= 3
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt
PYTEST := $(BIN)/python -m pytest -n auto --maxprocesses 4 --dist worksteal

.PHONY: demo quick test corpus lint verify

demo: $(VENV)/.product
	$(BIN)/optigrade demo --out demo-results

# Compiled first: where PYTHONDONTWRITEBYTECODE is set, each of the tests' many processes would do it again.
test corpus: $(VENV)/.test
	$(BIN)/python -m compileall -q -x samples assignments grader reference reports
	$(PYTEST) -m '$(if $(filter test,$@),not )corpus'

quick: $(VENV)/.test
	$(PYTEST) -m quick

lint: $(VENV)/.test $(VENV)/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

verify: $(VENV)/.product
	for folder in $(dir $(wildcard assignments/*/assignment.toml)) tests/samples/studies; do $(BIN)/optigrade verify $$folder --secrets $(SECRETS) || exit 1; done

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "optigrade needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.product: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e .
	touch $@

$(VENV)/.test $(VENV)/.lint: $(VENV)/.%: $(VENV)/.product
	$(INSTALL) -e '.[$*]'
	touch $@
