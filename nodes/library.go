package nodes

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"noiseloom/graph"
	"noiseloom/nodes/internal/groups"
	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Library is the types of node that one graph can use: the built-in ones, and its groups. It never changes.
type Library struct {
	version look.Version
	types   []*spec.Node
	byID    map[string]*spec.Node
	// groups are the graph's own, and outlines holds what is known of each group, the built-in ones too.
	groups   []*graph.Group
	outlines map[*graph.Group]*outline
	// base is the library that this one adds a graph's groups to, or nil.
	base *Library
	// byVersion holds the built-in library of each version.
	byVersion map[look.Version]*Library
}

func (l *Library) add(t *spec.Node) { l.types, l.byID[graph.Fold(t.Type)] = append(l.types, t), t }

// libraries returns the built-in library of each version.
var libraries = sync.OnceValue(func() map[look.Version]*Library {
	byVersion, outlines := map[look.Version]*Library{}, map[*graph.Group]*outline{}
	for version := look.V1; version <= look.Latest; version++ {
		l := &Library{version: version, byID: map[string]*spec.Node{}, outlines: outlines, byVersion: byVersion}
		for _, t := range builtIn(version) {
			l.add(t)
		}
		byVersion[version] = l
	}
	// A built-in group says which looks it has, so it is the same in every library.
	latest := byVersion[look.Latest]
	for _, t := range groups.All() {
		t.Group.Nodes = latest.cleanNodes(t.Group.Nodes)
		outlines[t.Group] = latest.outlineOf(t.Group)
		latest.describeGroup(&t)
		for _, l := range byVersion {
			l.add(&t)
		}
	}
	return byVersion
})

// standard returns the library of a new graph.
func standard() *Library { return libraries()[look.Latest] }

// recentLibraries holds the libraries of the last few graphs with groups, since every edit and every frame asks again.
var recentLibraries struct {
	sync.Mutex
	list []*Library
}

// LibraryOf returns the library that gives a graph's nodes their meaning. Its
// nodes draw what they drew in the version that the graph's Compatibility names.
func LibraryOf(g *graph.Graph) *Library {
	const kept = 8
	if g == nil {
		return standard()
	}
	base := libraries()[min(max(look.Version(g.Compatibility), look.V1), look.Latest)]
	if len(g.Groups) == 0 {
		return base
	}
	r := &recentLibraries
	r.Lock()
	defer r.Unlock()
	i := slices.IndexFunc(r.list, func(l *Library) bool { return l.base == base && slices.Equal(l.groups, g.Groups) })
	if i < 0 {
		r.list = append([]*Library{base.with(g.Groups)}, r.list[:min(len(r.list), kept-1)]...)
	}
	return r.list[max(i, 0)]
}

// All returns every type of node, in the library's order. The graph's groups come last.
func (l *Library) All() []*spec.Node {
	if l.base != nil {
		return slices.Concat(l.base.types, l.types)
	}
	return slices.Clone(l.types)
}

// Lookup returns a type of node by its id, or nil.
func (l *Library) Lookup(id string) *spec.Node {
	switch t := l.byID[id]; {
	case t != nil:
		return t
	case l.base != nil && strings.HasPrefix(id, graph.GroupPrefix):
		return l.byID[graph.Fold(id)]
	case l.base != nil:
		return l.base.Lookup(id)
	}
	if plain, version := versionOf(id); version != 0 {
		return l.byVersion[version].byID[plain]
	}
	return nil
}

// versioned returns the type that a node has in a flat graph, if it comes from a group that keeps another version's looks.
func versioned(id string, version look.Version) string {
	return id + graph.PathSeparator + strconv.Itoa(int(version))
}

// versionOf undoes versioned. For any other type, the version is 0.
func versionOf(id string) (plain string, version look.Version) {
	plain, suffix, _ := strings.Cut(id, graph.PathSeparator)
	if n, _ := strconv.Atoi(suffix); n >= int(look.V1) && n <= int(look.Latest) {
		return plain, look.Version(n)
	}
	return id, 0
}

// Compatibility returns the format version whose looks a node has.
func (l *Library) Compatibility(n *graph.Node) int {
	if _, version := versionOf(n.Type); version != 0 {
		return int(version)
	}
	return int(l.version)
}

// Of returns the description of one node, or nil if its type is unknown.
func (l *Library) Of(n *graph.Node) *spec.Node {
	t := l.Lookup(n.Type)
	if t != nil && t.Adapt != nil {
		return t.Adapt(n)
	}
	return t
}

// Unknown returns the message for a type that is not in the library.
func (l *Library) Unknown(id string) string {
	var ids []string
	if name, isGroup := strings.CutPrefix(graph.Fold(id), graph.GroupPrefix); isGroup {
		for _, g := range l.groups {
			ids = append(ids, g.ID)
		}
		return "the file has no group " + graph.Quote(name) + graph.Suggest(name, ids)
	}
	for _, t := range l.All() {
		if slices.Contains(t.Synonyms, graph.Fold(id)) || t.Group != nil && graph.Fold(t.Group.ID) == graph.Fold(id) {
			return "no node type " + graph.Quote(id) + " (did you mean " + graph.Quote(t.Type) + "?)"
		}
		ids = append(ids, t.Type)
	}
	return "no node type " + graph.Quote(id) + graph.Suggest(id, ids)
}

// All returns every built-in type of node, as a new graph has it. For the types of one graph, ask LibraryOf.
func All() []*spec.Node { return standard().All() }

// Lookup returns a built-in type of node by its id, or nil.
func Lookup(id string) *spec.Node { return standard().Lookup(id) }

// Of returns the description of one node, or nil if its type is not built in.
func Of(n *graph.Node) *spec.Node { return standard().Of(n) }

// Unknown returns the message for a type that is not built in.
func Unknown(id string) string { return standard().Unknown(id) }

// GLSL returns every function, constant and struct that node code may use.
func GLSL() string {
	parts := []string{shared.GLSL()}
	for _, t := range standard().types {
		parts = append(parts, t.GLSL)
	}
	return strings.Join(parts, "\n")
}
