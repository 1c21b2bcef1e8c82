package exporter

import (
	"image"
	"path/filepath"
	"slices"
	"strings"

	"noiseloom/app/internal/settings"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/internal/recipe"
	"noiseloom/nodes"
	"noiseloom/shaders"
)

// fitsGraph reports whether a graph's export settings can say all that some choices write: still pictures of outputs.
func fitsGraph(o settings.ExportChoices) bool { return !o.Shader && o.Frames == 0 && writesOutputs(o) }

// writesOutputs reports whether some choices write outputs, and not just any node.
func writesOutputs(o settings.ExportChoices) bool {
	return o.Node == "" || o.Preset != "" || kindOf(o) == asModel
}

func outputNames(g *graph.Graph) (all []string) {
	for _, out := range nodes.Outputs(g) {
		all = append(all, out.Name)
	}
	return all
}

// withKept returns some choices with what the graph's export settings say in place of theirs.
func withKept(g *graph.Graph, o settings.ExportChoices) settings.ExportChoices {
	kept, _ := recipe.Of(g)
	if o.Deep && writesOutputs(o) && g.Export.Fields == nil {
		// An earlier version remembered one depth for all.
		for _, name := range outputNames(g) {
			kept = kept.WithEncoding(name, recipe.Encoding{Format: recipe.Usual.Format, Depth: 16})
		}
	}
	o.Maps, o.OnSave = kept.Maps, kept.OnSave
	if !o.Shader && writesOutputs(o) && g.Export.Fields != nil && (o.Frames == 0 || kept.Format != recipe.GLB) {
		o.Format = kept.Format
	}
	o = withCommonFormat(g, o)
	if kept.Name == "" || !fitsGraph(o) {
		o.Path = withEnding(o.Path, o)
		return o
	}
	o.Mesh, o.Samples = kept.Mesh, kept.Samples
	o.Path, o.Preset, o.Size, o.Outputs = withEnding(kept.Path(g), o), kept.Preset, [2]int{kept.Size.X, kept.Size.Y}, kept.Outputs
	if whole, err := filepath.Abs(o.Path); err == nil {
		o.Path = whole
	}
	if o.Outputs == nil {
		o.Outputs = outputNames(g)
	}
	if kept.Outputs == nil && kindOf(o) != asModel && !strings.Contains(o.Path, "{output}") {
		o.Outputs = o.Outputs[:min(len(o.Outputs), 1)]
	}
	return o
}

// keeping returns a graph whose export settings hold as much of some choices as they can.
func keeping(g *graph.Graph, o settings.ExportChoices) *graph.Graph {
	if o.Shader || !writesOutputs(o) {
		return g
	}
	kept, _ := recipe.Of(g)
	kept.Format, kept.Maps = o.Format, o.Maps
	if fitsGraph(o) {
		dir, name := filepath.Split(o.Path)
		kept = kept.InDir(filepath.Clean(dir), g.Dir)
		kept.Name, kept.Preset, kept.OnSave = strings.TrimSuffix(name, filepath.Ext(name)), o.Preset, o.OnSave
		kept.Size, kept.Samples, kept.Mesh, kept.Outputs = image.Pt(o.Size[0], o.Size[1]), o.Samples, "", nil
		if kindOf(o) == asModel {
			kept.Mesh = o.Mesh
		} else if o.Preset == "" && slices.ContainsFunc(outputNames(g), func(name string) bool { return !slices.Contains(o.Outputs, name) }) {
			// With every output chosen, one that is added later is written too.
			kept.Outputs = o.Outputs
		}
	}
	return kept.In(g)
}

// AfterSave exports as the graph's settings say, if they ask for that. Settings
// that came with the file, and that no export here has used, first ask the artist.
func (e *Manager) AfterSave() {
	g := e.doc.Whole()
	if kept := e.doc.ExportSettings(); !kept.OnSave || kept.Name == "" {
		return
	}
	if e.running != nil {
		e.savedAgain = true
		return
	}
	last, o := e.previous(), settings.ExportChoices{Target: shaders.Targets()[0]}
	if last != nil && fitsGraph(*last) {
		o = *last
	}
	p := plan(g, withKept(g, o))
	switch {
	case p.err != nil:
		e.host.Warn("Saved, but not exported: " + p.err.Error() + ".")
	case e.usedPaths[p.options.Path]:
		e.start(p)
	default:
		e.host.Ask("Export on every save?", "This graph asks to write "+names(p.files, 6)+" to "+filepath.Dir(p.files[0])+", in place of any that are there.",
			ui.DialogChoice{Label: "Not Now"}, ui.DialogChoice{Label: "Export", Run: func() { e.start(p) }})
	}
}
