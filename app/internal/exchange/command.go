package exchange

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"time"

	"noiseloom/app/internal/console"
)

// output runs a program, and returns what it prints.
func output(name string, args ...string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.WaitDelay = time.Second
	console.Hide(cmd)
	data, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return data, nil
}

// WaylandText returns the text on Wayland's clipboard, unless wl-paste is not there to ask.
func WaylandText() (text []byte, asked bool) {
	// It fails where there is no text.
	text, err := output("wl-paste", "--no-newline", "--type", "text")
	return text, !errors.Is(err, exec.ErrNotFound)
}
