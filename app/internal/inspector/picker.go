package inspector

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"

	"gioui.org/io/pointer"
	"gioui.org/layout"
	giopaint "gioui.org/op/paint"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// cachedImage is a picture made on the CPU, kept for as long as what it shows stays the same.
type cachedImage[K comparable] struct {
	key   K
	image giopaint.ImageOp
}

// layout fills r with the colours that a function gives for x and y from 0 to 1.
func (d *cachedImage[K]) layout(gtx layout.Context, r image.Rectangle, key K, at func(x, y float64) rgba) {
	if r.Empty() {
		return
	}
	if key != d.key || d.image.Size() != r.Size() {
		d.key, d.image = key, theme.Sprite(theme.Paint(r.Size(), gtx.Dp(5), func(x, y int) color.NRGBA {
			return theme.NRGBA(at((float64(x)+0.5)/float64(r.Dx()), (float64(y)+0.5)/float64(r.Dy())))
		}))
	}
	theme.Blit(gtx, d.image, r.Min)
}

// swatch shows a colour, and opens the picker for it.
type swatch struct {
	area ui.Area
	fill cachedImage[rgba]
}

func (s *swatch) layout(gtx layout.Context, r image.Rectangle, p boundInput, name string, target colorBinding) {
	h := p.ins.host
	if p.clicked(gtx, &s.area) {
		p.ins.openPicker(gtx, &s.area, target)
	}
	p.ins.markColorControl(r)
	c, edge := target.get(), theme.Line
	if c[3] >= 1 {
		h.Theme.Box(gtx, r, theme.Radius, theme.NRGBA(c))
	} else {
		s.fill.layout(gtx, r, c, func(_, _ float64) rgba { return c })
		h.Theme.Corners(gtx, r, theme.Radius, theme.Panel)
	}
	if s.area.Hovered() {
		edge = theme.Text
	}
	h.Theme.Outline(gtx, r, theme.Radius, 1, edge)
	ink := theme.White
	if (0.2126*c[0]+0.7152*c[1]+0.0722*c[2]-0.28)*clamp01(c[3]) > 0.25 {
		ink = theme.Field
	}
	h.Theme.Text(gtx, theme.Small.In(ink).Right(), ui.Inset(r, gtx.Dp(9), 0), hexOf(c))
	s.area.Add(gtx, r, pointer.CursorPointer, name)
	h.Focusable(gtx, &s.area, r)
	p.explain(s.area.Hovered(), "Click to pick a colour.")
}

// colorPicker is the popup that edits a colour.
type colorPicker struct {
	ins    *Inspector
	host   *ui.Host
	popup  ui.Popup
	target colorBinding
	// first is the colour that the target had when the picker came to it.
	first rgba
	// hsv is known in HSV. It is kept, not recomputed, because a grey or black would lose the hue.
	hsv   hsv
	known rgba

	shade, hue, alpha ui.Area
	shades, hues      cachedImage[float64]
	alphas            cachedImage[rgba]
	hex               ui.TextField
	channels          [4]ui.NumberField
	hsvFields         [3]ui.NumberField
	dropper           ui.Button
	recent            [recentColors]ui.Area
}

// openPicker shows the picker for a colour. One that is open already stays where it is, and turns to this colour.
func (ins *Inspector) openPicker(gtx layout.Context, clicked *ui.Area, target colorBinding) {
	if !ins.picking() {
		k := &colorPicker{ins: ins, host: ins.host}
		k.hex = ui.TextField{Name: "Hex", SelectOnClick: true, OnCommit: k.enterHex}
		k.popup = ui.Popup{Body: k.layout, OnClose: k.remember, Holes: func() []image.Rectangle { return ins.colorControls }}
		ins.picker = k
		ins.host.Show(ins.besidePanel(gtx, clicked, &k.popup))
	}
	ins.picker.remember()
	ins.picker.target, ins.picker.first = target, target.get()
	ins.picker.known = rgba{-1}
	ins.picker.sync()
}

