# A thin front to CMake. Each target first installs the Debian packages that it lacks.

BUILD ?= build
JOBS ?= $(shell nproc)
PREFIX ?= /usr/local

BUILD_PACKAGES = g++ cmake ninja-build libgc-dev libgmp-dev libmpfr-dev libedit-dev libflint-dev \
	libgtest-dev
KERNEL_PACKAGES = libzmq3-dev nlohmann-json3-dev libmd-dev
TEST_PACKAGES = python3 python3-mpmath gcc python3-jupyter-kernel-test python3-nbclient nodejs \
	libjs-katex
LINT_PACKAGES = clang-format clang-tidy flake8 mypy shellcheck
BENCH_PACKAGES = python3 time lua5.4 luajit picolisp maxima maxima-share xcas fricas ginac-tools \
	form pari-gp calc

# What `make toolchains` takes from conda-forge, and where it keeps that.
CONDA_PACKAGES = 'gxx>=15' 'cmake>=4' 'libflint>=3' bdw-gc gmp mpfr libedit gtest \
	zeromq nlohmann_json libmd
TOOLCHAIN ?= $(BUILD)-conda

# Where `make web` keeps its toolchain and the libraries that it compiles.
WEB_CACHE ?= $(BUILD)-web
WEB_PACKAGES = gcc m4 xz-utils

SOURCES = $(shell find nucleus tests -name '*.cpp' -o -name '*.h')
# spill.cpp needs the headers of the web toolchain.
TIDIED = $(filter-out %/spill.cpp,$(filter %.cpp,$(SOURCES)))
FUZZ_SECONDS ?= 600
SEED ?= $(shell date +%s)
COUNT ?= 2000

.PHONY: all run test laws ubsan toolchains web web-test lint bench fuzz install uninstall package clean

all: $(BUILD)/build.ninja
	@cmake --build $(BUILD) -j $(JOBS)

$(BUILD)/build.ninja: Makefile
	@.ci/need $(BUILD_PACKAGES)
	@.ci/need $(KERNEL_PACKAGES) || true # The rest builds without the Jupyter kernel.
	@cmake -S . -B $(BUILD) -G Ninja $(if $(shell command -v ccache),-DCMAKE_CXX_COMPILER_LAUNCHER=ccache) \
		$(CMAKE_FLAGS) >/dev/null
	@touch $@

run: all
	@$(BUILD)/musimp

test: all
	@.ci/need $(TEST_PACKAGES)
	@cmake --build $(BUILD) -j $(JOBS) --target nucleus-test
	@ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure

# COUNT random problems of each family, judged by independent numerics.
laws: all
	@.ci/need $(TEST_PACKAGES)
	MUSIMP=$(BUILD)/musimp /usr/bin/python3 -B tests/laws/laws.py --seed $(SEED) --count $(COUNT) \
		--jobs $(JOBS) $(LAWS_FLAGS)

# The tests of the nucleus and the language, built to stop at any undefined behaviour.
ubsan:
	@$(MAKE) all BUILD=$(BUILD)-ubsan \
		CMAKE_FLAGS="-DMUSIMP_SANITIZE=undefined -DCMAKE_BUILD_TYPE=None"
	@cmake --build $(BUILD)-ubsan -j $(JOBS) --target nucleus-test
	@ctest --test-dir $(BUILD)-ubsan -j $(JOBS) --output-on-failure -R '^(nucleus|language)'

# All tests, built with Clang, and then with the newest GCC, CMake and libraries.
toolchains: $(TOOLCHAIN)/bin/g++
	@.ci/need clang
	@$(MAKE) test BUILD=$(BUILD)-clang CMAKE_FLAGS="-DMUSIMP_WERROR=ON -DCMAKE_CXX_COMPILER=clang++"
	@PATH="$(abspath $(TOOLCHAIN))/bin:$$PATH" $(MAKE) test BUILD=$(BUILD)-newest \
		CMAKE_FLAGS="-DMUSIMP_WERROR=ON -DCMAKE_CXX_COMPILER=$(abspath $<) \
		-DCMAKE_PREFIX_PATH=$(abspath $(TOOLCHAIN))"

