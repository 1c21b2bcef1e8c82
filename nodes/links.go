package nodes

import (
	"cmp"
	"iter"
	"path/filepath"
	"slices"

	"noiseloom/graph"
	"noiseloom/internal/lettering"
	"noiseloom/internal/role"
	"noiseloom/internal/svgfile"
	"noiseloom/internal/userpath"
	"noiseloom/nodes/imagefile"
	"noiseloom/nodes/spec"
)

// Resolve returns the file that a link in g leads to. If there is none of that very name, the link may have quotes
// round it, start with ~/ or file://, or differ in letter case or in the encoding of accents from just one file.
func Resolve(g *graph.Graph, link string) string { return userpath.Find(cmp.Or(g.Dir, "."), link) }

// linkFault says why the file that an input links to cannot be read, if that is so.
func linkFault(in *spec.Input, path string) (err error) {
	switch in.Role {
	case role.FontFile:
		_, err = lettering.Files.Read(path)
	case role.SVGFile:
		_, err = svgfile.Files.Read(path)
	default:
		_, err = imagefile.Probe(path)
	}
	return err
}

// links yields a node's file inputs that are set, each with its link.
func (l *Library) links(n *graph.Node) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		t := l.Lookup(n.Type)
		for i := 0; t != nil && i < len(t.Inputs); i++ {
			if in := &t.Inputs[i]; in.Kind == spec.KindFile && n.Params[in.ID].Kind != graph.KindNull && in.Value(n).Text != "" && !yield(in.ID, in.Value(n).Text) {
				return
			}
		}
	}
}

// Links returns the files that g links to, in its groups and sets of values too.
func Links(g *graph.Graph) []string {
	var paths []string
	all := slices.Clone(g.Nodes)
	for _, group := range g.Groups {
		all = append(all, group.Nodes...)
	}
	library := LibraryOf(g)
	for _, n := range all {
		for _, link := range library.links(n) {
			paths = append(paths, Resolve(g, link))
		}
	}
	files := map[string]bool{}
	for _, p := range Parameters(g) {
		files[graph.Fold(p.Name)] = p.Input.Kind == spec.KindFile
	}
	for _, set := range g.ValueSets {
		for _, f := range set.Values {
			if files[graph.Fold(f.Key)] && f.Value.Text != "" {
				paths = append(paths, Resolve(g, f.Value.Text))
			}
		}
	}
	return paths
}

// Rebase returns g as seen from another folder: its links still lead to the
// same files. With no folder they become absolute.
func Rebase(g *graph.Graph, dir string) *graph.Graph {
	moved := g.Clone()
	moved.Dir = ""
	if dir != "" {
		moved.Dir = absolute(dir)
	}
	library := LibraryOf(g)
	rebased := func(list []*graph.Node) []*graph.Node {
		list = slices.Clone(list)
		for i, n := range list {
			for id, link := range library.links(n) {
				if path := relink(absolute(Resolve(g, link)), moved.Dir); path != link {
					list[i] = list[i].With(id, graph.Text(path))
				}
			}
		}
		return list
	}
	moved.Nodes = rebased(g.Nodes)
	for i, group := range g.Groups {
		if list := rebased(group.Nodes); !slices.Equal(list, group.Nodes) {
			own := *group
			own.Nodes, moved.Groups[i] = list, &own
		}
	}
	for _, p := range Parameters(g) {
		for i, set := range moved.ValueSets {
			k := slices.IndexFunc(set.Values, func(f graph.Field) bool { return graph.Fold(f.Key) == graph.Fold(p.Name) && f.Value.Text != "" })
			if k >= 0 && p.Input.Kind == spec.KindFile {
				moved.ValueSets[i].Values = slices.Clone(set.Values)
				moved.ValueSets[i].Values[k].Value = graph.Text(relink(absolute(Resolve(g, g.ValueSets[i].Values[k].Value.Text)), moved.Dir))
			}
		}
	}
	return moved
}

// relink returns the link to an absolute path from a folder. It stays absolute with no folder, or on another drive.
func relink(path, dir string) string {
	if relative, err := filepath.Rel(dir, path); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}
