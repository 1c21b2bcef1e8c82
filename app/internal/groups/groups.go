// Package groups is the Group menu's work, and the bar that shows which group has been entered.
package groups

import (
	"noiseloom/app/internal/command"
	"noiseloom/app/internal/document"
	"noiseloom/app/internal/settings"
	"noiseloom/app/internal/shelf"
	"noiseloom/app/internal/ui"
)

// Organizer ties one window's document to the artist's library.
type Organizer struct {
	host     *ui.Host
	doc      *document.Document
	settings *settings.Preferences
	shelf    *shelf.Shelf
	// told holds the newer versions that the artist has been told of, by origin, since the document's OpenCount was opened.
	told   map[string]bool
	opened int
	crumbs []*ui.Button
	back   ui.Button
}

// New returns an organizer, and starts reading the library. Close it to end that.
func New(host *ui.Host, doc *document.Document, s *settings.Preferences) *Organizer {
	o := &Organizer{host: host, doc: doc, settings: s, shelf: shelf.Open(host.Post)}
	o.scan()
	return o
}

// Close ends the background work.
func (o *Organizer) Close() { o.shelf.Close() }

// Shelf returns the artist's library.
func (o *Organizer) Shelf() *shelf.Shelf { return o.shelf }

func (o *Organizer) scan() {
	o.shelf.Scan(append([]string{o.settings.LibraryDir()}, o.settings.LibraryFolders...))
}

// Tell puts what an edit has done beyond what was asked for, and any news from the library, in the status line. Call it in every frame.
func (o *Organizer) Tell() {
	o.tellNewer()
	switch n := o.doc.TakeNotice(); {
	case n.Loss:
		o.host.Warn(n.Text)
	case n.Text != "":
		o.host.Say(n.Text)
	}
}

// report says that an edit was made, or why it was refused.
func (o *Organizer) report(err error, refused, done string) {
	if err != nil {
		o.host.Warn(refused + ": " + err.Error() + ".")
	} else {
		o.host.Say(command.Local(done))
	}
}

// Group makes a group of the selection.
func (o *Organizer) Group() {
	o.report(o.doc.GroupSelection(), "Not grouped", "Grouped. F2 names the group, Tab enters it, and Ctrl+Shift+G takes it apart.")
}

// Ungroup takes the selected groups apart.
func (o *Organizer) Ungroup() {
	o.report(o.doc.Ungroup(), "Not ungrouped", "Ungrouped. The group's nodes are selected.")
}

// MakeUnique gives the selected nodes their own copies of their groups.
func (o *Organizer) MakeUnique() {
	o.report(o.doc.MakeUnique(), "Not made unique", "The node has a group of its own now: an edit to it changes no other.")
}
