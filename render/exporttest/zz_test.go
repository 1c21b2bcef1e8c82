package exporttest

import (
	"fmt"
	"image/color"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"noiseloom/shaders"
)

func TestZZCorpus(t *testing.T) {
	files, _ := filepath.Glob(os.Getenv("CORPUS"))
	b := newBatch(t)
	for _, f := range files {
		data, _ := os.ReadFile(f)
		code := string(data)
		g := parse(t, `{"id": "result", "type": "output", "inputs": {"color": "pasted"}}`).With(pasted(code).nodes[0])
		start := time.Now()
		want, err := native(t, g, code)
		if err != nil {
			size := []float64{float64(g.Width), float64(g.Height)}
			src := strings.Replace(fmt.Sprintf(nativeShadertoy, code), "uniform vec4 iMouse;", "uniform vec4 iMouse;\n#define iGlobalTime iTime\n#define texture2D texture\nuniform sampler2D iChannel0, iChannel1, iChannel2, iChannel3;\n#define iChannelResolution vec3[4](iResolution,iResolution,iResolution,iResolution)\n#define iChannelTime float[4](iTime,iTime,iTime,iTime)", 1)
			s := &shot{target: "glsl", Width: g.Width, Height: g.Height, source: src, Uniforms: map[string][]float64{"iResolution": append(size, 1), "iTime": {testTime}}}
			drawOnDesktop(t, []*shot{s})
			err = s.err
			want = func(x, y int) color.NRGBA { p := s.pixels[4*(y*s.Width+x):]; return color.NRGBA{p[0], p[1], p[2], 255} }
		}
		problems := shaders.Check(g)
		if err != nil || len(problems) > 0 {
			fmt.Printf("%s native=%.80v ours=%v\n", filepath.Base(f), fmt.Sprint(err), problems)
			continue
		}
		n := time.Since(start)
		got, wrong := b.png(g, ""), 0
		for i := range g.Width * g.Height {
			p, q := got(i%g.Width, i/g.Width), want(i%g.Width, i/g.Width)
			if differ([]byte{p.R, p.G, p.B}, []byte{q.R, q.G, q.B}, 2) {
				wrong++
			}
		}
		fmt.Printf("%s ok %.1f%% differ %v %v\n", filepath.Base(f), 100*float64(wrong)/float64(g.Width*g.Height), n.Round(time.Millisecond), (time.Since(start) - n).Round(time.Millisecond))
		if os.Getenv("ALL") != "" {
			for _, target := range drawn(shaders.Targets()...) {
				if s := b.export(g, target, false); target == "wgsl" || target == "godot" {
					b.expect(s, nil, filepath.Base(f))
				} else {
					b.leaveUndrawn(s, filepath.Base(f))
				}
			}
		}
	}
	b.run()
}
