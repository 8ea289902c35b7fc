GO ?= go

.PHONY: build test test-race test-peers test-kernel test-dist lint api docs bench mutants dist nightly

build:
	CGO_ENABLED=0 $(GO) build -trimpath -o sbvhil ./cmd/sbvhil

# Needs only Go.
test:
	$(GO) test -timeout 1h ./...

# The packages in which goroutines share data. The race detector needs a C compiler.
test-race:
	$(GO) test -race ./harness ./drivers/... ./rigs ./rigs/sim ./rigs/internal/lock ./cmd/sbvhil/internal/livepage/... ./cmd/sbvhil/internal/runjob

# Against programs that we did not write. The packages are named in .ci/run. It runs only the tests that `make test` does not.
peerFiles = $(shell grep -rl --include='*_test.go' '^//go:build.*peers' .)
test-peers:
	$(GO) test -timeout 1h -tags peers -run "^($$(grep -ho '^func Test[[:alnum:]_]*' $(peerFiles) | cut -c6- | paste -sd'|' -))$$" $(sort $(dir $(peerFiles)))

# Against a real Linux GPIO character device, under qemu. Installs and caches what it needs.
test-kernel:
	.ci/kernel/run

lint:
	.ci/lint

# Fails if a program written against the released Go API would no longer compile.
api:
	.ci/api

# Rewrites the pages that are generated from the code.
docs:
	$(GO) test ./cmd/sbvhil/internal/rulesheet -update
	$(GO) run ./cmd/sbvhil schema site >docs/schemas/site.json
	$(GO) run ./cmd/sbvhil schema rig >docs/schemas/rig.json

# Every figure of docs/performance.md, in about 20 minutes. The poll needs the peers' packages.
bench:
	$(GO) test -tags peers -run '^$$' -bench Poll -benchtime 5s ./drivers/modbus
	$(GO) test -tags peers -p 1 -timeout 0 -run '^$$' -bench . ./cmd/sbvhil/internal/benchmarks ./cmd/sbvhil/internal/observe ./reports/recording

# The rate at which the specs catch mechanical mutants. Options, such as MUTANTS="-family points -sample 30", are in docs/mutants.md.
mutants:
	$(GO) run ./cmd/sbvhil/internal/mutants $(MUTANTS)

# Release archives for every platform, with their checksums, into dist/.
dist:
	GO=$(GO) .ci/dist

# One night of a lab, compared with the last good one: make nightly CAMPAIGN=FILE. Without a file, on simulators.
nightly: build
	.ci/nightly $(if $(CAMPAIGN),"$(CAMPAIGN)")

# Installs from those archives and by go install. It builds for every platform, which takes minutes.
test-dist:
	$(GO) test -tags dist -count 1 -timeout 1h ./cmd/sbvhil/internal/disttest
