// Package inspector is the panel that edits the selected node's parameters, or
// with none selected the graph's own. It knows nodes only by their descriptions.
package inspector

import (
	"fmt"
	"image"
	"image/color"
	"maps"
	"slices"

	"gioui.org/layout"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/internal/role"
	"noiseloom/nodes/spec"
)

// FileChooser asks the artist for an image, a font or a drawing, starting near a path.
type FileChooser interface {
	PickFile(holds role.Role, near string, then func(path string))
}

// Inspector is the panel.
type Inspector struct {
	host    *ui.Host
	doc     *document.Document
	chooser FileChooser
	// Groups, if set, gives the panel the buttons that concern the library.
	Groups GroupLibrary
	// Renderer and Picture, if set, draw histograms, and give the eyedropper something to pick from.
	Renderer ui.Renderer
	Picture  ShownPicture
	// Colors, if set, keeps the colours that were picked last.
	Colors ColorHistory
	levels levelsControl
	picker *colorPicker
	// colorControls holds the boxes, in the window, of the swatches and gradients in this frame.
	colorControls []image.Rectangle

	// bounds is the panel's room in the last frame.
	bounds         image.Rectangle
	page           page
	scroll         ui.Scroll
	rows           map[rowKey]*inputRow
	removes        map[string]*ui.Button
	graphControls  graphControls
	groupControls  groupControls
	outputControls outputControls
	ports          portList
	valueSets      ui.Select
}

// page is what the panel shows. Its controls start afresh when that changes.
type page struct {
	// level is the start of the flat ids of the nodes that are shown.
	node, level string
	opened      int
}

type rowKey struct {
	node, input string
	kind        spec.Kind
}

// New returns an inspector of a document.
func New(host *ui.Host, doc *document.Document, picker FileChooser) *Inspector {
	return &Inspector{host: host, doc: doc, chooser: picker}
}

// Layout fills the room that it is given.
func (ins *Inspector) Layout(gtx layout.Context) layout.Dimensions {
	if now := (page{ins.doc.Active(), ins.doc.FlatID(""), ins.doc.OpenCount()}); now != ins.page || ins.rows == nil {
		ins.page, ins.scroll.Offset = now, 0
		ins.rows, ins.removes = map[rowKey]*inputRow{}, map[string]*ui.Button{}
		ins.ports = portList{toggles: map[string]*ui.Button{}}
	}
	view := ui.Bounds(gtx)
	ins.bounds, ins.colorControls = view, ins.colorControls[:0]
	source := ins.askForLevels(ins.doc.Node(ins.page.node))
	ins.scroll.Layout(gtx, ins.host, view, func(r image.Rectangle) int {
		c := &column{gtx: gtx, host: ins.host, rest: ui.Inset(r, gtx.Dp(theme.Pad), 0), view: view}
		c.take(gtx.Dp(10))
		if n := ins.doc.Node(ins.page.node); n != nil {
			ins.layoutNode(c, n, source)
		} else if ins.doc.InGroup() {
			ins.layoutGroup(c)
		} else {
			ins.layoutGraph(c)
		}
		return c.rest.Min.Y - r.Min.Y + gtx.Dp(theme.Gap)
	})
	return layout.Dimensions{Size: view.Size()}
}

// besidePanel moves a popup to the side of the panel, level with what was clicked,
// where it hides neither the preview nor the controls.
func (ins *Inspector) besidePanel(gtx layout.Context, clicked *ui.Area, popup *ui.Popup) *ui.Popup {
	anchor := ins.bounds.Inset(-gtx.Dp(theme.Gap))
	anchor.Min.Y = clicked.At().Round().Y - gtx.Dp(100)
	popup.Anchor, popup.Beside = clicked.Window(gtx, ins.host, anchor), true
	return popup
}

// layoutNode draws a node's page. Source is the picture that it is given, if it shows a histogram.
func (ins *Inspector) layoutNode(c *column, n *graph.Node, source *image.NRGBA) {
	t := ins.doc.TypeOf(n)
	if t == nil {
		t = &spec.Node{Label: n.Type, Doc: "This version does not know this type of node. It is saved as it was read."}
	}
	title, remark := ins.doc.Title(n), ""
	if n.Bypass {
		remark = "Bypassed"
	} else if title != t.Label {
		remark = t.Label
	}
	c.heading(theme.CategoryColor(t.Category), title, remark, t.Doc)
	if t.Group != nil {
		ins.layoutInstance(c, n, t)
	}

	if t.Has(spec.IsOutput) {
		ins.layoutMap(c, n, t)
	}
	if hasLevels(t) {
		ins.layoutLevels(c, n, t, source)
	}
	settings := t.SettingsOf(n)
	var shown []*spec.Input
	for i := range t.Inputs {
		in := &t.Inputs[i]
		if _, wired := n.Inputs[in.ID]; wired || in.Used == nil || in.Used(settings) {
			shown = append(shown, in)
		}
	}
	isShown := func(id string) bool {
		return slices.ContainsFunc(shown, func(in *spec.Input) bool { return in.ID == id })
	}
	// An input's problem is shown below that input, so that it does not shift the control being edited.
	// The rest go here.
	for _, p := range ins.doc.Problems(n.ID) {
		if !isShown(p.Input) {
			c.problem(p.Message)
		}
	}
	for _, w := range ins.doc.Warnings(n.ID) {
		if !isShown(w.Input) {
			c.warning(w.Message)
		}
	}
	for _, last := range []bool{false, true} {
		for _, in := range shown {
			if isPicture(t, in) == last {
				ins.layoutRow(c, boundInput{ins: ins, node: n.ID, in: in, label: in.Label, portToggle: document.TakesWire(t, in), exposable: !t.Has(spec.IsParameter)})
			}
		}
	}
	if t.Has(spec.IsOutput) && !ins.doc.InGroup() {
		ins.layoutEncodings(c, n)
	}
	for _, id := range slices.Sorted(maps.Keys(n.Params)) {
		if t.Input(id) == nil {
			ins.layoutUnknown(c, n, id)
		}
	}
}

