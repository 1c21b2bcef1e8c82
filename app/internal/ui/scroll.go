package ui

import (
	"image"

	"gioui.org/io/event"
	"gioui.org/io/pointer"
	"gioui.org/layout"
	"gioui.org/op/clip"

	"noiseloom/app/internal/theme"
)

// Scroll shows part of something tall, with a thin bar at its right edge.
type Scroll struct {
	// Offset is how many pixels are hidden above.
	Offset int

	bar           Area
	grip          float32
	content, view int
	// top is where the content starts, in the coordinates that it is laid out in.
	top int
}

// Reveal scrolls as little as it takes to show a span of the content.
func (s *Scroll) Reveal(top, bottom int) {
	if s.view > 0 {
		s.Offset = min(max(s.Offset, bottom-s.view), top)
	}
}

// Layout draws content in r. The content is given a rectangle that starts at
// its own top and has no bottom to speak of, and returns its height.
func (s *Scroll) Layout(gtx layout.Context, h *Host, r image.Rectangle, content func(r image.Rectangle) int) {
	s.view = r.Dy()
	s.update(gtx, h, r)
	defer clip.Rect(r).Push(gtx.Ops).Pop()
	event.Op(gtx.Ops, s)
	focus := &h.focus
	outer, stops := focus.scroll, len(focus.stops)
	s.top, focus.scroll = r.Min.Y-s.Offset, s
	focus.section++
	s.content = content(image.Rect(r.Min.X, s.top, r.Max.X, 1<<28))
	focus.scroll = outer
	focus.section++
	moved := s.clamp()
	if moved {
		Redraw(gtx)
	}
	if s.content <= s.view {
		return
	}
	thumb, color := s.thumb(gtx, r), theme.Edge
	if s.bar.Hot() {
		color = theme.Dim
	}
	h.Theme.Box(gtx, Inset(thumb, gtx.Dp(3), gtx.Dp(2)), 2, color)
	// Where there are controls, moving the focus scrolls. A menu follows its own keys.
	if len(focus.stops) == stops && len(h.popups) == 0 {
		h.FocusableHandle(gtx, &s.bar, Inset(thumb, gtx.Dp(3), gtx.Dp(2)), thumb.Min.Add(thumb.Max).Div(2), 12)
	}
	s.bar.Add(gtx, CutRight(&r, thumb.Dx()), pointer.CursorDefault, "Scroll bar")
}

// Rows draws those of n rows of one height that are in view.
func (s *Scroll) Rows(gtx layout.Context, h *Host, r image.Rectangle, n, height int, row func(i int, r image.Rectangle)) {
	s.content = n * height
	s.Layout(gtx, h, r, func(all image.Rectangle) int {
		for i := s.Offset / height; i < n && all.Min.Y+i*height < r.Max.Y; i++ {
			row(i, image.Rect(all.Min.X, all.Min.Y+i*height, all.Max.X, all.Min.Y+(i+1)*height))
		}
		return n * height
	})
}

func (s *Scroll) clamp() (moved bool) {
	before := s.Offset
	s.Offset = max(min(s.Offset, s.content-s.view), 0)
	return s.Offset != before
}

func (s *Scroll) thumb(gtx layout.Context, r image.Rectangle) image.Rectangle {
	length := min(max(s.view*s.view/max(s.content, 1), gtx.Dp(28)), s.view)
	top := r.Min.Y + (s.view-length)*s.Offset/max(s.content-s.view, 1)
	return image.Rect(r.Max.X-gtx.Dp(10), top, r.Max.X, top+length)
}

func (s *Scroll) update(gtx layout.Context, h *Host, r image.Rectangle) {
	for {
		e, ok := gtx.Event(pointer.Filter{Target: s, Kinds: pointer.Scroll, ScrollY: pointer.ScrollRange{Min: -1 << 20, Max: 1 << 20}})
		if !ok {
			break
		}
		if e, ok := e.(pointer.Event); ok {
			s.Offset += int(wheel(gtx, e.Scroll.Y))
		}
	}
	for g := range s.bar.Gestures(gtx, h) {
		thumb := s.thumb(gtx, r)
		if g.Kind == Press {
			s.grip = g.At.Y - float32(thumb.Min.Y)
			if s.grip < 0 || s.grip > float32(thumb.Dy()) {
				s.grip = float32(thumb.Dy()) / 2
			}
		}
		if g.Kind == Press || g.Kind == Drag {
			s.Offset = int((g.At.Y - s.grip - float32(r.Min.Y)) * float32(s.content-s.view) / float32(max(s.view-thumb.Dy(), 1)))
		}
	}
	s.clamp()
}
