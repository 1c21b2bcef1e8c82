package nodetest

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/lab"
)

// sampledFrom returns the subject with each of its sampled inputs wired from the node "fed" among some others.
func (s subject) sampledFrom(t *testing.T, nodeList string) subject {
	n := s.g.Node("node").Clone()
	for _, in := range s.Inputs {
		if in.Sampled || in.ID == "source" {
			n.Inputs[in.ID] = graph.Wire{Node: "fed"}
		}
	}
	s.g = lab.With(t, s.g.With(n), nodeList)
	return s
}

// inBothVersions returns the subject with version 1's looks and sampling, and with today's.
func (s subject) inBothVersions() []subject {
	old := s
	old.g, old.about = s.g.Clone(), s.about+" in version 1"
	old.g.Compatibility = 1
	s.g = lab.Auto(s.g)
	return []subject{old, s}
}

// greyCode returns a Code node with the inputs a and b.
func greyCode(id, code, b, inputs string) string {
	return lab.Node(id, "code", fmt.Sprintf(`"result": "float", "code": %q, "inputs": "a, b", "b": %s`, code, b), inputs)
}

// Changing a source's right and top must show at its left and bottom when it wraps, and only then.
func TestEveryFilterOffersWrapClampAndMirror(t *testing.T) {
	l := lab.New(t)
	const side = 100
	for s := range subjects {
		// Some generators draw a whole picture, but read none. A drawing has its "tile" switch instead.
		generator := s.Category == spec.Noise || s.Input("tile") != nil
		if s.Input("edge") == nil && (s.Filter != nil && !generator || s.Category == spec.Filters && s.Taps != nil) {
			t.Errorf("%s needs an edge", s.about)
		}
		if s.Input("edge") == nil || s.Input("radius") == nil {
			continue
		}
		s = s.with("radius", graph.Number(0.06))
		for _, s := range s.inBothVersions() {
			corner := func(far string) lab.Image {
				fed := s.sampledFrom(t, greyCode("fed", "vec2 p = fract(uv); return max(p.x, p.y) > 0.7 ? b : 0.3 + 0.1 * p.x;", far, ""))
				return l.Draw(fed.g, s.target, side).Crop(image.Rect(0, 0, 20, 20))
			}
			shows, edge := lab.Apart(corner("0"), corner("1")) > 1e-5, s.SettingsOf(s.g.Node("node")).Choice("edge")
			// Some modes, such as a least value, are blind to this change even when they wrap.
			// So is Flow, which this source leads away from the edge.
			blind := s.Type == "distance" || s.Type == "flow" || s.Type == "slope_blur" && strings.Contains(s.about, "min")
			if shows && edge != "wrap" || !shows && edge == "wrap" && !blind {
				t.Errorf("%s: that the far side shows is %t", s.about, shows)
			}
		}
	}
}

