PYTHON ?= python3
BIN := .venv/bin
SET ?= $(or $(FARKAS_DATA),../shared/data)/netlib

.PHONY: run test test-checked lint bench build clean

run: build
	$(BIN)/farkas solve examples/diet.lp

test: build
	$(BIN)/pytest -q -n auto

# Runs the tests on a copy of the sources that is compiled with bounds checks on.
test-checked: .venv/installed
	rm -rf build/checked-tree && mkdir -p build/checked-tree
	git ls-files -co --exclude-standard | tar -cf - -T - | tar -xf - -C build/checked-tree
	cd build/checked-tree && FARKAS_CHECKED=1 ../../$(BIN)/python setup.py -q build_ext --inplace
	cd build/checked-tree && FARKAS_DATA=$(abspath $(or $(FARKAS_DATA),../shared/data)) \
		PYTHONPATH=$$PWD/src ../../$(BIN)/pytest -q -n auto

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict src
	$(BIN)/lint-imports

bench: build
	$(BIN)/python -m benchmarks.lp $(SET)

# An edited module is shadowed by its old binary until this has run.
build: .venv/installed
	$(BIN)/python setup.py -q build_ext --inplace
	$(BIN)/python -m compileall -q src

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install -q --upgrade pip "setuptools>=77" "Cython>=3.1" "scipy>=1.11"
	$(BIN)/python setup.py -q build_ext --inplace
	$(BIN)/pip install -q --no-build-isolation -e ".[dev]"
	touch $@

clean:
	rm -rf build
	find src \( -name '*.so' -o -name '*.pyd' \) -delete
