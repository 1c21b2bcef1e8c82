package planar

import (
	"math"
	"slices"

	"noiseloom/graph"
)

// PointsOf returns the points of a clean list, in its order.
func PointsOf(v graph.Value) []Vec {
	points := make([]Vec, len(v.List))
	for i, item := range v.List {
		points[i] = Vec{item.List[0].Number, item.List[1].Number}
	}
	return points
}

// ValueOf returns points as the file spells them.
func ValueOf(points []Vec) graph.Value {
	v := graph.List()
	for _, p := range points {
		v.List = append(v.List, graph.Numbers(p.X, p.Y))
	}
	return v
}

// Polyline is the line through some points, as straight pieces.
type Polyline struct {
	// Vertices holds two or more. A closed line's last is its first again.
	Vertices []Vec
	// Lengths holds the length up to each vertex, and Spans the number of the last given point before it.
	Lengths []float64
	Spans   []int
}

// PolylineThrough returns the line through one or more points. A smooth one is a centripetal
// Catmull-Rom spline (Yuksel, Schaefer and Keyser, 2011), which has no cusps or loops between two points.
func PolylineThrough(points []Vec, smooth, closed bool) Polyline {
	count := len(points)
	closed = closed && count > 2
	point := func(i int) Vec {
		if closed {
			return points[(i+count)%count]
		}
		return points[min(max(i, 0), count-1)]
	}
	spans := max(count-1, 1)
	if closed {
		spans = count
	}
	r := Polyline{Vertices: []Vec{points[0]}, Lengths: []float64{0}, Spans: []int{0}}
	for i := range spans {
		a, b := point(i), point(i+1)
		if smooth {
			r.Vertices = AppendBezier(r.Vertices, control(point(i-1), a, b), control(point(i+2), b, a), b)
		} else {
			r.Vertices = append(r.Vertices, b)
		}
		for k := len(r.Lengths); k < len(r.Vertices); k++ {
			r.Lengths, r.Spans = append(r.Lengths, r.Length()+r.Vertices[k].Sub(r.Vertices[k-1]).Length()), append(r.Spans, i)
		}
	}
	return r
}

// control returns the Bézier control point by which the spline leaves one point for the next.
// At an end, or at a point that is given twice, it heads straight there.
func control(before, from, to Vec) Vec {
	behind, ahead := math.Sqrt(from.Sub(before).Length()), math.Sqrt(to.Sub(from).Length())
	if behind == 0 || ahead == 0 {
		return from.Lerp(to, 1.0/3)
	}
	tangent := to.Sub(from).Mul(behind / ahead).Add(from.Sub(before).Mul(ahead / behind)).Mul(1 / (behind + ahead))
	return from.Add(tangent.Mul(ahead / 3))
}

// Length returns the length of the whole line.
func (r Polyline) Length() float64 { return r.Lengths[len(r.Lengths)-1] }

// At returns the point at a share of the line's length, and the direction of travel there.
func (r Polyline) At(share float64) (point, direction Vec) {
	length := min(max(share, 1e-12), 1) * r.Length()
	i, _ := slices.BinarySearch(r.Lengths, length)
	i = max(i, 1)
	direction = r.Vertices[i].Sub(r.Vertices[i-1]).Unit()
	return r.Vertices[i-1].Add(direction.Mul(length - r.Lengths[i-1])), direction
}

// Nearest returns the line's nearest point to another, and the number of the last given point before it.
func (r Polyline) Nearest(p Vec) (nearest Vec, span int) {
	nearest = r.Vertices[0]
	for i := 1; i < len(r.Vertices); i++ {
		edge := Edge{r.Vertices[i-1], r.Vertices[i]}
		if at := edge.At(edge.Project(p)); at.Sub(p).Length() < nearest.Sub(p).Length() {
			nearest, span = at, r.Spans[i]
		}
	}
	return nearest, span
}
