package main

import "noiseloom/graph"

type checkCommand struct {
	Files []string `arg:"" name:"file" help:"The graphs to check."`
}

func (checkCommand) Help() string {
	return `It prints nothing if all is well.

Examples:

  noiseloom check rock.loom
  noiseloom check textures/*.loom`
}

func (c checkCommand) Run() error {
	var all graph.Problems
	for _, file := range c.Files {
		g, problems := examine(file)
		if g != nil {
			problems = check(g, problems)
		}
		all = append(all, problems...)
	}
	return all.Err()
}
