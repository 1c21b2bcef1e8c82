package draw

import (
	"noiseloom/internal/cpustep"
	"noiseloom/internal/planar"
	"noiseloom/internal/role"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Polygon fills an outline that the artist draws.
var Polygon = &spec.Node{
	Type: "polygon", Label: "Polygon", Category: spec.Pattern,
	Doc:      "A filled outline through points that you drag on the 2D view, as a mask and as a distance.",
	Synonyms: []string{"freeform", "custom shape", "blob", "spline fill", "lasso", "pen", "draw"},
	Inputs: []spec.Input{
		port.Points("The corners, in order.", [][2]float64{{0.2, 0.2}, {0.5, 0.35}, {0.8, 0.2}, {0.75, 0.65}, {0.5, 0.85}, {0.25, 0.65}}, port.As(role.Corners)),
		port.Smooth(false),
		port.Tile(),
	},
	Outputs: figureOutputs(),
	Filter: func(canvas spec.Canvas) spec.Picture {
		c := cpustep.Of(canvas)
		points, smooth := planar.PointsOf(c.Value("points")), c.Flag("smooth")
		return filled(c, func() []planar.Patch {
			return []planar.Patch{{Contours: [][]planar.Vec{planar.PolylineThrough(points, smooth, true).Vertices}}}
		})
	},
	Cost: 4,
}
