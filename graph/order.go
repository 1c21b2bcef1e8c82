package graph

import (
	"maps"
	"slices"
)

// Order returns the nodes so that each comes after those wired into it, and the
// loops that make this impossible, each as its nodes' ids along the wires. No
// two of the loops share a node.
func (g *Graph) Order() (order []*Node, loops [][]string) {
	const (
		done  = -1
		fresh = 0
	)
	index := g.Index()
	// state holds a node's depth on the path, from 1, while it is being visited.
	state := make(map[*Node]int, len(g.Nodes))
	var path []string
	// reported is the depth down to which the path is part of a loop already told.
	reported := 0
	var visit func(n *Node)
	visit = func(n *Node) {
		path = append(path, n.ID)
		state[n] = len(path)
		for _, input := range slices.Sorted(maps.Keys(n.Inputs)) {
			from := index[n.Inputs[input].Node]
			switch depth := state[from]; {
			case from == nil:
			case depth == fresh:
				visit(from)
			case depth > reported:
				loop := slices.Clone(path[depth-1:])
				slices.Reverse(loop[1:])
				loops, reported = append(loops, loop), len(path)
			}
		}
		path, state[n] = path[:len(path)-1], done
		order, reported = append(order, n), min(reported, len(path))
	}
	for _, n := range g.Nodes {
		if state[n] == fresh {
			visit(n)
		}
	}
	return order, loops
}
