package groups

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"

	"gioui.org/layout"

	"noiseloom/app/internal/chooser"
	"noiseloom/app/internal/shelf"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
)

// foldersDialog lists the library's folders, and adds and removes them.
type foldersDialog struct {
	organizer   *Organizer
	scroll      ui.Scroll
	removes     map[string]*ui.Button
	path        ui.TextField
	add, browse ui.Button
	// refusal is why the last folder was not added.
	refusal string
}

// Folders opens the dialog of the library's folders.
func (o *Organizer) Folders() {
	d := &foldersDialog{organizer: o, removes: map[string]*ui.Button{}}
	d.path = ui.TextField{Name: "Folder to add", Placeholder: "Folder to add", OnSubmit: d.addFolder}
	d.add = ui.Button{Label: "Add", OnClick: func() { d.addFolder(d.path.Text()) }}
	d.browse = ui.Button{Label: "Browse…", Hint: "Choose any graph in the folder to add.", OnClick: func() {
		home, _ := os.UserHomeDir() // without one, the chooser starts where it can
		request := chooser.FileRequest{Title: "Choose Any Graph in the Folder", Dir: home, Kind: "Graphs", Extensions: []string{shelf.Extension}}
		chooser.Choose(o.host, request, func(path string) { d.addFolder(filepath.Dir(path)) })
	}}
	o.host.Open(&ui.Dialog{Title: "Library Folders", Width: 620, Body: d.layout, Buttons: []*ui.Button{{Label: "Done", Emphasis: ui.Primary, OnClick: o.host.Close}}})
}

func (d *foldersDialog) addFolder(typed string) {
	if strings.TrimSpace(typed) == "" {
		return
	}
	here, _ := os.Getwd() // without it, only a whole path is found
	path := chooser.Resolve(here, typed)
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		d.refusal = "There is no folder " + graph.Quote(path) + "."
		return
	}
	d.path.SetText("")
	d.changed(d.organizer.settings.AddLibraryFolder(path))
}

func (d *foldersDialog) changed(saveError error) {
	d.refusal = ""
	if saveError != nil {
		d.refusal = ui.Sentence(saveError)
	}
	d.organizer.scan()
	d.organizer.host.Invalidate()
}

func (d *foldersDialog) layout(gtx layout.Context) layout.Dimensions {
	const mostRows = 6
	o, r, gap, height := d.organizer, ui.Bounds(gtx), gtx.Dp(theme.Gap), gtx.Dp(38)
	th, folders := o.host.Theme, append([]string{o.settings.LibraryDir()}, o.settings.LibraryFolders...)
	ui.CutTop(&r, th.Paragraph(gtx, theme.Body.In(theme.Soft), r, "Each graph in these folders, or in folders within them, can be used as a node. New groups are saved to the first.", 3)+gap)
	d.scroll.Rows(gtx, o.host, ui.CutTop(&r, min(len(folders), mostRows)*height), len(folders), height, func(i int, r image.Rectangle) {
		ui.CutTop(&r, gap)
		d.layoutFolder(gtx, r, folders[i], i > 0)
	})
	ui.CutTop(&r, 2*gap)
	row := ui.CutTop(&r, gtx.Dp(28))
	for _, b := range []*ui.Button{&d.browse, &d.add} {
		b.Layout(gtx, o.host, ui.CutRight(&row, b.Width(gtx, o.host)))
		ui.CutRight(&row, gap)
	}
	d.path.Layout(gtx, o.host, row)
	if d.refusal != "" {
		ui.CutTop(&r, gap)
		ui.CutTop(&r, th.Paragraph(gtx, theme.Small.In(theme.Error), r, d.refusal, 3))
	}
	return layout.Dimensions{Size: image.Pt(r.Dx(), r.Min.Y)}
}

func (d *foldersDialog) layoutFolder(gtx layout.Context, r image.Rectangle, folder string, removable bool) {
	o, th := d.organizer, d.organizer.host.Theme
	th.Box(gtx, r, theme.Radius, theme.Field)
	th.Icon(gtx, theme.Folder, ui.CutLeft(&r, r.Dy()), theme.Dim)
	button := ui.CutRight(&r, r.Dy()).Inset(gtx.Dp(3))
	if removable {
		if d.removes[folder] == nil {
			d.removes[folder] = &ui.Button{
				Icon: theme.Cross, Emphasis: ui.Quiet, Hint: "Stop listing " + filepath.Base(folder),
				OnClick: func() { d.changed(o.settings.RemoveLibraryFolder(folder)) },
			}
		}
		d.removes[folder].Layout(gtx, o.host, button)
	}
	ui.CutRight(&r, th.Text(gtx, theme.Small.Right(), r, d.census(folder))+gtx.Dp(theme.Pad))
	th.Text(gtx, theme.Body, r, folder)
}

// census says how many of the library's files lie in a folder.
func (d *foldersDialog) census(folder string) string {
	all, damaged, start := 0, 0, folder+string(filepath.Separator)
	for _, f := range d.organizer.shelf.Files() {
		if strings.HasPrefix(f.Path, start) {
			all++
			if f.Fault != nil {
				damaged++
			}
		}
	}
	text := fmt.Sprintf("%d graphs", all)
	if all == 1 {
		text = "1 graph"
	}
	if damaged > 0 {
		text += fmt.Sprintf(", %d damaged", damaged)
	}
	return text
}
