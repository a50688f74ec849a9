PYTHON := .venv/bin/python
export QT_QPA_PLATFORM := offscreen

.PHONY: demo test lint zip bench bench-quick bench-paper environment

demo: environment
	$(PYTHON) -m scripts.demo out

test: lint
	$(PYTHON) -m pytest

lint: environment
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	$(PYTHON) -m mypy

zip:
	python3 -m scripts.make_zip

bench bench-quick: environment
	$(PYTHON) -m pip install --quiet --constraint .venv/system.txt --requirement benchmarks/requirements.txt
	$(PYTHON) -m benchmarks $(if $(findstring quick,$@),--quick) $(TABLES)

bench-paper: environment
	$(MAKE) bench TABLES="table5 table6 fuzzy"

environment:
	@bash scripts/install.sh
