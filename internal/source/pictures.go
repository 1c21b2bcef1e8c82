package source

import (
	"noiseloom/graph"
	"noiseloom/internal/role"
	"noiseloom/nodes"
	"noiseloom/nodes/imagefile"
	"noiseloom/nodes/spec"
)

// CheckPixels decodes every image that a sound graph links to, as drawing would. Check reads only their headers.
func CheckPixels(g *graph.Graph) (problems graph.Problems) {
	g = nodes.Expand(g)
	wiring, seen := nodes.NewWiring(g), map[string]bool{}
	for _, n := range g.Nodes {
		t := wiring.Of(n)
		for i := 0; t != nil && !n.Bypass && i < len(t.Inputs); i++ {
			in := &t.Inputs[i]
			if in.Kind != spec.KindFile || in.Role == role.FontFile || in.Role == role.SVGFile || in.Value(n).Text == "" {
				continue
			}
			path := nodes.Resolve(g, in.Value(n).Text)
			// A parameter may hold a font or a drawing, which is no image even by its header.
			if _, err := imagefile.Probe(path); err != nil || seen[path] {
				continue
			}
			seen[path] = true
			if err := imagefile.DecodeFloats(path, func(imagefile.Info) error { return nil }, nil); err != nil {
				problems = append(problems, wiring.Problem(n, in.ID, err.Error()))
			}
		}
	}
	return problems
}
