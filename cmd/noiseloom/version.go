package main

import (
	"fmt"
	"runtime/debug"

	"noiseloom/render"
)

// version is set by the Makefile, from git.
var version string

type versionCommand struct{}

func (versionCommand) Help() string {
	return `Example:

  noiseloom version`
}

func (versionCommand) Run() error {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		version = info.Main.Version
	}
	fmt.Println("noiseloom", version)
	driver, err := render.Driver()
	if err == nil {
		fmt.Println("Renderer:", driver)
	}
	return err
}
