# Each target sets up what it needs in VENV, and again only when pyproject.toml changes.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# The tests of the readers and of the main job, which CI repeats with other versions of the libraries.
CORE_TESTS := tests/frontend/test_readers*.py tests/verification/test_golden.py tests/results \
	tests/verification/test_verify.py tests/journeys/test_guarantees.py tests/backend/test_clifford_t.py
PYTEST := $(BIN)/pytest -n auto --maxprocesses 4
DEMO := examples/facade.png --tau auto --set shrink=hard

.PHONY: demo test test-core lint goldens benchmarks figures

demo: $(VENV)/has-plot
	mkdir -p out
	$(BIN)/qsvtc $(DEMO) -o out/demo.qasm --verify --plot out/demo.png
	@echo "The circuit is in out/demo.qasm, and its picture in out/demo.png."

test: $(VENV)/has-dev
	$(PYTEST)

test-core: $(VENV)/has-dev
	$(PYTEST) $(CORE_TESTS)

lint: $(VENV)/has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

goldens: $(VENV)/has-dev
	$(BIN)/python tests/goldens.py

benchmarks: $(VENV)/has-bench
	$(BIN)/python -m benchmarks

figures: $(VENV)/has-dev
	$(BIN)/qsvtc $(DEMO) -o /dev/null --verify --plot docs/images/demo.png
	$(BIN)/qsvtc examples/picture.svt --set newton_steps=1 -o /dev/null --draw docs/images/stages.png
	$(BIN)/python -m benchmarks.notebook
	$(BIN)/python -m benchmarks.figures
	for name in denoising completion robust_pca; do \
		$(BIN)/python -m examples.$$name docs/images/$$name.png || exit 1; done

$(VENV)/has-%: pyproject.toml
	@echo "Installing qsvtc and its libraries into $(VENV). This can take a few minutes, once."
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@
