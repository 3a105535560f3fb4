# make gallery redraws the figures here, from the commands that gp-draw(1) shows.
.PHONY: gallery

gallery: all
	sed 's|-o |-o ../gallery/|' share/gallery/commands \
		| (cd share/examples && PATH="$(abspath $(BUILD))/bin:$$PATH" sh -e)
