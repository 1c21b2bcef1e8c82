#!/bin/sh
# bundle.sh VERSION puts build/noiseloom into build/Noiseloom.app, through which the Finder opens graphs on macOS.
set -eu

contents=build/Noiseloom.app/Contents
rm -rf build/Noiseloom.app
mkdir -p "$contents/MacOS" "$contents/Resources"
cp build/noiseloom "$contents/MacOS"
cp -R assets/desktop/noiseloom.icns build/NOTICES.txt README.md docs "$contents/Resources"
sed "s/@VERSION@/$1/" assets/desktop/Info.plist >"$contents/Info.plist"
# Apple's own processors run only what is signed, and a signature without a name will do on this machine.
if command -v codesign >/dev/null; then
	codesign --force --sign - build/Noiseloom.app
fi
echo "Move build/Noiseloom.app to Applications."
