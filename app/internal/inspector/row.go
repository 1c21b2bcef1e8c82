package inspector

import (
	"image"
	"slices"
	"strings"

	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// control edits one kind of input in the field beside its label. It may take
// more room from the column.
type control interface {
	layout(c *column, field image.Rectangle, p boundInput)
}

func newControl(kind spec.Kind) control {
	switch kind {
	case spec.KindValue, spec.KindCount:
		return &valueControl{}
	case spec.KindSeed:
		return &seedControl{}
	case spec.KindToggle:
		return &toggleControl{}
	case spec.KindChoice:
		return &choiceControl{}
	case spec.KindCode:
		return &codeControl{}
	case spec.KindFile:
		return &fileControl{}
	case spec.KindGradient:
		return &gradientControl{}
	case spec.KindPoints:
		return &pointsControl{}
	case spec.KindLines:
		return &linesControl{}
	case spec.KindCurve:
		return &curveControl{}
	}
	return &textControl{}
}

// inputRow holds the widgets of one input: the port toggle, the label, and the control or the name of
// the wire that overrides it.
type inputRow struct {
	control                   control
	portToggle, label, source ui.Area
	unplug, expose            ui.Button
}

// layoutRow draws one input, and returns the room before its label.
func (ins *Inspector) layoutRow(c *column, p boundInput) (mark image.Rectangle) {
	key := rowKey{p.node, p.in.ID, p.in.Kind}
	if document.HoldsSeed(p.in) {
		key.kind = spec.KindSeed
	}
	w := ins.rows[key]
	if w == nil {
		w = &inputRow{control: newControl(key.kind)}
		ins.rows[key] = w
	}
	mark, label, field := c.row()
	if p.portToggle {
		w.layoutPortToggle(c.gtx, mark, p)
	}
	w.layoutLabel(c.gtx, label, p)
	if p.exposable {
		box := ui.CutRight(&field, c.gtx.Dp(18)).Add(image.Pt(c.gtx.Dp(4), 0))
		if p.canExpose() {
			w.expose.Icon, w.expose.Emphasis, w.expose.Hint, w.expose.OnClick = theme.Slider, ui.Quiet, "Make "+p.label+" a parameter", p.expose
			w.expose.Layout(c.gtx, c.host, box)
		}
	}
	if _, wired := p.owner().Inputs[p.in.ID]; wired {
		w.layoutWire(c.gtx, field, p)
	} else if p.in.Follows != "" && !p.isSet() {
		w.layoutFollower(c.gtx, field, p)
	} else {
		w.control.layout(c, field, p)
	}
	for _, message := range p.problems() {
		c.problem(message)
	}
	for _, message := range p.warnings() {
		c.warning(message)
	}
	if v, wired, given := ins.doc.Given(p.owner()); given && p.in.ID == "value" {
		c.note(overridden(p.in, v, wired))
	}
	return mark
}

// overridden explains why a parameter's own value does not show inside its group.
func overridden(in *spec.Input, v graph.Value, wired bool) string {
	switch {
	case wired:
		return "This is the default. The node that you entered has a wire here."
	case in.Kind > spec.KindChoice:
		return "This is the default. The node that you entered has its own."
	}
	return "This is the default. The node that you entered has " + v.Brief() + "."
}

// clicked handles an area on which the right button opens the parameter's menu.
func (p boundInput) clicked(gtx layout.Context, a *ui.Area) (clicked bool) {
	for g := range a.Gestures(gtx, p.ins.host) {
		clicked = clicked || a.IsClick(g)
		if g.Kind == ui.Context {
			p.ins.host.ContextMenu(gtx, p.menu())
		}
	}
	return clicked
}

func (w *inputRow) layoutLabel(gtx layout.Context, r image.Rectangle, p boundInput) {
	p.clicked(gtx, &w.label)
	style := theme.Body.In(theme.Soft)
	if w.label.Hovered() {
		style = theme.Body
		p.ins.host.Tip(p.label + ": " + p.in.Doc)
	}
	p.ins.host.Theme.Text(gtx, style, r, p.label)
	w.label.Add(gtx, r, pointer.CursorDefault, p.label+" label")
}

func (w *inputRow) layoutPortToggle(gtx layout.Context, r image.Rectangle, p boundInput) {
	h, centre := p.ins.host, r.Min.Add(r.Max).Div(2)
	if p.in.Main {
		// Its port is on the node for good, so there is nothing to click.
		h.Theme.Disc(gtx, centre, 2, 0, theme.Faint)
		return
	}
	if w.portToggle.Clicked(gtx, h) {
		p.ins.doc.TogglePort(p.node, p.in.ID)
	}
	_, wired := p.owner().Inputs[p.in.ID]
	shown := wired || slices.Contains(p.owner().Ports, p.in.ID)
	if w.portToggle.Hovered() {
		h.Theme.Disc(gtx, centre, 9, 0, theme.Hover)
		switch {
		case wired:
			h.Tip("Take " + p.label + " off the node, with its wire.")
		case shown:
			h.Tip("Take " + p.label + " off the node.")
		default:
			h.Tip("Put " + p.label + " on the node as a port, to wire it.")
		}
	}
	if shown {
		h.Theme.Disc(gtx, centre, 4, 0, theme.Accent)
	} else {
		h.Theme.Disc(gtx, centre, 4, 1, theme.Dim)
	}
	w.portToggle.Add(gtx, r, pointer.CursorPointer, p.label+" port")
	w.portToggle.Minor = true
	h.Focusable(gtx, &w.portToggle, ui.Center(r, image.Pt(gtx.Dp(14), gtx.Dp(14))))
}

// layoutSource draws a box that says where an input's value comes from, and reports a click.
func (w *inputRow) layoutSource(gtx layout.Context, r image.Rectangle, p boundInput, flow document.Flow, text string) bool {
	th := p.ins.host.Theme
	clicked := p.clicked(gtx, &w.source)
	if w.source.Hovered() {
		th.Box(gtx, r, theme.Radius, theme.Node)
	}
	th.Outline(gtx, r, theme.Radius, 1, theme.Line)
	w.source.Add(gtx, r, pointer.CursorPointer, p.label)
	p.ins.host.Focusable(gtx, &w.source, r)
	dot := ui.CutLeft(&r, gtx.Dp(24))
	th.Disc(gtx, dot.Min.Add(dot.Max).Div(2), 3, 0, theme.FlowColor(flow.Type, flow.Kind))
	ui.CutRight(&r, gtx.Dp(theme.Gap))
	th.Text(gtx, theme.Body.In(theme.Dim), r, text)
	return clicked
}

func (w *inputRow) layoutWire(gtx layout.Context, r image.Rectangle, p boundInput) {
	doc, wire := p.ins.doc, p.owner().Inputs[p.in.ID]
	text, from := wire.String(), doc.Node(wire.Node)
	if from != nil {
		text = doc.Title(from)
		if t := doc.TypeOf(from); t != nil && t.Output(wire.Port) != nil && len(t.Outputs) > 1 {
			text += " · " + t.Output(wire.Port).Label
		}
	}
	w.unplug.Icon, w.unplug.Emphasis, w.unplug.Hint = theme.Cross, ui.Quiet, "Unplug "+p.label
	unplugClicked := w.unplug.Layout(gtx, p.ins.host, cutButton(gtx, &r))
	if unplugClicked {
		doc.Unplug(p.node, p.in.ID)
	}
	clicked := w.layoutSource(gtx, r, p, doc.FlowOf(wire), text)
	if clicked && from != nil {
		doc.Select(from.ID)
	}
	p.explain(w.source.Hovered(), "It is wired: click to go to its source.")
}

func (w *inputRow) layoutFollower(gtx layout.Context, r image.Rectangle, p boundInput) {
	clicked := w.layoutSource(gtx, r, p, document.Flow{Type: p.in.Type}, "Follows "+coordinate(p.in))
	if clicked {
		p.setOrWarn(p.in.Default)
	}
	p.explain(w.source.Hovered(), "Click to give it a fixed value.")
}

func coordinate(in *spec.Input) string { return strings.ToUpper(in.Follows) }

// cutButton takes room for a square button off the right of a field.
func cutButton(gtx layout.Context, field *image.Rectangle) image.Rectangle {
	defer ui.CutRight(field, gtx.Dp(4))
	return ui.CutRight(field, field.Dy())
}
