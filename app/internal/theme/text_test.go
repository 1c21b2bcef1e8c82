package theme

import (
	"image"
	"strings"
	"testing"

	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/widget"
	"pgregory.net/rapid"
)

func TestWrappedTextFitsAndLosesNothing(t *testing.T) {
	th, gtx := New(), layout.Context{Ops: new(op.Ops)}
	rapid.Check(t, func(t *rapid.T) {
		text, width := rapid.StringMatching(`[a-zWé漢 \n]{0,80}`).Draw(t, "text"), rapid.IntRange(20, 300).Draw(t, "width")
		lines := th.Wrap(gtx, Body, text, width, 200)
		for _, line := range lines {
			if got := th.Width(gtx, Body, line); got > width {
				t.Fatalf("%q is %d wide", line, got)
			}
		}
		if strip := strings.NewReplacer(" ", "", "\n", "").Replace; strip(strings.Join(lines, "")) != strip(text) {
			t.Fatalf("wrapped as %q", lines)
		}
		if got := th.Text(gtx, Body, image.Rect(0, 0, width, 20), text); got > width {
			t.Fatalf("one line is drawn %d wide", got)
		}
	})
}

func TestTextIsAsWideAsGioShapesIt(t *testing.T) {
	th, gtx := New(), layout.Context{Ops: new(op.Ops), Constraints: layout.Constraints{Max: image.Pt(1000, 100)}}
	for _, text := range []string{"WebP, BMP, TAV", "color.png", "Type To Vary"} {
		want := widget.Label{}.Layout(gtx, th.Shaper(), Body.Face.Font(), Body.Size, text, op.CallOp{}).Size.X
		if got := th.Width(gtx, Body, text); got < want-1 || got > want+1 {
			t.Errorf("%q is %d wide, want %d", text, got, want)
		}
	}
}
