# make          builds the programs into build/bin, on all cores; V=1 shows the commands
# make deps     installs the missing Debian or Ubuntu packages
# make demo     draws an example
# make check    runs the tests; with SANITIZE=1, under ASan and UBSan
# make lint     runs the linters and the strict compile; make format mends the layout

VERSION = 0.2.0

# A -j on the command line overrides this one; one in the environment must be looked for.
ifeq ($(MAKELEVEL)$(filter -j% --jobs%,$(shell echo "$$MAKEFLAGS")),0)
MAKEFLAGS += -j$(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
endif
MAKEFLAGS += --no-print-directory
ifneq ($(V),1)
.SILENT:
endif

# Several goals are made one after the other, as in `make clean all` or `make deps check`.
ifneq ($(and $(word 2,$(MAKECMDGOALS)),$(filter-out build/%,$(MAKECMDGOALS))),)
.PHONY: $(MAKECMDGOALS) in-turn
$(MAKECMDGOALS): in-turn
	@:
in-turn:
	@for goal in $(MAKECMDGOALS); do $(MAKE) $$goal GOALS='$(MAKECMDGOALS)' || exit; done
else

CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
LPSOLVE_CFLAGS ?=
LPSOLVE_LIBS ?= -llpsolve55 $(call linkable,-lcolamd)

# $(call once,NAME,VALUE) works a variable out at its first use, so that `make deps` needs neither
# pkg-config nor a linker.
once = $(eval $(1) := $$(2))$($(1))
# $(call say,STEP,TEXT) is a command that prints the text when the step first comes up, but for -s.
say = $(if $(said_$(1))$(findstring s,$(firstword -$(MAKEFLAGS))),,$(eval said_$(1) = yes)echo "$(2)")
# Those of the flags with which the linker makes a program.
linkable = $(shell folder=$$(mktemp -d) && echo 'int main(void) { return 0; }' >"$$folder/a.c" && \
	$(CC) $(CFLAGS) -c -o "$$folder/a.o" "$$folder/a.c" 2>/dev/null && for flag in $(1); do \
	$(CC) $(CFLAGS) $(LDFLAGS) -o "$$folder/a" "$$folder/a.o" $$flag >/dev/null 2>&1 && echo $$flag; \
	done; rm -rf "$$folder")

PACKAGES = json-c libxml-2.0 libutf8proc zlib
PACKAGE_CFLAGS = $(call once,PACKAGE_CFLAGS,$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES))))
PACKAGE_LIBS = $(call once,PACKAGE_LIBS,$(shell $(PKG_CONFIG) --libs $(PACKAGES)))
# Some systems keep these outside the C library.
SYSTEM_LIBS = $(call once,SYSTEM_LIBS,$(call linkable,-liconv -ldl) -lm)
# The archive and this flag, GNU's or Apple's, leave a program with only the code and libraries it uses.
PRUNING_FLAGS = -Wl,--as-needed -Wl,-dead_strip_dylibs
PRUNE = $(call once,PRUNE,$(firstword $(call linkable,$(PRUNING_FLAGS))))

ifdef SANITIZE
BUILD = build/sanitize
SANITIZERS = -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
else
BUILD = build
endif

WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes
# Without contraction, floating-point results do not depend on the processor.
GP_CFLAGS = -std=c11 -pthread -ffp-contract=off -fno-math-errno -fno-trapping-math -fopenmp-simd \
	$(WARNINGS) $(SANITIZERS)
GP_CPPFLAGS = -Ilib -I$(BUILD)/include -D_XOPEN_SOURCE=700 -DGP_VERSION='"$(VERSION)"' \
	$(LPSOLVE_CFLAGS) $(PACKAGE_CFLAGS)
LINK = $(CC) $(GP_CFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(PRUNE) $(EXTRA_LIBS) $(PACKAGE_LIBS) \
	$(SYSTEM_LIBS) $(LDLIBS)

LIB_SOURCES := $(sort $(shell find lib -name '*.c'))
CMD_SOURCES := $(sort $(wildcard cmd/*.c))
PROGRAMS := $(CMD_SOURCES:cmd/%.c=$(BUILD)/bin/%)
LIBRARY = $(BUILD)/libgp.a
# Text that is compiled into the programs.
EMBEDDED := $(patsubst lib/%,$(BUILD)/include/%.inc,$(shell find lib -name '*.css' -o -name '*.html' -o -name '*.js'))
# What programs read as they run, with its notices; see lib/base/home.h.
BUNDLED := $(wildcard share/*/*.bin share/*/NOTICE)
BUILT_DATA = $(BUNDLED:share/%=$(BUILD)/share/gp/%)

.PHONY: all deps demo clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(PROGRAMS) $(BUILT_DATA)
	@$(if $(said_compile),$(call say,done,The programs are in $(BUILD)/bin))

$(BUILD)/include/%.inc: lib/%
	@mkdir -p $(@D)
	od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

# These state the version.
$(patsubst %.c,$(BUILD)/obj/%.o,$(shell grep -l GP_VERSION $(LIB_SOURCES))): Makefile

$(BUILD)/obj/%.o: %.c | $(EMBEDDED)
	@$(call say,compile,Compiling gp $(VERSION)$(if $(filter 1,$(V)),,; V=1 shows the commands))
	@mkdir -p $(@D)
	$(CC) $(GP_CPPFLAGS) $(CPPFLAGS) $(GP_CFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(LIBRARY): $(LIB_SOURCES:%.c=$(BUILD)/obj/%.o)
	@rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/bin/%: $(BUILD)/obj/cmd/%.o $(LIBRARY) | $(BUILT_DATA)
	@mkdir -p $(@D)
	$(LINK)

$(BUILD)/bin/gp-solve-ilp: EXTRA_LIBS = $(LPSOLVE_LIBS)

$(BUILD)/share/gp/%: share/%
	@mkdir -p $(@D)
	cp $< $@

# The goals beside it decide how much is installed: `make deps demo` needs no test tools.
deps:
	@share/packaging/deps $(filter-out deps,$(GOALS))

demo: all
	$(BUILD)/bin/gp-draw share/examples/kiwi.nwk share/examples/kiwi.csv --italic -o $(BUILD)/demo.svg
	@echo "The figure is in $(abspath $(BUILD))/demo.svg"

clean:
	rm -rf build

include $(sort $(wildcard tests/*.mk tests/*/*.mk share/*/*.mk))
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
endif
