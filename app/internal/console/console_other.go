//go:build !windows

package console

import "os/exec"

// Hide keeps a program from opening a console window, where the system would give it one.
func Hide(*exec.Cmd) {}
