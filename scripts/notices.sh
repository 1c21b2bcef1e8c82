#!/bin/sh
# Prints the licence texts of everything that is linked into the program, for the GOOS in force.
set -eu

section() {
	printf '\n==== %s ====\n\n' "$1"
	cat "$2"
}

echo "Noiseloom is built with the following, each under its own terms."
section "Go" "$(go env GOROOT)/LICENSE"

# A package is covered by the licence files in its own folder and in those above it, within its module.
# GLFW's own is in glfw, and the fonts' are in ttfs.
go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}|{{$.Dir}}{{end}}{{end}}' ./cmd/noiseloom |
	while IFS='|' read -r module dir; do
		name=${module%% *} root=${module#* } found=
		while :; do
			for file in "$dir"/L[Ii][Cc][Ee][Nn][CcSs][Ee]* "$dir"/COPYING* "$dir"/NOTICE* "$dir"/glfw/LICENSE* "$dir"/ttfs/LICENSE* "$dir"/ttfs/README; do
				[ -f "$file" ] && found=yes && echo "$name${file#"$root"}|$file"
			done
			[ "$dir" != "$root" ] || break
			dir=$(dirname "$dir")
		done
		[ -n "$found" ] || echo "$name|missing"
	done | sort -u | while IFS='|' read -r title file; do
	if [ "$file" = missing ]; then
		echo "$title has no licence file" >&2
		exit 1
	fi
	section "$title" "$file"
done

if [ "$(go env GOOS)" = windows ]; then
	section "MinGW-w64 runtime" /usr/share/doc/mingw-w64-common/copyright
fi
