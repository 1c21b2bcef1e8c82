// Package recipe reads and writes a graph's export settings: where its pictures
// go, and the format and depth of each.
package recipe

import (
	"cmp"
	"image"
	"maps"
	"path/filepath"
	"slices"

	"noiseloom/graph"
	"noiseloom/internal/pbr"
	"noiseloom/nodes"
)

// MaxSamples bounds the samples across one pixel.
const MaxSamples = 16

// ExportSettings is a graph's "export". Its zero value is a graph that has none.
type ExportSettings struct {
	// Folder starts from the graph's own. Name has no ending, which is each output's format, and may hold {output}.
	Folder, Name string
	// Format is that of the outputs that Maps leaves out, or "" for PNG. As GLB it puts them all on a Mesh, in one file.
	Format, Mesh string
	Preset       string
	// Samples is the number across and down each pixel, or 0 for 1.
	Samples int
	// Size is zero for the graph's own, and Outputs empty for all of them.
	Size    image.Point
	Outputs []string
	// OnSave has the editor export after each save.
	OnSave bool
	// Maps holds encodings by the name of the output, in lower case.
	Maps map[string]Encoding
}

// Of returns a graph's settings, without those that the problems are about.
func Of(g *graph.Graph) (ExportSettings, graph.Problems) {
	r := &settingsReader{file: g.Name}
	s := ExportSettings{Maps: map[string]Encoding{}}
	// The maps go last, since they start from the format.
	for _, last := range []bool{false, true} {
		for _, f := range g.Export.Fields {
			if (graph.Fold(f.Key) == "maps") == last {
				r.setting(&s, f)
			}
		}
	}
	if s.Format == PNG {
		s.Format = ""
	}
	return s, r.problems
}

// Encoding returns how an output is written. A setting for "height" holds for "Displacement" too.
func (s ExportSettings) Encoding(output string) Encoding {
	if e, set := s.Maps[graph.Fold(output)]; set {
		return e
	}
	if meant := pbr.MeantBy(output); meant != "" {
		return cmp.Or(s.Maps[meant], Default(s.Format))
	}
	return Default(s.Format)
}

// WithEncoding returns the settings with another encoding for one output.
func (s ExportSettings) WithEncoding(output string, e Encoding) ExportSettings {
	changed := map[string]Encoding{}
	maps.Copy(changed, s.Maps)
	s.Maps = changed
	delete(changed, graph.Fold(output))
	if s.Encoding(output) != e {
		changed[graph.Fold(output)] = e
	}
	return s
}

// Renamed returns the settings with those of one output under its new name.
func (s ExportSettings) Renamed(from, to string) ExportSettings {
	s.Outputs = slices.Clone(s.Outputs)
	if i := slices.Index(s.Outputs, from); i >= 0 {
		s.Outputs[i] = to
	}
	e, set := s.Maps[graph.Fold(from)]
	if !set {
		return s
	}
	s.Maps = maps.Clone(s.Maps)
	delete(s.Maps, graph.Fold(from))
	return s.WithEncoding(to, e)
}

// Dir returns the folder that a graph with these settings exports to.
func (s ExportSettings) Dir(g *graph.Graph) string { return nodes.Resolve(g, cmp.Or(s.Folder, ".")) }

// InDir returns the settings with a folder, spelt from a graph's own if the graph has one.
func (s ExportSettings) InDir(dir, graphDir string) ExportSettings {
	if relative, err := filepath.Rel(graphDir, dir); err == nil && graphDir != "" {
		dir = relative
	}
	s.Folder = filepath.ToSlash(dir)
	return s
}

// Path returns the pattern of the files' paths, or "" if the settings name no file.
func (s ExportSettings) Path(g *graph.Graph) string {
	if s.Name == "" {
		return ""
	}
	if s.Format == GLB {
		return filepath.Join(s.Dir(g), s.Name+"."+GLB)
	}
	return filepath.Join(s.Dir(g), s.Name+"."+OwnFormat)
}

// In returns a graph that holds the settings: g itself if it has them already.
func (s ExportSettings) In(g *graph.Graph) *graph.Graph {
	if had, problems := Of(g); len(problems) == 0 && had.value().Equal(s.value()) {
		return g
	}
	g = g.Clone()
	g.Export = s.value()
	return g
}

func (s ExportSettings) value() graph.Value {
	var fields, encodings []graph.Field
	add := func(given bool, key string, v graph.Value) {
		if given {
			fields = append(fields, graph.Field{Key: key, Value: v})
		}
	}
	var outputs []graph.Value
	for _, name := range s.Outputs {
		outputs = append(outputs, graph.Text(name))
	}
	for _, name := range slices.Sorted(maps.Keys(s.Maps)) {
		e := s.Maps[name]
		encodings = append(encodings, graph.Field{Key: name, Value: graph.Object(
			graph.Field{Key: "format", Value: graph.Text(e.Format)}, graph.Field{Key: "depth", Value: graph.Number(float64(e.Depth))})})
	}
	add(s.Folder != "" && s.Folder != ".", "folder", graph.Text(s.Folder))
	add(s.Name != "", "name", graph.Text(s.Name))
	add(s.Format != "" && s.Format != PNG, "format", graph.Text(s.Format))
	add(s.Mesh != "", "mesh", graph.Text(s.Mesh))
	add(s.Preset != "", "preset", graph.Text(s.Preset))
	add(s.Size != image.Point{}, "size", graph.Numbers(float64(s.Size.X), float64(s.Size.Y)))
	add(s.Samples > 1, "samples", graph.Number(float64(s.Samples)))
	add(outputs != nil, "outputs", graph.List(outputs...))
	add(s.OnSave, "on_save", graph.Bool(true))
	add(encodings != nil, "maps", graph.Object(encodings...))
	if fields == nil {
		return graph.Value{}
	}
	return graph.Object(fields...)
}
