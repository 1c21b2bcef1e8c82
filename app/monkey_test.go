package app

import (
	"image"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gioui.org/io/key"
	"gioui.org/io/pointer"

	"noiseloom/app/internal/command"
	"noiseloom/app/internal/document"
	"noiseloom/graph"
	"noiseloom/nodes"
)

// monkey uses the editor at random, but aims at nodes and ports often enough to do things.
type monkey struct {
	*session
	*rand.Rand
	keys []command.KeyChord
	// inDialogs counts the actions that met an open dialog or popup, and focused those that met a focused control.
	inDialogs, focused int
}

func choose[T any](m *monkey, items ...T) T { return items[m.IntN(len(items))] }

func (m *monkey) point() image.Point {
	all := m.doc.Graph().Nodes
	if len(all) == 0 || m.IntN(2) == 0 {
		return image.Pt(m.IntN(m.Size.X+20)-10, m.IntN(m.Size.Y+20)-10)
	}
	n := choose(m, all...)
	shape := m.doc.Geometry(n)
	return m.canvas.InWindow(document.Add(n.Position, choose(m, shape.InputAt(0), shape.InputAt(1), shape.OutputAt(0), graph.Point{X: 60, Y: 12}, shape.EnterButton().Center(), graph.Point{X: -30, Y: 42}, graph.Point{X: 20, Y: -20})))
}

func (m *monkey) key() {
	if m.IntN(3) == 0 {
		m.Key(choose(m, key.NameReturn, key.NameEscape, key.NameTab, key.NameDownArrow, key.NameUpArrow, key.NameRightArrow, key.NameLeftArrow, key.NameF6, key.NameF10), choose(m, 0, 0, 0, key.ModShift))
	} else {
		m.press(choose(m, m.keys...))
	}
}

func (m *monkey) drag() {
	m.Press(m.point(), choose(m, pointer.ButtonPrimary, pointer.ButtonPrimary, pointer.ButtonPrimary, pointer.ButtonSecondary, pointer.ButtonTertiary))
	m.Move(m.point())
	if m.IntN(8) == 0 {
		choose(m, m.key, m.wheel, m.drag, m.paste)()
	}
	m.Release()
}

func (m *monkey) wheel() { m.Wheel(m.point(), m.IntN(600)-300) }

func (m *monkey) paste() { m.Paste(choose(m, string(m.doc.Copy()), "{", "")) }

// group does one of the things that concern groups and parameters.
func (m *monkey) group() {
	if all := m.doc.Graph().Nodes; len(all) > 0 && !m.Host.OwnsKeyboard() {
		m.doc.Select(choose(m, all...).ID, choose(m, all...).ID)
		m.Settle()
	}
	choose(m,
		func() {
			m.press(choose[command.KeyChord](m, "Ctrl+G", "Ctrl+G", "Tab", "Tab", "Tab", "Shift+Tab", "Ctrl+Shift+G", "Ctrl+D", "Ctrl+Z"))
		},
		func() {
			m.press("Ctrl+G")
			m.press("Tab")
		},
		func() {
			m.press("Ctrl+Shift+L")
			m.Key(key.NameReturn, 0)
		},
		func() {
			for _, name := range []string{"Make Cells a parameter", "Make Stops a parameter", "Make Strength a parameter", "Make Seed a parameter", "Add Group"} {
				if m.Has(name) && m.IntN(2) == 0 {
					m.Click(name)
					return
				}
			}
		},
	)()
}

// dialog opens a dialog or a picker, and works it at random.
func (m *monkey) dialog() {
	opener := choose(m, "Export", "Stop colour", "Pick a gradient by dragging across the preview", "Saved values")
	if m.IntN(2) == 0 && m.Has(opener) {
		m.Click(opener)
	} else {
		m.press(choose[command.KeyChord](m, "Ctrl+Shift+E", "V", "F1", "Ctrl+F", "W", "Ctrl+Shift+L", "Shift+N", "Ctrl+K"))
	}
	m.leaveTheDiskAlone()
	for i := 0; i < 8 && m.Host.Modal(); i++ {
		choose(m, m.key, func() { m.Monkey(m.Rand) }, func() { m.Key(key.NameTab, 0) })()
		m.inDialogs++
		m.leaveTheDiskAlone()
	}
}

// leaveTheDiskAlone closes the file browser, from which a monkey could write anywhere, and stops any export.
func (m *monkey) leaveTheDiskAlone() {
	m.files.CancelExport()
	if m.Host.Modal() && m.Has("Close") && m.Has("File name") && !m.Has("Shader") {
		m.Host.Close()
		m.Settle()
	}
}

func (m *monkey) act() {
	m.Modifiers = choose(m, 0, 0, 0, 0, 0, key.ModShift, key.ModShortcut, key.ModAlt)
	click := func() { m.ClickAt(m.point()) }
	choose(m, click, click, m.drag, m.drag, m.drag, m.key, m.key, m.key, m.wheel, m.paste, m.group, m.group,
		func() { choose(m, m.dialog, m.group)() },
		func() { m.DoubleClick(m.point()) },
		func() { m.RightClick(m.point()) },
		func() { m.Type(choose(m, "a", "mix", "1e99", "0,5", "-3", "苔", " ")) },
	)()
	m.leaveTheDiskAlone()
	if m.Host.Focused() {
		m.focused++
	}
}

func TestRandomUseBringsNoPanic(t *testing.T) {
	const sessions, actions = 10, 500
	editsInGroups := 0
	for seed := range uint64(sessions) {
		m := &monkey{session: start(t, sketch+`, {"id": "odd", "type": "hologram", "inputs": {"beam": "gone.out"}}, {"id": "sky", "type": "clouds"}, {"id": "k", "type": "number"}, {"id": "tones", "type": "levels", "inputs": {"source": "sky"}}`), Rand: rand.New(rand.NewPCG(seed, 1))}
		t.Chdir(m.dir)
		for _, c := range command.All() {
			m.keys = append(m.keys, c.Keys...)
		}
		m.keys = slices.DeleteFunc(m.keys, func(k command.KeyChord) bool { return (k == "Ctrl+N" || k == "Ctrl+Shift+N") && seed%2 == 0 })
		edits := 0
		for i := range actions {
			if i%100 == 99 {
				m.Size, m.Scale = choose(m, image.Pt(1280, 720), image.Pt(800, 500), image.Pt(1920, 1080), image.Pt(90, 60)), choose[float32](m, 1, 1, 1.5, 2)
			}
			before := m.doc.Whole()
			m.act()
			if m.doc.Whole() != before {
				edits++
				editsInGroups += min(len(m.doc.Levels()), 1)
			}
			if m.doc.Editing() && !m.Host.OwnsKeyboard() {
				t.Fatalf("seed %d, action %d left an undo step open", seed, i)
			}
		}
		if m.inDialogs < 10 || m.focused == 0 {
			t.Fatalf("seed %d: %d actions were in dialogs, and %d met a focused control", seed, m.inDialogs, m.focused)
		}
		if _, problems := graph.Parse("", m.doc.Whole().Marshal()); len(problems) > 0 || edits == 0 {
			t.Fatalf("seed %d: after %d edits the graph reads back with %v", seed, edits, problems)
		}
		for _, p := range nodes.NewWiring(m.doc.Whole()).Check() {
			if strings.Contains(p.Message, "uses itself") || strings.Contains(p.Message, "has no group") {
				t.Fatalf("seed %d: %v", seed, p)
			}
		}
	}
	if editsInGroups < sessions {
		t.Fatalf("only %d edits were made inside groups", editsInGroups)
	}
}
