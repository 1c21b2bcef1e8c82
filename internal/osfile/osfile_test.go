package osfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestACloudFileIsOrdinaryAndADeviceIsNot(t *testing.T) {
	for mode, want := range map[fs.FileMode]bool{
		0o644: true, fs.ModeIrregular | 0o666: true, fs.ModeDir | fs.ModeIrregular: false, fs.ModeDir: false,
		fs.ModeNamedPipe: false, fs.ModeDevice | fs.ModeCharDevice: false, fs.ModeSocket: false, fs.ModeSymlink: false,
	} {
		if IsOrdinary(mode) != want {
			t.Errorf("%v: want %t", mode, want)
		}
	}
}

func TestOnlyAPassingFailureIsTriedAgain(t *testing.T) {
	held, gone := errors.New("held"), errors.New("gone")
	for _, c := range []struct {
		cause, want     error
		failures, tries int
	}{{held, nil, 3, 4}, {held, held, 100, 9}, {gone, gone, 3, 1}} {
		tries := 0
		err := retry(func() error {
			if tries++; tries <= c.failures {
				return c.cause
			}
			return nil
		}, func(err error) bool { return errors.Is(err, held) }, func(time.Duration) {})
		if !errors.Is(err, c.want) || tries != c.tries {
			t.Errorf("%+v: got %v after %d tries", c, err, tries)
		}
	}
}

// Only on Windows does an open file stand in the way.
func TestAFileThatIsHeldForAMomentIsReplaced(t *testing.T) {
	from, to := filepath.Join(t.TempDir(), "new"), filepath.Join(t.TempDir(), "old")
	if err := errors.Join(os.WriteFile(from, []byte("new"), 0o666), os.WriteFile(to, []byte("old"), 0o666)); err != nil {
		t.Fatal(err)
	}
	scanner, err := os.Open(to)
	if err != nil {
		t.Fatal(err)
	}
	defer scanner.Close()
	time.AfterFunc(100*time.Millisecond, func() { _ = scanner.Close() })
	if err := Rename(from, to); err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(to); string(got) != "new" {
		t.Errorf("the file holds %q", got)
	}
}
