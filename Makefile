# make          builds the programs into build/bin
# make deps     installs the missing Debian or Ubuntu packages
# make demo     draws an example
# make check    runs the tests; with SANITIZE=1, under ASan and UBSan
# make lint     runs the linters and the strict compile; make format mends the layout

VERSION = 0.1.0

CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
LPSOLVE_CFLAGS ?=
LPSOLVE_LIBS ?= -llpsolve55 -lcolamd -ldl

# Expanded late, so that `make deps all` asks pkg-config after it is installed.
package_cflags = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(1)))
package_libs = $(shell $(PKG_CONFIG) --libs $(1))
PACKAGES = json-c libxml-2.0 libutf8proc zlib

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
GP_CPPFLAGS = -Ilib -D_XOPEN_SOURCE=700 -DGP_VERSION='"$(VERSION)"' $(LPSOLVE_CFLAGS) \
	$(call package_cflags,$(PACKAGES))
# The archive and --as-needed leave each program with only the code and libraries that it uses.
LINK = $(CC) $(GP_CFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $^ -Wl,--as-needed $(EXTRA_LIBS) \
	$(call package_libs,$(PACKAGES)) -lm $(LDLIBS)

LIB_SOURCES := $(sort $(shell find lib -name '*.c'))
CMD_SOURCES := $(sort $(wildcard cmd/*.c))
PROGRAMS := $(CMD_SOURCES:cmd/%.c=$(BUILD)/bin/%)
LIBRARY = $(BUILD)/libgp.a

.PHONY: all deps demo clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(PROGRAMS)

$(BUILD)/obj/%.o: %.c | $(filter deps,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	$(CC) $(GP_CPPFLAGS) $(CPPFLAGS) $(GP_CFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(LIBRARY): $(LIB_SOURCES:%.c=$(BUILD)/obj/%.o)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/bin/%: $(BUILD)/obj/cmd/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK)

$(BUILD)/bin/gp-solve-ilp: EXTRA_LIBS = $(LPSOLVE_LIBS)

# The goals beside it decide how much is installed: `make deps demo` needs no test tools.
deps:
	@share/packaging/deps $(filter-out deps,$(MAKECMDGOALS))

demo: all
	$(BUILD)/bin/gp-parse share/examples/kiwi.nwk share/examples/kiwi.csv \
		| $(BUILD)/bin/gp-solve | $(BUILD)/bin/gp-svg > $(BUILD)/demo.svg
	@echo "The figure is in $(abspath $(BUILD))/demo.svg"

clean:
	rm -rf build

include $(sort $(wildcard tests/*.mk tests/*/*.mk share/*/*.mk))
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
