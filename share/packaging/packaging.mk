# make install  installs under PREFIX (or prefix), inside DESTDIR if that is set; make uninstall undoes it
# make dist     packs the source into build/gp-VERSION.tar.gz
# make deb      builds a Debian package in build
# make portable packs static programs and their data into build/gp-VERSION-portable-ARCH.tar.gz

.PHONY: install uninstall dist deb portable version

PREFIX ?= /usr/local
prefix = $(PREFIX)
INSTALL ?= install

# The folders under the prefix are fixed, since the programs find their data by a relative path.
# Not every shell expands the ~ of PREFIX=~/.local.
destination = $(DESTDIR)$(patsubst ~/%,$(HOME)/%,$(prefix))
COMPLETIONS = share/bash-completion/completions
PROGRAM_NAMES = $(notdir $(PROGRAMS))
MAN_PAGES = $(notdir $(wildcard man/*.[157]))
DOCUMENTS = $(wildcard README.md LICENSE)
DATA = $(patsubst share/%,%,$(BUNDLED) $(wildcard \
	share/completions/*.bash share/examples/*.* share/workflows/Snakefile \
	$(addprefix share/workflows/*.,md tsv py nf config)))

install: all
	umask 022 && mkdir -p $(foreach folder,bin $(COMPLETIONS) share/doc/gp \
		$(addprefix share/man/man,1 5 7) $(addprefix share/gp/,$(sort $(dir $(DATA)))),"$(destination)/$(folder)")
	$(INSTALL) -m 755 $(PROGRAMS) "$(destination)/bin"
	$(INSTALL) -m 644 $(DOCUMENTS) "$(destination)/share/doc/gp"
	for page in $(MAN_PAGES); do \
		$(INSTALL) -m 644 man/$$page "$(destination)/share/man/man$${page##*.}" || exit; done
	for file in $(DATA); do $(INSTALL) -m 644 share/$$file "$(destination)/share/gp/$$file" || exit; done
	for name in $(PROGRAM_NAMES); do \
		ln -sf ../../gp/completions/gp.bash "$(destination)/$(COMPLETIONS)/$$name" || exit; done

# Removes only what install wrote, and then gp's own folders if they are empty.
uninstall:
	[ ! -d "$(destination)" ] || { cd "$(destination)" && rm -f \
		$(addprefix bin/,$(PROGRAM_NAMES)) $(addprefix $(COMPLETIONS)/,$(PROGRAM_NAMES)) \
		$(foreach page,$(MAN_PAGES),share/man/man$(subst .,,$(suffix $(page)))/$(page)) \
		$(addprefix share/doc/gp/,$(DOCUMENTS)) $(addprefix share/gp/,$(DATA)) && \
		for folder in $(addprefix share/gp/,$(sort $(dir $(DATA)))) share/gp share/doc/gp; do \
			rmdir $$folder 2>/dev/null || :; done; }

dist:
	@share/packaging/make-dist gp-$(VERSION) $(BUILD)

deb: all
	@share/packaging/deps deb
	@rm -rf $(BUILD)/deb
	@umask 022 && $(MAKE) -s install DESTDIR=$(BUILD)/deb/debian/gp prefix=/usr
	@share/packaging/make-deb $(VERSION) $(BUILD)/deb $(BUILD)

PORTABLE = gp-$(VERSION)-portable-$(firstword $(subst -, ,$(shell $(CC) -dumpmachine)))

portable: all $(BUILD)/obj/share/packaging/portable.o
	@rm -rf $(BUILD)/portable
	@umask 022 && $(MAKE) -s install DESTDIR=$(BUILD)/portable prefix=/$(PORTABLE)
	CC='$(CC)' LIBS='$(LPSOLVE_LIBS) $(call linkable,-lsuitesparseconfig) $(shell \
		$(PKG_CONFIG) --static --libs $(PACKAGES)) -lm' \
		share/packaging/make-portable $(PORTABLE) $(BUILD)/portable $(BUILD)

version:
	@echo $(VERSION)
