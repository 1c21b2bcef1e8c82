package nodetest

import (
	"math"
	"testing"

	"noiseloom/render/internal/lab"
)

var _ = addFacts([]fact{
	{"code", `"inputs": "sampler s", "code": "texture(s, uv.yx * 0.5).xy", "result": "vec2"`, `"s": "uv"`, 0.205, 0.805, is(0.4025, 0.1025)},
	{"code", `"inputs": "sampler2D s = 0.25", "code": "textureLod(s, uv, 2.0).x + s(uv).a", "result": "float"`, "", mid, mid, is(1.25)},
	// Functions read samplers too, and a variable may have the name that a lookup has inside.
	{"code", `"inputs": "sampler a, sampler b", "result": "float",
		"code": "float both(vec2 p) { float in_a_at = a(p).x; return in_a_at - b(p + 0.1).x; } both(vec2(0.7, 0.3))"`, `"a": "uv.u", "b": "uv.v"`, mid, mid, is(0.3)},
	// "sampler" was always a legal name for a plain input.
	{"code", `"inputs": "sampler = 0.5", "code": "sampler", "result": "float"`, "", mid, mid, is(0.5)},
})

func TestLikeCodeNodesReadTheirOwnSamplers(t *testing.T) {
	const shifted = `"inputs": "sampler s", "result": "float", "code": "float left(vec2 p) { return texture(s, p - vec2(0.1, 0.2)).x; } left(uv)"`
	l := lab.New(t)
	g := lab.Auto(lab.Graph(t, stock+lab.Node("a", "code", shifted, `"s": "uv.u"`)+lab.Node("b", "code", shifted, `"s": "uv.v"`)+
		lab.Node("c", "code", shifted, `"s": "a"`)+lab.Node("all", "combine", `"w": 1`, `"x": "a", "y": "b", "z": "c"`)+lab.Node("o", "output", "", `"color": "all"`)))
	want := lab.Paint(l.DrawExported(g).Size, func(u, v float64) [4]float64 { return [4]float64{u - 0.1, v - 0.2, u - 0.2, 1} })
	for name, got := range map[string]lab.Image{"the picture": l.DrawSize(g, "o", want.Size), "the export": l.DrawExported(g)} {
		if apart := lab.Apart(got, want); apart > 1e-5 {
			t.Errorf("%s is %g off", name, apart)
		}
	}
}

// Eight blurs of 25 taps would be 25⁸ evaluations if each computed the last again.
func TestAChainOfSamplingCodeIsDrawnFromPictures(t *testing.T) {
	const box = `"inputs": "sampler s", "result": "float",
		"code": "float sum; for (int i = 0; i < 25; i++) sum += s(uv + vec2(i - 12, 0) / 128.0).x; sum / 25.0"`
	list, last, gain := stock, "sine", 0.0
	for _, id := range []string{"a", "b", "c", "d", "e", "f", "g", "h"} {
		list, last = list+lab.Node(id, "code", box, `"s": "`+last+`"`), id
	}
	for i := -12; i <= 12; i++ {
		gain += math.Cos(4*math.Pi*float64(i)/128) / 25
	}
	got := lab.New(t).Draw(lab.Auto(lab.Graph(t, list)), last, 128)
	want := lab.Paint(got.Size, func(u, _ float64) [4]float64 { return grey(0.5 + 0.5*math.Pow(gain, 8)*math.Sin(4*math.Pi*u)) })
	if apart := lab.Apart(got, want); apart > 1e-3 {
		t.Errorf("it is %g off", apart)
	}
}
