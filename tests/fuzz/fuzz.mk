# make fuzz runs each target in tests/fuzz under libFuzzer; make fuzz-NAME runs one.
# What a target finds is saved in build/fuzz, beside the inputs that it has collected.
FUZZ_SECONDS ?= 120
FUZZ_TARGETS := $(basename $(notdir $(filter-out %/harness.c,$(wildcard tests/fuzz/*.c))))

.PHONY: fuzz fuzzers

fuzz: $(FUZZ_TARGETS:%=fuzz-%)

# Clang's pointer check would flag the end of an empty array, NULL + 0.
fuzzers:
	@$(MAKE) -s BUILD=build/fuzz CC=clang CFLAGS='-O1 -g -Wno-pass-failed' CPPFLAGS=-DGP_NO_CLONES \
		SANITIZERS='-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize=pointer-overflow -fno-sanitize-recover=all' \
		$(FUZZ_TARGETS:%=build/fuzz/targets/%) $(BUILT_DATA:$(BUILD)/%=build/fuzz/%)

$(BUILD)/targets/%: $(BUILD)/obj/tests/fuzz/%.o $(BUILD)/obj/tests/fuzz/harness.o \
		$(BUILD)/obj/tests/support/check.o $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) -fsanitize=fuzzer

fuzz-%: fuzzers
	@mkdir -p build/fuzz/inputs/$*
	build/fuzz/targets/$* -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=10 -verbosity=0 \
		-print_final_stats=1 -artifact_prefix=build/fuzz/$*- build/fuzz/inputs/$* tests/fuzz/seeds/$*
$(BUILD)/targets/%: EXTRA_LIBS = $(LPSOLVE_LIBS)
