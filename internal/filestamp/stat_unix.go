//go:build unix

package filestamp

import (
	"errors"

	"golang.org/x/sys/unix"
)

func stat(path string) Stamp {
	var s unix.Stat_t
	err := unix.Stat(path, &s)
	for errors.Is(err, unix.EINTR) {
		err = unix.Stat(path, &s)
	}
	if err != nil {
		return Stamp{}
	}
	//nolint:unconvert // the type of Dev differs between systems
	return Stamp{size: s.Size, modified: s.Mtim.Nano(), changed: s.Ctim.Nano(), device: uint64(s.Dev), inode: s.Ino}
}
