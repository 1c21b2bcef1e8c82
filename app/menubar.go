package app

import (
	"fmt"
	"image"
	"slices"

	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"
	"gioui.org/unit"

	"noiseloom/app/internal/command"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
)

const menuBarHeight unit.Dp = 40

// menuBar is the strip at the top: the menus, the graph's name and size, and Export.
type menuBar struct {
	menus  []command.MenuSpec
	titles []ui.Area
	boxes  []image.Rectangle
	// popup is the open menu, if the host is showing it.
	popup   *ui.Popup
	open    int
	pointer image.Point
	size    ui.Area
	export  ui.Button
}

func newMenuBar() menuBar {
	menus := command.Menus()
	return menuBar{
		menus: menus, titles: make([]ui.Area, len(menus)), boxes: make([]image.Rectangle, len(menus)),
		export: ui.Button{Label: "Export", Emphasis: ui.Primary, Hint: "Write pictures, a model or a shader. " + command.Local("Ctrl+E") + " repeats the last export."},
	}
}

func (e *editor) layoutMenuBar(gtx layout.Context, bar image.Rectangle) {
	m, h, th := &e.menuBar, e.host, e.host.Theme
	r := ui.Inset(bar, gtx.Dp(6), gtx.Dp(7))
	for i, menu := range m.menus {
		m.boxes[i] = ui.CutLeft(&r, th.Width(gtx, theme.Body, menu.Title)+gtx.Dp(22))
	}
	e.updateMenus(gtx)
	for i, menu := range m.menus {
		if h.Showing(m.popup) && m.open == i || !h.Showing(m.popup) && m.titles[i].Hovered() {
			th.Box(gtx, m.boxes[i], theme.Radius, theme.Hover)
		}
		th.Text(gtx, theme.Body.Centered(), m.boxes[i], menu.Title)
		m.titles[i].Add(gtx, m.boxes[i], pointer.CursorPointer, menu.Title+" menu")
		h.Focusable(gtx, &m.titles[i], m.boxes[i])
	}

	ui.CutRight(&r, gtx.Dp(6))
	e.layoutWindowButtons(gtx, &r)
	exportClicked := m.export.Layout(gtx, h, ui.CutRight(&r, gtx.Dp(84)))
	if exportClicked {
		e.files.Export()
	}
	ui.CutRight(&r, gtx.Dp(8))
	dim, size := theme.Body.In(theme.Dim).Centered(), fmt.Sprintf("%d × %d", e.doc.Graph().Width, e.doc.Graph().Height)
	box := ui.CutRight(&r, th.Width(gtx, dim, size)+gtx.Dp(16))
	if m.size.Clicked(gtx, h) {
		h.HidePopups()
		e.doc.Select()
		e.showSide()
	}
	if m.size.Hovered() {
		th.Box(gtx, box, theme.Radius, theme.Hover)
		h.Hint("The size that pictures are exported at. Click to change it in the inspector.")
	}
	th.Text(gtx, dim, box, size)
	m.size.Add(gtx, box, pointer.CursorPointer, "Graph's size")
	h.Focusable(gtx, &m.size, box)

	e.titleBar.addHandle(gtx, image.Rect(r.Min.X, bar.Min.Y, r.Max.X, bar.Max.Y))
	// The name stands in the middle of the window, unless it needs all the room that is left.
	if centred := ui.Center(bar, image.Pt(th.Width(gtx, dim, e.files.Title()), r.Dy())); centred.In(r) {
		r = centred
	}
	th.Text(gtx, dim, r, e.files.Title())
}

func (e *editor) updateMenus(gtx layout.Context) {
	m, h := &e.menuBar, e.host
	at := h.Pointer(gtx)
	moved := at != m.pointer
	m.pointer = at
	for i := range m.menus {
		for g := range m.titles[i].Gestures(gtx, h) {
			if g.Kind == ui.Press && h.Showing(m.popup) && m.open == i {
				h.HidePopups()
			} else if g.Kind == ui.Press || g.Keyed {
				e.openMenu(gtx, i)
			}
		}
		if moved && h.Showing(m.popup) && m.open != i && at.In(m.boxes[i]) {
			e.openMenu(gtx, i)
		}
	}
	if !h.Busy() && !h.Modal() && ui.Pressed(gtx, key.NameF10) {
		h.Blur(gtx)
		e.openMenu(gtx, 0)
	}
	// A submenu has the first claim to the arrows.
	h.AtEnd(func() {
		if h.Showing(m.popup) && ui.Pressed(gtx, key.NameLeftArrow) {
			e.openMenu(gtx, (m.open+len(m.menus)-1)%len(m.menus))
		} else if h.Showing(m.popup) && ui.Pressed(gtx, key.NameRightArrow) {
			e.openMenu(gtx, (m.open+1)%len(m.menus))
		}
	})
}

func (e *editor) openMenu(gtx layout.Context, i int) {
	m := &e.menuBar
	e.host.HidePopups()
	m.open, m.popup = i, e.host.CommandMenu(m.boxes[i], e.items(m.menus[i].Groups, func(command.Command) bool { return true }))
	m.popup.UnblockedTop = gtx.Dp(menuBarHeight)
}

// selectionMenu returns the commands for a right-click on a node or a frame.
func (e *editor) selectionMenu() []ui.MenuItem {
	var groups [][]command.Command
	for _, m := range slices.Backward(e.menuBar.menus) {
		groups = append(groups, m.Groups...)
	}
	return e.items(groups, func(c command.Command) bool { return c.OnSelection && c.Can(e.target) })
}

// items returns the wanted commands as a menu, with a line between groups.
func (e *editor) items(groups [][]command.Command, wanted func(command.Command) bool) (items []ui.MenuItem) {
	for _, group := range groups {
		divide := len(items) > 0
		for _, c := range group {
			if !wanted(c) {
				continue
			}
			if divide {
				items, divide = append(items, ui.MenuItem{}), false
			}
			item := ui.MenuItem{
				Label: c.Title(e.target), Key: c.Shortcut(), Hint: command.Local(c.Doc), Disabled: !c.Can(e.target),
				Checked: c.Checked != nil && c.Checked(e.target), Run: func() { e.run(c) },
			}
			if c.Recent {
				item.Items = e.files.RecentItems()
			}
			items = append(items, item)
		}
	}
	return items
}
