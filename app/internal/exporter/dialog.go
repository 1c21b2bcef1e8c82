package exporter

import (
	"cmp"
	"image"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"time"

	"gioui.org/layout"
	"gioui.org/op"

	"noiseloom/app/internal/chooser"
	"noiseloom/app/internal/settings"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/internal/recipe"
	"noiseloom/nodes"
	"noiseloom/shaders"
)

// exportDialog is the export dialog's state.
type exportDialog struct {
	manager *Manager
	box     ui.Dialog
	options settings.ExportChoices
	// pictures holds the options as they were before a model was chosen.
	pictures settings.ExportChoices
	// planned caches the plan of the options, and of is the graph that it was made for.
	planned  exportPlan
	of       *graph.Graph
	animated bool
	// lookedAt is when a refusal was last checked, since the disk may have changed.
	lookedAt   time.Time
	makeFolder ui.Button

	kinds        [3]ui.Button
	controls     controls
	folder, name ui.TextField
	browse, run  ui.Button
	scroll       ui.Scroll
	height       int
}

// The kinds of export, in the order of their buttons.
const (
	asPictures = iota
	asModel
	asShader
)

func kindOf(o settings.ExportChoices) int {
	switch {
	case o.Shader:
		return asShader
	case o.Format == recipe.GLB:
		return asModel
	}
	return asPictures
}

// Open shows the export dialog. If this graph has no earlier export, stem (a path without an
// extension) gives the suggested file name. Moment is the time to draw.
func (e *Manager) Open(stem string, moment float64) {
	d := &exportDialog{manager: e}
	if last := e.previous(); last != nil {
		d.options = *last
	} else {
		d.options = settings.ExportChoices{Path: stem + ".png", Target: shaders.Targets()[0]}
		for _, o := range nodes.Outputs(e.doc.Whole()) {
			d.options.Outputs = append(d.options.Outputs, o.Name)
		}
		if len(d.options.Outputs) == 0 {
			d.options.Node = e.doc.PreviewTarget()
			if d.options.Node == "" && e.doc.Active() != "" {
				d.options.Node = e.doc.FlatID(e.doc.Active())
			}
		}
		d.changed()
	}
	d.options = withKept(e.doc.Whole(), d.options)
	if d.options.Frames == 0 {
		d.options.Time = moment
	}
	d.forgetMissing()
	d.kinds = [3]ui.Button{
		asPictures: {Label: "Pictures", Hint: "Export a picture of each output."},
		asModel:    {Label: "Model", Hint: "Export the whole material on a mesh, as one glTF file."},
		asShader:   {Label: "Shader", Hint: "Export source code for an engine."},
	}
	d.folder = ui.TextField{Name: "Folder", OnChange: func(string) { d.typed() }}
	d.name = ui.TextField{Name: "File name", OnChange: func(string) { d.typed() }, OnCommit: func(string) { d.complete() }, OnSubmit: func(string) { d.submit() }}
	d.folder.OnCancel, d.name.OnCancel = d.typed, d.typed
	d.browse = ui.Button{Label: "Browse…", Hint: "Choose the folder and the name.", OnClick: d.choose}
	d.makeFolder = ui.Button{Label: "Make the Folder", Icon: theme.Folder, OnClick: d.makeFolders}
	d.run = ui.Button{Label: "Export", Emphasis: ui.Primary, OnClick: d.submit}
	d.box = ui.Dialog{Title: "Export", Width: 520, Body: d.layout, Footer: d.layoutSeams, OnClose: e.seams.Stop, Buttons: []*ui.Button{{Label: "Cancel", OnClick: e.host.Close}, &d.run}}
	e.host.Open(&d.box)
}

// forgetMissing drops choices that the graph no longer offers, and that no control could undo.
func (d *exportDialog) forgetMissing() {
	o, outputs := &d.options, nodes.Outputs(d.manager.doc.Whole())
	if d.manager.doc.NodeAt(o.Node) == nil {
		o.Node = ""
	}
	o.Outputs = slices.DeleteFunc(slices.Clone(o.Outputs), func(name string) bool {
		return !slices.ContainsFunc(outputs, func(out nodes.Output) bool { return out.Name == name })
	})
	if len(o.Outputs) == 0 && len(outputs) > 0 {
		o.Outputs = []string{outputs[0].Name}
	}
}

// changed adjusts the file name after an option has changed.
func (d *exportDialog) changed() { d.options.Path = adjustedPath(d.options) }

func (d *exportDialog) typed() {
	d.options.Path = chooser.Resolve(chooser.Resolve(d.manager.doc.Whole().Dir, d.folder.Text()), d.name.Text())
	if whole, err := filepath.Abs(d.options.Path); err == nil {
		d.options.Path = whole
	}
	if d.name.Text() == "" {
		d.options.Path += string(filepath.Separator)
	}
	d.followEnding()
}

// followEnding takes the format that the file name ends in.
func (d *exportDialog) followEnding() {
	o := &d.options
	if format := recipe.FormatOf(o.Path); format != "" && !o.Shader && "."+format != extension(*o) {
		d.setFormat(format)
	}
}

// complete gives a typed name its extension, if it has none.
func (d *exportDialog) complete() {
	if d.name.Text() == "" {
		d.options.Path += "texture"
	}
	if filepath.Ext(d.options.Path) == "" {
		d.changed()
	}
}

func (d *exportDialog) choose() {
	dir, name := filepath.Split(d.options.Path)
	endings := []string{extension(d.options)}
	if kindOf(d.options) == asPictures {
		for _, format := range recipe.FormatNames() {
			if ending := "." + format; ending != endings[0] {
				endings = append(endings, ending)
			}
		}
	}
	chooser.Choose(d.manager.host, chooser.FileRequest{
		Title: "Export To", Save: true, CallerConfirms: true, Dir: dir, Name: name,
		Kind: "Exported files", Extensions: endings,
	}, func(path string) {
		d.options.Path = path
		d.followEnding()
		d.changed()
	})
}

