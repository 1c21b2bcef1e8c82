package main

import (
	"fmt"
	"io"
	"os"
	"slices"
	"text/tabwriter"
	"time"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/render"
)

// profileOutput returns standard output, or standard error if a picture was written to that.
func profileOutput(report render.Report) io.Writer {
	stdout, err := os.Stdout.Stat()
	if err == nil && slices.ContainsFunc(report.Files, func(path string) bool {
		file, err := os.Stat(path)
		return err == nil && os.SameFile(file, stdout)
	}) {
		return os.Stderr
	}
	return os.Stdout
}

// printProfile prints a table of what each node took, in the order given.
func printProfile(w io.Writer, g *graph.Graph, costs []render.Cost) error {
	var total render.Cost
	for _, c := range costs {
		total.Drawing, total.Compiling = total.Drawing+c.Drawing, total.Compiling+c.Compiling
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	row := func(c render.Cost, names string) {
		milliseconds := func(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }
		share := 100 * float64(c.Drawing) / float64(max(total.Drawing, 1))
		fmt.Fprintf(table, "%5.1f%% %9.1f ms %9.1f ms  %s\n", share, milliseconds(c.Drawing), milliseconds(c.Compiling), names)
	}
	fmt.Fprintf(table, "%6s %12s %12s  Node\tType\n", "Share", "Drawing", "Compiling")
	index, library := g.Index(), nodes.LibraryOf(g)
	// The export adds nodes of its own, to pack a preset's channels or to light a preview.
	var added render.Cost
	for _, c := range costs {
		if n := index[c.Node]; n != nil {
			row(c, graph.Printable(n.ID)+"\t"+library.Of(n).Label)
		} else {
			added.Drawing, added.Compiling = added.Drawing+c.Drawing, added.Compiling+c.Compiling
		}
	}
	if added != (render.Cost{}) {
		row(added, "the export's own steps")
	}
	row(total, "total")
	return table.Flush()
}
