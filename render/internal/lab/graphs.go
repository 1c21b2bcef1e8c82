package lab

import (
	_ "embed"
	"fmt"
	"testing"

	"noiseloom/graph"
)

// PlainFractal is the default Fractal of the default Perlin at six octaves, as
// one would write it straight from the formulas.
//
//go:embed plain_fractal.frag
var PlainFractal string

// Fractals returns a chain of mixes of some six-octave Perlin fractals. Its
// last node is "last", after as many cheap ones as make up the total.
func Fractals(t testing.TB, count, total int) *graph.Graph {
	var list string
	last, made := "f0", 0
	for i := range count {
		list += Node(fmt.Sprint("p", i), "perlin", fmt.Sprintf(`"seed": %d, "cells": 4`, i), "") +
			Node(fmt.Sprint("f", i), "fractal", `"octaves": 6, "gain": 0.5`, fmt.Sprintf(`"source": "p%d"`, i))
		made += 2
		if i > 0 {
			list += Node(fmt.Sprint("m", i), "mix", `"t": 0.3`, fmt.Sprintf(`"a": %q, "b": "f%d"`, last, i))
			last, made = fmt.Sprint("m", i), made+1
		}
	}
	for ; made < total-2; made++ {
		list += Node(fmt.Sprint("c", made), "math", `"op": "multiply", "b": 1.001`, fmt.Sprintf(`"a": %q`, last))
		last = fmt.Sprint("c", made)
	}
	return Graph(t, list+Node("last", "math", `"op": "multiply", "b": 1`, fmt.Sprintf(`"a": %q`, last))+Node("out", "output", "", `"color": "last"`))
}

// Diamonds returns some mixes that each read the one before twice.
func Diamonds(t testing.TB, count int) *graph.Graph {
	list := Node("m0", "perlin", "", "")
	for i := 1; i <= count; i++ {
		list += Node(fmt.Sprint("m", i), "mix", `"t": 0.3`, fmt.Sprintf(`"a": "m%d", "b": "m%[1]d"`, i-1))
	}
	return Graph(t, list+Node("out", "output", "", fmt.Sprintf(`"color": "m%d"`, count)))
}

// Set returns g with one number changed.
func Set(g *graph.Graph, id, param string, x float64) *graph.Graph {
	return g.With(g.Node(id).With(param, graph.Number(x)))
}
