// Package atexit runs what a process owes the system before it ends.
package atexit

import (
	"os"
	"sync"
)

var (
	mutex sync.Mutex
	owed  []func()
)

// Add has Exit call a function.
func Add(f func()) {
	mutex.Lock()
	defer mutex.Unlock()
	owed = append(owed, f)
}

// Exit calls each function that was added, and ends the process.
func Exit(status int) {
	mutex.Lock()
	for _, f := range owed {
		f()
	}
	os.Exit(status)
}
