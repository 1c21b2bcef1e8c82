package svgfile

import (
	"cmp"
	"fmt"
	"image/color"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/srwiley/oksvg"
	"github.com/srwiley/rasterx"

	"noiseloom/graph"
	"noiseloom/internal/planar"
	"noiseloom/nodes/spec"
)

// Ink is a colour or a gradient.
type Ink struct {
	stops   []spec.Stop
	opacity float64
	// frame leads from the artwork to where a linear gradient runs along x from 0 to 1, or a radial one fills the unit circle.
	frame  rasterx.Matrix2D
	radial bool
}

// Flat reports whether the ink is the same everywhere.
func (ink *Ink) Flat() bool { return len(ink.stops) == 1 }

// At returns the ink's colour at a place in the artwork, with straight alpha.
func (ink *Ink) At(p planar.Vec) [4]float64 {
	t, y := ink.frame.Transform(p.X, p.Y)
	if ink.radial {
		t = math.Hypot(t, y)
	}
	c := ink.stops[len(ink.stops)-1].Color
	switch i := slices.IndexFunc(ink.stops, func(s spec.Stop) bool { return s.At > t }); {
	case i == 0:
		c = ink.stops[0].Color
	case i > 0:
		a, b := ink.stops[i-1], ink.stops[i]
		for k := range c {
			c[k] = a.Color[k] + (b.Color[k]-a.Color[k])*(t-a.At)/(b.At-a.At)
		}
	}
	c[3] *= ink.opacity
	return c
}

func (ink *Ink) invisible() bool {
	return ink.opacity == 0 || !slices.ContainsFunc(ink.stops, func(s spec.Stop) bool { return s.Color[3] > 0 })
}

// inkOf returns what a fill or a stroke is painted with. A gradient may be measured by the shape's box.
func (in *elementWalker) inkOf(paint string, state inherited, shape planar.Patch) (Ink, error) {
	if link, linked := strings.CutPrefix(paint, "url("); linked {
		id, _, _ := strings.Cut(link, ")")
		if e := in.byID[strings.Trim(id, `"' `)]; e != nil && strings.HasSuffix(e.name, "Gradient") {
			return in.gradient(e, state, shape)
		}
		in.leaveOut("pattern")
		paint = "gray"
	}
	c, err := colorOf(paint, state.style["color"])
	return Ink{stops: []spec.Stop{{Color: c}}}, err
}

func colorOf(text, current string) ([4]float64, error) {
	if strings.EqualFold(text, "currentColor") {
		text = cmp.Or(current, "black")
	}
	if text == "none" || text == "transparent" {
		return [4]float64{}, nil
	}
	if hex, err := (&spec.Input{Type: spec.Color}).Clean(graph.Text(text)); err == nil && text[0] == '#' {
		c, _ := spec.Vector(hex)
		return c, nil
	}
	parsed, _ := oksvg.ParseSVGColor(text)
	c, known := parsed.(color.NRGBA)
	if !known {
		return [4]float64{}, fmt.Errorf("%s is not a colour", graph.Text(text).Brief())
	}
	return [4]float64{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255, float64(c.A) / 255}, nil
}

func (in *elementWalker) gradient(e *element, state inherited, shape planar.Patch) (Ink, error) {
	ink, given := Ink{radial: e.name == "radialGradient"}, map[string]string{}
	// A gradient takes what it lacks from the one that it links to.
	for depth := 0; e != nil && depth < mostNested; depth, e = depth+1, in.byID[e.attributes["href"]] {
		own := maps.Clone(e.attributes)
		maps.Copy(own, given)
		given = own
		if len(ink.stops) == 0 {
			stops, err := in.stopsOf(e, state.style["color"])
			if err != nil {
				return ink, err
			}
			ink.stops = stops
		}
	}
	m, whole := state.matrix, in.page
	if given["gradientUnits"] != "userSpaceOnUse" {
		back := m.Invert()
		low, high := shape.Mapped(func(p planar.Vec) planar.Vec {
			p.X, p.Y = back.Transform(p.X, p.Y)
			return p
		}).Bounds()
		m, whole = m.Translate(low.X, low.Y).Scale(high.X-low.X, high.Y-low.Y), planar.Vec{X: 1, Y: 1}
	}
	m, err := transformed(m, given["gradientTransform"])
	point := func(x, usualX, y, usualY string) planar.Vec {
		return planar.Vec{X: lengthOf(cmp.Or(given[x], usualX), whole.X), Y: lengthOf(cmp.Or(given[y], usualY), whole.Y)}
	}
	start := point("x1", "0", "y1", "0")
	way := point("x2", "100%", "y2", "0").Sub(start)
	if ink.radial {
		start, way = point("cx", "50%", "cy", "50%"), point("r", "50%", "", "0")
	}
	ink.frame = m.Mult(rasterx.Matrix2D{A: way.X, B: way.Y, C: -way.Y, D: way.X, E: start.X, F: start.Y}).Invert()
	return ink, err
}

func (in *elementWalker) stopsOf(gradient *element, current string) (stops []spec.Stop, err error) {
	at := 0.0
	for _, e := range gradient.children {
		if e.name != "stop" {
			continue
		}
		style := in.styleOf(e)
		c, err := colorOf(cmp.Or(style["stop-color"], "black"), current)
		if err != nil {
			return nil, err
		}
		c[3], at = c[3]*shareOf(style["stop-opacity"]), max(at, shareOf(cmp.Or(style["offset"], "0")))
		stops = append(stops, spec.Stop{At: at, Color: c})
	}
	return stops, nil
}
