PREFIX ?= /usr/local
VERSION := $(shell scripts/version.sh)
TOOLS := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/noiseloom
LINTER := $(TOOLS)/golangci-lint-v2.15.0/golangci-lint
APIDIFF_VERSION := v0.0.0-20260908205506-85c1c2202aba
APIDIFF := $(TOOLS)/apidiff-$(APIDIFF_VERSION)/apidiff
XVFB := xvfb-run -a -s '-screen 0 1920x1200x24 -noreset'
FUZZTIME ?= 10m

.PHONY: run build test godot wine wayland bundle quick lint apidiff api api-release bench fuzz docs notices install uninstall package clean

run: build
	@if [ "$$(uname)" != Linux ] || [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ]; then \
		build/noiseloom; \
	else \
		build/noiseloom render example:lava -o build/lava.png && \
		echo "There is no display for the editor, so the lava example was rendered to $(CURDIR)/build/lava.png"; \
	fi

build:
	@scripts/packages.sh build
	@[ -e build/noiseloom ] || echo "Building. The first time takes a few minutes."
	go build -ldflags '-X main.version=$(VERSION)' -o build/noiseloom ./cmd/noiseloom

$(LINTER):
	GOBIN=$(dir $@) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

$(APIDIFF):
	GOBIN=$(dir $@) go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

lint: $(LINTER)
	@scripts/packages.sh build
	go build ./...
	go vet -tags systems ./...
	$(LINTER) run

apidiff: $(APIDIFF)
	@scripts/packages.sh build
	scripts/apidiff.sh $(APIDIFF)

# Rewrites the list of exported names.
api:
	go test ./internal/apitest -run Exported -update

# Takes today's API as the released one.
api-release: apidiff
	$(APIDIFF) -m -w internal/apitest/testdata/released.apidiff noiseloom

# The editor's tests run under the race detector.
test: lint apidiff
	@scripts/packages.sh test
	scripts/checkers.sh
	$(XVFB) go test -timeout 60m $$(go list ./... | grep -v '^noiseloom/app')
	$(XVFB) go test -timeout 60m -race ./app/...

# Draws the exported shaders in Godot. Run it whenever that export changes.
godot:
	@scripts/packages.sh build test
	scripts/checkers.sh
	scripts/godot.sh
	$(XVFB) go test -timeout 60m ./render/exporttest -godot

# Runs the Windows build's command-line tests and its editor under Wine.
wine:
	@scripts/packages.sh build test package wine
	$(XVFB) scripts/wine.sh

# Runs the editor under a Wayland compositor that has no screen.
wayland:
	@scripts/packages.sh build test wayland
	go test -count=1 -tags systems -run UnderWayland ./app

# The tests that quick leaves out: those that sweep every setting of every node, or every example at a
# large size, and those that run a real window or long random trials.
SWEEPS := ^TestEvery(Group|Setting|Edge|Plan|Command|NodeTiles|NodeIsTheSame|NodeKnows|NodeThat)|Examples?Tile|^TestEveryGroup(Tiles|IsTheSame)|OneBadPixel|UnderAFractal|DarkFringe|OpacityIs
TRIALS := ^TestRealWindow|RandomUse|SlowOldGraph|TrueNearest

# A check for between commits. It also leaves out the linter, the race detector and the shader checkers.
quick:
	@scripts/packages.sh build test
	go vet ./...
	$(XVFB) go test -skip '$(SWEEPS)|$(TRIALS)' $$(go list ./... | grep -v '/exporttest$$')

# One package at a time, so that no figure is measured beside other work.
bench:
	@scripts/packages.sh build bench
	MESA_SHADER_CACHE_DISABLE=true __GL_SHADER_DISK_CACHE=0 $(XVFB) go test -p 1 -timeout 120m -run '^$$' -bench Figure -benchtime 1x ./...

fuzz:
	@scripts/packages.sh build
	@grep -ro --include '*_test.go' '^func Fuzz[A-Za-z]*' . | while IFS=': ' read -r file _ name; do \
		go test -run '^$$' -fuzz "^$$name\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 200x "$$(dirname "$$file")" || exit 1; \
	done

# Rewrites the node reference and the examples' pictures, and keeps files for new nodes.
docs:
	go test ./render/nodetest -run 'Manual|Released|EveryExample' -update

notices: build
	scripts/notices.sh >build/NOTICES.txt

install: notices
	DESTDIR="$(DESTDIR)" scripts/install.sh "$(DESTDIR)$(PREFIX)"

uninstall:
	DESTDIR="$(DESTDIR)" scripts/install.sh --remove "$(DESTDIR)$(PREFIX)"

package: notices
	@scripts/packages.sh package
	scripts/package.sh $(VERSION)

bundle: notices
	scripts/bundle.sh $(VERSION)

clean:
	rm -rf build dist
