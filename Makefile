PYTHON := .venv/bin/python
SHIPPED := __init__.py plugin.py algorithms layers report runtime solver ui workflows
SUITE ?= trixie
PLATFORM ?= windows
PYTHON_VERSION ?= 3.12
TAGS_windows := win_amd64
TAGS_macos := macosx_14_0_arm64
TAGS_macos-intel := macosx_14_0_x86_64
TAGS_linux := manylinux_2_28_x86_64 manylinux_2_27_x86_64 manylinux2014_x86_64
export QT_QPA_PLATFORM := offscreen
export RURAL_LOGISTICS_DATA := $(or $(DATA),$(RURAL_LOGISTICS_DATA))

.PHONY: demo test test-full kernel lint zip bench bench-quick bench-paper test-debian test-windows test-oldest wheels translations reference environment

demo: environment
	$(PYTHON) -m scripts.demo out

test: CHOICE := -m "not full"
test test-full: environment
	$(MAKE) --jobs 2 --output-sync lint kernel
	$(PYTHON) -m pytest --numprocesses 2 --dist worksteal $(CHOICE)

# Compiled once while the linters run, and not by each process of the tests.
kernel: environment
	$(PYTHON) -c 'from rural_logistics.solver.search.warm_up import warm_up; warm_up(lambda: None)'

lint: environment
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	$(PYTHON) -m mypy
	$(PYTHON) -m flake8 $(SHIPPED)
	$(PYTHON) -m bandit --quiet --recursive $(SHIPPED)

test-debian:
	bash scripts/test_in_debian.sh $(SUITE)

test-windows: environment
	bash scripts/test_on_platform.sh windows-old
	bash scripts/test_on_platform.sh windows-current

test-oldest: environment
	bash scripts/test_on_platform.sh oldest

wheels:
	python3 -m pip download --dest dist/wheels-$(PLATFORM)-$(PYTHON_VERSION) --only-binary :all: \
		$(addprefix --platform ,$(or $(TAGS_$(PLATFORM)),$(PLATFORM))) --python-version $(PYTHON_VERSION) \
		--requirement resources/packages.txt pip

translations: environment
	$(PYTHON) -m scripts.translations

reference: environment
	$(PYTHON) -m scripts.reference

zip:
	python3 -m scripts.make_zip

bench bench-quick: environment
	$(PYTHON) -m pip install --quiet --constraint .venv/system.txt --requirement benchmarks/requirements.txt
	$(PYTHON) -m benchmarks $(if $(findstring quick,$@),--quick) $(TABLES)

bench-paper: environment
	$(MAKE) bench TABLES="table5 table6 fuzzy"

environment:
	@bash scripts/install.sh