func (d *exportDialog) replan() {
	if g := d.manager.doc.Whole(); g != d.of || !reflect.DeepEqual(d.options, d.planned.options) {
		d.of, d.planned, d.animated = g, plan(keeping(g, d.options), d.options), shaders.UsesTime(g, d.options.Node)
	}
}

// lookAgain plans afresh twice a second while the export is refused: a folder may have been made, or an image put back.
func (d *exportDialog) lookAgain(gtx layout.Context) {
	const interval = 500 * time.Millisecond
	if d.planned.err == nil {
		d.lookedAt = gtx.Now
		return
	}
	if gtx.Now.Sub(d.lookedAt) >= interval {
		d.of, d.lookedAt = nil, gtx.Now
		d.replan()
	}
	gtx.Execute(op.InvalidateCmd{At: d.lookedAt.Add(interval)})
}

func (d *exportDialog) makeFolders() {
	for _, dir := range d.planned.missing {
		if err := os.MkdirAll(dir, 0o777); err != nil {
			d.manager.host.Fail("The folder was not made", err, "")
			break
		}
	}
	d.of = nil
}

func (d *exportDialog) submit() {
	d.of = nil
	d.replan()
	if d.planned.err != nil {
		return
	}
	m, p := d.manager, d.planned
	m.confirm(p, func() {
		m.host.CloseDialog(&d.box)
		m.doc.KeepExportSettings(p.job.Graph)
	})
}

func (d *exportDialog) layout(gtx layout.Context) layout.Dimensions {
	d.replan()
	room := ui.Bounds(gtx)
	view := image.Rect(0, 0, room.Dx()+gtx.Dp(15), min(room.Dy(), cmp.Or(d.height, room.Dy())))
	d.scroll.Layout(gtx, d.manager.host, view, func(r image.Rectangle) int {
		f := &form{gtx: gtx, host: d.manager.host, rest: r}
		f.rest.Max.X = room.Max.X
		d.layoutForm(f)
		if height := f.rest.Min.Y - r.Min.Y; height != d.height {
			d.height = height
			ui.Redraw(gtx)
		}
		return d.height
	})
	return layout.Dimensions{Size: image.Pt(room.Dx(), min(room.Dy(), d.height))}
}

// setKind changes what is exported. A look at the model's choices loses none of the pictures'.
func (d *exportDialog) setKind(kind int) {
	o := &d.options
	o.Shader = kind == asShader
	switch {
	case kind == asModel && o.Format != recipe.GLB:
		d.pictures = *o
		d.setFormat(recipe.GLB)
	case kind == asPictures && o.Format == recipe.GLB && d.pictures.Path != "":
		o.Format, o.Maps, o.Preset, o.Frames, o.Sheet = d.pictures.Format, d.pictures.Maps, d.pictures.Preset, d.pictures.Frames, d.pictures.Sheet
	case kind == asPictures && o.Format == recipe.GLB:
		d.setFormat(recipe.PNG)
	}
	d.changed()
}

func (d *exportDialog) layoutForm(f *form) {
	gtx, h, o := f.gtx, f.host, &d.options
	if kind := f.segments(f.row("Export as"), d.kinds[:], kindOf(*o)); kind >= 0 {
		d.setKind(kind)
	}
	switch kindOf(*o) {
	case asPictures:
		d.layoutPictures(f)
	case asModel:
		d.layoutModel(f)
	case asShader:
		d.layoutShader(f)
	}
	f.rule()
	dir, name := filepath.Split(o.Path)
	if !d.folder.Focused(h) && !d.name.Focused(h) {
		d.folder.SetText(filepath.Clean(dir))
		d.name.SetText(name)
	}
	r := f.row("Folder")
	d.browse.Layout(gtx, h, ui.CutRight(&r, d.browse.Width(gtx, h)))
	ui.CutRight(&r, gtx.Dp(theme.Gap))
	d.folder.Layout(gtx, h, r)
	d.name.Layout(gtx, h, f.row("Name"))
	if d.name.Hovered() {
		h.Hint("{output} stands for each output's name, {frame} for each frame's number, and {format} for each output's own ending.")
	}

	if fitsGraph(*o) {
		flipped := f.toggle(&d.controls.onSave, "On every save", o.OnSave, "Export again, so that an engine stays in step")
		o.OnSave = o.OnSave != flipped
	}
	const lines = 3
	d.replan()
	d.lookAgain(gtx)
	d.run.Disabled = d.planned.err != nil
	style, words := theme.Small, "Writes "+names(d.planned.files, 5)+"."
	if d.planned.err != nil {
		style, words = theme.Small.In(theme.Error), ui.Sentence(d.planned.err)
	} else if len(d.planned.files) > 1 {
		words = "Writes " + count(d.planned.files) + ": " + names(d.planned.files, 5) + "."
	}
	r = f.rest
	ui.CutLeft(&r, gtx.Dp(labelWidth))
	if len(d.planned.missing) > 0 {
		box := ui.CutRight(&r, d.makeFolder.Width(gtx, h))
		ui.CutRight(&r, gtx.Dp(theme.Gap))
		d.makeFolder.Layout(gtx, h, ui.CutTop(&box, gtx.Dp(theme.Control)))
	}
	// Room for a refusal is kept, so that the dialog does not jump as one comes and goes.
	ui.CutTop(&f.rest, max(h.Theme.Paragraph(gtx, style, r, words, 3*lines), (lines-1)*style.LineHeight(gtx)))
}
