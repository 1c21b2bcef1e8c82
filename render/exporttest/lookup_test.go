package exporttest

import (
	"testing"

	"noiseloom/render/internal/lab"
)

func TestLookupsAreTheSameInEveryTarget(t *testing.T) {
	const sources = `{"id": "noise", "type": "value_noise"}, {"id": "uv", "type": "uv"},
		{"id": "spot", "type": "code", "params": {"result": "float", "inputs": "n", "code": "n * max(1.0 - 2.2 * length(uv - 0.5), 0.0)"}, "inputs": {"n": "noise"}}`
	b := newBatch(t)
	for label, last := range map[string]string{
		"maps":    `"type": "scatter", "params": {"cells": 3}, "inputs": {"source": "spot", "size_map": "uv.u", "rotation_map": "noise", "density_map": "uv.v"}`,
		"sampler": `"type": "code", "params": {"inputs": "sampler s", "code": "float f(vec2 p) { return texture(s, p).x; } vec3(f(uv.yx), f(uv * 0.5), 0)"}, "inputs": {"s": "spot"}`,
	} {
		g := lab.Exact(lab.Auto(parse(t, sources+`, {"id": "last", `+last+`}, {"id": "result", "type": "output", "inputs": {"color": "last"}}`)))
		b.everywhere(g, b.png(g, ""), label)
	}
	b.run()
}
