package main

import (
	"fmt"
	"os"

	"noiseloom/graph"
	"noiseloom/internal/recipe"
	"noiseloom/internal/source"
	"noiseloom/internal/warning"
)

type checkCommand struct {
	Files []string `arg:"" name:"file" help:"The graphs to check."`

	Sampling samplingFlag `embed:""`
}

func (checkCommand) Help() string {
	return `It prints nothing if all is well. Warnings alone leave the exit status 0.

Examples:

  noiseloom check rock.loom
  noiseloom check textures/*.loom`
}

func (c checkCommand) Run() error {
	var all graph.Problems
	for _, file := range c.Files {
		g, problems := source.Read(file)
		if g != nil {
			problems = source.Check(c.Sampling.apply(g), problems)
			_, inExport := recipe.Of(g)
			problems = append(problems, inExport...)
			for _, w := range warning.Find(g) {
				fmt.Fprintln(os.Stderr, w)
			}
		}
		all = append(all, problems...)
	}
	return all.Err()
}
