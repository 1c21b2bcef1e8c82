#!/bin/sh
# Builds the Windows programs and runs their tests under Wine 8. It needs a display.
set -eu

# Wine's files include a link to the root folder, so they are kept out of the source tree.
work="${XDG_CACHE_HOME:-$HOME/.cache}/noiseloom/wine"
# Without Mono and Gecko, Wine downloads nothing, and without its debugger a crash waits for no click.
export WINEPREFIX="$work/prefix" WINEDLLOVERRIDES="mscoree,mshtml,winedbg.exe=" WINEDEBUG=-all LC_ALL=C.UTF-8
mkdir -p "$work"
trap 'wineserver --kill || true' EXIT
wine wineboot --init

# Go's runtime takes its random numbers from a library that Wine 8 lacks.
x86_64-w64-mingw32-gcc -shared -x c -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll" - -ladvapi32 <<'C'
#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return RtlGenRandom(data, size); }
C

# It also lacks two calls for touch and pen, at which Gio would stop. These builds alone use a copy of Gio that goes on.
go mod download gioui.org
rm -rf "$work/gio"
cp -R "$(go list -m -f '{{.Dir}}' gioui.org)" "$work/gio"
chmod -R u+w "$work/gio"
sed -i -E '/windows\.(RegisterTouchWindow|EnableMouseInPointer)\(/s/.*/\tif err := error(nil); err != nil {/' "$work/gio/app/os_windows.go"
cp go.mod go.sum "$work"
go mod edit -replace "gioui.org=$work/gio" "$work/go.mod"

# And os.RemoveAll, with which tests clean up, has to take its way for older systems.
removal=$(go env GOROOT)/src/internal/syscall/windows/at_windows.go
sed 's/if TestDeleteatFallback {/if true {/' "$removal" >"$work/removal.go"
printf '{"Replace": {"%s": "%s"}}' "$removal" "$work/removal.go" >"$work/overlay.json"

for_windows() {
	GOOS=windows GOARCH=amd64 CGO_ENABLED=1 CC=x86_64-w64-mingw32-gcc GOFLAGS="-modfile=$work/go.mod -overlay=$work/overlay.json" go "$@"
}

for_windows vet ./...
# The tests that are left out ask the go command about the source.
for_windows test -count=1 -timeout 10m -exec wine -skip 'NoImportPointsUpward|RoomsOfAFloor' \
	./cmd/noiseloom ./internal/osfile ./internal/userpath ./render/internal/gpu ./app/internal/recovery
for_windows build -ldflags '-H windowsgui' -o "$work/editor.exe" ./cmd/noiseloom
wineserver --kill || true
NOISELOOM_WINDOWS_EDITOR=$work/editor.exe go test -count=1 -tags systems -run UnderWine ./app
