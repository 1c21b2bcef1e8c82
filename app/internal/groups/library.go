package groups

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/shelf"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/internal/grouping"
	"noiseloom/nodes/spec"
)

// SaveToLibrary asks for a name, and writes the group at hand to the library.
func (o *Organizer) SaveToLibrary() {
	t := o.doc.GroupAtHand()
	if t == nil {
		return
	}
	note := "The search and the library panel will list it in every graph. It is saved in " + o.settings.LibraryDir() + "."
	o.host.AskName("Save to Library", note, t.Label, "Save", func(label string) {
		path := o.pathFor(t, label)
		if _, err := os.Lstat(path); err != nil || shelf.Read(path).Origin == t.Group.Origin && t.Group.Origin != "" {
			o.write(t, label, path)
			return
		}
		o.host.Ask("Replace "+filepath.Base(path)+"?", "The library has another graph, or a newer version of this one, by that name. Graphs that use it keep their own copies.",
			ui.DialogChoice{Label: "Cancel"}, ui.DialogChoice{Label: "Replace", Run: func() { o.write(t, label, path) }})
	})
}

// pathFor returns the file for a group: the one that it came from if it keeps its label, or else one that is named after the label.
func (o *Organizer) pathFor(t *spec.Node, label string) string {
	for _, f := range o.shelf.Files() {
		if f.Name == grouping.OriginName(t.Group) && f.Label == label {
			return f.Path
		}
	}
	words := strings.FieldsFunc(strings.ToLower(label), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if len(words) == 0 {
		words = []string{"group"}
	}
	return filepath.Join(o.settings.LibraryDir(), strings.Join(words, "_")+shelf.Extension)
}

func (o *Organizer) write(t *spec.Node, label, path string) {
	// The graph's file may have been reloaded while the dialog was open.
	now := o.doc.Library().Lookup(t.Type)
	if now == nil {
		o.host.Warn("Not saved: the group has gone from the graph.")
		return
	}
	file := grouping.AsFile(o.doc.Graph(), now.Group, filepath.Dir(path))
	file.Label = label
	err := os.MkdirAll(filepath.Dir(path), 0o700)
	if err == nil {
		err = file.Save(path)
	}
	if err != nil {
		o.host.Fail("The group was not saved", err, "It is still in the graph.")
		return
	}
	saved := shelf.Read(path)
	o.shelf.Saved(saved)
	o.scan()
	if saved.Fault != nil {
		o.host.Warn("Saved " + path + ", but it cannot be used until this is mended: " + saved.Fault.Error())
		return
	}
	if document.IsOwnGroup(now) {
		o.doc.MarkGroupSaved(now.Group.ID, label, saved.Origin)
	}
	o.host.Say("Saved " + label + " to your library, as " + path + ".")
}

// HasNewer reports whether the file that a group was copied from has changed since.
func (o *Organizer) HasNewer(group *graph.Group) bool { return o.shelf.Newer(group) != nil }

// updates returns the newer file for the group at hand, or with no such group and no selection for every group, by its id.
func (o *Organizer) updates() map[string]*graph.Graph {
	candidates := o.doc.Whole().Groups
	if t := o.doc.GroupAtHand(); t != nil {
		candidates = []*graph.Group{t.Group}
	} else if o.doc.HasSelection() {
		return nil
	}
	files := map[string]*graph.Graph{}
	for _, group := range candidates {
		if f := o.shelf.Newer(group); f != nil {
			files[group.ID] = f.Graph
		}
	}
	return files
}

// Outdated reports whether Update has anything to do.
func (o *Organizer) Outdated() bool { return len(o.updates()) > 0 }

// Update takes the library's newer version of the group at hand, or else of every group.
func (o *Organizer) Update() {
	o.report(o.doc.UpdateGroups(o.updates()), "Not updated", "Updated from the library. Undo takes it back.")
}

// tellNewer says, once for each version, that the library has a newer one of some groups.
func (o *Organizer) tellNewer() {
	if o.opened != o.doc.OpenCount() {
		o.opened, o.told = o.doc.OpenCount(), map[string]bool{}
	}
	var labels []string
	for _, group := range o.doc.Whole().Groups {
		if f := o.shelf.Newer(group); f != nil && !o.told[f.Origin] {
			o.told[f.Origin], labels = true, append(labels, f.Label)
		}
	}
	if len(labels) > 0 {
		o.host.Say(fmt.Sprintf("The library has a newer version of %s. Group > Update from Library takes it.", strings.Join(labels, ", ")))
	}
}
