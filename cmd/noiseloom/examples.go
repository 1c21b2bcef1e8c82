package main

import (
	"fmt"
	"os"
	"text/tabwriter"

	"noiseloom/assets"
)

type examplesCommand struct{}

func (examplesCommand) Help() string {
	return `Examples:

  noiseloom examples
  noiseloom example:marble`
}

func (examplesCommand) Run() error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	for _, e := range assets.Examples() {
		fmt.Fprintf(table, "%s\t%s\n", e.Name, e.Doc)
	}
	return table.Flush()
}
