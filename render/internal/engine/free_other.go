//go:build !linux

package engine

// freeMemory is a guess here. Past the truth, the driver's own refusal is reported.
func freeMemory() int64 { return 8 << 30 }
