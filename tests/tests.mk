# Tests and linters. TESTS=NAME... picks tests/unit/NAME.c and NAME.bats in tests/cli or tests/packaging.

.PHONY: check lint lint-shell lint-layout lint-headers lint-page format

UNIT_SOURCES := $(sort $(wildcard $(patsubst %,tests/unit/%.c,$(or $(TESTS),*))))
BATS_SUITES := $(sort $(wildcard $(patsubst %,tests/cli/%.bats,$(or $(TESTS),*)) \
	$(patsubst %,tests/packaging/%.bats,$(or $(TESTS),*))))
UNIT_TESTS := $(UNIT_SOURCES:tests/unit/%.c=$(BUILD)/tests/%)
SUPPORT_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/support/*.c))

$(BUILD)/obj/tests/%.o: GP_CPPFLAGS += -Itests
$(BUILD)/obj/tests/%.o: WARNINGS = -Wall -Wextra

$(BUILD)/tests/%: EXTRA_LIBS = $(LPSOLVE_LIBS)
$(BUILD)/tests/%: $(BUILD)/obj/tests/unit/%.o $(SUPPORT_OBJECTS) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK)

# The exact solver once more, with the lowered values of lib/solve/exact/parameters.h. One width of
# vectors is quicker to compile, and tests the one that old processors get.
LOWERED_SOURCES := tests/unit/exact_lowered.c $(filter lib/solve/exact%,$(LIB_SOURCES))
$(BUILD)/obj/lowered/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(GP_CPPFLAGS) -Itests -DGP_LOWERED -DGP_NO_CLONES $(CPPFLAGS) $(GP_CFLAGS) $(CFLAGS) -O1 -w \
		-MMD -MP -c -o $@ $<

$(BUILD)/tests/exact_lowered: $(LOWERED_SOURCES:%.c=$(BUILD)/obj/lowered/%.o) $(SUPPORT_OBJECTS) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK)

check: all $(UNIT_TESTS)
	GP_SANITIZE=$(SANITIZE) tests/run $(BUILD) $(UNIT_TESTS) $(BATS_SUITES)

C_FILES := $(sort $(shell find cmd lib share tests -name '*.[ch]'))
SHELL_FILES = $(shell grep -rlE '^.!/(usr/)?bin/(env )?(ba)?sh|^. shellcheck shell=' .ci tests share) \
	$(wildcard tests/*/*.bats)
# A stamp for each file that passed, so that only changed files are checked again.
LINT_STAMPS := $(patsubst %.c,build/obj/%.lint,$(filter %.c,$(C_FILES)))

build/obj/%.lint: %.c .clang-tidy | $(EMBEDDED)
	@mkdir -p $(@D)
	$(CC) $(GP_CPPFLAGS) -Itests $(GP_CFLAGS) $(if $(filter tests/%,$<),-w,-Werror) -fsyntax-only \
		-MMD -MP -MT $@ -MF $@.d $<
	clang-tidy --quiet $< -- $(GP_CPPFLAGS) -Itests -std=c11 \
		-Xclang -analyzer-config -Xclang max-nodes=20000 > $@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@

# The long, single jobs come first, so that under -j none is left to run alone.
lint: lint-shell lint-layout lint-headers lint-page $(LINT_STAMPS)

lint-shell:
	shellcheck -x $(SHELL_FILES)

lint-layout:
	clang-format --dry-run --Werror $(C_FILES)
	mandoc -Tlint -Wwarning $(wildcard man/*.[157])

# Debian's modules are not on the path of every Node.js.
lint-page: export NODE_PATH = /usr/share/nodejs
lint-page:
	eslint --format unix lib/figure/scene/page
	node tests/lint-css.js lib/figure/scene/page/style.css

# All headers together, so that no name has two meanings. A macro shows only in the headers after
# it, hence both orders; and a guard that two share would hide one.
HEADERS = $(filter %.h,$(C_FILES))
lint-headers:
	for order in '' -r; do printf '#include "%s"\n' $(HEADERS) | sort $$order | \
		$(CC) $(GP_CPPFLAGS) -Itests $(GP_CFLAGS) -Wredundant-decls -Werror -fsyntax-only -x c - || exit; done
	! grep -h '^#define GP_.*_H$$' $(HEADERS) | sort | uniq -d | sed 's/$$/ guards two headers/' | grep .
	@# Clang 14 exports the resolver of such a function, even if it is static.
	! sed -n 's/^static GP_VECTORISED [^(]*[ *]\([a-z_0-9]*\)(.*/\1/p' $(LIB_SOURCES) | sort | uniq -d | \
		sed 's/$$/ names two vectorised functions/' | grep .

format:
	clang-format -i $(C_FILES)