// isPicture reports whether an input is nearly always wired, and so is listed after the others.
// Those of a Code node stay in the order that the artist gave them, whatever they are called.
func isPicture(t *spec.Node, in *spec.Input) bool {
	return !t.Has(spec.IsCode) && in.Main && (in.Sampled || in.Follows != "" || in.ID == "source")
}

func (ins *Inspector) layoutUnknown(c *column, n *graph.Node, id string) {
	gtx, th := c.gtx, ins.host.Theme
	remove := ins.removes[id]
	if remove == nil {
		remove = &ui.Button{Icon: theme.Cross, Emphasis: ui.Quiet, Hint: fmt.Sprintf("Remove the unknown parameter %s", graph.Quote(id))}
		ins.removes[id] = remove
	}
	mark, label, field := c.row()
	th.SizedIcon(gtx, theme.Alert, mark, 12, theme.Warning)
	th.Text(gtx, theme.Body.In(theme.Warning), label, id)
	removeClicked := remove.Layout(gtx, ins.host, ui.CutRight(&field, field.Dy()))
	if removeClicked {
		ins.doc.ResetParam(n.ID, id)
	}
	th.Text(gtx, theme.Small, field, "Unknown, kept as "+n.Params[id].Brief())
}

// column hands out the panel's room from the top down.
type column struct {
	gtx        layout.Context
	host       *ui.Host
	rest, view image.Rectangle
}

func (c *column) take(height int) image.Rectangle { return ui.CutTop(&c.rest, height) }

// block returns room of the full width, and leaves a gap below it.
func (c *column) block(height int) image.Rectangle {
	defer c.take(c.gtx.Dp(theme.Gap))
	return c.take(height)
}

// row returns the three parts of a line: for a port toggle, a label and a control.
func (c *column) row() (mark, label, field image.Rectangle) {
	field = c.block(c.gtx.Dp(theme.Control))
	mark = ui.CutLeft(&field, c.gtx.Dp(18)).Sub(image.Pt(c.gtx.Dp(4), 0))
	label = ui.CutLeft(&field, min(field.Dx()*3/10, c.gtx.Dp(130)))
	ui.CutRight(&label, c.gtx.Dp(4))
	return mark, label, field
}

func (c *column) heading(dot color.NRGBA, title, remark, doc string) {
	gtx, th := c.gtx, c.host.Theme
	r := c.take(gtx.Dp(24))
	th.Box(gtx, ui.Center(ui.CutLeft(&r, gtx.Dp(10)), image.Pt(gtx.Dp(10), gtx.Dp(10))), 3, dot)
	ui.CutLeft(&r, gtx.Dp(8))
	ui.CutLeft(&r, th.Text(gtx, theme.Heading, r, title)+gtx.Dp(8))
	th.Text(gtx, theme.Small.Right(), r, remark)
	c.note(doc)
}

func (c *column) note(text string) {
	c.take(c.gtx.Dp(2))
	c.take(c.host.Theme.Paragraph(c.gtx, theme.Small, c.rest, text, 4) + c.gtx.Dp(10))
}

func (c *column) problem(message string) { c.notice(message, theme.Error, theme.ErrorFill) }

func (c *column) warning(message string) { c.notice(message, theme.Warning, theme.WarningFill) }

func (c *column) notice(message string, ink, fill color.NRGBA) {
	const most = 8
	gtx, th, style := c.gtx, c.host.Theme, theme.Small.In(ink)
	pad, indent := gtx.Dp(theme.Gap), gtx.Dp(28)
	lines := th.Wrap(gtx, style, message, c.rest.Dx()-indent-pad, most)
	r := c.block(len(lines)*style.LineHeight(gtx) + 2*pad)
	th.Box(gtx, r, theme.Radius, fill)
	r = ui.Inset(r, 0, pad)
	mark := ui.CutLeft(&r, indent)
	th.SizedIcon(gtx, theme.Alert, ui.CutTop(&mark, style.LineHeight(gtx)), 13, ink)
	ui.CutRight(&r, pad)
	th.Paragraph(gtx, style, r, message, most)
}
