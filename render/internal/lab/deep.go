package lab

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"noiseloom/graph"
)

// Auto returns a graph of today's version, with automatic sampling.
func Auto(g *graph.Graph) *graph.Graph {
	g = g.Clone()
	g.Sampling, g.Compatibility = graph.SampleAuto, graph.Version
	return g
}

// Exact returns the same graph with exact sampling.
func Exact(g *graph.Graph) *graph.Graph {
	g = g.Clone()
	g.Sampling = graph.SampleExact
	return g
}

// ChainLink returns the nodes of stage i of a chain. They read the wire last, and end in the node "h" + i.
type ChainLink func(i int, last string) string

// Clouds returns a five-octave fractal with the id "f" + i.
func Clouds(i int) string {
	return Node(fmt.Sprint("p", i), "perlin", fmt.Sprintf(`"seed": %d, "cells": [6, 6]`, i), "") +
		Node(fmt.Sprint("f", i), "fractal", `"octaves": 5`, fmt.Sprintf(`"source": "p%d"`, i))
}

// Darken returns the node "h" + i, which keeps the darker of a wire and the node "w" + i.
func Darken(i int, last string) string {
	return Node(fmt.Sprint("h", i), "blend", `"mode": "darken"`, fmt.Sprintf(`"backdrop": %q, "source": "w%d"`, last, i))
}

// Chip keeps the darker of a height and a warped copy of it.
func Chip(i int, last string) string {
	return Clouds(i) + Node(fmt.Sprint("w", i), "directional_warp", fmt.Sprintf(`"angle": %d, "strength": 0.02`, 47*i),
		fmt.Sprintf(`"source": %q, "by": "f%d"`, last, i)) + Darken(i, last)
}

// Weather warps a height and wears its edges down.
func Weather(i int, last string) string {
	return Clouds(i) + Node(fmt.Sprint("w", i), "slope_warp", `"strength": 0.002`, fmt.Sprintf(`"source": %q, "slope": "f%d"`, last, i)) +
		Node(fmt.Sprint("e", i), "edge_detect", "", fmt.Sprintf(`"source": "w%d"`, i)) +
		Node(fmt.Sprint("h", i), "blend", `"mode": "subtract", "opacity": 0.1`, fmt.Sprintf(`"backdrop": "w%d", "source": "e%[1]d"`, i))
}

// Litter scatters what the stage before scattered.
func Litter(i int, last string) string {
	return Node(fmt.Sprint("h", i), "scatter", fmt.Sprintf(`"cells": [3, 3], "layers": 2, "seed": %d`, i), fmt.Sprintf(`"source": %q`, last))
}

// Starts of chains. Each ends in the node "h0".
var (
	// Bricks is the height of the wall "b".
	Bricks = Node("b", "bricks", "", "") + Node("h0", "reroute", "", `"in": "b.height"`)
	// Leaf is one ragged shape.
	Leaf = Clouds(0) + Node("s", "shape", "", "") + Node("h0", "directional_warp", `"strength": 0.1`, `"source": "s.mask", "by": "f0"`)
	// Slope is a wall on a ramp, which does not tile.
	Slope = Node("b", "bricks", `"tile": false`, "") + Node("r", "ramp", `"angle": 30, "size": 2`, "") +
		Node("h0", "mix", `"t": 0.5`, `"a": "b.height", "b": "r"`)
)

// Chain returns a graph with automatic sampling whose every stage samples the one before. Its outputs are "height" and "normal".
func Chain(t testing.TB, start string, stage ChainLink, stages int) *graph.Graph {
	t.Helper()
	for i := 1; i <= stages; i++ {
		start += stage(i, fmt.Sprint("h", i-1))
	}
	last := fmt.Sprintf(`"h%d"`, stages)
	return Auto(Graph(t, start+Node("n", "normal_map", "", `"source": `+last)+
		Node("normal", "output", `"name": "normal"`, `"color": "n"`)+Node("height", "output", `"name": "height"`, `"color": `+last)))
}

// With returns a graph with some more nodes, written as in a file.
func With(t testing.TB, g *graph.Graph, nodeList string) *graph.Graph {
	t.Helper()
	for _, n := range Graph(t, nodeList).Nodes {
		g = g.With(n)
	}
	return g
}

// Sampler returns a stage that adds clouds to a height, and mixes in what one node of some type makes of that.
// In the node's parameters, %d stands for the stage's number.
func Sampler(kind, params string) ChainLink {
	return func(i int, last string) string {
		own := strings.ReplaceAll(params, "%d", strconv.Itoa(i))
		return Clouds(i) + Node(fmt.Sprint("m", i), "mix", `"t": 0.1`, fmt.Sprintf(`"a": %q, "b": "f%d"`, last, i)) +
			Node(fmt.Sprint("w", i), kind, own, fmt.Sprintf(`"source": "m%d"`, i)) +
			Node(fmt.Sprint("h", i), "mix", `"t": 0.3`, fmt.Sprintf(`"a": %q, "b": "w%d"`, last, i))
	}
}
