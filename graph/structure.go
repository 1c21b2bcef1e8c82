package graph

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// maxCoordinate keeps positions where a canvas can still tell them apart.
const maxCoordinate = 1e7

// Fold returns a key, type or choice as it is compared: letter case and spaces round it do not count.
func Fold(word string) string { return strings.ToLower(strings.TrimSpace(word)) }

// fields returns an object's fields, each key once.
func (r *reader) fields(v Value, what string) []Field {
	if v.Kind == KindNull {
		return nil
	}
	if v.Kind != KindObject {
		r.fail(v.Line, what+" must be an object in { }, not "+v.Brief())
	}
	seen := make(map[string]int, len(v.Fields))
	fields := make([]Field, 0, len(v.Fields))
	for _, f := range v.Fields {
		if first, twice := seen[Fold(f.Key)]; twice {
			r.fail(f.Value.Line, fmt.Sprintf("the key %s is given twice (first on line %d)", Quote(f.Key), first))
			continue
		}
		seen[Fold(f.Key)] = f.Value.Line
		fields = append(fields, f)
	}
	return fields
}

func (r *reader) list(f Field) []Value {
	if f.Value.Kind != KindList && f.Value.Kind != KindNull {
		r.wrong(f, "a list in [ ]")
	}
	return f.Value.List
}

func (r *reader) text(f Field) string {
	if f.Value.Kind != KindText {
		r.wrong(f, "text in quotes")
	}
	return f.Value.Text
}

func (r *reader) wrong(f Field, want string) {
	r.fail(f.Value.Line, fmt.Sprintf("%s must be %s, not %s", Quote(f.Key), want, f.Value.Brief()))
}

func unknownKey(f Field, known ...string) string {
	return "unknown key " + Quote(f.Key) + Suggest(f.Key, known)
}

// keepKey tells of a key that is not ours, such as "author". The message suggests one of ours only for a clear
// misspelling of one that the object lacks, since with a suggestion it stops the command line.
func (r *reader) keepKey(object Value, f Field, known ...string) {
	key := Fold(shorten(f.Key))
	letters := func(word string) []rune { return slices.Sorted(slices.Values([]rune(word))) }
	r.warn(f.Value.Line, unknownKey(f, slices.DeleteFunc(known, func(ours string) bool {
		_, given := object.Field(ours)
		alike := levenshtein.ComputeDistance(key, ours) <= 1+len(ours)/7 || slices.Equal(letters(key), letters(ours)) || len(ours) > 5 && strings.HasPrefix(key, ours[:5])
		return given || !alike
	})...))
}

// Field returns the value under a key of an object, in any letter case.
func (v Value) Field(key string) (Value, bool) {
	if i := slices.IndexFunc(v.Fields, func(f Field) bool { return Fold(f.Key) == key }); i >= 0 {
		return v.Fields[i].Value, true
	}
	return Value{}, false
}

// version returns the file's format version, or 0 if it cannot be read.
func (r *reader) version(root Value) int {
	v, versioned := root.Field("version")
	_, hasNodes := root.Field("nodes")
	_, materialMaker := root.Field("connections")
	_, comfy := root.Field("links")
	version, err := v.AsNumber()
	switch {
	case materialMaker && !versioned:
		r.fail(root.Line, "this is another tool's graph, such as Material Maker's, not a Noiseloom graph")
	case comfy, !versioned && !hasNodes:
		r.fail(root.Line, `this is another tool's file, not a Noiseloom graph: one has "version" and "nodes"`)
	case !versioned:
		r.fail(root.Line, fmt.Sprintf(`the key "version" is missing: if this is a Noiseloom graph, add "version": %d`, Version))
		return Version
	case err != nil || version < 1 || version != math.Trunc(version):
		r.fail(v.Line, fmt.Sprintf(`"version" must be from 1 to %d, not %s`, Version, v.Brief()))
	case version > Version:
		r.fail(v.Line, fmt.Sprintf("the file has format version %s, and this Noiseloom reads up to version %d: update Noiseloom", Number(version), Version))
	default:
		return int(version)
	}
	return 0
}

func (r *reader) graph(root Value) *Graph {
	version := r.version(root)
	if version == 0 {
		return nil
	}
	g := New()
	g.Name = r.name
	if version > 1 {
		g.Sampling, g.Compatibility = SampleAuto, version
	}
	for _, f := range r.fields(root, "a graph") {
		if version == 1 && addedInVersion2(f) {
			// Version 1 kept any key that it did not know, so one that is not ours is kept, clear of ours.
			trial := reader{}
			trial.graphField(New(), root, f)
			// Export settings would change what a version 1 file writes.
			if trial.lossy || Fold(f.Key) == "export" {
				r.warn(f.Value.Line, fmt.Sprintf("%s cannot be %s, and is kept as %s", Quote(f.Key), f.Value.Brief(), Quote("former_"+f.Key)))
				g.Extra = append(g.Extra, Field{"former_" + f.Key, f.Value})
				continue
			}
		}
		r.graphField(g, root, f)
	}
	// This is how a version 1 file is saved, and it must go on drawing even where exact sampling is refused.
	if version > 1 && g.Compatibility < 2 && g.Sampling == SampleExact {
		g.Sampling = SampleExactIfAble
	}
	return g
}

func addedInVersion2(f Field) bool {
	return slices.Contains([]string{"sampling", "compatibility", "groups", "value_sets", "label", "doc", "preview", "export"}, Fold(f.Key))
}

