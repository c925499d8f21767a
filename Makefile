# Instances are looked up in TSPLIB_DIR, then in the cache, and then downloaded.
TSPLIB_DIR ?= $(wildcard ../shared/tsplib)
export TSPLIB_DIR
export CGO_ENABLED = 0

COMMIT := $(shell git describe --always --dirty --abbrev=12 --exclude '*' 2>/dev/null)
BUILD := go build -ldflags '-X dtsp/internal/execution/machine.commit=$(COMMIT)'
EXPERIMENT := bin/experiment$(shell go env GOEXE)
FUZZTIME ?= 2m
ACODTSP_BENCH = ACODTSP='$(abspath $(ACODTSP))' ACODTSP5='$(abspath $(ACODTSP5))' go test -run '^$$' -timeout 0
# With fewer than 11 runs, none of a manifest's 30 corrected tests can be significant.
TABLE_IV = $(EXPERIMENT) run --runs 12 --instances berlin52,eil101,kroB200,lin318,pr439
# The latest release, whose exported names must keep working.
RELEASED := 8931f47

.PHONY: build demo reproduce studies benchmark-tables driving test lint api race integration bench bench-long fuzz pins dist

build:
	$(BUILD) -o $(EXPERIMENT) ./cmd/experiment

demo: build
	$(EXPERIMENT) run experiments/quickstart.toml --out demo

reproduce: build
	$(EXPERIMENT) run experiments/kroA200.toml experiments/nrw1379.toml

studies: build
	$(EXPERIMENT) run experiments/library.toml experiments/dynamic.toml experiments/baselines.toml

# The script fetches Beijing's travel times, unless experiments/beijing has them.
driving: build
	test -d experiments/beijing || python3 experiments/beijing.py --out experiments/beijing
	$(EXPERIMENT) run experiments/zhang2021.toml experiments/dispatch.toml

# Table III of Mavrovouniotis et al., and Table IV on its five smallest instances with its control.
# Under weights that differs only in EIACO, so it takes over the other records.
benchmark-tables: build
	$(EXPERIMENT) run --runs 10 experiments/benchmark-weights.toml experiments/benchmark-nodes.toml
	$(TABLE_IV) experiments/benchmark-mixed-weights.toml experiments/benchmark-mixed-nodes.toml
	mkdir -p results/benchmark-control-weights/records
	cp -R results/benchmark-mixed-weights/records/?? results/benchmark-control-weights/records
	$(TABLE_IV) experiments/benchmark-control-weights.toml experiments/benchmark-control-nodes.toml

test:
	@skipped=$$(mktemp); DTSP_SKIPPED=$$skipped TSPLIB_OFFLINE=1 go test -count=1 ./...; status=$$?; \
	sort -u $$skipped | sed 's/^/skipped: /'; rm $$skipped; \
	echo 'Not part of this target: make race; make integration (Slurm, Chromium, arm64, LaTeX).'; exit $$status

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	go vet -tags integration ./...
	go tool staticcheck -tags integration ./...

api:
	scripts/apidiff $(RELEASED)

# The program itself is built with the detector, since only it runs things side by side.
race:
	CGO_ENABLED=1 DTSP_RACE=1 GORACE=atexit_sleep_ms=0 go test -count=1 -run 'Workers|TestVerify|Signals|Damaged|TwoRuns|FailsAlone|Hung|NumberOfThreads' ./tests

# Needs root, and the Debian packages that .ci/run installs.
integration:
	go test -count=1 -tags integration -timeout 20m -parallel 4 -run 'Slurm|Browser|OtherProcessors|LaTeX|FullDisk|FreshClone' ./tests

# With ACOTSP naming a binary of it, the ant colony is timed against that; else against the literal oracle.
# With ACODTSP naming one of that, so is the standard dynamic benchmark; ACODTSP5 may name a build with 5 ants.
bench:
	go test -p 1 -run '^$$' -bench 'Parse|Read|WideTable|Descend|Hit|Forecast' ./problems/... ./algorithms/... ./internal/...
	go test -run '^$$' -bench PeriodInPython -benchtime 20x ./internal/execution/external
	go test -run '^$$' -bench 'Compare|Drives|Interrupt|OwnColony' -benchtime 5x ./tests
ifdef ACOTSP
	ACOTSP='$(abspath $(ACOTSP))' go test -run '^$$' -bench AgainstACOTSP -benchtime 5x -timeout 0 ./tests
else
	go test -run '^$$' -bench AgainstOracle ./algorithms/aco/...
endif
ifdef ACODTSP
	$(ACODTSP_BENCH) -bench AgainstACODTSP/kroA200 -benchtime 5x ./tests
	$(ACODTSP_BENCH) -bench AgainstACODTSP/u1060 -benchtime 3x ./tests
endif

# With LKH, GAEAX and FACO naming binaries of LKH 3, GA-EAX-restart and FocusedACO, ilk, eax and faco are timed against those.
# With ACOTSP naming one of ACOTSP 1.03, so are as, eas, ras, acs and mmas; with ACODTSP, the colonies of the standard benchmark.
bench-long:
	LKH='$(abspath $(LKH))' GAEAX='$(abspath $(GAEAX))' FACO='$(abspath $(FACO))' go test -run '^$$' -bench 'Peers|Threads' -benchtime 5x -timeout 0 ./tests
	ACOTSP='$(abspath $(ACOTSP))' go test -run '^$$' -bench ColoniesBesideACOTSP -benchtime 20x -timeout 0 ./tests
	$(ACODTSP_BENCH) -bench ColoniesBesideACODTSP -benchtime 1x ./tests
	go test -p 1 -run '^$$' -bench 'Quality|Repair' -benchtime 10x -timeout 0 ./algorithms/...
	go test -v -run '^$$' -bench AgainstIndependent -benchtime 1x ./internal/drive
	go test -run '^$$' -bench Beijing -benchtime 1x -timeout 0 ./algorithms/schemes
	LKH='$(abspath $(LKH))' go test -run '^$$' -bench AsymmetricAgainstLKH -benchtime 3x -timeout 0 ./tests
	go test -run '^$$' -bench ConvergedIteration -benchtime 5x -timeout 0 ./algorithms/all
	go test -run '^$$' -bench 'ManyRuns|ManyAlgorithms|LargeInstances|LongSchedules|PlannedMemory|Reproduce' -benchtime 1x -timeout 0 ./tests

fuzz:
	@set -e; for package in $$(go list ./problems/... ./internal/...); do \
		for target in $$(go test -list '^Fuzz' $$package | grep '^Fuzz'); do \
			go test -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 1s $$package; \
		done; \
	done

# After adding or changing an algorithm or a schedule: the digests in the tests, and its entry in the manual.
pins: build
	go test ./algorithms/all -run SameBits -update
	$(EXPERIMENT) list --markdown >docs/algorithms.md
	$(EXPERIMENT) list schedules --markdown >docs/schedules.md

dist:
	COMMIT='$(COMMIT)' scripts/dist
