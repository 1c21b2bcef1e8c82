package handles

import (
	"fmt"
	"slices"

	"noiseloom/graph"
	"noiseloom/internal/planar"
	"noiseloom/internal/role"
	"noiseloom/nodes/spec"
)

// editableLine is a list of points, and the line that its node draws through them.
type editableLine struct {
	in       *spec.Input
	points   []planar.Vec
	polyline planar.Polyline
}

func (b *rigBuilder) addPoints(in *spec.Input) {
	l := editableLine{in: in, points: planar.PointsOf(in.Value(b.node))}
	l.polyline = planar.PolylineThrough(l.points, b.Flag("smooth"), b.Flag("closed") || in.Role == role.Corners)
	b.lines, b.guides = append(b.lines, l), append(b.guides, l.polyline.Vertices)
	for i := range l.points {
		b.add(l.handleOf(i))
	}
}

func (l editableLine) handleOf(index int) handle {
	h := handle{name: fmt.Sprint("Point ", index+1), in: l.in, at: l.points[index], moved: func(m motion) graph.Value {
		points := slices.Clone(l.points)
		points[index] = m.place(l.in, planar.Vec{})
		return planar.ValueOf(points)
	}}
	if index == 0 {
		h.glyph = firstPointGlyph
	}
	if len(l.points) > 1 {
		h.removed = func() graph.Value { return planar.ValueOf(slices.Delete(slices.Clone(l.points), index, index+1)) }
	}
	return h
}

// inserted returns the handle of a new point. It joins the list when it is first moved.
func (l editableLine) inserted(index int, at planar.Vec) handle {
	l.points = slices.Insert(slices.Clone(l.points), index, at)
	return l.handleOf(index)
}
