package recovery

import (
	"os"

	"golang.org/x/sys/windows"
)

// lock takes a file for this handle alone, without waiting.
func lock(f *os.File) error {
	return windows.LockFileEx(windows.Handle(f.Fd()), windows.LOCKFILE_EXCLUSIVE_LOCK|windows.LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, new(windows.Overlapped))
}
