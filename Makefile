PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
# By file, since a file of browser tests shares one account.
TWO_WORKERS := --numprocesses 2 --dist loadfile --no-loadscope-reorder
# Tests start many processes, and each would compile the whole source anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test test-postgres lint bench trials translations system-for-reports system-for-tests

run: .venv/installed system-for-reports
	$(BIN)/python manage.py serve --port $(PORT)

test: .venv/installed-dev system-for-tests
	$(BIN)/pytest $(TWO_WORKERS) $(ARGS)

test-postgres: .venv/installed-dev system-for-tests
	@scripts/install-system-packages postgresql
	$(BIN)/python -m benchmarks.postgres $(BIN)/pytest $(TWO_WORKERS) $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/djlint templates --lint

bench: .venv/installed-dev system-for-tests
	@scripts/install-system-packages postgresql
	$(BIN)/pip install --quiet --requirement requirements-bench.txt
	$(BIN)/python -m benchmarks.editor
	$(BIN)/python -m benchmarks.review
	$(BIN)/python -m benchmarks.calculator
	$(BIN)/python -m benchmarks.commands
	$(BIN)/python -m benchmarks.studies
	$(BIN)/python -m benchmarks.export
	$(BIN)/python -m benchmarks.backups
	$(BIN)/python -m benchmarks.tables
	$(BIN)/python -m benchmarks.questions
	$(BIN)/python -m benchmarks.decisions

trials: .venv/installed-dev system-for-tests
	@scripts/install-system-packages postgresql
	$(BIN)/python -m benchmarks.trials $(ARGS)

translations: .venv/installed-dev
	@scripts/install-system-packages gettext
	$(BIN)/python scripts/update_translations.py

$(BIN)/pip:
	@scripts/create-venv $(PYTHON)

.venv/installed: requirements.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --requirement requirements.txt
	@touch $@

.venv/installed-dev: requirements.txt requirements-dev.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --requirement requirements-dev.txt
	@touch $@ .venv/installed

# Without Pango the application still runs, all but its PDF reports.
system-for-reports: | $(BIN)/pip
	-@scripts/install-system-packages pango

system-for-tests: | $(BIN)/pip
	-@scripts/install-system-packages headless-shell
	@scripts/install-system-packages pango chromium poppler gettext libreoffice
