// Package osfile hides how systems differ over files.
package osfile

import (
	"io/fs"
	"os"
	"time"
)

// IsOrdinary reports whether a mode is that of a file with contents, and not of a folder, a link, a pipe or a device.
// Go calls Windows's files irregular if a filter driver stands behind them, as one does behind all of OneDrive's.
func IsOrdinary(mode fs.FileMode) bool { return mode.Type()&^fs.ModeIrregular == 0 }

// Rename is os.Rename, but waits a while for a file that another program holds. On
// Windows, virus scanners and indexers open each new file, and none can replace it meanwhile.
func Rename(from, to string) error {
	return retry(func() error { return os.Rename(from, to) }, isHeld, time.Sleep)
}

// retry calls try until it succeeds, fails in a way that is not passing, or has failed for some two and a half seconds.
func retry(try func() error, passing func(error) bool, sleep func(time.Duration)) error {
	err := try()
	for pause := 10 * time.Millisecond; err != nil && passing(err) && pause < 2*time.Second; pause *= 2 {
		sleep(pause)
		err = try()
	}
	return err
}
