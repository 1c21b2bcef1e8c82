package warning

import (
	"fmt"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/lettering"
	"noiseloom/internal/role"
	"noiseloom/internal/svgfile"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// aboutDrawing returns the warnings about what an input asks to have drawn and cannot.
func aboutDrawing(g *graph.Graph, n *graph.Node, t *spec.Node, in *spec.Input) []string {
	switch v := in.Value(n); {
	case in.Role == role.Corners && len(v.List) < 3:
		return []string{"it takes three points to enclose anything"}
	case in.Role == role.SVGFile && v.Text != "":
		return aboutArtwork(nodes.Resolve(g, v.Text))
	case in.Kind == spec.KindLines:
		return aboutLetters(g, n, t, v.Text)
	}
	return nil
}

// aboutArtwork names what is left out of an SVG file. One that cannot be read is a problem, and no warning.
func aboutArtwork(path string) []string {
	switch art, err := svgfile.Files.Read(path); {
	case err != nil:
	case len(art.LeftOut) > 0:
		return []string{"it is drawn without its " + strings.Join(art.LeftOut, ", ") + ": convert text and effects to paths before saving it"}
	case len(art.Patches) == 0:
		return []string{"nothing is filled or stroked on its page"}
	}
	return nil
}

// aboutLetters names the letters that a node's font lacks.
func aboutLetters(g *graph.Graph, n *graph.Node, t *spec.Node, text string) []string {
	font := slices.IndexFunc(t.Inputs, func(in spec.Input) bool { return in.Role == role.FontFile })
	if font < 0 || t.Group != nil || n.Inputs[t.Inputs[font].ID].Node != "" {
		return nil
	}
	path := t.Inputs[font].Value(n).Text
	if path != "" {
		path = nodes.Resolve(g, path)
	}
	missing := lettering.FontsFor(path, t.SettingsOf(n).Choice("typeface")).Missing(text)
	if len(missing) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("the font lacks %s, so a stand-in is drawn: choose a font file that has every letter", graph.Text(string(missing)).Brief())}
}
