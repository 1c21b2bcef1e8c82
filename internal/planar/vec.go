// Package planar is the geometry behind text, drawings and paths: curves as short
// straight edges, the pixels that they cover, and the distance to them. Units are uv, with y upwards.
package planar

import "math"

// Vec is a point, or the way from one to another.
type Vec struct{ X, Y float64 }

// Add returns the sum of two vectors.
func (a Vec) Add(b Vec) Vec { return Vec{a.X + b.X, a.Y + b.Y} }

// Sub returns the way from b to a.
func (a Vec) Sub(b Vec) Vec { return Vec{a.X - b.X, a.Y - b.Y} }

// Mul returns a multiple of the vector.
func (a Vec) Mul(k float64) Vec { return Vec{a.X * k, a.Y * k} }

// Dot returns the scalar product.
func (a Vec) Dot(b Vec) float64 { return a.X*b.X + a.Y*b.Y }

// Cross is positive if b points to the left of a.
func (a Vec) Cross(b Vec) float64 { return a.X*b.Y - a.Y*b.X }

// Length returns the vector's length.
func (a Vec) Length() float64 { return math.Sqrt(a.Dot(a)) }

// Lerp returns the point at a share of the way to b.
func (a Vec) Lerp(b Vec, t float64) Vec { return a.Add(b.Sub(a).Mul(t)) }

// Unit returns the vector's direction, which is to the right if it has none.
func (a Vec) Unit() Vec {
	if length := a.Length(); length > 0 {
		return a.Mul(1 / length)
	}
	return Vec{X: 1}
}

// Turn returns the vector turned anticlockwise by the angle of a unit vector.
func (a Vec) Turn(by Vec) Vec { return Vec{a.X*by.X - a.Y*by.Y, a.X*by.Y + a.Y*by.X} }

// Direction returns the unit vector at an angle in degrees, anticlockwise from the right.
func Direction(degrees float64) Vec {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return Vec{cos, sin}
}

// Edge is a straight piece of an outline.
type Edge struct{ From, To Vec }

// Project returns the share of the way along the edge at which it is nearest to a point.
func (e Edge) Project(p Vec) float64 {
	way := e.To.Sub(e.From)
	return min(max(p.Sub(e.From).Dot(way)/max(way.Dot(way), 1e-30), 0), 1)
}

// At returns the point at a share of the way along the edge.
func (e Edge) At(t float64) Vec { return e.From.Lerp(e.To, t) }

// beyond reports whether the whole edge lies further than some margin past one side of the tile.
func (e Edge) beyond(margin float64) bool {
	return max(e.From.X, e.To.X) < -margin || max(e.From.Y, e.To.Y) < -margin || min(e.From.X, e.To.X) > 1+margin || min(e.From.Y, e.To.Y) > 1+margin
}

// AppendQuadratic is AppendBezier for a curve with one control point.
func AppendQuadratic(points []Vec, control, end Vec) []Vec {
	return AppendBezier(points, points[len(points)-1].Lerp(control, 2.0/3), end.Lerp(control, 2.0/3), end)
}

// AppendBezier continues some points along a cubic curve, in steps so short that no facets show.
func AppendBezier(points []Vec, b, c, d Vec) []Vec {
	a := points[len(points)-1]
	// The chords' error is at most 3/4 of this, over the square of their number.
	bend := max(a.Sub(b.Mul(2)).Add(c).Length(), b.Sub(c.Mul(2)).Add(d).Length())
	const tolerance, mostSteps = 1e-5, 96
	steps := int(min(math.Sqrt(0.75*bend/tolerance), mostSteps-1)) + 1
	for i := 1; i < steps; i++ {
		t := float64(i) / float64(steps)
		middle := b.Lerp(c, t)
		points = append(points, a.Lerp(b, t).Lerp(middle, t).Lerp(middle.Lerp(c.Lerp(d, t), t), t))
	}
	return append(points, d)
}
