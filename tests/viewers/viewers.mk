# make viewers opens gp's output in FigTree, Inkscape, rsvg-convert and Gnumeric, which are too
# large for CI; make deps viewers installs them first.
.PHONY: viewers

viewers: all
	@tests/run $(BUILD) $(wildcard tests/viewers/*.bats)
