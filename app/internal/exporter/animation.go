package exporter

import (
	"cmp"
	"image"
	"math"

	"noiseloom/app/internal/ui"
	"noiseloom/nodes/spec"
)

func (d *exportDialog) layoutAnimation(f *form) {
	const mostFrames = 100000
	c, o, loop := &d.controls, &d.options, d.manager.doc.Whole().Loop
	f.rule()
	flipped := f.toggle(&c.animation, "Animation", o.Frames > 0, "Many frames, or a flipbook sheet")
	if flipped {
		if o.Frames > 0 {
			o.Frames, o.Sheet = 0, [2]int{}
		} else {
			o.Frames, o.Time, o.FPS = 64, 0, 30
			if loop > 0 {
				o.FPS = 0
			}
		}
		d.changed()
	}
	if o.Frames == 0 {
		d.layoutMoment(f)
		return
	}
	r := f.row("Frames")
	frames := ui.NumberModel{Name: "Frames", Prefix: "Count", Value: float64(o.Frames), Slider: spec.Range{Min: 1, Max: 256}, Whole: true}
	f.number(&c.frames, f.half(r, 0), frames, spec.Range{Min: 1, Max: mostFrames}, "How many frames to draw.", func(x float64) {
		o.Frames = int(x)
		if o.Sheet != [2]int{} {
			o.Sheet = sheetFor(o.Frames)
		}
		d.changed()
	})
	fps := ui.NumberModel{Name: "Frames a second", Prefix: "Rate", Unit: "fps", Value: o.FPS, Slider: spec.Range{Max: 120}}
	if o.FPS == 0 && loop > 0 {
		fps.Prefix, fps.Unit, fps.Value = "Fills the loop", "fps", ui.Round(float64(o.Frames)/loop, 2)
	}
	f.number(&c.fps, f.half(r, 1), fps, spec.Range{Max: 1000}, "Frames a second. With 0 they fill the graph's loop.", func(x float64) {
		o.FPS = x
		if loop == 0 {
			o.FPS = cmp.Or(x, 1)
		}
	})
	r = f.row("Start")
	d.layoutTime(f, f.half(r, 0), "The time of frame 0.")
	first := ui.NumberModel{Name: "First frame", Prefix: "First frame", Value: float64(o.FirstFrame), Slider: spec.Range{Max: 256}, Whole: true}
	f.number(&c.first, f.half(r, 1), first, spec.Range{Max: mostFrames}, "The number of the first frame drawn, to split a long run.", func(x float64) { o.FirstFrame = int(x) })
	d.layoutSheet(f)
}

func (d *exportDialog) layoutMoment(f *form) { d.layoutTime(f, f.row("Moment"), "The moment to draw.") }

func (d *exportDialog) layoutTime(f *form, r image.Rectangle, hint string) {
	o := &d.options
	time := ui.NumberModel{Name: "Time", Prefix: "Time", Unit: "s", Value: o.Time, Slider: spec.Range{Max: cmp.Or(d.manager.doc.Whole().Loop, 10)}}
	f.number(&d.controls.time, r, time, spec.Range{Max: 1e6}, hint, func(x float64) { o.Time = x })
}

func (d *exportDialog) layoutSheet(f *form) {
	c, o := &d.controls, &d.options
	on := o.Sheet != [2]int{}
	flipped := f.toggle(&c.sheet, "Sheet", on, "All the frames in one picture; Size is that of each")
	if flipped {
		o.Sheet = sheetFor(o.Frames)
		if on {
			o.Sheet = [2]int{}
		}
		d.changed()
	}
	if o.Sheet == [2]int{} {
		return
	}
	r := f.row("")
	for i, name := range []string{"Columns", "Rows"} {
		q := ui.NumberModel{Name: name, Prefix: name, Value: float64(o.Sheet[i]), Slider: spec.Range{Min: 1, Max: 16}, Whole: true}
		f.number(&c.grid[i], f.half(r, i), q, spec.Range{Min: 1, Max: 256}, "The sheet's grid, filled row by row.", func(x float64) {
			o.Sheet[i] = int(x)
			o.Frames = o.Sheet[0] * o.Sheet[1]
		})
	}
}

// sheetFor returns the squarest grid that holds some frames.
func sheetFor(frames int) [2]int {
	columns := int(math.Ceil(math.Sqrt(float64(frames))))
	return [2]int{columns, (frames + columns - 1) / columns}
}