func TestEdgesHaveTheValuesOfTheirRule(t *testing.T) {
	l := lab.New(t)
	// beyond is the mean of max(0, x + σZ) for a standard normal Z, with the σ of a blur of radius 0.1.
	beyond := func(x float64) float64 {
		const sigma = 0.05
		return x*(1+math.Erf(x/sigma/math.Sqrt2))/2 + sigma*math.Exp(-x*x/(2*sigma*sigma))/math.Sqrt(2*math.Pi)
	}
	ramp := linkedGreys(t, image.Pt(100, 100), `"edge": "%s"`, func(u, _ float64) float64 { return u })
	moved := ramp + lab.Node("n", "transform", `"offset": [0.3, 0]`, `"source": "i"`)
	blurred := stock + lab.Node("n", "blur", `"radius": 0.1, "edge": "%s"`, `"source": "uv.u"`)
	carried := stock + lab.Node("n", "flow", `"mode": "carry", "radius": 0.3, "edge": "%s"`, `"source": "uv.u"`)
	mask := stock + lab.Node("n", "distance", `"mode": "outside", "radius": 1, "edge": "%s"`, `"source": "half"`)
	for _, c := range []struct {
		nodes, edge string
		want        func(u float64) float64
	}{
		// What is clamped is the first pixel, which lies at 0.005.
		{blurred, "clamp", func(u float64) float64 { return 0.005 + beyond(u-0.005) }},
		{blurred, "mirror", func(u float64) float64 { return beyond(u) + beyond(-u) }},
		{moved, "wrap", func(u float64) float64 { return u + 0.7 }},
		{moved, "clamp", func(float64) float64 { return 0.005 }},
		{moved, "mirror", func(u float64) float64 { return 0.3 - u }},
		{carried, "wrap", func(u float64) float64 { return u + 0.7 }},
		{carried, "clamp", func(float64) float64 { return 0.005 }},
		{carried, "mirror", func(u float64) float64 { return 0.3 - u }},
		{mask, "wrap", func(u float64) float64 { return 1 - u }},
		{mask, "clamp", func(u float64) float64 { return 0.5 + u }},
		{stock + lab.Node("n", "normal_map", `"strength": 1, "radius": 0.05, "edge": "%s"`, `"source": "uv.u"`), "clamp", func(float64) float64 { return stored(-1, 0)[0] }},
		{stock + lab.Node("n", "edge_detect", `"radius": 0.1, "edge": "%s"`, `"source": "uv.u"`), "mirror", func(u float64) float64 { return u + 0.1 - max(math.Abs(u-0.1), 0.005) }},
		{linkedGreys(t, image.Pt(2, 1), `"edge": "%s"`, func(u, _ float64) float64 { return truth(u > 0.5) }) + lab.Node("n", "reroute", "", `"in": "i"`), "clamp", func(float64) float64 { return 0 }},
	} {
		for _, g := range inBothVersions(t, fmt.Sprintf(c.nodes, c.edge)) {
			got := l.Draw(g, "n", 100)
			for x := range 20 {
				if got, want := got.Pixel(x, 50)[0], c.want((float64(x)+0.5)/100); !(math.Abs(got-want) < 0.002) {
					t.Errorf("version %d: %s %s is %.4f at pixel %d, want %.4f", g.Compatibility, g.Node("n").Type, c.edge, got, x, want)
					break
				}
			}
		}
	}
}

func TestOneBadPixelSpreadsThroughNoFilterOrMeasurement(t *testing.T) {
	l := lab.New(t)
	const side = 64
	// The fractal is there to be costly, so that automatic sampling draws the source as a picture.
	source := func(b string) string {
		return lab.Node("p", "perlin", `"cells": 2`, "") + lab.Node("costly", "fractal", `"gain": 0.1`, `"source": "p"`) +
			greyCode("fed", "return floor(fract(uv) * 64.0) == vec2(20.0, 30.0) && b > 0.0 ? intBitsToFloat(b > 1.0 ? 0x7f800000 : 0x7fc00000) : a;", b, `"a": "costly"`)
	}
	for s := range subjects {
		measures := s.Stretch != nil || s.Input("antialias") != nil || s.Input("edge") != nil
		if !measures || s.Input("source") == nil {
			continue
		}
		for _, s := range s.inBothVersions() {
			want := l.Draw(s.sampledFrom(t, source("0")).g, s.target, side)
			for b, bad := range map[string]string{"1": "NaN", "2": "infinity"} {
				got := l.Draw(s.sampledFrom(t, source(b)).g, s.target, side)
				spoilt := 0
				for pixel := range slices.Chunk(got.Values, 4) {
					if sum := float64(pixel[0] + pixel[1] + pixel[2] + pixel[3]); math.IsNaN(sum) || math.IsInf(sum, 0) {
						spoilt++
					}
				}
				if changed := lab.Differing(got, want, 0.1) * side * side; spoilt > 1 || changed > 1 {
					t.Errorf("%s, %s: %d pixels are no numbers, and %v have changed", s.about, bad, spoilt, changed)
				}
			}
		}
	}
}
