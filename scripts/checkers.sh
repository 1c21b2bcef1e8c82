#!/bin/sh
# Installs the engines that the tests run exported shaders in, and the glTF validator. It does nothing
# when they are there already.
set -eu

packages="gltf-validator@2.0.0-dev.3.10 playwright-core@1.66.1 three@0.187.0"
dir="${XDG_CACHE_HOME:-$HOME/.cache}/noiseloom/checkers"

if [ "$(cat "$dir/installed" 2>/dev/null)" = "$packages" ]; then
	exit 0
fi
if ! command -v npm >/dev/null; then
	echo "The export tests need Node.js 18 or later, with npm." >&2
	exit 1
fi
mkdir -p "$dir"
cd "$dir"
echo '{"private": true}' >package.json
# shellcheck disable=SC2086
npm install --ignore-scripts --no-audit --no-fund --save-exact $packages
echo "$packages" >installed
