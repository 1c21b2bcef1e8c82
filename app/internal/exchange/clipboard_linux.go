package exchange

import (
	"os"
	"os/exec"
	"strings"
	"time"

	gioapp "gioui.org/app"
	"github.com/jezek/xgb/xproto"
)

// TextComesFirst is false where Gio never answers a request for text if there is none.
const TextComesFirst = false

// Clipboard returns the files or the picture on the clipboard, if any. It may take seconds.
func Clipboard() (Content, error) {
	if _, err := exec.LookPath("wl-paste"); err == nil && os.Getenv("WAYLAND_DISPLAY") != "" {
		// It fails on an empty clipboard.
		offered, _ := output("wl-paste", "--list-types")
		return bestOf(strings.Fields(string(offered)), func(mediaType string) ([]byte, error) { return output("wl-paste", "--no-newline", "--type", mediaType) })
	}
	x, err := connect()
	if err != nil {
		// Without X11 there is only Gio's text.
		return Content{}, nil
	}
	defer x.conn.Close()
	clipboard := x.atom("CLIPBOARD")
	// An owner that does not say what it has may still have text.
	targets, _ := x.fetch(clipboard, "TARGETS", xproto.TimeCurrentTime, time.Second)
	return bestOf(x.offered(words(targets)), func(mediaType string) ([]byte, error) {
		return x.fetch(clipboard, mediaType, xproto.TimeCurrentTime, patience)
	})
}

// IsWayland reports whether a window is one of Wayland's.
func IsWayland(view gioapp.ViewEvent) bool {
	_, is := view.(gioapp.WaylandViewEvent)
	return is
}