func (ins *Inspector) picking() bool { return ins.picker != nil && ins.host.Showing(&ins.picker.popup) }

// markColorControl lets a click in r through while the picker is open.
func (ins *Inspector) markColorControl(r image.Rectangle) {
	ins.colorControls = append(ins.colorControls, ins.host.InWindow(r.Intersect(ins.bounds)))
}

func (k *colorPicker) enterHex(text string) {
	old := hexOf(k.target.get())
	if text == old {
		return
	}
	v, err := (&spec.Input{Type: spec.Color}).Clean(graph.Text("#" + strings.TrimPrefix(strings.TrimSpace(text), "#")))
	if err != nil {
		k.host.Warn("The colour stays " + old + ": " + graph.Quote(text) + " is not #rrggbb or #rrggbbaa.")
		return
	}
	c, _ := spec.Vector(v)
	k.put(c)
}

func (k *colorPicker) put(c rgba) {
	if err := k.target.set(c); err != nil {
		k.host.Warn("The colour stays as it was: " + err.Error() + ".")
	}
}

// sync follows a colour that something else has changed.
func (k *colorPicker) sync() rgba {
	if c := k.target.get(); c != k.known {
		k.hsv, k.known = k.hsv.toward(c), c
	}
	return k.known
}

// track follows the pointer over r. Move is given its place from 0 to 1.
func (k *colorPicker) track(gtx layout.Context, a *ui.Area, r image.Rectangle, move func(x, y float64) rgba) {
	for g := range a.Gestures(gtx, k.host) {
		k.target.undoGroup.Follow(a, g)
		if g.Kind == ui.Press || g.Kind == ui.Drag {
			k.sync()
			k.known = move(fractionOf(g, r))
			k.put(k.known)
		}
	}
}

// fractionOf returns how far across and down r a gesture is, from 0 to 1.
func fractionOf(g ui.Gesture, r image.Rectangle) (x, y float64) {
	return clamp01((float64(g.At.X) - float64(r.Min.X)) / float64(max(r.Dx()-1, 1))), clamp01((float64(g.At.Y) - float64(r.Min.Y)) / float64(max(r.Dy()-1, 1)))
}

// pointIn is the inverse of fractionOf.
func pointIn(r image.Rectangle, x, y float64) image.Point {
	return r.Min.Add(image.Pt(int(clamp01(x)*float64(r.Dx()-1)+0.5), int(clamp01(y)*float64(r.Dy()-1)+0.5)))
}

func (k *colorPicker) layout(gtx layout.Context) layout.Dimensions {
	size, gap := image.Pt(gtx.Dp(268), gtx.Dp(350)), gtx.Dp(10)
	r := image.Rectangle{Max: size}.Inset(gtx.Dp(theme.Pad))
	take := func(height int) image.Rectangle {
		defer ui.CutBottom(&r, gap)
		return ui.CutBottom(&r, height)
	}
	k.layoutRecent(gtx, take(gtx.Dp(18)))
	k.layoutChannels(gtx, take(gtx.Dp(theme.Control)))
	k.layoutHSV(gtx, take(gtx.Dp(theme.Control)))
	k.hex.Show(k.host, hexOf(k.sync()))
	hex := take(gtx.Dp(theme.Control))
	if k.ins.Picture != nil {
		k.dropper.Icon, k.dropper.Hint = theme.Dropper, "Pick a colour from the preview"
		k.dropper.OnClick = func() { k.ins.pick(false, func(colors []rgba) { k.put(colors[0]) }) }
		k.dropper.Layout(gtx, k.host, cutButton(gtx, &hex))
	}
	k.hex.Layout(gtx, k.host, hex)
	alpha, hue := take(gtx.Dp(12)), take(gtx.Dp(12))

	k.track(gtx, &k.shade, r, func(x, y float64) rgba {
		k.hsv.s, k.hsv.v = x, 1-y
		return toBytes(k.hsv.rgba(k.known[3]))
	})
	k.track(gtx, &k.hue, hue, func(x, _ float64) rgba {
		k.hsv.h = x
		return toBytes(k.hsv.rgba(k.known[3]))
	})
	k.track(gtx, &k.alpha, alpha, func(x, _ float64) rgba {
		return rgba{k.known[0], k.known[1], k.known[2], toBytes(rgba{x})[0]}
	})

	c := k.sync()
	k.shades.layout(gtx, r, k.hsv.h, func(x, y float64) rgba { return hsv{k.hsv.h, x, 1 - y}.rgba(1) })
	k.hues.layout(gtx, hue, 0, func(x, _ float64) rgba { return hsv{x, 1, 1}.rgba(1) })
	k.alphas.layout(gtx, alpha, c, func(x, _ float64) rgba { return rgba{c[0], c[1], c[2], x} })
	k.finish(gtx, &k.shade, r, "Shade", k.hsv.s, 1-k.hsv.v)
	k.finish(gtx, &k.hue, hue, "Hue", k.hsv.h, 0.5)
	k.finish(gtx, &k.alpha, alpha, "Opacity", c[3], 0.5)
	return layout.Dimensions{Size: size}
}

