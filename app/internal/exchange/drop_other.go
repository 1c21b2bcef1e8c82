//go:build !linux && !windows

package exchange

import (
	"image"

	gioapp "gioui.org/app"
)

// AcceptDrops does nothing: on macOS a drop goes to a method of Gio's own view, which has none for it.
func AcceptDrops(gioapp.ViewEvent, func(c Content, at image.Point, err error)) (stop func()) {
	return func() {}
}
