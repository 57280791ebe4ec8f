# Compiles the nucleus, and links it with the libraries as musimp.wasm and musimp.js. build.sh runs
# this at the top of the project, and sets OBJECTS, LIBRARIES, LLVM_HEADERS and VERSION.

WEB = nucleus/hosts/web
KERNELS := $(sort $(wildcard nucleus/kernels/flint/*.cpp))
CORE := $(filter-out nucleus/memory/platform.cpp nucleus/hosts/signals.cpp $(KERNELS), \
	$(sort $(wildcard nucleus/*/*.cpp)))
HOST := $(filter-out $(WEB)/kernels.cpp,$(sort $(wildcard $(WEB)/*.cpp)))
# kernels.cpp tells why the order matters.
MEMBERS := $(patsubst %.cpp,$(OBJECTS)/%.o,$(CORE) $(HOST) $(WEB)/kernels.cpp $(KERNELS))
ARCHIVES = $(addprefix $(LIBRARIES)/lib/,gc.o libarb.a libflint.a libmpfr.a libgmp.a)

# Words have 64 bits, as values, hashes and images need. Linking lowers the addresses to 32 bits,
# which every browser has. Only the tail calls that the machine demands are made: Clang 21
# miscompiles one of its own choice.
FEATURES = -O2 -fwasm-exceptions -sSUPPORT_LONGJMP=wasm -mtail-call
CXXFLAGS = $(FEATURES) -sMEMORY64=1 -std=c++20 -fno-optimize-sibling-calls -Wall -Wextra -Wshadow \
	-fpass-plugin=$(OBJECTS)/spill.so -Inucleus -isystem $(LIBRARIES)/include \
	-isystem $(LIBRARIES)/include/flint -DMUSIMP_VERSION='"$(VERSION)"'
LDFLAGS = $(FEATURES) -sMEMORY64=2 \
	-sSTACK_SIZE=32MB -sINITIAL_MEMORY=64MB -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB \
	-Wno-version-check -sEXPORT_ES6 -sENVIRONMENT=web -sDYNAMIC_EXECUTION=0 -sINCOMING_MODULE_JS_API=instantiateWasm \
	--no-entry -sEXPORTED_FUNCTIONS=_serve,_enter_stack \
	-sEXPORTED_RUNTIME_METHODS=FS,HEAPU8 $(WEB_LINK_FLAGS)

$(OBJECTS)/musimp.js: $(MEMBERS) $(ARCHIVES) $(OBJECTS)/imports.js $(WEB)/recipe/module.mk
	@echo "Linking the module"
	@em++ $(LDFLAGS) $(MEMBERS) $(ARCHIVES) --js-library $(OBJECTS)/imports.js -o $@

# Stand-ins for the functions that bridge.js supplies, so that any other missing one is an error.
$(OBJECTS)/imports.js: $(WEB)/bridge.cpp
	@sed -n 's/^[a-z]* \(page_[a-z_]*\)(.*/addToLibrary({ \1: () => {} });/p' $< > $@

$(OBJECTS)/%.o: %.cpp $(OBJECTS)/spill.so $(OBJECTS)/flags
	@echo "Compiling $<"
	@mkdir -p $(@D)
	@em++ $(CXXFLAGS) -MMD -MP -c $< -o $@

# It changes only when they do.
$(OBJECTS)/flags: always
	@echo $(CXXFLAGS) | cmp -s - $@ || echo $(CXXFLAGS) > $@

$(OBJECTS)/spill.so: $(WEB)/recipe/spill.cpp
	@echo "Compiling $<"
	@clang++ -std=c++20 -Wall -Wextra -shared -fPIC -isystem $(LLVM_HEADERS) $< -o $@

.PHONY: always
-include $(MEMBERS:.o=.d)
