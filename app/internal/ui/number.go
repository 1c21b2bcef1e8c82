package ui

import (
	"image"
	"math"
	"strconv"
	"strings"

	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"
	"gioui.org/op/clip"

	"noiseloom/app/internal/theme"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// UndoGroup lets a control make a run of changes one undo step. Both functions may be nil.
type UndoGroup struct {
	Begin func()
	// End is told whether to keep the changes or take them back.
	End func(keep bool)
}

// Follow begins and ends a step as a gesture on an area does.
func (s UndoGroup) Follow(a *Area, g Gesture) {
	switch {
	case s.Begin == nil:
	case g.Kind == Press:
		a.Abandoned = func() { s.End(true) }
		s.Begin()
	case g.Kind == Drop || g.Kind == Click || g.Kind == Cancel:
		s.End(g.Kind != Cancel)
	}
}

// NumberModel is a number as a Number shows and changes it.
type NumberModel struct {
	// Prefix and Unit are dim words before and after the number.
	Name, Prefix, Unit string
	Value              float64
	// Slider is the range of a drag. Bar shows where the value lies in it.
	Slider     spec.Range
	Bar, Whole bool
	// Set takes a new value, or says why not.
	Set  func(x float64) error
	Undo UndoGroup
	// Menu, if set, gives the menu of the right button.
	Menu func() []MenuItem
}

// NumberField is a box whose value is dragged, or clicked and typed.
type NumberField struct {
	Area  Area
	field TextField
	slide Slide
}

// Slide is a drag of a number.
type Slide struct{ start, now float64 }

// SlideFrom starts a drag at a value.
func SlideFrom(value float64) Slide { return Slide{value, value} }

// Around returns the range within some distance of where the drag started.
func (s *Slide) Around(reach float64) spec.Range {
	return spec.Range{Min: s.start - reach, Max: s.start + reach}
}

// Layout draws the number in r.
func (n *NumberField) Layout(gtx layout.Context, h *Host, r image.Rectangle, q NumberModel) {
	n.update(gtx, h, r, &q)
	if n.field.Focused(h) {
		n.field.Layout(gtx, h, r)
		return
	}
	th, fill, bar := h.Theme, theme.Field, theme.Selected
	switch {
	case n.Area.Held():
		bar = theme.Active
	case n.Area.Hovered():
		fill, bar = theme.FieldHover, theme.Mix(theme.Selected, theme.Active, 0.6)
	}
	th.Box(gtx, r, theme.Radius, fill)
	if span := q.Slider.Max - q.Slider.Min; q.Bar && span > 0 {
		done := r
		done.Max.X = r.Min.X + int(min(max((q.Value-q.Slider.Min)/span, 0), 1)*float64(r.Dx()))
		// A bar too short for its corners is the left end of a longer one.
		area := clip.Rect(done).Push(gtx.Ops)
		done.Max.X = max(done.Max.X, done.Min.X+2*gtx.Dp(theme.Radius))
		th.Box(gtx, done, theme.Radius, bar)
		area.Pop()
	} else if n.Area.Hot() {
		th.Outline(gtx, r, theme.Radius, 1, theme.Edge)
	}
	n.Area.Add(gtx, r, pointer.CursorColResize, q.Name)
	h.Focusable(gtx, &n.Area, r)
	r = Inset(r, min(gtx.Dp(9), r.Dx()/10), 0)
	if q.Unit != "" {
		CutRight(&r, th.Text(gtx, theme.Small.Right(), r, q.Unit)+gtx.Dp(4))
	}
	CutRight(&r, th.Text(gtx, theme.Body.Right(), r, FormatNumber(q.Value, q.Whole)))
	if th.Width(gtx, theme.Small, q.Prefix) < r.Dx() {
		th.Text(gtx, theme.Small, r, q.Prefix)
	}
}

func (n *NumberField) update(gtx layout.Context, h *Host, r image.Rectangle, q *NumberModel) {
	if n.Area.takeTab(h) {
		n.edit(h, *q)
	}
	if h.hasKeys(&n.Area) {
		n.nudge(gtx, q)
	}
	for g := range n.Area.Gestures(gtx, h) {
		if g.Kind == Cancel && q.Undo.Begin == nil {
			_ = q.Set(n.slide.start) // it held this value before
		}
		q.Undo.Follow(&n.Area, g)
		switch g.Kind {
		case Press:
			n.slide = SlideFrom(q.Value)
		case Drag:
			x := n.slide.Step(g, max(r.Dx(), gtx.Dp(160)), *q)
			err := q.Set(x)
			if err == nil {
				q.Value = x
				h.Retract()
			}
		case Click:
			n.edit(h, *q)
		case Context:
			if q.Menu != nil {
				h.ContextMenu(gtx, q.Menu())
			}
		}
	}
}

// nudge lets the left and right arrows step the value through its slider's range.
func (n *NumberField) nudge(gtx layout.Context, q *NumberModel) {
	for {
		press, pressed := nextPress(gtx, key.Filter{Name: key.NameLeftArrow, Optional: key.ModShift}, key.Filter{Name: key.NameRightArrow, Optional: key.ModShift})
		if !pressed {
			return
		}
		const steps = 100
		g := Gesture{Delta: layout.FPt(arrows[press.Name]), Modifiers: press.Modifiers}
		n.slide = SlideFrom(q.Value)
		x := n.slide.Step(g, steps, *q)
		if q.Whole {
			x = q.Value + float64(g.Delta.X)
		}
		err := q.Set(x)
		if err == nil {
			q.Value = x
		}
	}
}

// Step returns the value that a drag has reached, rounded as finely as a pixel allows.
func (s *Slide) Step(g Gesture, width int, q NumberModel) float64 {
	perPixel := (q.Slider.Max - q.Slider.Min) / float64(width)
	if perPixel <= 0 {
		perPixel = 0.01
		q.Slider = spec.Range{Min: math.Inf(-1), Max: math.Inf(1)}
	}
	if g.Modifiers.Contain(key.ModShift) {
		perPixel /= 10
	}
	low, high := min(q.Slider.Min, s.start), max(q.Slider.Max, s.start)
	s.now = min(max(s.now+float64(g.Delta.X)*perPixel, low), high)
	digits := max(-int(math.Floor(math.Log10(perPixel)+0.5)), 0)
	if q.Whole {
		digits = 0
	}
	return min(max(Round(s.now, digits), low), high)
}

func (n *NumberField) edit(h *Host, q NumberModel) {
	exact := graph.Number(q.Value).String()
	n.field.Name, n.field.owner = q.Name, &n.Area
	n.field.OnCommit = func(text string) {
		if text == exact {
			return
		}
		x, err := Calculate(text)
		if err == nil {
			err = q.Set(x)
		}
		if err != nil {
			h.Warn(q.Name + " stays " + exact + ": " + err.Error() + ".")
			return
		}
		exact = text
	}
	n.field.SetText(exact)
	n.field.Focus(h)
}

// Round returns x with at most so many decimals, and never a negative zero.
func Round(x float64, digits int) float64 {
	scale := math.Pow10(digits)
	return math.Round(x*scale)/scale + 0
}

// FormatNumber returns a number with two decimals, or up to four if it has them.
func FormatNumber(x float64, whole bool) string {
	switch size := math.Abs(x); {
	case whole && size < 1e10:
		return strconv.FormatFloat(x, 'f', 0, 64)
	case size >= 1e6 || size > 0 && size < 1e-4:
		return strconv.FormatFloat(x, 'g', 3, 64)
	case size >= 100:
		return strings.TrimSuffix(strconv.FormatFloat(x, 'f', 1, 64), ".0")
	}
	return strings.TrimSuffix(strings.TrimSuffix(strconv.FormatFloat(x, 'f', 4, 64), "0"), "0")
}
