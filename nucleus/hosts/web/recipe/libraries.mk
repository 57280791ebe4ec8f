# Compiles GMP, MPFR, FLINT, Arb and the collector for wasm64.
# build.sh runs this in a folder where the sources are unpacked; the results go to lib and include.

FLAGS = -sMEMORY64=1
CONFIGURE = --host=none --prefix=$(CURDIR) --disable-shared CC_FOR_BUILD=gcc

all: lib/libgmp.a lib/libmpfr.a lib/libflint.a lib/libarb.a lib/gc.o

# Debian's archive has no doc folder, which the configure script expects.
lib/libgmp.a:
	mkdir -p gmp/doc && echo 'all install:' > gmp/doc/Makefile.in
	cd gmp && emconfigure ./configure $(CONFIGURE) --disable-assembly CFLAGS='$(FLAGS) -O2'
	$(MAKE) -C gmp install

lib/libmpfr.a: lib/libgmp.a
	cd mpfr && emconfigure ./configure $(CONFIGURE) --with-gmp=$(CURDIR) --disable-thread-safe \
		--disable-float128 --disable-decimal-float CFLAGS='$(FLAGS) -Os'
	$(MAKE) -C mpfr/src install

# FLINT's script runs the programs that it compiles, so its few results are written here instead.
# Its table of Conway polynomials, a megabyte, is cut to small primes: for a field that the table
# lacks, FLINT finds a polynomial by itself.
include/flint/flint.h:
	mkdir -p include/flint
	printf '#define FLINT_%s 0\n' USES_BLAS USES_TLS USES_FENV USES_PTHREAD USES_GC USES_CPUSET \
		BIG_ENDIAN REENTRANT WANT_ASSERT > flint/flint-config.h
	printf '#define FLINT_%s\n' USES_POPCNT DLL >> flint/flint-config.h
	awk '$$1 < 1000' flint/qadic/CPimport.txt | sed 's/ /,/g; s/$$/,/' > flint/qadic/CPimport.h
	cp flint/fft_tuning64.in flint/fft_tuning.h
	cp flint/fmpz-conversions-single.in flint/fmpz-conversions.h
	cp flint/fmpz/link/fmpz_single.c flint/fmpz/fmpz.c
	cp arb/*.h include
	cp flint/*.h include/flint

NOT_LIBRARY = %/test_helpers.c %/gettimeofday.c flint/test/% flint/profile/% flint/examples/% \
	arb/examples/% $(wildcard flint/*_templates/*.c)
objects = $(sort $(patsubst %.c,%.o,$(filter-out $(NOT_LIBRARY),$(wildcard $1/*.c $1/*/*.c))))
FLINT_OBJECTS := $(sort flint/fmpz/fmpz.o $(call objects,flint))
ARB_OBJECTS := $(call objects,arb)
flint/fmpz/fmpz.c: | include/flint/flint.h

# For five thousand small files, starting emcc would take longer than compiling.
CLANG := clang $(shell emcc $(FLAGS) --cflags) -std=gnu11 -Os -w -fvisibility=hidden \
	-Iflint -Iinclude
$(FLINT_OBJECTS) $(ARB_OBJECTS): %.o: %.c | include/flint/flint.h lib/libgmp.a
	$(CLANG) -Impfr/src -c $< -o $@

lib/libflint.a: $(FLINT_OBJECTS)
lib/libarb.a: $(ARB_OBJECTS)
lib/libflint.a lib/libarb.a:
	$(file > $@.members,$^)
	rm -f $@ && llvm-ar qcs $@ @$@.members

# The collector takes WebAssembly for a machine of 32 bits, and would have Emscripten unwind the
# stack to show the local variables, which spill.cpp does instead. It must not clear the dead part
# of the stack by recursion, for which the browser has no room.
lib/gc.o:
	sed -i -e '/^# ifdef I386/,/^#   endif/{s/WORDSZ 32/WORDSZ 64/; s/ALIGNMENT 4/ALIGNMENT 8/}' \
		-e '/^# ifdef I386/,/^#   endif/s/defined(__LP64__)/0/' \
		-e '/OS_TYPE "EMSCRIPTEN"/,/endif/{/USE_MMAP_ANON/d}' gc/include/private/gcconfig.h
	sed -i '/emscripten_scan_registers(/d' gc/os_dep.c
	mkdir -p lib include/gc && cp gc/include/*.h include/gc
	emcc $(FLAGS) -O2 -w -DNO_EXECUTE_PERMISSION -DGC_NO_FINALIZATION -DNO_DEBUGGING -DNO_GETENV \
		-DNO_CLOCK -DALWAYS_SMALL_CLEAR_STACK -Igc/include -c gc/extra/gc.c -o $@
