// Package command is the one table of what the editor can be told to do. The
// menus, the palette, the shortcuts, Help and the manual all come from it. It
// does not use Gio.
package command

import (
	"runtime"
	"strings"

	"noiseloom/app/internal/document"
)

// Command is one thing that the editor can do.
type Command struct {
	Label, Doc string
	// Synonyms are other words that the palette finds it by.
	Synonyms []string
	// Keys holds shortcuts such as "Ctrl+Shift+Z". Menus show the first.
	Keys []KeyChord
	// WhileTyping lets its keys work in a text field or a popup too, after the typed value is applied.
	WhileTyping bool
	// OnSelection puts it in the menu of a right-click on a node or frame.
	OnSelection bool
	// Enabled and Checked may be nil, for always and never.
	Enabled, Checked func(e Env) bool
	// Subject, if set, returns what the command would act on, to follow its label.
	Subject func(e Env) string
	Run     func(e Env)
	// Recent marks the command that menus show as a list of the recent files.
	Recent bool
}

// Title returns the label, with its subject.
func (c Command) Title(e Env) string {
	if c.Subject == nil {
		return c.Label
	}
	return strings.TrimSpace(c.Label + " " + c.Subject(e))
}

// Can reports whether the command has something to act on.
func (c Command) Can(e Env) bool { return c.Enabled == nil || c.Enabled(e) }

// Shortcut returns the command's first key as this system spells it, or "".
func (c Command) Shortcut() string {
	if len(c.Keys) == 0 {
		return ""
	}
	return Local(string(c.Keys[0]))
}

// KeyChord is a key with its modifiers. Ctrl stands for Command on macOS.
type KeyChord string

// Parts returns the key's own name, and its modifiers.
func (k KeyChord) Parts() (name string, ctrl, shift bool) {
	name, ctrl = strings.CutPrefix(string(k), "Ctrl+")
	name, shift = strings.CutPrefix(name, "Shift+")
	return name, ctrl, shift
}

// Local returns a text about keys with the names that this system has for them.
func Local(text string) string {
	if runtime.GOOS == "darwin" {
		return strings.NewReplacer("Ctrl", "Cmd", "Alt", "Option").Replace(text)
	}
	return text
}

// MenuSpec is one menu of the menu bar. Lines divide its groups.
type MenuSpec struct {
	Title  string
	Groups [][]Command
}

// All returns every command, in the order of the menus.
func All() []Command {
	var all []Command
	for _, m := range Menus() {
		for _, group := range m.Groups {
			all = append(all, group...)
		}
	}
	return all
}

// Env is what commands act on.
type Env struct {
	Doc    *document.Document
	Canvas CanvasActions
	Files  FileActions
	Groups GroupActions
	Window WindowActions
}

// CanvasActions is the view of the graph.
type CanvasActions interface {
	Search()
	Find()
	WireTo()
	AddNote()
	JumpLongWires()
	Copy()
	Paste()
	Duplicate()
	Rename()
	FitAll()
	FitSelection()
	ZoomBy(factor float64)
	ActualSize()
}

// FileActions opens, saves and exports.
type FileActions interface {
	New()
	NewMaterial()
	Open()
	Recent()
	Examples()
	Save()
	SaveAs()
	Export()
	RepeatExport()
	ToggleExportOnSave()
}

// GroupActions makes groups and takes them apart, and keeps them in the artist's library.
type GroupActions interface {
	Group()
	Ungroup()
	MakeUnique()
	SaveToLibrary()
	// Outdated reports whether Update has anything to do.
	Outdated() bool
	Update()
	Folders()
}

// WindowActions is the rest of the editor.
type WindowActions interface {
	Variations()
	Palette()
	Keys()
	About()
	Quit()
	TogglePlay()
	Pinned() bool
	TogglePin()
	// Tab and ShowTab count the preview's tabs from the left.
	Tab() int
	ShowTab(tab int)
	Option(o ViewOption) bool
	Toggle(o ViewOption)
}

// ViewOption is a setting that is on or off.
type ViewOption int

// The options.
const (
	LibraryShown ViewOption = iota
	SideShown
	TwoFingerPan
	CostsShown
	MinimapShown
)
