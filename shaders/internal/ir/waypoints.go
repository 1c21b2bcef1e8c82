package ir

import (
	"math"

	"noiseloom/graph"
	"noiseloom/internal/cpustep"
	"noiseloom/internal/planar"
	"noiseloom/nodes/spec"
)

// waypointCount is the number of places at which a path is measured. Between them it is taken as straight.
const waypointCount = 2048

// waypoints returns the lookup of a list of points, which the node's toggles "smooth" and "closed" join into a line.
// At a u it gives the place at that share of the line's length, and the heading there in turns.
// It is a picture, so that neither moving a point nor adding one changes the code.
func (n *instance) waypoints(in *spec.Input) *Arg {
	t := &spec.Node{
		Type: "waypoints", Filter: drawWaypoints, Outputs: []spec.Output{{ID: "out", Type: spec.Vec3, Discrete: true}},
		Inputs: []spec.Input{
			{ID: "points", Kind: spec.KindPoints, Default: n.value(in.ID)},
			{ID: "smooth", Kind: spec.KindToggle, Default: n.value("smooth")},
			{ID: "closed", Kind: spec.KindToggle, Default: n.value("closed")},
			{ID: "edge", Kind: spec.KindChoice, Default: graph.Text("clamp")},
		},
	}
	f := (&instance{program: n.program, node: n.node, spec: t}).newField(spec.Vec3)
	f.Code, f.Filtered, f.Opaque, f.Sources = FragmentOf(""), true, true, map[string]*Arg{}
	f.finish()
	return &Arg{Input: &spec.Input{}, Name: lookupName(in), Type: spec.Vec3, From: f}
}

func drawWaypoints(canvas spec.Canvas) spec.Picture {
	c := cpustep.Of(canvas)
	points, smooth, closed := planar.PointsOf(c.Value("points")), c.Flag("smooth"), c.Flag("closed")
	return c.Compute(cpustep.Computation{
		Identity: c.Identity(), Width: waypointCount, Height: 1, Type: spec.Vec3, Cost: 12,
		Run: func([]cpustep.Readback) cpustep.Rows {
			line := planar.PolylineThrough(points, smooth, closed)
			return func(_ int, row []float32) {
				for i := range waypointCount {
					at, direction := line.At((float64(i) + 0.5) / waypointCount)
					copy(row[3*i:], []float32{float32(at.X), float32(at.Y), float32(math.Atan2(direction.Y, direction.X) / (2 * math.Pi))})
				}
			}
		},
	})
}
