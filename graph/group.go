package graph

import (
	"fmt"
	"slices"
	"strings"
)

// GroupPrefix starts the type of a node that uses one of the graph's groups. The group's id follows.
const GroupPrefix = "group:"

// Group is a graph that another uses as a node: its parameters are that node's
// inputs, and its outputs the node's. It is a snapshot, as a Graph is.
type Group struct {
	ID, Label, Doc string
	Nodes          []*Node
	Frames         []Frame
	// Compatibility is the format version whose looks its nodes keep, or 0 for the graph's own.
	Compatibility int
	// Origin says which version of a library file it was copied from, if any.
	Origin string
	// Extra holds keys that this version does not know.
	Extra []Field
}

// Group returns the group with an id, in any letter case, or nil.
func (g *Graph) Group(id string) *Group {
	for _, group := range g.Groups {
		if Fold(group.ID) == Fold(id) {
			return group
		}
	}
	return nil
}

// drawsLike is Graph.DrawsLike for groups.
func (g *Group) drawsLike(h *Group) bool {
	return g == h || g.ID == h.ID && g.Compatibility == h.Compatibility && slices.EqualFunc(g.Nodes, h.Nodes, (*Node).DrawsLike)
}

// ValueSet is a named set of values for a graph's parameters, by their names.
type ValueSet struct {
	Name   string
	Values []Field
}

func (r *reader) groups(f Field) (groups []*Group) {
	for _, entry := range r.fields(f.Value, `"groups"`) {
		g := &Group{ID: entry.Key}
		r.scope = GroupPrefix + g.ID + PathSeparator
		if strings.TrimSpace(g.ID) == "" || strings.ContainsAny(g.ID, ".=") {
			r.fail(entry.Value.Line, fmt.Sprintf(`a group's id cannot be empty, or hold "." or "=", as %s does`, Quote(g.ID)))
		}
		for _, f := range r.fields(entry.Value, "a group") {
			r.groupField(g, entry.Value, f)
		}
		groups, r.scope = append(groups, g), ""
	}
	return groups
}

func (r *reader) groupField(g *Group, object Value, f Field) {
	switch Fold(f.Key) {
	case "label":
		g.Label = r.text(f)
	case "doc":
		g.Doc = r.text(f)
	case "origin":
		g.Origin = r.text(f)
	case "compatibility":
		g.Compatibility = r.compatibility(f)
	case "nodes":
		g.Nodes = r.nodes(r.list(f))
	case "frames":
		g.Frames = r.frames(f)
	default:
		r.keepKey(object, f, "label", "doc", "nodes", "frames", "origin", "compatibility")
		g.Extra = append(g.Extra, f)
	}
}

func (r *reader) valueSets(f Field) (sets []ValueSet) {
	for _, set := range r.fields(f.Value, `"value_sets"`) {
		sets = append(sets, ValueSet{set.Key, r.fields(set.Value, "a set of values")})
	}
	return sets
}

func (w *fileWriter) groups(groups []*Group) {
	if len(groups) == 0 {
		return
	}
	w.open(`"groups": `, '{')
	for _, g := range groups {
		w.open(Text(g.ID).String()+": ", '{')
		w.text("label", g.Label)
		w.text("doc", g.Doc)
		w.text("origin", g.Origin)
		if g.Compatibility != 0 {
			w.field("compatibility", Number(float64(g.Compatibility)))
		}
		w.canvas(g.Nodes, g.Frames)
		for _, f := range g.Extra {
			w.field(f.Key, f.Value)
		}
		w.close('}')
	}
	w.close('}')
}

func (w *fileWriter) valueSets(sets []ValueSet) {
	if len(sets) == 0 {
		return
	}
	w.open(`"value_sets": `, '{')
	for _, set := range sets {
		w.open(Text(set.Name).String()+": ", '{')
		for _, f := range set.Values {
			w.field(f.Key, f.Value)
		}
		w.close('}')
	}
	w.close('}')
}
