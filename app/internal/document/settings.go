package document

import (
	"noiseloom/graph"
	"noiseloom/internal/recipe"
)

// NewGraph returns an empty graph with the settings that an artist starts from:
// automatic sampling, and the looks of the current format version.
func NewGraph() *graph.Graph {
	g := graph.New()
	g.Sampling, g.Compatibility = graph.SampleAuto, graph.Version
	return g
}

// ChangeSettings applies an edit to the graph's own settings, such as its size, if that changes any.
func (d *Document) ChangeSettings(label string, edit func(g *graph.Graph)) {
	g := d.whole.Clone()
	edit(g)
	// A file has one word for exact sampling, which it reads by the looks that the
	// graph keeps. Doing the same here shows what a saved graph will draw.
	switch {
	case g.Sampling == graph.SampleAuto:
	case KeepsFirstLooks(g):
		g.Sampling = graph.SampleExactIfAble
	default:
		g.Sampling = graph.SampleExact
	}
	if !g.DrawsLike(d.whole) {
		d.applyWhole(label, g)
	}
}

// SetSampling chooses how warps, slopes and scatters read their sources.
func (d *Document) SetSampling(s graph.Sampling) {
	d.ChangeSettings("Change Sampling", func(g *graph.Graph) { g.Sampling = s })
}

// KeepsFirstLooks reports whether a graph's nodes draw as they did in format version 1.
func KeepsFirstLooks(g *graph.Graph) bool { return g.Compatibility < 2 }

// UpdateLooks makes the graph's nodes draw as those of a new graph do.
func (d *Document) UpdateLooks() {
	d.ChangeSettings("Update Looks", func(g *graph.Graph) { g.Compatibility = graph.Version })
}

// ExportSettings returns how the graph's pictures are written. Problems lists any mistakes in them.
func (d *Document) ExportSettings() recipe.ExportSettings {
	s, _ := recipe.Of(d.whole)
	return s
}

// SetExportSettings keeps export settings in the graph.
func (d *Document) SetExportSettings(s recipe.ExportSettings) { d.KeepExportSettings(s.In(d.whole)) }

// KeepExportSettings takes a copy of the whole graph that differs at most in its export settings.
func (d *Document) KeepExportSettings(whole *graph.Graph) {
	if !whole.Export.Equal(d.whole.Export) {
		d.applyWhole("Change Export Settings", whole)
	}
}
