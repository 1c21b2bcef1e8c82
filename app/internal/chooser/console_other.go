//go:build !windows

package chooser

import "os/exec"

func hideConsole(*exec.Cmd) {}
