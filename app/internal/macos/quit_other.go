//go:build !darwin

package macos

// CloseWindowsOnQuit has nothing to do on other systems.
func CloseWindowsOnQuit() {}
