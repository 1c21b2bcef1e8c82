package search

import (
	"slices"
	"strings"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/shelf"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// NodeEntry is something to add to a graph: a type of node, perhaps with a choice made, or a file of the artist's library.
type NodeEntry struct {
	Keywords Keywords
	Doc      string
	Type     *spec.Node
	// Node is the node to add. It has no id or position.
	Node *graph.Node
	// File is the library file that must first be copied into the graph, or nil.
	File *shelf.LibraryFile
	// Annotation is what the entry adds in place of a node.
	Annotation Annotation
}

// Annotation is something on the canvas that is not a node.
type Annotation int

// What an entry adds.
const (
	AddsNode Annotation = iota
	AddsFrame
	AddsNote
)

var annotations = []NodeEntry{
	{Keywords: Keywords{"Frame", []string{"backdrop", "box", "region"}}, Doc: "A titled box that moves the nodes in it.", Annotation: AddsFrame, Type: noPorts, Node: &graph.Node{}},
	{Keywords: Keywords{"Note", []string{"comment", "sticky note", "annotation", "remark"}}, Doc: "A few words on the canvas.", Annotation: AddsNote, Type: noPorts, Node: &graph.Node{}},
}

// EntryOf returns the entry of a type of node with its defaults.
func EntryOf(t *spec.Node) NodeEntry {
	synonyms := t.Synonyms
	// The id is what the manual and the files call it.
	if id := strings.ReplaceAll(t.Type, "_", " "); !strings.EqualFold(id, t.Label) && !document.IsOwnGroup(t) {
		synonyms = slices.Concat(synonyms, []string{id})
	}
	return NodeEntry{Keywords: Keywords{t.Label, synonyms}, Doc: t.Doc, Type: t, Node: &graph.Node{Type: t.Type}}
}

// noPorts stands for the type of a damaged file, or of what is no node.
var noPorts = &spec.Node{Category: spec.Groups}

func entryOfFile(f *shelf.LibraryFile) NodeEntry {
	e := NodeEntry{Keywords: Keywords{Label: f.Label}, Doc: f.Doc(), Type: noPorts, Node: &graph.Node{}, File: f}
	if f.Fault == nil {
		e.Type, e.Node.Type = f.Type, f.Type.Type
	}
	if name := strings.ReplaceAll(f.Name, "_", " "); !strings.EqualFold(name, f.Label) {
		e.Keywords.Synonyms = []string{name}
	}
	return e
}

// Damaged reports whether the entry is a library file that cannot be used.
func (e NodeEntry) Damaged() bool { return e.File != nil && e.File.Fault != nil }

// Source names where the entry comes from: its file's path, or its type.
func (e NodeEntry) Source() string {
	if e.File != nil {
		return e.File.Path
	}
	return e.Type.Type
}

// Description returns that of the node to add, whose ports may depend on its values.
func (e NodeEntry) Description() *spec.Node {
	if e.Type.Adapt != nil {
		return e.Type.Adapt(e.Node)
	}
	return e.Type
}

// Geometry returns that of the node to add.
func (e NodeEntry) Geometry() document.Geometry { return document.GeometryOf(e.Description(), e.Node) }

// Note returns the few words beside the entry's label, in a list of what fits a query.
func (e NodeEntry) Note(query string) string {
	switch {
	case e.Damaged():
		return "damaged"
	case e.File != nil:
		return "my library"
	case document.IsOwnGroup(e.Type):
		return "in this graph"
	}
	return e.Keywords.Note(query)
}

// entriesOf lists a library's types, and then the choices and the maps that are entries of their own.
func entriesOf(library *nodes.Library) []NodeEntry {
	var types, choices []NodeEntry
	for _, t := range library.All() {
		types = append(types, EntryOf(t))
		if t.Has(spec.IsOutput) {
			choices = append(choices, entriesOfMaps(t)...)
		}
		for _, in := range t.Inputs {
			for _, o := range in.Choices {
				if o.Synonyms != nil {
					choices = append(choices, entryOfChoice(t, in, o))
				}
			}
		}
	}
	return slices.Concat(types, choices, annotations)
}

// fillers are words that other tools put in the names of their nodes.
var fillers = []string{"texture", "node", "generator", "filter", "pattern", "map", "noise"}

// rankEntries returns the entries that fit a query, best first. If none fits well, the query's fillers do not count.
func rankEntries(query string, entries []NodeEntry) []NodeEntry {
	keywords := func(e NodeEntry) Keywords { return e.Keywords }
	found, words := Rank(query, entries, keywords), strings.Fields(strings.ToLower(query))
	if len(words) < 2 || len(found) > 0 && found[0].Keywords.score(strings.Join(words, " ")) < 2*oneLetterOff {
		return found
	}
	for _, filler := range fillers {
		if i := slices.Index(words, filler); i >= 0 {
			return rankEntries(strings.Join(slices.Delete(words, i, i+1), " "), entries)
		}
	}
	return found
}

// Catalog is all that can be added to a document, with a picture of each.
type Catalog struct {
	doc      *document.Document
	shelf    *shelf.Shelf
	renderer ui.Renderer
	pictures map[string]*samplePicture
	// files holds the entries of the shelf's files, as they were at its version listed.
	files  []NodeEntry
	listed int
}

// NewCatalog returns the catalog of a document and a shelf.
func NewCatalog(doc *document.Document, s *shelf.Shelf, renderer ui.Renderer) *Catalog {
	return &Catalog{doc: doc, shelf: s, renderer: renderer, pictures: map[string]*samplePicture{}}
}

// Shelf returns the artist's library.
func (c *Catalog) Shelf() *shelf.Shelf { return c.shelf }

// Files returns the entries of the artist's library, by label.
func (c *Catalog) Files() []NodeEntry {
	if c.listed != c.shelf.Version() {
		c.listed, c.files = c.shelf.Version(), nil
		for _, f := range c.shelf.Files() {
			c.files = append(c.files, entryOfFile(f))
		}
		slices.SortStableFunc(c.files, func(a, b NodeEntry) int {
			return strings.Compare(strings.ToLower(a.Keywords.Label), strings.ToLower(b.Keywords.Label))
		})
	}
	return c.files
}

// Find returns the entries that fit a query, best first.
func (c *Catalog) Find(query string) []NodeEntry {
	types := slices.DeleteFunc(entriesOf(c.doc.Library()), func(e NodeEntry) bool { return !c.doc.CanHold(e.Type) })
	return rankEntries(query, append(types, c.Files()...))
}
