package handles

import (
	"cmp"
	"math"
	"slices"

	"noiseloom/graph"
	"noiseloom/internal/planar"
	"noiseloom/internal/role"
	"noiseloom/nodes/spec"
)

var (
	pictureMiddle = planar.Vec{X: 0.5, Y: 0.5}
	quarterTurn   = planar.Vec{Y: 1}
)

// addPose adds the handles for a node's place, and for the lengths and the angle that are measured from there.
func (b *rigBuilder) addPose() {
	in, origin := cmp.Or(b.withRole(role.Position), b.withRole(role.Offset)), planar.Vec{}
	way, known := b.vector(in)
	if !known {
		return
	}
	if in.Role == role.Offset {
		origin = pictureMiddle
	}
	b.pivot = origin.Add(way)
	b.add(handle{in: in, at: b.pivot, moved: func(m motion) graph.Value { return pair(m.place(in, origin)) }})

	angle, _ := b.vector(b.withRole(role.Angle))
	along := planar.Direction(angle.X)
	across := along.Turn(quarterTurn)
	if radius, known := b.vector(b.withRole(role.Radius)); known {
		b.addLength(role.Radius, along, 1)
		b.addLength(role.ShareOfRadius, across, radius.X)
		b.addCircle(radius.X)
	}
	b.addLength(role.Width, along, 0.5)
	b.addLength(role.Height, across, 0.5)
	b.addScale(along, across)
	b.addAngle(angle.X)
}

// addLength adds a handle that slides along an axis, on which one unit of its input is some length.
func (b *rigBuilder) addLength(r role.Role, axis planar.Vec, unit float64) {
	in, pivot := b.withRole(r), b.pivot
	if !b.editable(in) || unit <= 0 {
		return
	}
	at := pivot.Add(axis.Mul(unit * in.Value(b.node).Number))
	b.guides = append(b.guides, []planar.Vec{pivot, at})
	b.add(handle{in: in, glyph: lengthGlyph, at: at, moved: func(m motion) graph.Value {
		return graph.Number(m.measure(in, m.to.Sub(pivot).Dot(axis), unit))
	}})
}

func (b *rigBuilder) addCircle(radius float64) {
	const sides = 180
	circle := make([]planar.Vec, sides+1)
	for i := range circle {
		circle[i] = b.pivot.Add(planar.Direction(360.0 * float64(i) / sides).Mul(radius))
	}
	b.guides = append(b.guides, circle)
}

// addScale adds a box round the middle half of the source, with a handle for each axis and one for both.
func (b *rigBuilder) addScale(along, across planar.Vec) {
	const unit = 0.25
	in, pivot := b.withRole(role.Scale), b.pivot
	if !b.editable(in) {
		return
	}
	scale, _ := b.vector(in)
	right, up := along.Mul(unit*scale.X), across.Mul(unit*scale.Y)
	corner := right.Add(up)
	b.guides = append(b.guides, []planar.Vec{pivot.Add(corner), pivot.Sub(right).Add(up), pivot.Sub(corner), pivot.Add(right).Sub(up), pivot.Add(corner)})
	b.add(handle{name: in.Label + " X", in: in, glyph: lengthGlyph, at: pivot.Add(right), moved: func(m motion) graph.Value {
		return graph.Numbers(m.measure(in, m.to.Sub(pivot).Dot(along), unit), scale.Y)
	}})
	b.add(handle{name: in.Label + " Y", in: in, glyph: lengthGlyph, at: pivot.Add(up), moved: func(m motion) graph.Value {
		return graph.Numbers(scale.X, m.measure(in, m.to.Sub(pivot).Dot(across), unit))
	}})
	if corner == (planar.Vec{}) {
		return
	}
	b.add(handle{in: in, glyph: lengthGlyph, at: pivot.Add(corner), moved: func(m motion) graph.Value {
		grown := scale.Mul(unit * m.to.Sub(pivot).Dot(corner) / corner.Dot(corner))
		return graph.Numbers(m.measure(in, grown.X, unit), m.measure(in, grown.Y, unit))
	}})
}

// addAngle adds a handle on an arm that is as long on the screen at any zoom, and clear of the other handles.
func (b *rigBuilder) addAngle(degrees float64) {
	const arm, clearance = 56, 20
	in, along := b.withRole(role.Angle), planar.Direction(degrees)
	if !b.editable(in) {
		return
	}
	inDp := func(way planar.Vec) float64 { return math.Hypot(way.X/b.dp.X, way.Y/b.dp.Y) }
	at := b.pivot.Add(along.Mul(arm / inDp(along)))
	if slices.ContainsFunc(b.handles, func(h handle) bool { return inDp(h.at.Sub(at)) < clearance }) {
		at = at.Add(along.Mul(2 * clearance / inDp(along)))
	}
	b.guides = append(b.guides, []planar.Vec{b.pivot, at})
	b.add(handle{in: in, glyph: angleGlyph, at: at, moved: func(m motion) graph.Value {
		if m.snap {
			return graph.Number(tidy(in, snapAngle*math.Round((degrees+m.turned)/snapAngle), 1))
		}
		return graph.Number(tidy(in, degrees+m.turned, 0.1))
	}})
}

// addPlane adds the handles of a view into a plane. They have no place in it, so each returns to its own after a drag.
func (b *rigBuilder) addPlane() {
	// doublings is how often the zoom doubles in a drag across the whole picture.
	const doublings = 8
	center, zoom := b.withRole(role.PlaneCenter), b.withRole(role.PlaneZoom)
	magnified, known := b.vector(zoom)
	if !known {
		return
	}
	middle, _ := b.vector(center)
	width, rest := role.PlaneWidth/max(magnified.X, zoom.Limit.Min), pictureMiddle.Add(planar.Vec{X: 0.125})
	b.add(handle{in: center, at: pictureMiddle, moved: func(m motion) graph.Value {
		moved := middle.Sub(m.to.Sub(pictureMiddle).Mul(width))
		return graph.Numbers(tidy(center, moved.X, m.step*width), tidy(center, moved.Y, m.step*width))
	}})
	if b.editable(zoom) {
		b.guides = append(b.guides, []planar.Vec{pictureMiddle, rest})
	}
	b.add(handle{in: zoom, glyph: lengthGlyph, at: rest, moved: func(m motion) graph.Value {
		factor := magnified.X * math.Exp2(doublings*(m.to.X-rest.X))
		return graph.Number(tidy(zoom, factor, factor*m.step))
	}})
}

// returns reports whether an input's handle goes back to its place after a drag.
func returns(in *spec.Input) bool { return in.Role == role.PlaneCenter || in.Role == role.PlaneZoom }
