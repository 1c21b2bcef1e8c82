#!/bin/sh
# install.sh [--remove] PREFIX puts build/noiseloom under PREFIX, with its manual and desktop files.
set -eu

remove=
[ "$1" != --remove ] || { remove=yes && shift; }
prefix=$1
doc=$prefix/share/doc/noiseloom

place() {
	if [ -n "$remove" ]; then
		rm -f "$prefix/$3"
	else
		mkdir -p "$(dirname "$prefix/$3")"
		install -m "$1" "$2" "$prefix/$3"
	fi
}

place 755 build/noiseloom bin/noiseloom
place 644 assets/desktop/noiseloom.desktop share/applications/noiseloom.desktop
place 644 assets/desktop/noiseloom.svg share/icons/hicolor/scalable/apps/noiseloom.svg
place 644 assets/desktop/noiseloom.xml share/mime/packages/noiseloom.xml
rm -rf "$doc"
if [ -z "$remove" ]; then
	mkdir -p "$doc"
	cp -R README.md docs build/NOTICES.txt "$doc"
	chmod -R u=rwX,go=rX "$doc"
fi

# A staged tree is registered by the package manager instead.
if [ -z "${DESTDIR:-}" ]; then
	for update in "update-mime-database mime" "update-desktop-database applications"; do
		if command -v "${update% *}" >/dev/null && [ -d "$prefix/share/${update#* }" ]; then
			"${update% *}" "$prefix/share/${update#* }" 2>/dev/null || true
		fi
	done
fi
