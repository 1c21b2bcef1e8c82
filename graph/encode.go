package graph

import (
	"fmt"
	"maps"
	"math"
	"slices"
)

// Encode is Marshal with a guarantee: it reads its result back, and returns an
// error in place of a file that could not be opened again.
func (g *Graph) Encode() ([]byte, error) {
	// The reader would refuse these too, but only as bad syntax.
	if p := g.nonFinite(); p != nil {
		return nil, *p
	}
	data := g.Marshal()
	var r reader
	r.parse(data)
	if r.lossy {
		return nil, Problem{Node: r.firstFailure.Node, Message: r.firstFailure.Message}
	}
	return data, nil
}

// nonFinite returns the first NaN or infinity in the graph, which JSON cannot spell.
func (g *Graph) nonFinite() *Problem {
	check := func(node string, fields []Field) *Problem {
		i := slices.IndexFunc(fields, func(f Field) bool { return !f.Value.finite() })
		if i < 0 {
			return nil
		}
		return &Problem{Node: node, Message: fmt.Sprintf("%s is %s, and a file holds only finite numbers", Quote(fields[i].Key), fields[i].Value.Brief())}
	}
	own := append([]Field{{"loop", Number(g.Loop)}}, g.Extra...)
	for _, f := range g.Frames {
		own = append(own, Field{"frames", List(Numbers(f.Position.X, f.Position.Y), Numbers(f.Size.X, f.Size.Y))})
	}
	for _, set := range g.ValueSets {
		own = append(own, set.Values...)
	}
	for _, group := range g.Groups {
		if p := (&Graph{Nodes: group.Nodes, Frames: group.Frames}).nonFinite(); p != nil {
			p.Node = GroupPrefix + group.ID + PathSeparator + p.Node
			return p
		}
	}
	if p := check("", own); p != nil {
		return p
	}
	for _, n := range g.Nodes {
		fields := slices.Clone(n.Extra)
		if n.Placed {
			fields = append(fields, Field{"position", Numbers(n.Position.X, n.Position.Y)})
		}
		for _, id := range slices.Sorted(maps.Keys(n.Params)) {
			fields = append(fields, Field{id, n.Params[id]})
		}
		if p := check(n.ID, fields); p != nil {
			return p
		}
	}
	return nil
}

func (v Value) finite() bool {
	switch v.Kind {
	case KindNumber:
		return !math.IsNaN(v.Number) && !math.IsInf(v.Number, 0)
	case KindList:
		return !slices.ContainsFunc(v.List, func(item Value) bool { return !item.finite() })
	case KindObject:
		return !slices.ContainsFunc(v.Fields, func(f Field) bool { return !f.Value.finite() })
	}
	return true
}
