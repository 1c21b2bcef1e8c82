// Package groups holds the built-in groups: nodes that are made of other nodes,
// each in a graph file that the editor can open.
//
// A released group never changes what it draws. Its file's version keeps the looks of its nodes.
package groups

import (
	"embed"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

//go:embed *.loom
var files embed.FS

// All returns the description of each built-in group, without its ports, which
// come from its Group. One that uses another stands after it.
func All() []spec.Node {
	all := catalog()
	for i := range all {
		t := &all[i]
		data, err := files.ReadFile(t.Type + ".loom")
		if err != nil {
			panic(err)
		}
		g, problems := graph.Parse(t.Type+".loom", data)
		if len(problems) > 0 {
			panic(problems)
		}
		t.Group = &graph.Group{ID: t.Type, Label: g.Label, Doc: g.Doc, Nodes: g.Nodes, Frames: g.Frames, Compatibility: g.Compatibility}
	}
	return all
}
