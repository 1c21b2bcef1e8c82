//go:build !linux

package exchange

import (
	"image"

	gioapp "gioui.org/app"
)

// AcceptDrops does nothing: Gio takes no drops, and only X11 lets another part of the program answer for its window.
func AcceptDrops(gioapp.ViewEvent, func(c Content, at image.Point, err error)) (stop func()) {
	return func() {}
}
