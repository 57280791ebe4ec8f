# A thin front to CMake. Each target first installs the Debian packages that it lacks.

BUILD ?= build
JOBS ?= $(shell nproc)
PREFIX ?= /usr/local

BUILD_PACKAGES = g++ cmake ninja-build libgc-dev libgmp-dev libmpfr-dev libedit-dev libflint-dev \
	libgtest-dev
TEST_PACKAGES = python3 gcc

.PHONY: all run test clean

all: $(BUILD)/build.ninja
	@cmake --build $(BUILD) -j $(JOBS)

$(BUILD)/build.ninja:
	@.ci/need $(BUILD_PACKAGES)
	@cmake -S . -B $(BUILD) -G Ninja $(if $(shell command -v ccache),-DCMAKE_CXX_COMPILER_LAUNCHER=ccache) \
		$(CMAKE_FLAGS) >/dev/null

run: all
	@$(BUILD)/musimp

test: all
	@.ci/need $(TEST_PACKAGES)
	@ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure

clean:
	rm -rf $(BUILD)
