//go:build !windows

package osfile

// isHeld is false where an open file can be renamed and replaced.
func isHeld(error) bool { return false }
