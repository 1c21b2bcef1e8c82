//go:build !linux

package app

func keepFreedMemory() {}
