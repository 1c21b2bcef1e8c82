package exporttest

import (
	"slices"
	"testing"
	"time"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// plainFractal is the default Fractal of the default Perlin at six octaves, as
// one would write it straight from the formulas.
const plainFractal = `#version 330 core
uniform vec2 u_resolution;
out vec4 color;

uint pcg(uint s) {
    uint a = 747796405u * s + 2891336453u;
    uint b = 277803737u * (a ^ (a >> (4u + (a >> 28u))));
    return b ^ (b >> 22u);
}

uvec4 pcg4d(uvec4 v) {
    v = v * 1664525u + 1013904223u;
    v.x += v.y * v.w; v.y += v.z * v.x; v.z += v.x * v.y; v.w += v.y * v.z;
    v ^= v >> 16u;
    v.x += v.y * v.w; v.y += v.z * v.x; v.z += v.x * v.y; v.w += v.y * v.z;
    return v;
}

float corner(vec2 q, vec2 p, float period) {
    uvec2 cell = uvec2(q - period * floor((q + 0.5) / period));
    uint h = pcg(0u);
    float angle = 6.2831853 * float(pcg4d(uvec4(cell, h, pcg(h))).x) / 4294967295.0;
    return dot(vec2(cos(angle), sin(angle)), p - q);
}

float perlin(vec2 uv, float span) {
    vec2 p = uv * 8.0 - 0.5, q = floor(p), f = p - q;
    f = f * f * f * (f * (f * 6.0 - 15.0) + 10.0);
    float period = 8.0 * span;
    float low = mix(corner(q, p, period), corner(q + vec2(1, 0), p, period), f.x);
    float high = mix(corner(q + vec2(0, 1), p, period), corner(q + vec2(1, 1), p, period), f.x);
    return 0.5 + mix(low, high, f.y) * 0.70710678;
}

void main() {
    vec2 uv = gl_FragCoord.xy / u_resolution;
    float sum = 0.0, total = 0.0, weight = 0.5, frequency = 1.0;
    for (int i = 0; i < 6; i++) {
        sum += weight * perlin(uv * frequency + float(i) * vec2(0.37, 0.61), frequency);
        total += weight;
        weight *= 0.5;
        frequency *= 2.0;
    }
    color = vec4(vec3(sum / total), 1.0);
}`

// BenchmarkFigureExportedFractal reports the exported shader's time to draw over the plain one's.
func BenchmarkFigureExportedFractal(b *testing.B) {
	g := parse(b, `{"id": "base", "type": "perlin"},
		{"id": "clouds", "type": "fractal", "params": {"octaves": 6}, "inputs": {"source": "base"}},
		{"id": "result", "type": "output", "inputs": {"color": "clouds"}}`)
	g.Width, g.Height = 1024, 1024
	exported := newBatch(b).export(g, "glsl", false)
	if err := exported.prepare(); err != nil {
		b.Fatal(err)
	}
	plain := *exported
	plain.source = plainFractal

	var ratios []float64
	withOpenGL(b, func() {
		fastest := func(s *shot) float64 {
			free, err := s.setUp()
			defer free()
			if err != nil {
				b.Fatal(err)
			}
			s.pixels = s.drawNow()
			var times []time.Duration
			for range 5 {
				start := time.Now()
				gl.DrawArrays(gl.TRIANGLES, 0, 3)
				gl.Finish()
				times = append(times, time.Since(start))
			}
			return slices.Min(times).Seconds()
		}
		for range 9 * b.N {
			ratios = append(ratios, fastest(exported)/fastest(&plain))
		}
	})
	if differ(exported.pixels, plain.pixels, 1) {
		b.Fatal("the two shaders draw different pictures")
	}
	slices.Sort(ratios)
	b.ReportMetric(ratios[len(ratios)/2], "ratio")
}
