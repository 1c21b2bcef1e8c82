package exporter

import (
	"cmp"
	"image"
	"math"
	"slices"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/render"
)

// controls are the widgets of the rows that say what to export.
type controls struct {
	size                              ui.SizeBox
	depths                            [2]ui.Button
	preset, target                    ui.Select
	sources                           []ui.Button
	embed, animation, sheet, material ui.Toggle
	time, frames, fps, first          ui.NumberField
	grid                              [2]ui.NumberField
	onSave                            ui.Toggle
	encodings                         []ui.Select
}

var presetLabels = map[string]string{"": "None: one file an output", "godot": "Godot", "unity": "Unity", "unreal": "Unreal", "gltf": "glTF"}

// materialTargets are the languages that a whole material can be written in.
var materialTargets = []string{"godot", "threejs", "unity"}

func (d *exportDialog) layoutShader(f *form) {
	c, o := &d.controls, &d.options
	c.target.Name = "Target"
	c.target.Layout(f.gtx, f.host, f.row("Target"), ui.TargetLabel(o.Target), func() []ui.MenuItem {
		return ui.TargetMenu(o.Target, func(target string) {
			o.Target, o.Material = target, o.Material && slices.Contains(materialTargets, target)
			d.changed()
		})
	})
	if slices.Contains(materialTargets, o.Target) {
		flipped := f.toggle(&c.material, "Material", o.Material, "One material with every output")
		o.Material = o.Material != flipped
	}
	if !o.Material {
		d.layoutSources(f)
	}
}

func (d *exportDialog) layoutPictures(f *form) {
	c, o, g := &d.controls, &d.options, d.manager.doc.Whole()
	own := image.Pt(g.Width, g.Height)
	c.size.Layout(f.gtx, f.host, f.row("Size"), cmp.Or(image.Pt(o.Size[0], o.Size[1]), own), ui.UndoGroup{}, func(size image.Point) {
		o.Size = [2]int{size.X, size.Y}
		if size == own {
			o.Size = [2]int{}
		}
	})

	if len(nodes.Outputs(g)) > 1 || o.Preset != "" {
		c.preset.Name = "Engine preset"
		c.preset.Layout(f.gtx, f.host, f.row("Engine preset"), presetLabel(o.Preset), d.presetMenu)
		if c.preset.Area.Hovered() {
			f.host.Hint("Packs the maps into channels, and sets the normal's green, as an engine expects.")
		}
	}
	if o.Preset == "" {
		d.layoutSources(f)
	} else {
		d.layoutUnplaced(f)
	}
	d.layoutDepths(f)
	flipped := f.toggle(&c.embed, "Embed graph", o.Embed, "Opening the PNG here brings the graph back")
	if flipped {
		o.Embed = !o.Embed
	}
	if d.animated || o.Frames > 0 {
		d.layoutAnimation(f)
	}
}

func presetLabel(preset string) string { return cmp.Or(presetLabels[preset], preset) }

func (d *exportDialog) presetMenu() (items []ui.MenuItem) {
	for _, preset := range append([]string{""}, render.Presets()...) {
		items = append(items, ui.MenuItem{Label: presetLabel(preset), Checked: preset == d.options.Preset, Run: func() {
			d.options.Preset = preset
			d.changed()
		}})
	}
	return items
}

// layoutSources draws a button for each output, and one for the node being previewed.
func (d *exportDialog) layoutSources(f *form) {
	c, o, sources := &d.controls, &d.options, nodes.Outputs(d.manager.doc.Whole())
	outputs := len(sources)
	target := cmp.Or(o.Node, d.manager.doc.PreviewTarget())
	if n := d.manager.doc.NodeAt(target); n != nil && !slices.ContainsFunc(sources, func(out nodes.Output) bool { return out.Node == target }) {
		sources = append(sources, nodes.Output{Name: d.manager.doc.Title(n) + " node", Node: target})
	}
	if len(sources) < 2 && o.Node == "" {
		return
	}
	if len(c.sources) != len(sources) {
		c.sources = make([]ui.Button, len(sources))
	}
	r, first := f.row("Outputs"), true
	for i, s := range sources {
		b := &c.sources[i]
		b.Label, b.Emphasis, b.Hint = s.Name, ui.Quiet, "Click to include it, or to leave it out."
		b.On = s.Node == o.Node || i < outputs && o.Node == "" && slices.Contains(o.Outputs, s.Name) && (first || !o.Shader)
		first, b.Icon = first && !b.On, theme.Plus
		if b.On {
			b.Icon = theme.Check
		}
		width := b.Width(f.gtx, f.host)
		if width > r.Dx() && i > 0 {
			r = f.row("")
		}
		clicked := f.chip(b, ui.CutLeft(&r, width))
		if clicked {
			d.chooseSource(s, i < outputs)
		}
		ui.CutLeft(&r, f.gtx.Dp(4))
	}
}

func (d *exportDialog) chooseSource(s nodes.Output, isOutput bool) {
	o := &d.options
	switch i := slices.Index(o.Outputs, s.Name); {
	case !isOutput:
		o.Node = s.Node
	case o.Shader || o.Node != "":
		o.Node, o.Outputs = "", []string{s.Name}
	case i >= 0:
		o.Outputs = slices.Delete(slices.Clone(o.Outputs), i, i+1)
	default:
		o.Outputs = append(slices.Clone(o.Outputs), s.Name)
	}
	d.changed()
}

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
	start := ui.NumberModel{Name: "Time", Prefix: "Time", Unit: "s", Value: o.Time, Slider: spec.Range{Max: cmp.Or(loop, 10)}}
	if o.Frames == 0 {
		f.number(&c.time, f.row("Moment"), start, spec.Range{Max: 1e6}, "The moment to draw.", func(x float64) { o.Time = x })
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
	f.number(&c.time, f.half(r, 0), start, spec.Range{Max: 1e6}, "The time of frame 0.", func(x float64) { o.Time = x })
	first := ui.NumberModel{Name: "First frame", Prefix: "First frame", Value: float64(o.FirstFrame), Slider: spec.Range{Max: 256}, Whole: true}
	f.number(&c.first, f.half(r, 1), first, spec.Range{Max: mostFrames}, "The number of the first frame drawn, to split a long run.", func(x float64) { o.FirstFrame = int(x) })
	d.layoutSheet(f)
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