// finish rounds the corners of one of the picker's three areas, and marks the colour's position on it.
func (k *colorPicker) finish(gtx layout.Context, a *ui.Area, r image.Rectangle, name string, x, y float64) {
	th, at := k.host.Theme, pointIn(r, x, y)
	th.Corners(gtx, r, theme.Radius, theme.Popup)
	th.Disc(gtx, at, 8, 4, theme.Shadow)
	th.Disc(gtx, at, 7, 2, theme.White)
	a.Add(gtx, r.Inset(-gtx.Dp(4)), pointer.CursorCrosshair, name)
	k.host.FocusableHandle(gtx, a, r, at, 4)
	if a.Hot() {
		k.host.Hint(name + ": click or drag. Esc abandons the drag.")
	}
}

func (k *colorPicker) layoutChannels(gtx layout.Context, r image.Rectangle) {
	for i, name := range []string{"Red", "Green", "Blue", "Alpha"} {
		k.channels[i].Layout(gtx, k.host, ui.Column(r, i, 4, gtx.Dp(4)), ui.NumberModel{
			Name: name, Prefix: name[:1], Value: ui.Round(k.target.get()[i], 2), Slider: spec.Range{Max: 1}, Undo: k.target.undoGroup,
			Set: func(x float64) error {
				c := k.target.get()
				c[i] = x
				return k.target.set(c)
			},
		})
		if k.channels[i].Area.Hot() {
			k.host.Hint(name + ", from 0 to 1; a typed value may go beyond. " + howToSlide)
		}
	}
}

// layoutHSV draws the hue in degrees, and the saturation and the value in percent.
func (k *colorPicker) layoutHSV(gtx layout.Context, r image.Rectangle) {
	k.sync()
	for i, field := range []struct {
		name, unit string
		most       float64
		part       *float64
	}{{"Hue angle", "°", 360, &k.hsv.h}, {"Saturation", "%", 100, &k.hsv.s}, {"Value", "%", 100, &k.hsv.v}} {
		k.hsvFields[i].Layout(gtx, k.host, ui.Column(r, i, 3, gtx.Dp(4)), ui.NumberModel{
			Name: field.name, Prefix: field.name[:1], Unit: field.unit, Value: math.Round(*field.part * field.most), Whole: true,
			Slider: spec.Range{Max: field.most}, Undo: k.target.undoGroup,
			Set: func(x float64) error {
				if x < 0 || x > field.most {
					return fmt.Errorf("it is from 0 to %v", field.most)
				}
				k.sync()
				*field.part = x / field.most
				k.known = toBytes(k.hsv.rgba(k.known[3]))
				return k.target.set(k.known)
			},
		})
		if k.hsvFields[i].Area.Hot() {
			k.host.Hint(field.name + ". " + howToSlide)
		}
	}
}
