package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/render"
)

const stdoutPath = "/dev/stdout"

// profileOutput returns standard output, or standard error if a picture was written to that.
func profileOutput(report render.Report) io.Writer {
	stdout, err := os.Stdout.Stat()
	if slices.Contains(report.Files, stdoutPath) || err == nil && slices.ContainsFunc(report.Files, func(path string) bool {
		file, err := os.Stat(path)
		return err == nil && os.SameFile(file, stdout)
	}) {
		return os.Stderr
	}
	return os.Stdout
}

// printProfile prints a table of what each node took, the slowest first.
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
	// The export adds nodes of its own, to pack a preset's channels or to light a preview.
	var added render.Cost
	// A node that works on a material is drawn once for each map.
	var merged []render.Cost
	rows, labels := map[string]int{}, map[string]string{}
	for _, c := range costs {
		sum := &added
		if path, t := nodeBehind(g, c.Node); t != nil {
			if _, listed := rows[path]; !listed {
				rows[path], labels[path], merged = len(merged), t.Label, append(merged, render.Cost{Node: path})
			}
			sum = &merged[rows[path]]
		}
		sum.Drawing, sum.Compiling = sum.Drawing+c.Drawing, sum.Compiling+c.Compiling
	}
	slices.SortStableFunc(merged, func(a, b render.Cost) int { return cmp.Compare(b.Drawing, a.Drawing) })
	for _, c := range merged {
		row(c, graph.Printable(c.Node)+"\t"+graph.Printable(labels[c.Node]))
	}
	if added != (render.Cost{}) {
		row(added, "the export's own steps")
	}
	row(total, "total")
	return table.Flush()
}

// nodeBehind returns the path and the type of the artist's node that a flat id was made for. The type is nil if there is none.
func nodeBehind(g *graph.Graph, id string) (path string, t *spec.Node) {
	library, ids := nodes.LibraryOf(g), flat.Path(id)
	for depth, id := range ids {
		if t != nil && t.Group == nil {
			return "", nil
		} else if t != nil {
			g = g.WithNodes(t.Group.Nodes)
		}
		n := g.Node(id)
		if n == nil {
			// It does a group's own work, on its seed.
			return strings.Join(ids[:depth], "/"), t
		}
		t = library.Of(n)
	}
	return strings.Join(ids, "/"), t
}
