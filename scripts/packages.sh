#!/bin/sh
# Installs the system packages that are missing for some jobs: build, test, bench, package, wine or wayland.
# Where there is no apt, it says what to install.
set -eu

build="gcc libc6-dev pkg-config libgl1-mesa-dev libegl1-mesa-dev libgles2-mesa-dev libgl1-mesa-dri libegl-mesa0
libx11-dev libx11-xcb-dev libxcursor-dev libxfixes-dev libxi-dev libxinerama-dev libxrandr-dev libxxf86vm-dev
libxkbcommon-x11-dev libwayland-dev libvulkan-dev"
test="xvfb xauth xdotool xclip x11-apps imagemagick openimageio-tools glslang-tools spirv-cross chromium"
bench="xvfb xauth xdotool time g++ libpng-dev libnoise-dev gmic"
package="gcc-mingw-w64-x86-64 zip dpkg-dev"
wine="wine wine64"
wayland="weston wl-clipboard"

wanted=
for job in "$@"; do
	case $job in
	build) wanted="$wanted $build" ;;
	test)
		wanted="$wanted $test"
		command -v npm >/dev/null || wanted="$wanted nodejs npm"
		;;
	bench) wanted="$wanted $bench" ;;
	package) wanted="$wanted $package" ;;
	wine) wanted="$wanted $wine" ;;
	wayland) wanted="$wanted $wayland" ;;
	*)
		echo "usage: $0 [build] [test] [bench] [package] [wine] [wayland]" >&2
		exit 2
		;;
	esac
done

if ! command -v apt-get >/dev/null; then
	ready=yes
	command -v cc >/dev/null || command -v gcc >/dev/null || ready=
	if [ "$(uname)" = Linux ]; then
		pkg-config --exists gl egl x11 x11-xcb xcursor xfixes xi xinerama xrandr xxf86vm xkbcommon-x11 wayland-client vulkan 2>/dev/null || ready=
	fi
	if [ -z "$ready" ]; then
		cat >&2 <<-'TEXT'
			Noiseloom installs its packages itself only on Debian and Ubuntu. Install these, then run make again:
			  Fedora:  sudo dnf install gcc pkgconf mesa-libGL-devel mesa-libEGL-devel mesa-libGLES-devel mesa-dri-drivers libX11-devel libXcursor-devel libXfixes-devel libXi-devel libXinerama-devel libXrandr-devel libXxf86vm-devel libxkbcommon-x11-devel wayland-devel vulkan-loader-devel
			  Arch:    sudo pacman -S gcc pkgconf mesa libx11 libxcursor libxfixes libxi libxinerama libxrandr libxxf86vm libxkbcommon-x11 wayland vulkan-headers vulkan-icd-loader
			  macOS:   xcode-select --install
			  Windows: in MSYS2, pacman -S make mingw-w64-ucrt-x86_64-gcc
		TEXT
		exit 1
	fi
	case " $* " in *" test "*) tools="Xvfb xvfb-run xdotool xclip import oiiotool glslangValidator spirv-cross chromium node npm" ;; *) tools= ;; esac
	case " $* " in *" bench "*) tools="$tools xvfb-run time g++ gmic" ;; esac
	case " $* " in *" package "*) tools="$tools x86_64-w64-mingw32-gcc zip dpkg-deb" ;; esac
	case " $* " in *" wine "*) tools="$tools wine" ;; esac
	case " $* " in *" wayland "*) tools="$tools weston wl-copy" ;; esac
	missing=
	for tool in $tools; do command -v "$tool" >/dev/null || missing="$missing $tool"; done
	[ -z "$missing" ] && exit 0
	echo "Install the packages that provide these programs, then run make again:$missing" >&2
	exit 1
fi

missing=
for name in $wanted; do
	# Ubuntu has Chromium only as a snap, under another name.
	if [ "$name" = chromium ]; then
		command -v chromium >/dev/null && continue
		! grep -qs '^ID=ubuntu' /etc/os-release || name=chromium-browser
	fi
	dpkg-query -W -f '${Status}\n' "$name" 2>/dev/null | grep -q 'ok installed' || missing="$missing $name"
done
[ -n "$missing" ] || exit 0

echo "Installing the missing system packages:$missing"
sudo=
if [ "$(id -u)" != 0 ]; then
	sudo=sudo
	command -v sudo >/dev/null || {
		echo "There is no sudo here. As root, run: apt-get install$missing" >&2
		exit 1
	}
fi
$sudo apt-get update -qq
# shellcheck disable=SC2086 # The list is meant to be split.
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
