package main

import (
	"fmt"
	"os"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/grouping"
	"noiseloom/internal/source"
)

// graphFlags holds the arguments that say which graph to draw.
type graphFlags struct {
	File string   `arg:"" help:"A .loom file, a PNG that has one embedded, or example:NAME."`
	Node string   `placeholder:"ID[.PORT]" help:"The node to draw, or GROUP/ID for one inside a group. The default is the first output node."`
	Set  []string `placeholder:"ID.PARAM=VALUE" sep:"none" help:"Change an input of a node, or with NAME=VALUE a named parameter. The value is as in the file. Repeatable."`
	// Values is applied before Set.
	Values string `placeholder:"NAME" help:"Start from one of the graph's named sets of values."`

	Sampling samplingFlag `embed:""`
}

// samplingFlag is the flag that stands in for a graph's own sampling.
type samplingFlag struct {
	Sampling string `placeholder:"auto|exact" help:"In place of the graph's setting: auto reads costly sources from pictures, and exact never does."`
}

// Validate is called by package kong.
func (f samplingFlag) Validate() error {
	return oneOf("--sampling", f.Sampling, []string{graph.SampleAuto.String(), graph.SampleExact.String()})
}

// apply returns the graph with the flag's sampling, if one was given.
func (f samplingFlag) apply(g *graph.Graph) *graph.Graph {
	if sampling, err := graph.ParseSampling(f.Sampling); err == nil {
		g = g.Clone()
		g.Sampling = sampling
	}
	return g
}

// readGraph is source.Read, with the warnings printed.
func readGraph(path string) (*graph.Graph, graph.Problems) {
	g, problems, warnings := source.Read(path)
	for _, w := range warnings {
		fmt.Fprintln(os.Stderr, w)
	}
	return g, problems
}

// load returns the graph with its changes made, or every problem that it has.
func (f graphFlags) load() (*graph.Graph, error) {
	g, problems := readGraph(f.File)
	if g == nil {
		return nil, problems
	}
	g = f.Sampling.apply(g)
	if f.Values != "" {
		var err error
		g, err = grouping.UseValues(g, f.Values)
		if err != nil {
			return nil, err
		}
	}
	for _, assignment := range f.Set {
		name, value, wellFormed := strings.Cut(assignment, "=")
		if !wellFormed {
			return nil, usageError{fmt.Errorf("%s is not of the form ID.PARAM=VALUE or NAME=VALUE", graph.Quote(assignment))}
		}
		changed, err := source.Set(g, name, value)
		if err != nil {
			return nil, err
		}
		g = changed
	}
	if f.Node != "" {
		return g, source.CheckNodes(g, problems).Err()
	}
	return g, source.Check(g, problems).Err()
}
