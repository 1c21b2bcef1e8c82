package shaders

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/target"
)

// Past either of these, a driver can take many seconds to compile one shader.
// Mesa needs half a second for one output of 8 Perlin fractals, a loop each, and a minute for 16.
const (
	heavyOperations = 30_000
	heavyLoops      = 11
)

// Targets lists the languages that a graph can be exported to.
func Targets() []string { return targetsThat(func(*target.Target) bool { return true }) }

func targetsThat(can func(*target.Target) bool) (names []string) {
	for _, t := range target.All {
		if can(t) {
			names = append(names, t.Name)
		}
	}
	return names
}

func findTarget(name string) (*target.Target, error) {
	for _, t := range target.All {
		if name == "" || strings.EqualFold(name, t.Name) {
			return t, nil
		}
	}
	return nil, fmt.Errorf("unknown target %s%s; the targets are %s",
		graph.Quote(name), graph.Suggest(name, Targets()), strings.Join(Targets(), ", "))
}

// Extension returns the ending, with its dot, of a target's files.
func Extension(target string) string {
	if t, _ := findTarget(target); t != nil {
		return t.Extension
	}
	return ""
}

// ExportOptions says what to export.
type ExportOptions struct {
	// Target is one of Targets. Node is "ID", "ID.PORT", or "" for the first output node.
	Target, Node string
	// Material asks for a lit material with every output.
	Material bool
	// Path is the file that the source will go to, or "" for standard output.
	Path string
	// Preview gives the source for reading, so that no Path is needed.
	Preview bool
}

// Exported is a shader, with what must be written and said beside it.
type Exported struct {
	Source   string
	Textures []Texture
	Notes    []string
}

// Texture is a picture to write as a 16-bit PNG.
type Texture struct {
	// File is its path, beside the shader's.
	File          string
	Width, Height int
	// Pixels holds four values in 0..1 a texel, the top row first.
	Pixels []float32
	Type   spec.Type
}

// Export writes a graph as one shader.
func Export(g *graph.Graph, o ExportOptions, baker Baker) (*Exported, error) {
	t, err := findTarget(o.Target)
	if err != nil {
		return nil, err
	}
	e := exporter{g: g, o: o, t: t}
	wanted, err := e.outputs()
	if err != nil {
		return nil, err
	}
	// A dry run refuses before the long work of baking.
	m, err := fuse(g, wanted, nil)
	if err == nil {
		err = e.checkTextures(m)
	}
	if err == nil && baker != nil && !o.Preview {
		m, err = fuse(g, wanted, baker)
	}
	if err != nil {
		return nil, err
	}
	source, size, err := t.Write(e.describe(m))
	if err != nil {
		return nil, err
	}
	if e.result.Source = source; size.Operations > heavyOperations || size.Loops > heavyLoops {
		e.note("this graph is heavy: an engine may take long to compile and draw it, so consider exporting a PNG instead")
	}
	return &e.result, nil
}

type exporter struct {
	g      *graph.Graph
	o      ExportOptions
	t      *target.Target
	result Exported
}

func (e *exporter) note(format string, args ...any) {
	e.result.Notes = append(e.result.Notes, graph.Printable(fmt.Sprintf(format, args...)))
}

// outputs returns the nodes to export.
func (e *exporter) outputs() (ids []string, err error) {
	switch {
	case !e.o.Material:
		return []string{e.o.Node}, nil
	case !e.t.Materials:
		return nil, fmt.Errorf("there is no material for %s: choose one of %s, or export the outputs one by one",
			e.t.Name, strings.Join(targetsThat(func(t *target.Target) bool { return t.Materials }), ", "))
	case e.o.Node != "":
		return nil, errors.New("a material takes every output of the graph: leave out --node")
	}
	for _, out := range nodes.Outputs(e.g) {
		if slices.Contains(target.Roles, strings.ToLower(out.Name)) || !e.t.Lit {
			ids = append(ids, out.Node)
		} else {
			e.note("the output %s has no place in a lit material, and is left out", graph.Quote(out.Name))
		}
	}
	if len(ids) == 0 {
		return nil, graph.Problem{File: e.g.Name, Message: "a material needs an output with one of these names: " + strings.Join(target.Roles, ", ")}
	}
	return ids, nil
}

// checkTextures refuses baked pictures that have nowhere to go.
func (e *exporter) checkTextures(m *module) error {
	if len(m.textures) == 0 {
		return nil
	}
	var remedy string
	switch info, err := os.Stat(e.o.Path); {
	case !e.t.Textures:
		remedy = ", which " + e.t.Name + " cannot load: choose another target, or export a PNG"
	case e.o.Preview:
		return nil
	case e.o.Path == "" || err == nil && !info.Mode().IsRegular():
		remedy = " beside the shader: give the shader a file with -o"
	default:
		return nil
	}
	p := graph.Problem{File: e.g.Name, Node: m.textures[0].node, Message: "its picture must be baked to an image file" + remedy}
	if n := e.g.Node(p.Node); n != nil {
		p.Line = n.Line
	}
	return p
}

func stem(path string) string {
	name := filepath.Base(strings.TrimPrefix(path, "example:"))
	if name = strings.TrimSuffix(name, filepath.Ext(name)); name == "" || name == string(filepath.Separator) {
		return "untitled"
	}
	return name
}

// describe returns a module as a target takes it, and notes what was baked and frozen.
func (e *exporter) describe(m *module) target.Module {
	out := target.Module{
		Title: stem(e.g.Name), File: stem(e.g.Name), Source: m.source,
		Width: e.g.Width, Height: e.g.Height, Material: e.o.Material,
	}
	if e.o.Path != "" {
		out.File = stem(e.o.Path)
	}
	for _, en := range m.entries {
		if lower := strings.ToLower(en.output); slices.Contains(target.Roles, lower) {
			en.output = lower
		}
		out.Entries = append(out.Entries, target.Entry{Output: en.output, Function: en.function, Type: en.typ, Opaque: en.opaque})
	}
	for _, p := range m.parameters {
		out.Parameters = append(out.Parameters, target.Parameter{
			Name: p.name, Label: p.label, Color: p.typ != spec.Float, Value: p.value, Slider: p.slider,
		})
	}
	// Some file systems do not tell letter case apart.
	taken := map[string]bool{}
	for _, t := range m.textures {
		file := out.File + "_" + t.name
		for taken[strings.ToLower(file)] {
			file += "_"
		}
		taken[strings.ToLower(file)] = true
		out.Textures = append(out.Textures, e.bake(t, file+".png"))
	}
	if len(m.frozen) > 0 {
		names := make([]string, len(m.frozen))
		for i, name := range m.frozen {
			names[i] = graph.Quote(name)
		}
		frozen := "frozen in what was baked or measured: " + strings.Join(names, ", ")
		e.note("these parameters are %s", frozen)
		out.Remarks = []string{"These parameters are " + frozen + "."}
	}
	return out
}

func (e *exporter) bake(t texture, file string) target.Texture {
	out := Texture{File: filepath.Join(filepath.Dir(e.o.Path), file), Width: t.width, Height: t.height, Pixels: t.pixels, Type: t.typ}
	split := e.t.EightBit && 2*t.height <= graph.MaxSide
	if !e.o.Preview {
		if split {
			out.Height, out.Pixels = 2*t.height, target.SplitBytes(t.pixels)
		}
		e.result.Textures = append(e.result.Textures, out)
	}
	e.note("node %s is baked to %s", graph.Quote(t.node), file)
	return target.Texture{Name: t.name, File: file, Height: t.height, Split: split}
}
