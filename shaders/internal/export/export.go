// Package export writes a graph as one shader for an engine, and bakes to
// pictures what one shader cannot hold.
package export

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/internal/material"
	"noiseloom/internal/osfile"
	"noiseloom/internal/pbr"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/ir"
	"noiseloom/shaders/internal/target"
)

// Past either of these, a driver can take many seconds to compile one shader.
// Mesa needs half a second for one output of 8 Perlin fractals, a loop each, and a minute for 16.
const (
	heavyOperations = 30_000
	heavyLoops      = 11
)

// An exact shader is affordable while a pixel takes about as long as 1,500 Perlins,
// and its code, with every call written out, is about as large as 50.
const affordableWork, affordableSize = 15_000, 500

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
func Extension(name string) string {
	if t, _ := findTarget(name); t != nil {
		return t.Extension
	}
	return ""
}

// Request says what to export.
type Request struct {
	// Target is one of Targets. Node is "ID", "ID.PORT", or "" for the first output node.
	Target, Node string
	// Material asks for a lit material with every output.
	Material bool
	// Path is the file that the source will go to, or "" for standard output.
	Path string
	// Preview gives the source for reading, so that no Path is needed.
	Preview bool
}

// Result is a shader, with what must be written and said beside it.
type Result struct {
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
func Export(g *graph.Graph, r Request, baker Baker) (*Result, error) {
	t, err := findTarget(r.Target)
	if err != nil {
		return nil, err
	}
	e := shaderExport{graph: g, original: g, request: r, target: t}
	if r.Material {
		e.graph = material.WithGreenUp(g)
	}
	wanted, err := e.outputs()
	if err != nil {
		return nil, err
	}
	// A dry run refuses before the long work of baking.
	u, err := e.dryRun(wanted)
	switch {
	case err != nil || len(u.bakes)+len(u.measured) == 0:
	case baker == nil:
		err = e.withoutBaker(u)
	case r.Preview:
		u, err = fuse(u.program, wanted, measuringOnly{baker})
	default:
		u, err = fuse(u.program, wanted, baker)
	}
	if err != nil {
		return nil, err
	}
	source, size, err := t.Write(e.complete(u))
	if err != nil {
		return nil, err
	}
	e.result.Source = source
	if size.Operations > heavyOperations || size.Loops > heavyLoops {
		e.note("this graph is heavy: an engine may take long to compile and draw it, so consider exporting a PNG instead")
	}
	return &e.result, nil
}

// shaderExport is one call of Export.
type shaderExport struct {
	// graph is the artist's original, with what a material adds.
	graph, original *graph.Graph
	request         Request
	target          *target.Target
	result          Result
}

func (e *shaderExport) note(format string, args ...any) {
	e.result.Notes = append(e.result.Notes, graph.Printable(fmt.Sprintf(format, args...)))
}

// dryRun fuses some outputs without drawing anything. They make one exact shader
// while that is affordable. Past that, automatic sampling's pictures are baked, if there is anywhere to put them.
func (e *shaderExport) dryRun(outputs []string) (*fuser, error) {
	try := func(p *ir.Program) (*fuser, error) {
		u, err := fuse(p, outputs, nil)
		if err == nil {
			err = e.checkBakes(u)
		}
		return u, err
	}
	automatic := e.graph.Sampling == graph.SampleAuto
	exact := ir.Compile(e.graph, ir.Mode{Constants: true, OneShader: automatic})
	affordable, possible := true, true
	for _, id := range outputs {
		if f, problem := exact.Target(id); f != nil {
			l := exact.Load(f)
			possible = possible && problem == nil
			affordable = affordable && problem == nil && l.Work <= affordableWork && l.Size <= affordableSize
		}
	}
	if automatic && !affordable {
		if u, err := try(exact.Automatic()); err == nil || !possible {
			return u, err
		}
	}
	return try(exact)
}

// outputs returns the nodes to export.
func (e *shaderExport) outputs() (ids []string, err error) {
	switch {
	case !e.request.Material:
		return []string{e.request.Node}, nil
	case !e.target.Materials:
		return nil, fmt.Errorf("there is no material for %s: choose one of %s, or export the outputs one by one",
			e.target.Name, strings.Join(targetsThat(func(t *target.Target) bool { return t.Materials }), ", "))
	case e.request.Node != "":
		return nil, errors.New("a material takes every output of the graph: leave out --node")
	}
	given := material.MapsOf(e.graph)
	for _, out := range nodes.Outputs(e.graph) {
		if _, isMap := pbr.Find(strings.ToLower(out.Name)); isMap || material.KnowsSynonyms(e.graph) && given[out.Node] != "" || !e.target.Lit {
			ids = append(ids, out.Node)
		} else {
			e.note("the output %s has no place in a lit material, and is left out", graph.Quote(out.Name))
		}
	}
	if len(ids) == 0 {
		return nil, graph.Problem{File: e.graph.Name, Message: "a material needs an output with one of these names: " + strings.Join(pbr.Names(), ", ")}
	}
	return ids, nil
}

// checkBakes refuses baked pictures that have nowhere to go.
func (e *shaderExport) checkBakes(u *fuser) error {
	if len(u.bakes) == 0 {
		return nil
	}
	var remedy string
	switch info, err := os.Stat(e.request.Path); {
	case !e.target.Textures:
		remedy = ", which " + e.target.Name + " cannot load: choose another target, or export a PNG"
	case e.request.Preview:
		return nil
	case e.request.Path == "" || err == nil && !osfile.IsOrdinary(info.Mode()):
		remedy = " beside the shader: give the shader a file with -o"
	default:
		return nil
	}
	return u.program.Wiring.Problem(u.bakes[0].node, "", "its picture must be baked to an image file"+remedy)
}

// withoutBaker refuses a shader that would be wrong because nothing can be drawn
// for it. Source that is only to be read gets a warning instead.
func (e *shaderExport) withoutBaker(u *fuser) error {
	const remedy = ", and the export was given no Baker to draw it: export it with a render.Job, which brings one"
	switch {
	case e.request.Preview:
		for _, n := range u.measured {
			e.note("the range of node %s is not measured, and stands as 0 to 1", flat.Quote(n.ID))
		}
		return nil
	case len(u.measured) > 0:
		return u.program.Wiring.Problem(u.measured[0], "", "its range must be measured and baked into the shader"+remedy)
	}
	return u.program.Wiring.Problem(u.bakes[0].node, "", "its picture must be baked to an image file"+remedy)
}

// stem returns a file's name without its folder or ending.
func stem(path string) string {
	name := filepath.Base(strings.TrimPrefix(path, "example:"))
	name = strings.TrimSuffix(name, filepath.Ext(name))
	if name == "" || name == string(filepath.Separator) {
		return "untitled"
	}
	return name
}

// complete returns the fused module with its titles and files, and notes what was baked and frozen.
func (e *shaderExport) complete(u *fuser) target.Module {
	m := u.module
	m.Title, m.File, m.Material = stem(e.graph.Name), stem(cmp.Or(e.request.Path, e.graph.Name)), e.request.Material
	m.Width, m.Height = e.graph.Width, e.graph.Height
	// Some file systems do not tell letter case apart.
	taken := map[string]bool{}
	for _, b := range u.bakes {
		file := m.File + "_" + b.name
		for taken[strings.ToLower(file)] {
			file += "_"
		}
		taken[strings.ToLower(file)] = true
		m.Samplers = append(m.Samplers, e.addTexture(b, file+".png"))
	}
	report := func(what string, names []string, how string) {
		if len(names) > 0 {
			frozen := what + " are frozen" + how + ": " + quoted(names)
			e.note("these %s", frozen)
			m.Remarks = append(m.Remarks, "These "+frozen+".")
		}
	}
	selecting, folded := fixedParameters(e.original, u.roots)
	report("parameters", selecting, ", since they select code or pictures")
	report("parameters", folded, " where they give a seed, a count or a filter's setting")
	report("parameters", u.frozen, " in what was baked or measured")
	report("nodes", u.stilled, " at time 0 in what was baked")
	return m
}

// quoted returns some names as a list in a message.
func quoted(names []string) string {
	list := make([]string, len(names))
	for i, name := range names {
		list[i] = graph.Quote(name)
	}
	return strings.Join(list, ", ")
}

// addTexture adds a baked picture to the result, and returns how the shader reads it.
func (e *shaderExport) addTexture(b bake, file string) target.Sampler {
	t := Texture{File: filepath.Join(filepath.Dir(e.request.Path), file), Width: b.size.X, Height: b.size.Y, Pixels: b.pixels, Type: b.typ}
	split := e.target.EightBit && 2*b.size.Y <= graph.MaxSide
	if !e.request.Preview {
		if split {
			t.Height, t.Pixels = 2*b.size.Y, target.SplitBytes(b.pixels)
		}
		e.result.Textures = append(e.result.Textures, t)
	}
	e.note("node %s is baked to %s", flat.Quote(b.node.ID), file)
	return target.Sampler{Name: b.name, File: file, Height: b.size.Y, Split: split}
}
