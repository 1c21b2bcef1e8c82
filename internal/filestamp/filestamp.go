// Package filestamp tells one version of a file from the next without reading it.
package filestamp

import (
	"fmt"
	"time"
)

// Stamp identifies one version of a file. Compare two with ==. It differs once
// the file is written to or replaced, even by one of the same size and date.
// The zero Stamp is that of no file.
type Stamp struct {
	size int64
	// modified is the date that programs can set, and changed the one that only
	// the system sets, at any change. Both are in nanoseconds since 1970.
	modified, changed int64
	device, inode     uint64
}

// Of returns the stamp of the file that a path leads to, or the zero Stamp if it cannot be reached.
func Of(path string) Stamp { return stat(path) }

// clockTick is longer than the step of the clock by which systems date files.
const clockTick = 20 * time.Millisecond

// Settled reports whether any further change to the file is sure to give another stamp.
// Until then, what was read from the file should not be remembered under this one.
func (s Stamp) Settled() bool {
	return s != Stamp{} && time.Since(time.Unix(0, s.changed)).Abs() > clockTick
}

// String returns text that is the same for equal stamps only, for use in a hash.
func (s Stamp) String() string {
	return fmt.Sprintf("%d:%d:%d:%d:%d", s.device, s.inode, s.size, s.modified, s.changed)
}
