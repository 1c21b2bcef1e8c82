package lab

import (
	"image"

	"noiseloom/graph"
	"noiseloom/internal/pass"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/engine"
	"noiseloom/shaders"
)

// DrawExported draws the GLSL that a graph's first output exports to, at the graph's size. It must need no baked picture.
func (l *Lab) DrawExported(g *graph.Graph) Image {
	l.t.Helper()
	exact := Exact(g)
	exported, err := shaders.Export(exact, shaders.ExportOptions{Target: "glsl"}, l.Engine)
	if err != nil {
		l.t.Fatalf("%v in\n%s", err, g.Marshal())
	}
	size := image.Pt(g.Width, g.Height)
	p := pass.New(pass.Pass{Key: pass.Hash("exported").Text(exported.Source).Sum(), Targets: []spec.Type{spec.Color}}, pass.Recipe{
		Write: func() *pass.Shader { return &pass.Shader{Text: exported.Source, Resolution: size} },
	})
	pixels, err := l.Engine.Draw(p, engine.Whole(size, l.Time))
	if err != nil {
		l.t.Fatalf("%v in\n%s", err, exported.Source)
	}
	return Image{Size: size, Values: pixels.RGBA()}
}
