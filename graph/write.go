package graph

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tailscale/hujson"

	"noiseloom/graph/safefile"
)

// Save writes the graph to a file, whole or not at all. It refuses a graph that
// could not be opened again.
func (g *Graph) Save(path string) error {
	data, err := g.Encode()
	if err != nil {
		return fmt.Errorf("cannot write %s, as it could not be opened again: %w", path, err)
	}
	return safefile.Write(path, data)
}

// Marshal returns the graph as a .loom file, with one value a line. It checks
// nothing: Encode does.
func (g *Graph) Marshal() []byte {
	var w fileWriter
	for _, c := range g.Comments {
		w.out = append(append(w.out, c...), '\n')
	}
	w.open("", '{')
	w.field("version", Number(Version))
	w.text("label", g.Label)
	w.text("doc", g.Doc)
	w.field("size", Numbers(float64(g.Width), float64(g.Height)))
	if g.Loop != 0 {
		w.field("loop", Number(g.Loop))
	}
	w.field("sampling", Text(g.Sampling.String()))
	if g.Compatibility < Version {
		w.field("compatibility", Number(float64(max(g.Compatibility, 1))))
	}
	w.preview(g.Preview)
	w.object("export", g.Export)
	w.valueSets(g.ValueSets)
	w.canvas(g.Nodes, g.Frames)
	w.groups(g.Groups)
	for _, f := range g.Extra {
		w.field(f.Key, f.Value)
	}
	w.close('}')
	return append(w.out, '\n')
}

// fileWriter indents JSON and puts in its commas.
type fileWriter struct {
	out   []byte
	depth int
	// filled says that the open list or object already has an item.
	filled bool
}

func (w *fileWriter) line() {
	if w.filled {
		w.out = append(w.out, ',')
	}
	if w.depth > 0 {
		w.out = append(append(w.out, '\n'), strings.Repeat("  ", w.depth)...)
	}
	w.filled = true
}

func (w *fileWriter) open(key string, bracket byte) {
	w.line()
	w.out = append(append(w.out, key...), bracket)
	w.depth, w.filled = w.depth+1, false
}

func (w *fileWriter) close(bracket byte) {
	if w.depth--; w.filled {
		w.out = append(append(w.out, '\n'), strings.Repeat("  ", w.depth)...)
	}
	w.out, w.filled = append(w.out, bracket), true
}

func (w *fileWriter) field(key string, v Value) {
	key = string(hujson.String(key)) + ": "
	if len(v.List) == 0 || v.List[0].Kind < KindList {
		w.line()
		w.out = v.append(append(w.out, key...))
		return
	}
	w.open(key, '[')
	for _, item := range v.List {
		w.line()
		w.out = item.append(w.out)
	}
	w.close(']')
}

// object writes an object, unless it is empty, with a line for each of its values.
func (w *fileWriter) object(key string, v Value) {
	if len(v.Fields) == 0 {
		return
	}
	w.open(Text(key).String()+": ", '{')
	for _, f := range v.Fields {
		if len(f.Value.Fields) > 0 {
			w.object(f.Key, f.Value)
		} else {
			w.field(f.Key, f.Value)
		}
	}
	w.close('}')
}

// text writes a field, unless it is empty.
func (w *fileWriter) text(key, text string) {
	if text != "" {
		w.field(key, Text(text))
	}
}

// canvas writes the nodes and frames of a graph or a group.
func (w *fileWriter) canvas(nodes []*Node, frames []Frame) {
	w.open(`"nodes": `, '[')
	for _, n := range nodes {
		w.node(n)
	}
	w.close(']')
	if len(frames) == 0 {
		return
	}
	w.open(`"frames": `, '[')
	for _, f := range frames {
		w.open("", '{')
		if f.Note == "" || f.Title != "" {
			w.field("title", Text(f.Title))
		}
		w.field("position", Numbers(f.Position.X, f.Position.Y))
		w.field("size", Numbers(f.Size.X, f.Size.Y))
		w.text("color", f.Color)
		w.text("note", f.Note)
		w.close('}')
	}
	w.close(']')
}

func (w *fileWriter) node(n *Node) {
	w.open("", '{')
	for _, c := range n.Comments {
		w.line()
		w.out, w.filled = append(w.out, c...), false
	}
	w.field("id", Text(n.ID))
	w.field("type", Text(n.Type))
	w.text("label", n.Label)
	if n.Placed {
		w.field("position", Numbers(n.Position.X, n.Position.Y))
	}
	if n.Bypass {
		w.field("bypass", Bool(true))
	}
	if len(n.Ports) > 0 {
		ports := List()
		for _, p := range n.Ports {
			ports.List = append(ports.List, Text(p))
		}
		w.field("ports", ports)
	}
	writeMap(w, "params", n.Params, func(v Value) Value { return v })
	writeMap(w, "inputs", n.Inputs, func(wire Wire) Value { return Text(wire.String()) })
	for _, f := range n.Extra {
		w.field(f.Key, f.Value)
	}
	w.close('}')
}

func writeMap[T Value | Wire](w *fileWriter, key string, m map[string]T, value func(T) Value) {
	if len(m) == 0 {
		return
	}
	w.open(`"`+key+`": `, '{')
	for _, id := range slices.Sorted(maps.Keys(m)) {
		w.field(id, value(m[id]))
	}
	w.close('}')
}

// String returns the value as the file spells it, on one line.
func (v Value) String() string { return string(v.append(nil)) }

// Brief is String, shortened for a message.
func (v Value) Brief() string { return shorten(v.String()) }

func (v Value) append(out []byte) []byte {
	switch v.Kind {
	case KindNumber:
		if size := math.Abs(v.Number); size != 0 && (size < 1e-9 || size >= 1e21) {
			return strconv.AppendFloat(out, v.Number, 'e', -1, 64)
		}
		return strconv.AppendFloat(out, v.Number, 'f', -1, 64)
	case KindBool:
		return strconv.AppendBool(out, v.Bool)
	case KindText:
		return append(out, hujson.String(v.Text)...)
	case KindList:
		out = append(out, '[')
		for i, item := range v.List {
			out = item.append(separate(out, i))
		}
		return append(out, ']')
	case KindObject:
		out = append(out, '{')
		for i, f := range v.Fields {
			out = f.Value.append(append(append(separate(out, i), hujson.String(f.Key)...), ": "...))
		}
		return append(out, '}')
	}
	return append(out, "null"...)
}

func separate(out []byte, i int) []byte {
	if i > 0 {
		return append(out, ", "...)
	}
	return out
}
