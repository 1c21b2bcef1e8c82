package nodetest

import (
	"image"
	"math"
	"testing"

	"noiseloom/graph"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

var _ = addFacts([]fact{
	{"code", `"inputs": "", "result": "vec2", "mouse": [0.25, 0.5], "code": "iMouse.zw / iResolution.xy"`, "", mid, mid, is(0.25, 0.5)},
	{"code", `"inputs": "", "result": "float", "k": 3, "on": true, "code": "uniform int k = 1; uniform bool on; on ? float(k) / 4.0 : 0.0"`, "", mid, mid, is(0.75)},
	{"code", `"inputs": "", "result": "float", "code": "uniform float k = 0.5; k"`, `"k": "uv.v"`, 0.205, 0.805, is(0.805)},
	{"code", `"inputs": "", "result": "vec2",
		"code": "float left(sampler2D s) { return textureLod(s, uv - 0.1, 0.0).x; } vec2(left(iChannel0), left(iChannel3))"`,
		`"iChannel0": "uv.u", "iChannel3": "uv.v"`, 0.205, 0.805, is(0.105, 0.705)},
	// In Godot a picture's v runs downward, as UV's does.
	{"code", `"inputs": "", "result": "float", "code": "shader_type canvas_item; void fragment() { COLOR = texture(TEXTURE, UV); }"`, `"TEXTURE": "uv.v"`, 0.205, 0.805, is(0.805)},
	{"code", `"inputs": "", "result": "color", "code": "varying vec2 vUv; void hole() { discard; } void main() { gl_FragColor = vec4(1); if (vUv.x < 0.3) hole(); }"`, "", 0.205, mid, is(0, 0, 0, 0)},
})

// The difference of u² between the two pixels of a pair is twice their width times the u between them.
func TestADerivativeFollowsWiresAndMappingsInEveryPlan(t *testing.T) {
	l, size := lab.New(t), image.Pt(96, 40)
	g := lab.Graph(t, stock+lab.Node("c", "code", `"inputs": "a, vec2 p = uv", "result": "vec3", "code": "vec3(dFdx(a * a), dFdy(p.y), fwidth(a + p.y))"`, `"a": "uv.u"`)+
		lab.Node("zoom", "transform", `"scale": [0.5, 0.5]`, `"source": "c"`))
	for _, budget := range []shaders.Budget{shaders.Balanced(), {}} {
		l.Budget = budget
		for _, g := range []*graph.Graph{g, lab.Auto(g)} {
			want := lab.Paint(size, func(u, _ float64) [4]float64 {
				return [4]float64{2 * (2*math.Floor(u*48) + 1) / 96 / 96, 1.0 / 40, 1.0/96 + 1.0/40, 1}
			})
			if apart := lab.Apart(l.DrawSize(g, "c", size), want); apart > 1e-6 {
				t.Errorf("it is %g off", apart)
			}
			if got := l.DrawSize(g, "zoom", size).At(0.4, 0.6); math.Abs(got[1]-2.0/40) > 1e-6 {
				t.Errorf("at half the size, a pixel spans %v", got[1])
			}
		}
	}
}
