# A thin front to CMake. Each target first installs the Debian packages that it lacks.

BUILD ?= build
JOBS ?= $(shell nproc)
PREFIX ?= /usr/local

BUILD_PACKAGES = g++ cmake ninja-build libgc-dev libgmp-dev libmpfr-dev libedit-dev libflint-dev \
	libgtest-dev
TEST_PACKAGES = python3 gcc

.PHONY: all run test install uninstall package clean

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

install: all
	@umask 022 && DESTDIR="$(DESTDIR)" cmake --install $(BUILD) --prefix "$(PREFIX)" --strip >/dev/null
	@echo "Installed $(DESTDIR)$(PREFIX)/bin/musimp"

uninstall:
	cd "$(DESTDIR)$(PREFIX)" && rm -rf bin/musimp lib/musimp share/musimp share/doc/musimp \
		share/man/man1/musimp.1

package: all
	@.ci/need dpkg-dev file
	@umask 022 && cd $(BUILD) && cpack

clean:
	rm -rf $(BUILD)
