package ui

import (
	"image"
	"slices"
	"unicode"
	"unicode/utf8"

	"gioui.org/io/event"
	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/theme"
)

// MenuItem is one row of a menu. One with no label is a dividing line.
type MenuItem struct {
	// Key is shown dim at the right, and Hint in the status line.
	Label, Key, Hint  string
	Checked, Disabled bool
	Run               func()
	// Items makes it open a submenu.
	Items []MenuItem
	// Picture, if set, draws at the right of the row.
	Picture func(gtx layout.Context, r image.Rectangle)
}

func (it MenuItem) usable() bool { return it.Label != "" && !it.Disabled }

type menu struct {
	host      *Host
	popup     *Popup
	root      *Popup
	items     []MenuItem
	rows      []Area
	scroll    Scroll
	cells     []image.Rectangle
	perColumn int
	// current is the lit row, and opened the one whose submenu is child.
	current, opened int
	child           *Popup
	pointer         image.Point
	reveal          bool
}

// Menu opens a list of choices under an anchor in the window's coordinates, and at least as wide. The checked one is lit.
func (h *Host) Menu(anchor image.Rectangle, items []MenuItem) *Popup {
	m := h.menu(anchor, items, nil)
	m.current = slices.IndexFunc(items, func(it MenuItem) bool { return it.Checked })
	return m.popup
}

// CommandMenu is Menu for commands, of which none is lit at first.
func (h *Host) CommandMenu(anchor image.Rectangle, items []MenuItem) *Popup {
	return h.menu(anchor, items, nil).popup
}

// ContextMenu opens a menu at the pointer.
func (h *Host) ContextMenu(gtx layout.Context, items []MenuItem) *Popup {
	at := h.Pointer(gtx)
	return h.CommandMenu(image.Rectangle{Min: at, Max: at}, items)
}

func (h *Host) menu(anchor image.Rectangle, items []MenuItem, root *Popup) *menu {
	m := &menu{host: h, items: items, rows: make([]Area, len(items)), current: -1, pointer: h.pointer, root: root, reveal: true}
	m.popup = &Popup{Anchor: anchor, Body: m.layout, Beside: root != nil, chained: root != nil}
	if root == nil {
		m.root = m.popup
	}
	h.Show(m.popup)
	return m
}

// arrange places the rows, and returns the room that they take. A long, plain
// list goes in columns, so that all of it is in view.
func (m *menu) arrange(gtx layout.Context) (size image.Point) {
	const longest = 16
	th, width := m.host.Theme, gtx.Dp(140)
	for _, it := range m.items {
		w := th.Width(gtx, theme.Body, it.Label) + gtx.Dp(56)
		if it.Key != "" {
			w += th.Width(gtx, theme.Small, it.Key) + gtx.Dp(16)
		}
		if it.Picture != nil {
			w += gtx.Dp(120)
		}
		width = max(width, min(w, gtx.Dp(520)))
	}
	columns := 1
	if !slices.ContainsFunc(m.items, func(it MenuItem) bool { return it.Label == "" }) {
		columns = max(min((len(m.items)+longest-1)/longest, gtx.Constraints.Max.X/width), 1)
	}
	if !m.popup.Beside {
		width = max(width, m.popup.Anchor.Dx()/columns)
	}
	width, m.perColumn, m.cells = min(width, gtx.Constraints.Max.X), (len(m.items)+columns-1)/columns, m.cells[:0]
	y := 0
	for i, it := range m.items {
		height := gtx.Dp(theme.Control)
		if it.Label == "" {
			height = gtx.Dp(9)
		}
		if i%m.perColumn == 0 {
			y = 0
		}
		m.cells = append(m.cells, image.Rect(0, y, width, y+height).Add(image.Pt(i/m.perColumn*width, 0)))
		y += height
		size = image.Pt(m.cells[i].Max.X, max(size.Y, y))
	}
	return size
}

