# Programs look for the base maps in ../share/gp/basemaps from their own folder.
BASEMAPS := $(patsubst share/%,$(BUILD)/share/gp/%,$(wildcard share/basemaps/*.bin))

all: $(BASEMAPS)

$(BUILD)/share/gp/basemaps/%: share/basemaps/%
	@mkdir -p $(@D)
	@cp $< $@
