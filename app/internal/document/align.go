package document

import (
	"cmp"
	"math"
	"slices"

	"noiseloom/graph"
)

// Axis is a direction on the canvas.
type Axis int

// The axes.
const (
	Across Axis = iota
	Down
)

func (a Axis) of(p graph.Point) float64 { return [...]float64{p.X, p.Y}[a] }

func (a Axis) point(length float64) graph.Point {
	return [...]graph.Point{{X: length}, {Y: length}}[a]
}

// Align lines the selected nodes up along an axis: by their near edges for a share of 0, by their
// middles for 0.5, and by their far edges for 1. Nodes that would then cover each other are moved apart.
func (d *Document) Align(axis Axis, share float64) {
	line := func(r Rect) float64 { return axis.of(r.Min) + share*axis.of(r.Size()) }
	list, other := d.Selected(), 1-axis
	all, _ := Extent(d.graph.WithNodes(list), nil)
	free := math.Inf(-1)
	d.shiftEach("Align", d.sortedAlong(other, list), func(r Rect) graph.Point {
		aside := 0.0
		if other.of(r.Min) < free {
			aside = free + rowGap - other.of(r.Min)
		}
		free = other.of(r.Max) + aside
		return Add(axis.point(line(all)-line(r)), other.point(aside))
	})
}

// Space leaves equal gaps between the selected nodes along an axis. The outer ones stay, if the rest fit between them.
func (d *Document) Space(axis Axis) {
	list := d.sortedAlong(axis, d.Selected())
	if len(list) < 2 {
		return
	}
	next := axis.of(d.Bounds(list[0]).Min)
	room := axis.of(d.Bounds(list[len(list)-1]).Max) - next
	for _, n := range list {
		room -= axis.of(d.Bounds(n).Size())
	}
	gap := max(room/float64(len(list)-1), rowGap)
	d.shiftEach("Space", list, func(r Rect) graph.Point {
		by := next - axis.of(r.Min)
		next += axis.of(r.Size()) + gap
		return axis.point(by)
	})
}

func (d *Document) sortedAlong(axis Axis, list []*graph.Node) []*graph.Node {
	return slices.SortedStableFunc(slices.Values(list), func(a, b *graph.Node) int { return cmp.Compare(axis.of(a.Position), axis.of(b.Position)) })
}

// shiftEach moves some nodes, in order, by what shift returns for their boxes.
func (d *Document) shiftEach(label string, list []*graph.Node, shift func(Rect) graph.Point) {
	moved := map[*graph.Node]*graph.Node{}
	for _, n := range list {
		if to := placed(n, Add(n.Position, shift(d.Bounds(n)))); to.Position != n.Position {
			moved[n] = to
		}
	}
	if len(moved) == 0 {
		return
	}
	g := d.graph.Clone()
	for i, n := range g.Nodes {
		g.Nodes[i] = cmp.Or(moved[n], n)
	}
	d.Apply(label, g)
}