func (m *menu) show(row int) { m.scroll.Reveal(m.cells[row].Min.Y, m.cells[row].Max.Y) }

func (m *menu) layout(gtx layout.Context) layout.Dimensions {
	h, content, pad := m.host, m.arrange(gtx), gtx.Dp(5)
	size := gtx.Constraints.Constrain(content.Add(image.Pt(0, 2*pad)))
	m.scroll.view, m.scroll.content = size.Y-2*pad, content.Y
	if i := slices.IndexFunc(m.items, func(it MenuItem) bool { return it.Checked }); i >= 0 && m.reveal {
		m.show(i)
	}
	m.reveal = false
	m.update(gtx)
	m.scroll.Layout(gtx, h, Inset(image.Rectangle{Max: size}, 0, pad), func(r image.Rectangle) int {
		for i := range m.items {
			m.draw(gtx, i, Inset(m.cells[i].Add(r.Min), pad, 0))
		}
		return m.scroll.content
	})
	return layout.Dimensions{Size: size}
}

func (m *menu) update(gtx layout.Context) {
	h := m.host
	moved := h.pointer != m.pointer
	m.pointer = h.pointer
	for i, it := range m.items {
		clicked := m.rows[i].Clicked(gtx, h)
		if clicked || moved && m.rows[i].Hovered() {
			m.current = i
			if m.opened != i {
				h.Hide(m.child)
			}
			if it.usable() && (clicked || it.Items != nil) {
				m.choose()
			}
		}
	}
	if len(h.popups) == 0 || h.popups[len(h.popups)-1] != m.popup {
		return
	}
	for Pressed(gtx, key.NameDownArrow) {
		m.step(1)
	}
	for Pressed(gtx, key.NameUpArrow) {
		m.step(-1)
	}
	m.jump(gtx)
	ready := m.current >= 0 && m.items[m.current].usable()
	switch {
	case Pressed(gtx, key.NameReturn, key.NameEnter, key.NameSpace) && ready:
		m.choose()
	case ready && m.items[m.current].Items != nil && Pressed(gtx, key.NameRightArrow):
		m.choose()
	case m.popup.chained && Pressed(gtx, key.NameLeftArrow):
		h.Hide(m.popup)
	case m.perColumn < len(m.items) && Pressed(gtx, key.NameRightArrow):
		m.step(m.perColumn)
	case m.perColumn < len(m.items) && Pressed(gtx, key.NameLeftArrow):
		m.step(-m.perColumn)
	}
}

// jump follows Home and End, and goes to the next row that starts with a typed letter or digit.
func (m *menu) jump(gtx layout.Context) {
	initial := func(it MenuItem) key.Name {
		first, _ := utf8.DecodeRuneInString(it.Label)
		return key.Name(unicode.ToUpper(first))
	}
	filters := []event.Filter{key.Filter{Name: key.NameHome}, key.Filter{Name: key.NameEnd}}
	for _, it := range m.items {
		filters = append(filters, key.Filter{Name: initial(it)})
	}
	switch press, pressed := nextPress(gtx, filters...); {
	case !pressed:
	case press.Name == key.NameHome:
		m.current = -1
		m.step(1)
	case press.Name == key.NameEnd:
		m.current = -1
		m.step(-1)
	default:
		for i := range m.items {
			if row := (m.current + 1 + i) % len(m.items); m.items[row].usable() && initial(m.items[row]) == press.Name {
				m.current = row
				m.show(row)
				return
			}
		}
	}
}

func (m *menu) step(by int) {
	n := len(m.items)
	if m.current < 0 && by < 0 {
		m.current = 0
	}
	for range n {
		m.current = (m.current + by + n) % n
		if m.items[m.current].usable() {
			m.show(m.current)
			return
		}
	}
}