func (r *reader) graphField(g *Graph, root Value, f Field) {
	var err error
	switch Fold(f.Key) {
	case "version":
	case "size":
		if w, h, err := f.Value.AsSize(); err != nil {
			r.fail(f.Value.Line, `"size": `+err.Error())
		} else {
			g.Width, g.Height = w, h
		}
	case "loop":
		if seconds, err := f.Value.AsNumber(); err != nil || seconds < 0 || seconds > MaxLoop {
			r.wrong(f, fmt.Sprintf("from 0 to %d seconds", MaxLoop))
		} else {
			g.Loop = seconds
		}
	case "sampling":
		g.Sampling, err = ParseSampling(f.Value.Text)
		if err != nil {
			r.wrong(f, `"auto" or "exact"`)
		}
	case "compatibility":
		g.Compatibility = r.compatibility(f)
		if g.Compatibility == 1 {
			g.Compatibility = 0 // As in a graph that a program has built.
		}
	case "label":
		g.Label = r.text(f)
	case "doc":
		g.Doc = r.text(f)
	case "groups":
		g.Groups = r.groups(f)
	case "preview":
		g.Preview = r.preview(f)
	case "export":
		if fields := r.fields(f.Value, `"export"`); len(fields) > 0 {
			g.Export = Object(fields...)
		}
	case "value_sets":
		g.ValueSets = r.valueSets(f)
	case "nodes":
		g.Nodes = r.nodes(r.list(f))
	case "frames":
		g.Frames = r.frames(f)
	default:
		r.keepKey(root, f, "version", "size", "loop", "sampling", "compatibility", "label", "doc", "preview", "export", "groups", "value_sets", "nodes", "frames")
		g.Extra = append(g.Extra, f)
	}
}

// compatibility reads a format version.
func (r *reader) compatibility(f Field) int {
	version, err := f.Value.AsNumber()
	if err != nil || version != math.Trunc(version) || version < 1 || version > Version {
		r.wrong(f, fmt.Sprintf("a format version from 1 to %d", Version))
		return 0
	}
	return int(version)
}

func (r *reader) frames(f Field) (frames []Frame) {
	for _, v := range r.list(f) {
		frames = append(frames, r.frame(v))
	}
	return frames
}

func (r *reader) nodes(list []Value) []*Node {
	if len(list) > MaxNodes {
		r.fail(list[MaxNodes].Line, fmt.Sprintf("the graph has more nodes than the limit of %d", MaxNodes))
		return nil
	}
	nodes := make([]*Node, 0, len(list))
	lines := make(map[string]int, len(list))
	for _, v := range list {
		if n := r.oneNode(v); n != nil {
			if first, twice := lines[n.ID]; twice {
				r.fail(n.Line, fmt.Sprintf("two nodes have this id (the first is on line %d)", first))
			} else {
				lines[n.ID] = n.Line
			}
			nodes = append(nodes, n)
		}
		r.node = ""
	}
	return nodes
}

func (r *reader) oneNode(v Value) *Node {
	id, _ := v.Field("id")
	r.node = id.Text
	n := &Node{ID: id.Text, Line: v.Line}
	for _, f := range r.fields(v, "a node") {
		r.nodeField(n, v, f)
	}
	switch {
	case v.Kind != KindObject && v.Kind != KindNull:
	case n.ID == "":
		r.fail(v.Line, `a node needs an "id"`)
	case n.Type == "":
		r.fail(v.Line, `the node needs a "type"`)
	case strings.ContainsAny(n.ID, ".="):
		r.fail(id.Line, `an id cannot hold "." or "="`)
	default:
		return n
	}
	return nil
}

func (r *reader) nodeField(n *Node, object Value, f Field) {
	switch Fold(f.Key) {
	case "id":
		r.text(f)
	case "type":
		n.Type = r.text(f)
	case "label":
		n.Label = r.text(f)
	case "position":
		n.Position, n.Placed = r.point(f), true
	case "bypass":
		var err error
		n.Bypass, err = f.Value.AsBool()
		if err != nil {
			r.wrong(f, "true or false")
		}
	case "ports":
		for _, port := range r.list(f) {
			n.Ports = append(n.Ports, r.text(Field{f.Key, port}))
		}
	case "params":
		n.Params = map[string]Value{}
		for _, p := range r.fields(f.Value, `"params"`) {
			n.Params[p.Key] = p.Value
		}
	case "inputs":
		n.Inputs = map[string]Wire{}
		for _, in := range r.fields(f.Value, `"inputs"`) {
			w := ParseWire(in.Value.Text)
			w.Line = in.Value.Line
			if w.Node == "" {
				r.wrong(in, `a wire such as "NODE" or "NODE.PORT" (constants go in "params")`)
			} else {
				n.Inputs[in.Key] = w
			}
		}
	default:
		r.keepKey(object, f, "id", "type", "label", "position", "bypass", "ports", "params", "inputs")
		n.Extra = append(n.Extra, f)
	}
}

func (r *reader) point(f Field) Point {
	if xy := f.Value.List; len(xy) == 2 {
		x, errX := xy[0].AsNumber()
		y, errY := xy[1].AsNumber()
		if errX == nil && errY == nil && max(math.Abs(x), math.Abs(y)) <= maxCoordinate {
			return Point{x, y}
		}
	}
	r.wrong(f, "[x, y], each within ten million of 0")
	return Point{}
}

func (r *reader) frame(v Value) Frame {
	var frame Frame
	for _, f := range r.fields(v, "a frame") {
		switch Fold(f.Key) {
		case "title":
			frame.Title = r.text(f)
		case "position":
			frame.Position = r.point(f)
		case "size":
			frame.Size = r.point(f)
		case "color":
			frame.Color = r.text(f)
		case "note":
			frame.Note = r.text(f)
		default:
			r.fail(f.Value.Line, "in a frame: "+unknownKey(f, "title", "position", "size", "color", "note"))
		}
	}
	return frame
}
