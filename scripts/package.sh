#!/bin/sh
# package.sh VERSION builds a .deb and a tarball of build/noiseloom, and a Windows zip, in dist.
set -eu
umask 022

version=$1
arch=$(dpkg --print-architecture)
stage=$PWD/build/stage
rm -rf "$stage" dist
mkdir -p dist

linux=noiseloom-$version-linux-$arch
DESTDIR=$stage scripts/install.sh "$stage/$linux"
strip "$stage/$linux/bin/noiseloom"
tar -C "$stage" --owner=0 --group=0 -czf "dist/$linux.tar.gz" "$linux"

mkdir -p "$stage/deb/DEBIAN" "$stage/debian"
cp -R "$stage/$linux" "$stage/deb/usr"
# dpkg-shlibdeps finds what is linked. The drivers are loaded at run time, so they are named here.
touch "$stage/debian/control"
linked=$(cd "$stage" && dpkg-shlibdeps -O deb/usr/bin/noiseloom 2>/dev/null | sed 's/^shlibs:Depends=//')
[ -n "$linked" ]
cat >"$stage/deb/DEBIAN/control" <<CONTROL
Package: noiseloom
Version: $version
Architecture: $arch
Maintainer: $(git log -1 --format='%an <%ae>' 2>/dev/null || echo Noiseloom)
Installed-Size: $(du -sk "$stage/deb/usr" | cut -f1)
Depends: $linked, libgl1, libgles2, libegl-mesa0, libgl1-mesa-dri
Recommends: wl-clipboard
Suggests: zenity | kdialog
Section: graphics
Priority: optional
Description: node-graph editor for procedural textures
 Wire noise, pattern and filter nodes into seamless textures and materials,
 see them live, and export pictures, models or shaders for game engines.
CONTROL
dpkg-deb --root-owner-group --build "$stage/deb" "dist/noiseloom_${version}_$arch.deb"

windows=noiseloom-$version-windows-amd64
mkdir "$stage/$windows"
export GOOS=windows GOARCH=amd64 CGO_ENABLED=1 CC=x86_64-w64-mingw32-gcc
# Windows ties a program either to a console or to none, so there is one for each use.
go build -ldflags "-s -X main.version=$version" -o "$stage/$windows/noiseloom.exe" ./cmd/noiseloom
go build -ldflags "-s -X main.version=$version -H windowsgui" -o "$stage/$windows/Noiseloom Editor.exe" ./cmd/noiseloom
scripts/notices.sh >"$stage/$windows/NOTICES.txt"
cp -R README.md docs "$stage/$windows"
(cd "$stage" && zip -qr "$OLDPWD/dist/$windows.zip" "$windows")

ls dist
