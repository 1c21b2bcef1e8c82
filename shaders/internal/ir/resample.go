package ir

import "noiseloom/nodes/spec"

// Edge returns the field's rule for what lies beyond the tile: "wrap", "clamp" or "mirror".
func (f *Field) Edge() string {
	if tile := f.Spec.Input("tile"); f.Sources != nil && tile != nil && !f.instance.Flag("tile") {
		return "clamp"
	}
	if in := f.Spec.Input("edge"); in == nil || in.Kind != spec.KindChoice {
		return "wrap"
	}
	return f.instance.Choice("edge")
}

// Resamples reports whether the filters in the field's graph are averaged where they are shrunk,
// and read along a curve where they are enlarged. Version 1 blended four texels at every scale.
func (f *Field) Resamples() bool { return f.instance.program.library.Compatibility(f.Node) >= 2 }

// Rescales reports whether a stage's taps may see their source at another scale.
func (s Stage) Rescales() bool {
	return !s.Local() && s.Footprint.Kind != spec.ReadsMoved || s.Footprint.Zoom > 1
}
