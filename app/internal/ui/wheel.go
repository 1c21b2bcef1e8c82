package ui

import (
	"math"
	"os"
	"runtime"

	"gioui.org/layout"
)

// notch is how far one click of the wheel scrolls, in dp, on every system.
const notch = 56

var windowSystem = func() string {
	if runtime.GOOS != "linux" {
		return runtime.GOOS
	}
	if os.Getenv("WAYLAND_DISPLAY") != "" {
		return "wayland"
	}
	return "x11"
}()

// wheel returns a turn of the wheel in pixels.
func wheel(gtx layout.Context, amount float32) float32 {
	if notches, is := notchesOn(windowSystem, amount); is {
		return notches * float32(gtx.Dp(notch))
	}
	return amount
}

// notchesOn returns what Gio reports on a window system in notches, unless it is in pixels, as a touchpad's is.
func notchesOn(system string, amount float32) (notches float32, is bool) {
	size := math.Abs(float64(amount))
	switch {
	case system == "windows":
		return amount / 120, true
	case system == "x11" && size == 10: // A notch comes as two such events.
		return amount / 20, true
	case system == "wayland" && math.Mod(size, 150) == 0: // Ten times the 15 or the 10 that compositors give.
		return amount / 150, true
	case system == "wayland" && math.Mod(size, 100) == 0:
		return amount / 100, true
	}
	return 0, false
}