$(TOOLCHAIN)/bin/g++:
	@tool=$$(command -v micromamba || command -v mamba || command -v conda) || { \
		echo "make toolchains needs micromamba, mamba or conda on the PATH, or TOOLCHAIN=folder" \
			"with these installed in it: $(CONDA_PACKAGES)" >&2; exit 1; }; \
	"$$tool" create -y -q -p "$(abspath $(TOOLCHAIN))" --override-channels -c conda-forge \
		$(CONDA_PACKAGES)

web: all
	@.ci/need $(WEB_PACKAGES)
	@JOBS=$(JOBS) nucleus/hosts/web/recipe/build.sh $(BUILD) $(WEB_CACHE)

# The toolchain's Node has the WebAssembly that the module needs, which Debian 12's lacks.
web-test: export MUSIMP = $(abspath $(BUILD))/musimp
web-test: export MUSIMP_WEB = $(abspath $(BUILD))/web
web-test: web
	@$(if $(CHROMIUM),,.ci/need chromium)
	@$(WEB_CACHE)/emscripten/bin/node --test --test-reporter=spec tests/web/module/*.test.mjs
	@$(WEB_CACHE)/emscripten/bin/node --test --test-reporter=spec --test-concurrency=1 \
		tests/web/page/*.test.mjs

lint: $(BUILD)/build.ninja
	@.ci/need $(LINT_PACKAGES)
	@cmake --build $(BUILD) --target build.ninja >/dev/null
	@clang-format --dry-run --Werror $(SOURCES)
	@.ci/js/lint
	@shellcheck $(shell find nucleus -name '*.sh')
	@flake8 --max-line-length 100 tests
	@mypy --strict --cache-dir $(BUILD)/mypy $(filter-out tests/system/test_%,$(wildcard tests/*/*.py))
	@printf '%s\n' $(TIDIED) | xargs -P $(JOBS) -n 1 clang-tidy -p $(BUILD) --quiet

# INTEGRALS and EQUATIONS name files of problems to time as well: see tests/benchmarks/suites.py.
bench: all
	@.ci/need $(BENCH_PACKAGES)
	@MUSIMP=$(BUILD)/musimp /usr/bin/python3 -B tests/benchmarks/bench.py $(BENCH_FLAGS) \
		$(if $(INTEGRALS),--integrals $(INTEGRALS)) $(if $(EQUATIONS),--equations $(EQUATIONS))

fuzz:
	@.ci/need clang libclang-rt-dev
	@$(MAKE) all BUILD=$(BUILD)-fuzz CMAKE_FLAGS="-DCMAKE_CXX_COMPILER=clang++ \
		-DMUSIMP_SANITIZE=undefined,fuzzer-no-link"
	@cmake --build $(BUILD)-fuzz -j $(JOBS) --target fuzz
	@cd $(BUILD)-fuzz && mkdir -p texts images && cp $(CURDIR)/tests/language/* texts && \
		./fuzz -max_total_time=$(FUZZ_SECONDS) -max_len=2000 -timeout=20 texts && \
		FUZZ_LOADER=1 ./fuzz -max_total_time=$(FUZZ_SECONDS) -max_len=500 -timeout=20 images

install: all
	@umask 022 && DESTDIR="$(DESTDIR)" cmake --install $(BUILD) --prefix "$(PREFIX)" --strip >/dev/null
	@echo "Installed $(DESTDIR)$(PREFIX)/bin/musimp"

uninstall:
	cd "$(DESTDIR)$(PREFIX)" && rm -rf bin/musimp lib/musimp share/musimp share/doc/musimp \
		share/man/man1/musimp.1 share/jupyter/kernels/musimp share/jupyter/kernels/musimp-classic

package: all
	@.ci/need dpkg-dev file
	@umask 022 && cd $(BUILD) && cpack

clean:
	rm -rf $(BUILD) $(addprefix $(BUILD)-,ubsan fuzz clang newest conda web)