func (m *menu) choose() {
	h, it := m.host, m.items[m.current]
	switch {
	case it.Items == nil:
		h.Hide(m.root)
		if it.Run != nil {
			it.Run()
		}
	case !h.Showing(m.child):
		anchor := m.popup.box
		anchor.Min.Y += m.cells[m.current].Min.Y - m.scroll.Offset
		child := h.menu(anchor, it.Items, m.root)
		child.current = slices.IndexFunc(it.Items, func(it MenuItem) bool { return it.Checked })
		m.child, m.opened = child.popup, m.current
	}
}

func (m *menu) draw(gtx layout.Context, i int, r image.Rectangle) {
	th, it := m.host.Theme, m.items[i]
	if it.Label == "" {
		theme.Fill(gtx, Center(r, image.Pt(r.Dx(), theme.Hairline(gtx))), theme.Line)
		return
	}
	label, note, cursor := theme.Body, theme.Small, pointer.CursorPointer
	if it.Disabled {
		label.Color, note.Color, cursor = theme.Faint, theme.Faint, pointer.CursorDefault
	} else if i == m.current {
		th.Box(gtx, r, theme.Radius, theme.Selected)
	}
	if i == m.current && it.Hint != "" {
		m.host.Hint(it.Hint)
	}
	m.rows[i].Add(gtx, r, cursor, it.Label)
	if mark := CutLeft(&r, gtx.Dp(24)); it.Checked {
		th.SizedIcon(gtx, theme.Check, mark, 13, theme.Accent)
	}
	CutRight(&r, gtx.Dp(8))
	switch {
	case it.Items != nil:
		th.SizedIcon(gtx, theme.ChevronRight, CutRight(&r, gtx.Dp(12)), 14, note.Color)
	case it.Picture != nil:
		it.Picture(gtx, Inset(CutRight(&r, gtx.Dp(110)), 0, gtx.Dp(5)))
	}
	CutLeft(&r, th.Text(gtx, label, r, it.Label)+gtx.Dp(12))
	th.Text(gtx, note.Right(), r, it.Key)
}

// Select is a box that shows a choice, and opens a menu of the others.
type Select struct {
	Area Area
	Name string
	// Prefix, if set, is a word at the left that says what is chosen for.
	Prefix string
	// Quiet draws it as dim text at the right, with no box until the pointer comes.
	Quiet bool
}

// Width returns the width that a quiet one needs.
func (s *Select) Width(gtx layout.Context, h *Host, shown string) int {
	return h.Theme.Width(gtx, theme.Small, shown) + gtx.Dp(26)
}

// Layout draws the box in r. Items is called when it opens.
func (s *Select) Layout(gtx layout.Context, h *Host, r image.Rectangle, shown string, items func() []MenuItem) {
	if s.Area.Clicked(gtx, h) {
		h.Menu(s.Area.Window(gtx, h, r), items())
	}
	s.Draw(gtx, h, r, shown)
}

// Draw is Layout for a caller that handles the gestures itself.
func (s *Select) Draw(gtx layout.Context, h *Host, r image.Rectangle, shown string) {
	th := h.Theme
	s.Area.Add(gtx, r, pointer.CursorPointer, s.Name)
	h.Focusable(gtx, &s.Area, r)
	if s.Quiet {
		if s.Area.Hovered() {
			th.Box(gtx, r, theme.Radius, theme.Hover)
		}
		th.SizedIcon(gtx, theme.ChevronDown, CutRight(&r, gtx.Dp(20)), 12, theme.Dim)
		th.Text(gtx, theme.Small.Right(), r, shown)
		return
	}
	th.Box(gtx, r, theme.Radius, theme.Field)
	if s.Area.Hovered() {
		th.Outline(gtx, r, theme.Radius, 1, theme.Edge)
	}
	th.Icon(gtx, theme.ChevronDown, CutRight(&r, gtx.Dp(26)), theme.Dim)
	CutLeft(&r, gtx.Dp(9))
	if s.Prefix != "" {
		CutRight(&r, th.Text(gtx, theme.Small.Right(), r, shown)+gtx.Dp(4))
		shown = s.Prefix
	}
	th.Text(gtx, theme.Body, r, shown)
}
