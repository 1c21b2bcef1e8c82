package exporter

import (
	"slices"

	"noiseloom/app/internal/settings"
	"noiseloom/graph"
	"noiseloom/internal/recipe"
)

// encodingsOf returns the settings that say how some choices write each output.
func encodingsOf(o settings.ExportChoices) recipe.ExportSettings {
	return recipe.ExportSettings{Format: o.Format, Maps: o.Maps}
}

// nodeEncoding returns how some choices write a node that is no output.
func nodeEncoding(o settings.ExportChoices) recipe.Encoding {
	e := recipe.Default(o.Format)
	if o.Deep {
		o.Depth = 16
	}
	if format, _ := recipe.FindFormat(e.Format); slices.Contains(format.Depths, o.Depth) {
		e.Depth = o.Depth
	}
	return e
}

// formatsOf returns each format that some choices may write pictures in.
func formatsOf(o settings.ExportChoices) []string {
	formats := []string{recipe.Default(o.Format).Format}
	for _, e := range o.Maps {
		if writesOutputs(o) && !slices.Contains(formats, e.Format) {
			formats = append(formats, e.Format)
		}
	}
	return formats
}

func mixesFormats(o settings.ExportChoices) bool {
	return kindOf(o) == asPictures && len(formatsOf(o)) > 1
}

func writesPNG(o settings.ExportChoices) bool {
	return kindOf(o) == asPictures && slices.Contains(formatsOf(o), recipe.PNG)
}

// withCommonFormat returns some choices whose Format is that of all the graph's outputs, if they agree.
func withCommonFormat(g *graph.Graph, o settings.ExportChoices) settings.ExportChoices {
	all, before := outputNames(g), encodingsOf(o)
	if !mixesFormats(o) || len(all) == 0 {
		return o
	}
	format := before.Encoding(all[0]).Format
	if slices.ContainsFunc(all, func(name string) bool { return before.Encoding(name).Format != format }) {
		return o
	}
	o.Format, o.Maps = format, nil
	for _, name := range all {
		o.Maps = encodingsOf(o).WithEncoding(name, before.Encoding(name)).Maps
	}
	return o
}

// commonDepth returns the depth of every picture that some choices write, or 0 if they differ.
func commonDepth(g *graph.Graph, o settings.ExportChoices) (depth int) {
	all := outputNames(g)
	if !writesOutputs(o) || len(all) == 0 {
		return nodeEncoding(o).Depth
	}
	for i, name := range all {
		own := encodingsOf(o).Encoding(name)
		if kindOf(o) == asModel {
			own = own.As(recipe.PNG)
		}
		if i > 0 && own.Depth != depth {
			return 0
		}
		depth = own.Depth
	}
	return depth
}
