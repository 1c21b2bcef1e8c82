//go:build unix

package recovery

import (
	"os"

	"golang.org/x/sys/unix"
)

// lock takes a file for this handle alone, without waiting.
func lock(f *os.File) error { return unix.Flock(int(f.Fd()), unix.LOCK_EX|unix.LOCK_NB) }
