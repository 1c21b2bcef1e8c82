// Package draw holds the nodes that draw outlines: text, paths, polygons and SVG files.
// They are worked out on the CPU, at the picture's size.
package draw

import (
	"math"

	"noiseloom/internal/cpustep"
	"noiseloom/internal/planar"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// figureOutputs returns the outputs that every node here has.
func figureOutputs() []spec.Output {
	return []spec.Output{
		port.Out("mask", spec.Float, "1 inside, and 0 outside."),
		port.Out("distance", spec.Float, "The distance to the outline, in pictures: negative inside."),
	}
}

// nowhere is the distance in a picture that has no outline.
const nowhere = 1

// compute returns the node's output as a picture. Its rows are prepared only if the cache lacks it.
func compute(c cpustep.Canvas, t spec.Type, prepare func(width, height int) cpustep.Rows) spec.Picture {
	width, height := c.Size()
	return c.Compute(cpustep.Computation{
		Identity: c.Identity(), Width: width, Height: height, Type: t, Cost: 12,
		Run: func([]cpustep.Readback) cpustep.Rows { return prepare(width, height) },
	})
}

// filled returns the mask or the distance of some patches.
func filled(c cpustep.Canvas, patches func() []planar.Patch) spec.Picture {
	tiled, output := c.Flag("tile"), c.Output()
	return compute(c, spec.Float, func(width, height int) cpustep.Rows {
		figure := planar.NewFigure(patches(), tiled)
		if output == "mask" {
			return func(y int, row []float32) { figure.Mask(y, height, row) }
		}
		search := planar.NewNearestSearch(tiledIf(tiled, figure.Boundary()), width, height, math.Inf(1))
		return func(y int, row []float32) {
			distances(search, y, row)
			figure.Scan(search.Place(0, y).Y, func(from, to float64, _ []planar.Layer) {
				for x := firstPixelFrom(from, width); x < firstPixelFrom(to, width); x++ {
					row[x] = -row[x]
				}
			})
		}
	})
}

// firstPixelFrom returns the first pixel of a row whose middle is not left of some u.
func firstPixelFrom(u float64, width int) int {
	return int(math.Ceil(min(max(u, 0), 1)*float64(width) - 0.5))
}

func tiledIf(tiled bool, capsules []planar.Capsule) []planar.Capsule {
	if tiled {
		return planar.Tiled(capsules)
	}
	return capsules
}

// distances fills a row with the distance to the nearest capsule.
func distances(search *planar.NearestSearch, y int, row []float32) {
	for x, nearest := range search.Row(y) {
		row[x] = nowhere
		if nearest != nil {
			distance, _ := nearest.Distance(search.Place(x, y))
			row[x] = float32(distance)
		}
	}
}

// placement returns the inputs that say where a figure lies.
func placement(what string) []spec.Input {
	return []spec.Input{
		port.Center("The middle of the "+what+".", port.Fixed),
		port.Angle("rotation", 0, "How far it is turned anticlockwise, in degrees.", port.Fixed, port.AsAngle),
		port.Tile(),
	}
}

// pose is where a figure that was laid out round the origin lies.
type pose struct{ center, turn planar.Vec }

func poseOf(c cpustep.Canvas) pose {
	v := c.Numbers("center")
	p := pose{planar.Vec{X: v[0], Y: v[1]}, planar.Direction(c.Number("rotation"))}
	if c.Flag("tile") {
		p.center = p.center.Sub(planar.Vec{X: math.Floor(v[0]), Y: math.Floor(v[1])})
	}
	return p
}

// place returns patches that have been scaled, turned and moved.
func (p pose) place(patches []planar.Patch, scale float64) []planar.Patch {
	placed := make([]planar.Patch, len(patches))
	for i, a := range patches {
		placed[i] = a.Mapped(func(at planar.Vec) planar.Vec { return at.Mul(scale).Turn(p.turn).Add(p.center) })
	}
	return placed
}
