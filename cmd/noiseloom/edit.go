package main

import (
	"errors"
	"os"
	"runtime"

	"noiseloom/app"
	"noiseloom/assets"
)

type editCommand struct {
	File string `arg:"" optional:"" help:"The graph to open, or a PNG that has one embedded."`
}

func (editCommand) Help() string {
	return `Examples:

  noiseloom
  noiseloom rock.loom
  noiseloom example:marble`
}

func (c editCommand) Run() error {
	if runtime.GOOS != "linux" || os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != "" {
		return app.Run(c.File)
	}
	if g, problems := assets.Open(c.File); g == nil && c.File != "" {
		return problems
	}
	return errors.New("there is no display to open the editor on; noiseloom render draws a graph without one")
}
