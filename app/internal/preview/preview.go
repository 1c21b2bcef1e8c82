// Package preview is the panel that shows what the graph makes: flat, tiled,
// lit in 3D, or as shader source.
package preview

import (
	"image"

	"gioui.org/layout"
	"gioui.org/op/clip"
	"gioui.org/unit"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/handles"
	"noiseloom/app/internal/seams"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/render"
)

// Tab is one way to look at the graph.
type Tab int

// The tabs.
const (
	Flat Tab = iota
	Tiled
	Scene
	Code
)

// The heights of the rows above and below the picture.
const (
	headerHeight unit.Dp = 44
	footerHeight unit.Dp = 38
)

// Preview is the panel.
type Preview struct {
	// NewMaterial, if set, is offered while the graph is blank.
	NewMaterial func()

	host     *ui.Host
	doc      *document.Document
	renderer ui.Renderer

	tab     Tab
	tabs    [4]ui.Button
	subject previewTarget
	clock   timeline
	// whole is the entire picture, for the 2D and Tiled tabs.
	whole renderSlot
	seams *seams.Checker
	flat  flatTab
	tiled viewport
	scene sceneTab
	code  codeTab
	// selectFaulty leads from a failed picture to the node at fault.
	selectFaulty ui.Button
	offer        samplingOffer
	standIn      standIn
	pin          pinnedPicture
}

// New returns a preview of a document.
func New(host *ui.Host, doc *document.Document, renderer ui.Renderer) *Preview {
	p := &Preview{host: host, doc: doc, renderer: renderer, seams: seams.NewChecker(renderer, "preview seams"), tabs: [4]ui.Button{
		Flat:  {Label: "2D", Hint: "The picture, to pan and zoom."},
		Tiled: {Label: "Tiled", Hint: "Three by three copies, to look for seams and repeats."},
		Scene: {Label: "3D", Hint: "The material on a lit shape."},
		Code:  {Label: "Code", Hint: "The shader that an export would write."},
	}}
	p.whole.name, p.flat.detail.name, p.scene.slot.name, p.code.slot.name = "preview", "preview detail", "preview scene", "preview code"
	p.flat.viewport.handles, p.tiled.handles = handles.New(host, doc), handles.New(host, doc)
	p.scene.scene, p.code.target = render.DefaultScene("sphere"), "glsl"
	return p
}

// Tab returns the tab that is showing.
func (p *Preview) Tab() Tab { return p.tab }

// ShowTab switches to a tab.
func (p *Preview) ShowTab(tab Tab) {
	if tab != p.tab {
		p.tab = tab
		for _, f := range []*renderSlot{&p.flat.detail, &p.scene.slot, &p.code.slot} {
			f.drop(p.renderer)
		}
		p.host.Invalidate()
	}
}

// Time returns the moment that the preview shows, in seconds.
func (p *Preview) Time() float64 { return p.clock.time }

// Playing reports whether the time is running.
func (p *Preview) Playing() bool { return p.clock.playing }

// TogglePlay plays or pauses.
func (p *Preview) TogglePlay() {
	p.syncTarget()
	if !p.subject.animated {
		p.host.Say("Nothing here moves: add a Time node to animate the graph.")
		return
	}
	p.clock.toggle()
	p.host.Invalidate()
}

// Height returns the height at which the picture is square, for a width.
func (p *Preview) Height(gtx layout.Context, width int) int {
	return width - 2*gtx.Dp(theme.Pad) + gtx.Dp(headerHeight) + gtx.Dp(footerHeight)
}

