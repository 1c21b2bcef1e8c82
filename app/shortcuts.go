package app

import (
	"slices"

	"gioui.org/io/event"
	"gioui.org/io/key"
	"gioui.org/layout"

	"noiseloom/app/internal/command"
	"noiseloom/app/internal/ui"
)

// shortcut is one key of one command, as Gio knows it.
type shortcut struct {
	filter  key.Filter
	command command.Command
}

var keyNames = map[string]key.Name{
	"Delete": key.NameDeleteForward, "Backspace": key.NameDeleteBackward, "Home": key.NameHome, "Esc": key.NameEscape, "Tab": key.NameTab,
}

func filterOf(k command.KeyChord) key.Filter {
	name, ctrl, shift := k.Parts()
	f := key.Filter{Name: key.Name(name)}
	if special, ok := keyNames[name]; ok {
		f.Name = special
	}
	if ctrl {
		f.Required |= key.ModShortcut
	}
	if shift {
		f.Required |= key.ModShift
	} else if len(name) == 1 && name < "A" {
		// Some keyboards need Shift for digits and signs.
		f.Optional = key.ModShift
	}
	return f
}

func shortcuts() (all []shortcut) {
	for _, c := range command.All() {
		for _, k := range c.Keys {
			all = append(all, shortcut{filterOf(k), c})
		}
	}
	return all
}

// liveShortcuts returns the shortcuts that may fire now.
func (e *editor) liveShortcuts() []shortcut {
	switch {
	case e.host.Busy():
		return nil
	case e.host.Focused() && !e.host.Typing() && !e.host.Modal():
		// The plain keys work the control that has the focus.
		return slices.DeleteFunc(slices.Clone(e.shortcuts), func(s shortcut) bool {
			return !s.filter.Required.Contain(key.ModShortcut) && s.filter.Name != key.NameF1 && s.filter.Name != key.NameF2
		})
	case e.host.OwnsKeyboard():
		return slices.DeleteFunc(slices.Clone(e.shortcuts), func(s shortcut) bool { return !s.command.WhileTyping })
	}
	// While there is no group to enter or leave, Tab moves the keyboard focus.
	return slices.DeleteFunc(slices.Clone(e.shortcuts), func(s shortcut) bool { return s.filter.Name == key.NameTab && !s.command.Can(e.target) })
}

func filtersOf(shortcuts []shortcut) []event.Filter {
	filters := make([]event.Filter, len(shortcuts))
	for i, s := range shortcuts {
		filters[i] = s.filter
	}
	return filters
}

// rearmShortcuts ends a frame that began under a popup or dialog. Gio drops a key that the last frame did not
// ask for, so if that has closed, the shortcuts are asked for now. Keys that are already waiting were meant for it.
func (e *editor) rearmShortcuts(gtx layout.Context) {
	for waiting := !e.host.OwnsKeyboard(); waiting; {
		_, waiting = gtx.Event(filtersOf(e.liveShortcuts())...)
	}
}

// runShortcuts runs the commands whose keys were pressed.
func (e *editor) runShortcuts(gtx layout.Context) {
	if e.host.Modal() {
		e.host.AtEnd(func() { e.rearmShortcuts(gtx) })
	}
	for {
		live := e.liveShortcuts()
		ev, ok := gtx.Event(filtersOf(live)...)
		if !ok {
			return
		}
		press, ok := ev.(key.Event)
		if !ok || press.State != key.Press {
			continue
		}
		for _, s := range live {
			if s.filter.Name != press.Name || s.filter.Required != press.Modifiers&^s.filter.Optional {
				continue
			}
			if e.host.OwnsKeyboard() {
				// A field in a popup reads this frame's typing only after the panels are done.
				e.host.AtEnd(func() { e.run(s.command) })
			} else {
				e.run(s.command)
			}
			ui.Redraw(gtx)
		}
	}
}

func (e *editor) run(c command.Command) {
	if c.Can(e.target) {
		e.host.WithTypedValue(func() { c.Run(e.target) })
	}
}
