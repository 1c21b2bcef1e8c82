package preview

import (
	"fmt"
	"image"
	"math"
	"time"

	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
)

// timeline is the preview's clock, with its controls.
type timeline struct {
	time    float64
	playing bool
	// ticked is when the time last moved on, or zero if it has only just started.
	ticked time.Time

	play  ui.Button
	track ui.Area
	// before is the time when a scrub began.
	before float64
}

func (t *timeline) toggle() { t.playing, t.ticked = !t.playing, time.Time{} }

// length returns the seconds that the track spans. With no loop it grows as the time runs on.
func (t *timeline) length(loop float64) float64 {
	const step = 10
	if loop > 0 {
		return loop
	}
	reached := t.time
	if t.track.Held() {
		reached = t.before
	}
	return max(math.Ceil(reached/step), 1) * step
}

// advance moves the time on, but only once the last picture has come: a slow
// graph drops frames, and never falls behind.
func (p *Preview) advance(gtx layout.Context) {
	t, loop := &p.clock, p.doc.Whole().Loop
	if loop > 0 && t.time > loop {
		t.time = math.Mod(t.time, loop)
	}
	main := p.main()
	if t.playing && main.asked.Graph != nil {
		main.want(gtx, p.renderer, main.asked)
	}
	switch {
	case !t.playing:
	case p.tab == Code || t.track.Held() || main.picture.Problem != nil:
		t.ticked = time.Time{}
	case t.ticked.IsZero():
		t.ticked = gtx.Now
		ui.Redraw(gtx)
	case main.done():
		t.time += gtx.Now.Sub(t.ticked).Seconds()
		if loop > 0 {
			t.time = math.Mod(t.time, loop)
		}
		t.ticked = gtx.Now
	}
}

// main returns the slot that the current tab shows.
func (p *Preview) main() *renderSlot {
	switch {
	case p.tab == Scene:
		return &p.scene.slot
	case p.tab == Flat && p.flat.detail.asked.Graph != nil:
		return &p.flat.detail
	}
	return &p.whole
}

// layoutTimeline draws the clock's controls, or a note if nothing moves.
func (p *Preview) layoutTimeline(gtx layout.Context, r image.Rectangle, note string) {
	t, h, loop := &p.clock, p.host, p.doc.Whole().Loop
	if !p.subject.animated {
		h.Theme.Text(gtx, theme.Small, r, note)
		return
	}
	t.play.Emphasis, t.play.Icon, t.play.Hint = ui.Quiet, theme.Play, "Play"
	if t.playing {
		t.play.Icon, t.play.Hint = theme.Pause, "Pause"
	}
	playClicked := t.play.Layout(gtx, h, ui.CutLeft(&r, r.Dy()))
	if playClicked {
		t.toggle()
	}
	clock := ui.CutRight(&r, gtx.Dp(56))
	rail := ui.Center(r, image.Pt(max(r.Dx()-gtx.Dp(16), 1), gtx.Dp(3)))
	for g := range t.track.Gestures(gtx, h) {
		if g.Kind == ui.Press {
			t.before = t.time
		}
		switch g.Kind {
		case ui.Press, ui.Drag:
			share := (float64(g.At.X) - float64(rail.Min.X)) / float64(rail.Dx())
			t.time = min(ui.Round(max(share, 0)*t.length(loop), 2), t.length(loop))
		case ui.Cancel:
			t.time = t.before
		}
	}
	knob := image.Pt(rail.Min.X+int(t.time/t.length(loop)*float64(rail.Dx())), (rail.Min.Y+rail.Max.Y)/2)
	h.Theme.Box(gtx, rail, 2, theme.Line)
	h.Theme.Box(gtx, ui.CutLeft(&rail, knob.X-rail.Min.X), 2, theme.Active)
	if t.track.Hot() {
		h.Theme.Disc(gtx, knob, 6, 0, theme.White)
		h.Hint("Drag to move through time. The graph's loop length is in the inspector, with no node selected.")
	} else {
		h.Theme.Disc(gtx, knob, 4, 0, theme.Text)
	}
	t.track.Add(gtx, r, pointer.CursorPointer, "Time")
	h.FocusableHandle(gtx, &t.track, r, knob, 4)
	h.Theme.Text(gtx, theme.Small.Right(), ui.Inset(clock, gtx.Dp(5), 0), fmt.Sprintf("%.2f s", t.time))
}
