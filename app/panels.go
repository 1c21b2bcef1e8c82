package app

import (
	"image"

	"gioui.org/io/pointer"
	"gioui.org/layout"
	"gioui.org/op/clip"
	"gioui.org/unit"

	"noiseloom/app/internal/command"
	"noiseloom/app/internal/groups"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
)

// The sizes of the panels: what they start at, and the least that each may have.
const (
	libraryWidth   unit.Dp = 204
	sideWidth      unit.Dp = 390
	leastLibrary   unit.Dp = 150
	leastSide      unit.Dp = 300
	leastCanvas    unit.Dp = 200
	leastPreview   unit.Dp = 160
	leastInspector unit.Dp = 120
)

type dividers struct {
	library, side, preview divider
	showLibrary, showSide  ui.Button
}

// divider is the edge of a panel. Dragging it resizes the panel, and dragging
// it nearly shut collapses the panel.
type divider struct {
	area ui.Area
	// before is the panel's setting when the drag began.
	before       float32
	beforeHidden bool
}

// pane is the setting of one panel's size, in dp, where 0 is the usual size.
type pane struct {
	size *float32
	// hidden is nil for a panel that cannot collapse.
	hidden *bool
	// These are in pixels.
	usual, least, most int
}

func (p pane) pixels(gtx layout.Context) int {
	if p.hidden != nil && *p.hidden {
		return 0
	}
	size := p.usual
	if *p.size > 0 {
		size = gtx.Dp(unit.Dp(min(*p.size, 1e5)))
	}
	return max(min(max(size, p.least), p.most), 0)
}

// update follows a drag, given the size that the pointer asks for, and reports whether one has ended.
func (d *divider) update(gtx layout.Context, h *ui.Host, p pane, asked func(at image.Point) int) (ended bool) {
	hidden := p.hidden
	if hidden == nil {
		hidden = new(bool)
	}
	for g := range d.area.Gestures(gtx, h) {
		switch g.Kind {
		case ui.Press:
			d.before, d.beforeHidden = *p.size, *hidden
		case ui.Drag:
			size := asked(g.At.Round())
			*hidden = size < p.least/2
			if *hidden && p.hidden != nil {
				*p.size = d.before
			} else {
				*p.size = float32(max(min(size, p.most), p.least)) / gtx.Metric.PxPerDp
			}
		case ui.Cancel:
			*p.size, *hidden = d.before, d.beforeHidden
		case ui.Click:
			if g.Double {
				*p.size = 0
			}
			*hidden, ended = false, true
		case ui.Drop:
			ended = true
		}
	}
	return ended
}

func (d *divider) draw(gtx layout.Context, h *ui.Host, line image.Rectangle, name string, cursor pointer.Cursor) {
	grow := image.Pt(gtx.Dp(3), 0)
	if cursor == pointer.CursorRowResize {
		grow = image.Pt(0, grow.X)
	}
	theme.Fill(gtx, line, theme.Line)
	if d.area.Hot() {
		theme.Fill(gtx, image.Rectangle{Min: line.Min.Sub(grow.Div(3)), Max: line.Max.Add(grow.Div(3))}, theme.Active)
		h.Hint("Drag to resize the panel. Double-click for its usual size.")
	}
	d.area.Add(gtx, image.Rectangle{Min: line.Min.Sub(grow), Max: line.Max.Add(grow)}, cursor, name)
	h.FocusableHandle(gtx, &d.area, line, line.Min.Add(line.Max).Div(2), 16)
}

