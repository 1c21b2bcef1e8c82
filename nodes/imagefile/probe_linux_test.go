package imagefile

import (
	"image"
	"path/filepath"
	"testing"

	"golang.org/x/sys/unix"
)

func TestProbeOpensAnUnchangedFileOnlyOnce(t *testing.T) {
	for name, file := range map[string][]byte{"good.png": asPNG(t, image.NewGray(image.Rect(0, 0, 3, 2))), "bad.png": []byte("no picture")} {
		path := save(t, filepath.Join(t.TempDir(), name), file)
		waitUntilSettled(path)
		events, err := unix.InotifyInit1(unix.IN_NONBLOCK)
		if err != nil {
			t.Fatal(err)
		}
		defer unix.Close(events)
		if _, err := unix.InotifyAddWatch(events, path, unix.IN_OPEN); err != nil {
			t.Fatal(err)
		}
		for call := range 3 {
			info, err := Probe(path)
			if (name == "good.png") != (err == nil && info.Width == 3) {
				t.Errorf("%s: %+v, %v", name, info, err)
			}
			if n, _ := unix.Read(events, make([]byte, 1024)); (n > 0) != (call == 0) {
				t.Errorf("%s: call %d opened it: %t", name, call+1, n > 0)
			}
		}
	}
}
