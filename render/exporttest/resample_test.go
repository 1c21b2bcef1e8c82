package exporttest

import (
	"fmt"
	"testing"

	"noiseloom/graph"
)

func TestTurnedAndResampledPicturesAreTheSameInEveryTarget(t *testing.T) {
	const sources = `{"id": "noise", "type": "perlin"}, {"id": "squares", "type": "checker", "params": {"cells": 32}},
		{"id": "normals", "type": "normal_map", "params": {"strength": 0.2, "format": "directx"}, "inputs": {"source": "noise"}},
		{"id": "soft", "type": "blur", "params": {"edge": "mirror"}, "inputs": {"source": "normals"}},
		{"id": "sharp", "type": "blur", "params": {"radius": 0, "edge": "clamp"}, "inputs": {"source": "squares"}},
		{"id": "holed", "type": "code", "params": {"result": "float", "code": "floor(uv * 64.0) == vec2(20.0) ? intBitsToFloat(0x7f800000) : uv.x"}},
		{"id": "mended", "type": "blur", "inputs": {"source": "holed"}}`
	b := newBatch(t)
	for _, c := range []struct {
		source, kind, params string
		version              int
	}{
		{"normals", "kaleidoscope", "", 2},
		{"soft", "transform", `"rotation": 20, "scale": [0.3, -0.4]`, 2},
		{"sharp", "tile", `"count": [5, 2]`, 2},
		{"sharp", "transform", `"scale": 5`, 2},
		{"mended", "invert", "", 1},
		{"squares", "polar", "", 1},
	} {
		g := parse(t, fmt.Sprintf(`%s, {"id": "last", "type": %q, "params": {%s}, "inputs": {"source": %q}},
			{"id": "result", "type": "output", "inputs": {"color": "last"}}`, sources, c.kind, c.params, c.source))
		g.Compatibility = c.version
		b.everywhere(g, b.png(g, ""), c.kind+" of "+c.source)
	}
	b.run()
}

// The light comes from the top right, so a slope that faces the bottom is darker than flat ground.
func TestALitMaterialTakesNormalsOfBothConventions(t *testing.T) {
	b := newBatch(t)
	slope := func(format string, strength float64) *graph.Graph {
		g := parse(t, fmt.Sprintf(`{"id": "h", "type": "ramp", "params": {"angle": 90}},
			{"id": "n", "type": "normal_map", "params": {"strength": %v, "format": %q}, "inputs": {"source": "h"}},
			{"id": "o", "type": "output", "params": {"name": "normal"}, "inputs": {"color": "n"}}`, strength, format))
		g.Width, g.Compatibility = g.Height, graph.Version
		return g
	}
	for _, target := range drawn("godot", "threejs") {
		flat := b.export(slope("opengl", 0), target, true)
		for _, format := range []string{"opengl", "directx"} {
			b.expectChange(flat, b.export(slope(format, 0.5), target, true), false, format)
		}
	}
	b.run()
}

// Stripes of 8 pixels have no slope between pixels that lie 16 apart, which is the strip's longer side.
func TestAMaterialOnAStripGetsItsNormalFromNeighbouringPixels(t *testing.T) {
	b := newBatch(t)
	for _, target := range drawn("godot", "threejs") {
		strip := func(height string) *shot {
			g := material(t, map[string]string{"color": "0.5", "roughness": "1", "height": height})
			g.Width, g.Height = 256, 16
			return b.export(g, target, true)
		}
		b.expectChange(strip("0.0"), strip("0.2 * sin(32.0 * TAU * (uv.x - 0.5))"), false, "a fine ripple")
	}
	b.run()
}
