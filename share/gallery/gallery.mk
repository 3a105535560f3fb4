# make gallery runs the tutorial in README.md, and renews its outputs, its pictures and gp-tutorial(7).
.PHONY: gallery

gallery: all
	rm -rf $(BUILD)/tutorial
	PATH="$(abspath $(BUILD))/bin:$$PATH" python3 share/gallery/tutorial.py $(BUILD)/tutorial
	rm -f share/gallery/*.svg
	cp $(BUILD)/tutorial/gallery/* share/gallery
	cp $(BUILD)/tutorial/gp-tutorial.7 man
