# make bench measures the programs and their peers, in about nine minutes. It is no part of CI.
# BENCH='cbc phytools --cap 60' picks sections and CBC's time cap; BENCH=--help lists them.

.PHONY: bench

bench: all
	@share/packaging/deps bench
	@PATH="$(abspath $(BUILD))/bin:$$PATH" python3 -B tests/bench/bench.py $(BENCH)
