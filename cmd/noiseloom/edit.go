package main

import (
	"errors"
	"io/fs"
	"os"
	"runtime"

	"noiseloom/app"
	"noiseloom/assets"
	"noiseloom/internal/userpath"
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
	if c.File != "" && !assets.IsExample(c.File) {
		c.File = userpath.Find("", c.File)
	}
	if runtime.GOOS != "linux" || os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != "" {
		// A name that is no file was mistyped in a terminal, which is the place to say so.
		if _, err := os.Lstat(c.File); errors.Is(err, fs.ErrNotExist) {
			return app.Run(c.File)
		}
		app.Launch(c.File)
		return nil
	}
	if g, problems := assets.Open(c.File); g == nil && c.File != "" {
		return problems
	}
	return errors.New("there is no display to open the editor on; noiseloom render draws a graph without one")
}