// layoutPanels shares r between the library, the canvas, and the preview over the inspector.
func (e *editor) layoutPanels(gtx layout.Context, r image.Rectangle) {
	s, d, hair, all := e.settings, &e.dividers, theme.Hairline(gtx), r
	room := r.Dx() - gtx.Dp(leastCanvas)
	// A small window gives the panels less, so that the graph keeps its room, and a large one gives the preview more.
	side := pane{&s.SideWidth, &s.SideHidden, min(max(gtx.Dp(sideWidth), r.Dx()/4), r.Dx()*27/100), gtx.Dp(leastSide), room - gtx.Dp(leastLibrary)}
	ended := d.side.update(gtx, e.host, side, func(at image.Point) int { return all.Max.X - hair - at.X })
	library := pane{&s.LibraryWidth, &s.LibraryHidden, min(gtx.Dp(libraryWidth), r.Dx()*15/100), gtx.Dp(leastLibrary), room - side.pixels(gtx)}
	ended = d.library.update(gtx, e.host, library, func(at image.Point) int { return at.X - all.Min.X }) || ended
	left, leftLine := ui.CutLeft(&r, library.pixels(gtx)), ui.CutLeft(&r, hair)
	right, rightLine := ui.CutRight(&r, side.pixels(gtx)), ui.CutRight(&r, hair)

	if !left.Empty() {
		area := clip.Rect(left).Push(gtx.Ops)
		e.host.Panel(libraryPanel, image.Point{}, func() { e.library.Layout(gtx, left) })
		area.Pop()
	}
	e.canvas.TwoFingerPan, e.canvas.ShowMinimap, e.canvas.Time = s.TwoFingerPan, !s.MinimapHidden, e.preview.Time()
	sheet := r
	if e.doc.InGroup() {
		e.groups.LayoutBreadcrumb(gtx, ui.CutTop(&sheet, gtx.Dp(groups.BreadcrumbHeight)), e.files.Name())
	}
	e.canvas.Layout(gtx, sheet)
	e.layoutRendererError(gtx, sheet)
	if !right.Empty() {
		preview := pane{&s.PreviewHeight, nil, min(e.preview.Height(gtx, right.Dx()), r.Dy()*54/100), gtx.Dp(leastPreview), r.Dy() - gtx.Dp(leastInspector)}
		ended = d.preview.update(gtx, e.host, preview, func(at image.Point) int { return at.Y - all.Min.Y }) || ended
		upper, line := ui.CutTop(&right, preview.pixels(gtx)), ui.CutTop(&right, hair)
		// The inspector goes first, so that the preview asks for a dragged value in the same frame.
		e.place(gtx, inspectorPanel, right, e.inspector.Layout)
		e.place(gtx, previewPanel, upper, e.preview.Layout)
		d.preview.draw(gtx, e.host, line, "Preview's edge", pointer.CursorRowResize)
	}
	d.library.draw(gtx, e.host, leftLine, "Library's edge", pointer.CursorColResize)
	d.side.draw(gtx, e.host, rightLine, "Inspector's edge", pointer.CursorColResize)
	e.layoutHandles(gtx, sheet)
	if ended {
		e.saveSettings()
	}
}

// layoutHandles puts a button in the canvas's corner for each collapsed panel, to bring it back.
func (e *editor) layoutHandles(gtx layout.Context, r image.Rectangle) {
	r = r.Inset(gtx.Dp(8))
	r = ui.CutTop(&r, gtx.Dp(theme.Control))
	d := &e.dividers
	d.showLibrary.Icon, d.showLibrary.Hint = theme.ChevronRight, "Show the library"
	d.showSide.Icon, d.showSide.Hint = theme.ChevronLeft, "Show the preview and inspector"
	if e.settings.LibraryHidden {
		clicked := d.showLibrary.Layout(gtx, e.host, ui.CutLeft(&r, r.Dy()))
		if clicked {
			e.Toggle(command.LibraryShown)
		}
	}
	if e.settings.SideHidden {
		clicked := d.showSide.Layout(gtx, e.host, ui.CutRight(&r, r.Dy()))
		if clicked {
			e.Toggle(command.SideShown)
		}
	}
}

func (e *editor) saveSettings() {
	if err := e.settings.Save(); err != nil {
		e.host.Warn(ui.Sentence(err))
	}
}
