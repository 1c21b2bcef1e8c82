package main

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"noiseloom/graph"
	"noiseloom/internal/recipe"
	"noiseloom/internal/source"
	"noiseloom/internal/warning"
	"noiseloom/render"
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
		g, problems := readGraph(file)
		if g != nil {
			g = c.Sampling.apply(g)
			problems = slices.Concat(source.Check(g, problems), source.CheckPixels(g))
			settings, inExport := recipe.Of(g)
			if problems = append(problems, inExport...); len(problems) == 0 && settings.Name != "" {
				problems = checkExport(g)
			}
			for _, w := range warning.Find(g) {
				fmt.Fprintln(os.Stderr, w)
			}
		}
		all = append(all, problems...)
	}
	return all.Err()
}

// checkExport returns why the export that a graph's settings ask for would be refused, if it would.
func checkExport(g *graph.Graph) graph.Problems {
	j := render.Job{Graph: g}
	_, err := followSettings(&j)
	if err == nil {
		_, err = j.Files()
	}
	if problem, is := errors.AsType[graph.Problem](err); is {
		return graph.Problems{problem}
	} else if err != nil {
		return graph.Problems{{File: g.Name, Message: `in "export": ` + err.Error()}}
	}
	return nil
}
