package exporter

import (
	"cmp"
	"fmt"
	"image"
	"slices"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/nodes"
	"noiseloom/render"
	"noiseloom/shaders"
)

// controls are the widgets of the rows that say what to export.
type controls struct {
	size                              ui.SizeBox
	depths                            [3]ui.Button
	preset, target, format            ui.Select
	mesh, samples                     ui.Select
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

// layoutSize draws the size of each picture, and the samples in each pixel.
func (d *exportDialog) layoutSize(f *form) {
	c, o, g := &d.controls, &d.options, d.manager.doc.Whole()
	own := image.Pt(g.Width, g.Height)
	c.size.Layout(f.gtx, f.host, f.row("Size"), cmp.Or(image.Pt(o.Size[0], o.Size[1]), own), ui.UndoGroup{}, func(size image.Point) {
		o.Size = [2]int{size.X, size.Y}
		if size == own {
			o.Size = [2]int{}
		}
	})
	c.samples.Name = "Samples"
	c.samples.Layout(f.gtx, f.host, f.row("Samples"), samplesLabel(o.Samples), func() (items []ui.MenuItem) {
		for _, n := range []int{0, 2, 3, 4, 8} {
			items = append(items, ui.MenuItem{Label: samplesLabel(n), Checked: max(n, 1) == max(o.Samples, 1), Run: func() { o.Samples = n }})
		}
		return items
	})
	if c.samples.Area.Hovered() {
		f.host.Hint("More samples smooth edges and fine detail. The export takes as many times as long.")
	}
}

func samplesLabel(n int) string {
	if n < 2 {
		return "One a pixel, as previewed"
	}
	return fmt.Sprintf("%d × %d a pixel", n, n)
}

func (d *exportDialog) layoutModel(f *form) {
	c, o := &d.controls, &d.options
	shape := cmp.Or(o.Mesh, shaders.Shapes()[0])
	c.mesh.Name = "Mesh"
	c.mesh.Layout(f.gtx, f.host, f.row("Mesh"), ui.ShapeLabel(shape), func() (items []ui.MenuItem) {
		for _, other := range shaders.Shapes() {
			items = append(items, ui.MenuItem{Label: ui.ShapeLabel(other), Checked: other == shape, Run: func() { o.Mesh = other }})
		}
		return items
	})
	d.layoutSize(f)
	d.layoutDepths(f, f.row("Depth"))
	if d.animated {
		d.layoutMoment(f)
	}
}

func (d *exportDialog) layoutPictures(f *form) {
	c, o, g := &d.controls, &d.options, d.manager.doc.Whole()
	d.layoutSize(f)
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
	d.layoutEncodings(f)
	if writesPNG(*o) {
		flipped := f.toggle(&c.embed, "Embed graph", o.Embed, "Opening the PNG here brings the graph back")
		o.Embed = o.Embed != flipped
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
