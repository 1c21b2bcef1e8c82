package draw

import (
	"math"

	"noiseloom/internal/cpustep"
	"noiseloom/internal/planar"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Path strokes a line that the artist draws.
var Path = &spec.Node{
	Type: "path", Label: "Path", Category: spec.Pattern,
	Doc:      "A line through points that you drag on the 2D view, as a mask, a distance, and coordinates along it.",
	Synonyms: []string{"spline", "bezier", "line", "stroke", "polyline", "pen", "draw", "vine", "cable"},
	Inputs: append(port.Route(),
		port.Float("width", 0.06, "How wide the line is, in pictures.", port.Fixed, port.Slide(0, 0.3), port.Unit),
		port.Float("taper_start", 0, "The share of the length over which it widens from a point.", port.Fixed, port.Unit),
		port.Float("taper_end", 0, "The share of the length over which it narrows to a point.", port.Fixed, port.Unit),
		port.Count("repeats", 1, 1, 1024, "How often the output UV runs from 0 to 1 along the path.", port.Slide(1, 32)),
		port.Tile(),
	),
	Outputs: append(figureOutputs(),
		port.Discrete("uv", spec.Vec2, "U runs along the path, and V from its right side to its left. Wire it to a Sample to make a picture follow the path."),
	),
	Filter: func(canvas spec.Canvas) spec.Picture {
		c := cpustep.Of(canvas)
		s := pathStyle{
			points: planar.PointsOf(c.Value("points")), smooth: c.Flag("smooth"), closed: c.Flag("closed"), tiled: c.Flag("tile"),
			width: c.Number("width"), taperStart: c.Number("taper_start"), taperEnd: c.Number("taper_end"), repeats: c.Number("repeats"),
		}
		switch c.Output() {
		case "mask":
			return compute(c, spec.Float, s.mask)
		case "uv":
			return compute(c, spec.Vec2, s.coordinates)
		}
		return compute(c, spec.Float, s.distance)
	},
	Cost:   4,
	Sample: port.Numbers(map[string]float64{"width": 0.14, "taper_end": 0.8}),
}

// pathStyle is the settings of a Path.
type pathStyle struct {
	points                               []planar.Vec
	smooth, closed, tiled                bool
	width, taperStart, taperEnd, repeats float64
}

// radius returns half the width at a share of the length. A taper is a parabola, which meets the full width without a corner.
func (s pathStyle) radius(share float64) float64 {
	ease := func(way, taper float64) float64 {
		if way >= taper {
			return 1
		}
		return way / taper * (2 - way/taper)
	}
	return s.width / 2 * ease(share, s.taperStart) * ease(1-share, s.taperEnd)
}

// capsules returns the pieces of the line. A path with no length is a dot of the full width.
func (s pathStyle) capsules() (capsules []planar.Capsule) {
	route := planar.PolylineThrough(s.points, s.smooth, s.closed)
	if route.Length() == 0 {
		return tiledIf(s.tiled, []planar.Capsule{{Edge: planar.Edge{From: s.points[0], To: s.points[0]}, Radii: [2]float64{s.width / 2, s.width / 2}}})
	}
	for i, to := range route.Vertices[1:] {
		edge := planar.Edge{From: route.Vertices[i], To: to}
		start, end := route.Lengths[i]/route.Length(), route.Lengths[i+1]/route.Length()
		pieces := math.Ceil(2 * (end - start) * route.Length())
		if start < s.taperStart || 1-end < s.taperEnd {
			pieces = max(pieces, math.Ceil(256*(end-start)))
		}
		for k := 0.0; k < pieces; k++ {
			a, b := start+(end-start)*k/pieces, min(start+(end-start)*(k+1)/pieces, 1)
			capsules = append(capsules, planar.Capsule{
				Edge:  planar.Edge{From: edge.At(k / pieces), To: edge.At((k + 1) / pieces)},
				Radii: [2]float64{s.radius(a), s.radius(b)}, Shares: [2]float64{a, b},
			})
		}
	}
	return tiledIf(s.tiled, capsules)
}

func (s pathStyle) distance(width, height int) cpustep.Rows {
	search := planar.NewNearestSearch(s.capsules(), width, height, math.Inf(1))
	return func(y int, row []float32) { distances(search, y, row) }
}

func (s pathStyle) mask(width, height int) cpustep.Rows {
	search := planar.NewNearestSearch(s.capsules(), width, height, 1/float64(min(width, height)))
	return func(y int, row []float32) {
		for x, c := range search.Row(y) {
			if c == nil {
				continue
			}
			p := search.Place(x, y)
			distance, t := c.Distance(p)
			way := p.Sub(c.At(t))
			normal := way.Unit()
			pixel := planar.Vec{X: normal.X / float64(width), Y: normal.Y / float64(height)}.Length()
			// The far side counts too, so that a line thinner than a pixel fades.
			beyond := 2*way.Length() - distance
			row[x] = float32(unit(0.5-distance/pixel) - unit(0.5-beyond/pixel))
		}
	}
}

func (s pathStyle) coordinates(width, height int) cpustep.Rows {
	spine := s.capsules()
	for i := range spine {
		spine[i].Radii = [2]float64{}
	}
	search := planar.NewNearestSearch(spine, width, height, math.Inf(1))
	return func(y int, row []float32) {
		for x, c := range search.Row(y) {
			p := search.Place(x, y)
			distance, t := c.Distance(p)
			share := c.Shares[0] + t*(c.Shares[1]-c.Shares[0])
			side := c.To.Sub(c.From).Unit().Cross(p.Sub(c.From))
			// Round a bend the width is measured from the corner, and past an end from the line's continuation.
			if share > 0 && share < 1 || s.closed {
				side = math.Copysign(distance, side)
			}
			u := share * s.repeats
			row[2*x], row[2*x+1] = float32(u-min(math.Floor(u), s.repeats-1)), float32(unit(0.5+side/max(2*s.radius(share), 1e-9)))
		}
	}
}

func unit(x float64) float64 { return min(max(x, 0), 1) }
