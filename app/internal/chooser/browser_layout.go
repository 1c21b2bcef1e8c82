package chooser

import (
	"fmt"
	"image"
	"image/color"

	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
)

func (b *browser) layout(gtx layout.Context) layout.Dimensions {
	h, gap, control := b.host, gtx.Dp(10), gtx.Dp(28)
	size := gtx.Constraints.Constrain(image.Pt(gtx.Constraints.Max.X, gtx.Dp(400)))
	r := image.Rectangle{Max: size}
	b.updateKeys(gtx)

	bar := ui.CutTop(&r, control)
	b.up.Layout(gtx, h, ui.CutLeft(&bar, control))
	ui.CutLeft(&bar, gtx.Dp(theme.Gap))
	if b.request.Save {
		b.newFolder.Layout(gtx, h, ui.CutRight(&bar, b.newFolder.Width(gtx, h)))
		ui.CutRight(&bar, gtx.Dp(theme.Gap))
	}
	b.folder.Show(h, b.request.Dir)
	b.folder.Layout(gtx, h, bar)

	name := ui.CutBottom(&r, control)
	r = ui.Inset(r, 0, gap)
	side := ui.CutLeft(&r, gtx.Dp(140))
	ui.CutLeft(&r, gap)
	h.Theme.Text(gtx, theme.Body.In(theme.Soft).Right(), ui.CutLeft(&name, side.Dx()), "Name")
	ui.CutLeft(&name, gap)
	for i := range b.bookmarks {
		p := &b.bookmarks[i]
		if p.area.Clicked(gtx, h) {
			b.enter(p.dir)
		}
		if side.Dy() >= control {
			row := ui.CutTop(&side, control)
			b.drawRow(gtx, &p.area, row, p.dir == b.request.Dir, theme.Folder, theme.Dim, p.label)
			h.Focusable(gtx, &p.area, row)
		}
	}
	b.layoutEntries(gtx, r)
	if !h.Typing() && !h.Focused() {
		b.name.Focus(h)
	}
	b.name.Layout(gtx, h, name)
	return layout.Dimensions{Size: size}
}

func (b *browser) updateKeys(gtx layout.Context) {
	for _, k := range []struct {
		name key.Name
		step int
	}{{key.NameDownArrow, 1}, {key.NameUpArrow, -1}} {
		for b.host.Typing() && ui.Pressed(gtx, k.name) && len(b.entries) > 0 {
			b.pick(min(max(b.selected+k.step, 0), len(b.entries)-1))
			b.scroll.Reveal(b.selected*gtx.Dp(theme.Control), (b.selected+1)*gtx.Dp(theme.Control))
		}
	}
}

func (b *browser) layoutEntries(gtx layout.Context, r image.Rectangle) {
	th, entries, opened := b.host.Theme, b.entries, false
	th.Box(gtx, r, theme.Radius, theme.Field)
	if len(entries) == 0 {
		th.Text(gtx, theme.Small.Centered(), r, b.request.Kind+": none in this folder")
	}
	b.scroll.Rows(gtx, b.host, ui.Inset(r, 0, gtx.Dp(4)), len(entries), gtx.Dp(theme.Control), func(i int, r image.Rectangle) {
		e := &entries[i]
		for g := range e.area.Gestures(gtx, b.host) {
			if g.Kind == ui.Press {
				b.pick(i)
			}
			opened = opened || g.Kind == ui.Click && g.Double
		}
		icon, ink, size := theme.Folder, theme.Accent, ""
		if !e.info.IsDir() {
			icon, ink, size = theme.File, theme.Dim, byteCount(e.info.Size())
		}
		rest := b.drawRow(gtx, &e.area, ui.Inset(r, gtx.Dp(4), 0), i == b.selected, icon, ink, e.info.Name())
		if rest.Dx() > gtx.Dp(190) {
			th.Text(gtx, theme.Small.Right(), ui.CutRight(&rest, gtx.Dp(120)), e.info.ModTime().Format("2006-01-02 15:04"))
			th.Text(gtx, theme.Small.Right(), rest, size)
		}
	})
	if opened {
		b.accept()
	}
}

// drawRow draws a line of a list, and returns the room that its label leaves.
func (b *browser) drawRow(gtx layout.Context, a *ui.Area, r image.Rectangle, selected bool, icon *theme.Icon, ink color.NRGBA, label string) image.Rectangle {
	th := b.host.Theme
	if selected {
		th.Box(gtx, r, theme.Radius, theme.Selected)
	} else if a.Hovered() {
		th.Box(gtx, r, theme.Radius, theme.Node)
	}
	a.Add(gtx, r, pointer.CursorPointer, label)
	th.Icon(gtx, icon, ui.CutLeft(&r, gtx.Dp(32)), ink)
	ui.CutRight(&r, gtx.Dp(10))
	ui.CutLeft(&r, th.Text(gtx, theme.Body, r, label))
	return r
}

func byteCount(n int64) string {
	if n < 1e6 {
		return fmt.Sprintf("%d kB", (n+999)/1000)
	}
	return fmt.Sprintf("%.1f MB", float64(n)/1e6)
}

func (b *browser) layoutError(gtx layout.Context, r image.Rectangle) {
	b.host.Theme.Paragraph(gtx, theme.Small.In(theme.Error), r, b.errorText, 2)
}

func (b *browser) askForFolder() {
	h, d := b.host, &ui.Dialog{Title: "New Folder", Width: 360}
	name := &ui.TextField{Name: "Folder name", Sticky: true}
	create := func() {
		h.CloseDialog(d)
		b.makeFolder(name.Text())
	}
	name.OnSubmit = func(string) { create() }
	d.Buttons = []*ui.Button{{Label: "Cancel", OnClick: h.Close}, {Label: "Create", Emphasis: ui.Primary, OnClick: create}}
	d.Body = func(gtx layout.Context) layout.Dimensions {
		r := image.Rect(0, 0, gtx.Constraints.Max.X, gtx.Dp(28))
		name.Layout(gtx, h, r)
		return layout.Dimensions{Size: r.Size()}
	}
	h.Open(d)
	name.SetText("textures")
	name.Focus(h)
}