// Layout fills the room that it is given.
func (p *Preview) Layout(gtx layout.Context) layout.Dimensions {
	defer clip.Rect(ui.Bounds(gtx)).Push(gtx.Ops).Pop()
	view := ui.Inset(ui.Bounds(gtx), gtx.Dp(theme.Pad), 0)
	header, footer := ui.CutTop(&view, gtx.Dp(headerHeight)), ui.CutBottom(&view, gtx.Dp(footerHeight))
	p.layoutHeader(gtx, ui.Center(header, image.Pt(header.Dx(), gtx.Dp(theme.Control))))
	if view.Empty() {
		return layout.Dimensions{Size: gtx.Constraints.Max}
	}
	p.syncTarget()
	p.advance(gtx)
	footer = ui.Center(footer, image.Pt(footer.Dx(), gtx.Dp(theme.Control)))
	p.checkSeams()
	empty := p.layoutEmpty(gtx, view)
	if empty {
		return layout.Dimensions{Size: gtx.Constraints.Max}
	}
	switch p.tab {
	case Flat:
		p.layoutFlat(gtx, view, footer)
	case Tiled:
		p.layoutTiled(gtx, view, footer)
	case Scene:
		p.layoutScene(gtx, view, footer)
	case Code:
		p.layoutCode(gtx, view, footer)
	}
	if p.standIn.node != "" && p.tab == Flat && !p.flat.viewport.zoomed() {
		room := view
		if !p.main().done() {
			// The other corner says that the picture is on its way.
			ui.CutRight(&room, gtx.Dp(80))
		}
		p.badge(gtx, room, layout.NW, theme.Soft, "The Output is empty: showing "+p.subject.label)
	}
	if main := p.main(); p.tab != Code && main.picture.Problem == nil {
		p.layoutAdvice(gtx, view, main.picture.Advice)
	}
	return layout.Dimensions{Size: gtx.Constraints.Max}
}

func (p *Preview) layoutHeader(gtx layout.Context, r image.Rectangle) {
	roomy := r.Dx() > gtx.Dp(330)
	for i := range p.tabs {
		b := &p.tabs[i]
		b.Emphasis, b.On = ui.Quiet, p.tab == Tab(i)
		width := b.Width(gtx, p.host) - gtx.Dp(8)
		if roomy {
			width = max(b.Width(gtx, p.host), gtx.Dp(48))
		}
		clicked := b.Layout(gtx, p.host, ui.CutLeft(&r, width))
		if clicked {
			p.ShowTab(Tab(i))
		}
		ui.CutLeft(&r, gtx.Dp(2))
	}
	p.syncTarget()
	if p.tab == Scene {
		p.scene.layoutShape(gtx, p.host, r)
	} else {
		p.layoutSubject(gtx, r)
	}
}

// request returns what every tab's request starts from.
func (p *Preview) request() render.Request {
	return render.Request{Graph: p.doc.Whole(), Targets: []string{p.subject.target}, Time: p.clock.time}
}

// interacting reports whether a drag or playback is under way, so that speed matters more than
// resolution.
func (p *Preview) interacting() bool {
	return p.doc.Editing() || p.clock.playing || p.clock.track.Held() || p.scene.area.Held()
}

// resolution returns how many pixels to render for each one in a part of the screen.
func (p *Preview) resolution(f *renderSlot, screen image.Point) float64 {
	most := 2048.0
	// Draft resolution starts with the first change, so that a press alone requests no new picture.
	if p.interacting() && (f.draft || f.asked.Graph != p.doc.Whole() || f.asked.Time != p.clock.time || f.asked.Scene != nil && *f.asked.Scene != p.scene.scene) {
		most = 512
	}
	f.draft = most == 512
	return min(1, most/float64(max(screen.X, screen.Y, 1)))
}

func scaled(size image.Point, by float64) image.Point {
	return image.Pt(max(int(float64(size.X)*by+0.5), 1), max(int(float64(size.Y)*by+0.5), 1))
}

// fitted returns the size of the whole picture in a view.
func (p *Preview) fitted(view image.Rectangle) image.Point {
	return ui.FitInside(image.Pt(p.doc.Whole().Width, p.doc.Whole().Height), view.Size())
}

func (p *Preview) wantWhole(gtx layout.Context, view image.Rectangle, priority render.Priority) {
	r, size := p.request(), p.fitted(view)
	r.Size, r.Priority, r.Values = scaled(size, p.resolution(&p.whole, size)), priority, !p.clock.playing
	p.whole.want(gtx, p.renderer, r)
}
