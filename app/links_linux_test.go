package app

import (
	"image"
	"image/png"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"noiseloom/app/internal/uitest"
	"noiseloom/internal/filestamp"
)

func TestAnEditOpensNoLinkedImage(t *testing.T) {
	var picture strings.Builder
	if err := png.Encode(&picture, uitest.Grey().Image); err != nil {
		t.Fatal(err)
	}
	path := uitest.Write(t, filepath.Join(t.TempDir(), "rock.png"), picture.String())
	uitest.New(t, 1, 1).Until("the clock that dates files to tick", func() bool { return filestamp.Of(path).Settled() })
	s := start(t, `
		{"id": "rock", "type": "image", "params": {"file": "`+path+`"}},
		{"id": "soft", "type": "blur", "inputs": {"source": "rock"}},
		{"id": "result", "type": "output", "inputs": {"color": "soft"}}`)
	equal(t, "the image's problems", s.doc.Problems("rock").Error(), "")

	// The pretend renderer opens nothing, so any event comes from the window.
	events, err := unix.InotifyInit1(unix.IN_NONBLOCK)
	if err != nil {
		t.Fatal(err)
	}
	defer unix.Close(events)
	if _, err := unix.InotifyAddWatch(events, path, unix.IN_OPEN); err != nil {
		t.Fatal(err)
	}
	s.ClickAt(s.head("soft"))
	s.Drag(s.Middle("Radius"), image.Pt(40, 0))
	s.wantOneStep()
	if n, _ := unix.Read(events, make([]byte, 1024)); n > 0 {
		t.Error("the image was opened")
	}
}
