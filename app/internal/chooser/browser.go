package chooser

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/internal/osfile"
)

// browser is the file dialog inside the window.
type browser struct {
	request FileRequest
	host    *ui.Host
	then    func(path string)
	dialog  ui.Dialog

	entries   []listedFile
	bookmarks []bookmark
	selected  int
	// errorText is why the last thing tried did not work.
	errorText string

	folder, name  ui.TextField
	up, newFolder ui.Button
	scroll        ui.Scroll
}

type listedFile struct {
	info fs.FileInfo
	area ui.Area
}

type bookmark struct {
	label, dir string
	area       ui.Area
}

func browse(h *ui.Host, r FileRequest, then func(path string)) {
	b := &browser{request: r, host: h, then: then, bookmarks: bookmarks(r.Dir)}
	accept := "Choose"
	if !r.Save {
		accept = "Open"
	} else if !r.CallerConfirms {
		accept = "Save"
	}
	b.dialog = ui.Dialog{Title: r.Title, Width: 720, Body: b.layout, Footer: b.layoutError, Buttons: []*ui.Button{
		{Label: "Cancel", OnClick: func() { h.CloseDialog(&b.dialog) }},
		{Label: accept, Emphasis: ui.Primary, OnClick: b.accept},
	}}
	b.up = ui.Button{Icon: theme.Up, Hint: "Up one folder", OnClick: func() { b.enter(filepath.Dir(b.request.Dir)) }}
	b.newFolder = ui.Button{Label: "New Folder", Hint: "Make a folder inside this one.", OnClick: b.askForFolder}
	b.folder = ui.TextField{Name: "Folder", Icon: theme.Folder, OnSubmit: func(text string) { b.enter(Resolve(b.request.Dir, text)) }}
	b.name = ui.TextField{
		Name: "File name", Placeholder: "A name, or a whole path", Sticky: true,
		OnSubmit: func(string) { b.accept() }, OnChange: func(string) { b.selected, b.errorText = -1, "" },
	}
	b.enter(r.Dir)
	h.Open(&b.dialog)
	b.name.SetText(r.Name)
	b.name.Focus(h)
	b.name.Select(0, utf8.RuneCountInString(strings.TrimSuffix(r.Name, filepath.Ext(r.Name))))
}

// bookmarks lists the folders that are one click away.
func bookmarks(start string) (list []bookmark) {
	add := func(label, dir string) {
		if isFolder(dir) && !slices.ContainsFunc(list, func(p bookmark) bool { return p.dir == dir }) {
			list = append(list, bookmark{label: label, dir: dir})
		}
	}
	if home, err := os.UserHomeDir(); err == nil {
		add("Home", home)
		for _, name := range []string{"Desktop", "Documents", "Pictures", "Downloads"} {
			add(name, filepath.Join(home, name))
		}
	}
	add("Computer", filepath.VolumeName(start)+string(filepath.Separator))
	add(filepath.Base(start), start)
	return list
}

// enter shows a folder, or says why it cannot.
func (b *browser) enter(dir string) {
	list, err := os.ReadDir(dir)
	if err != nil {
		b.fail("Cannot open "+dir, err)
		return
	}
	b.request.Dir, b.entries, b.selected, b.errorText, b.scroll.Offset = dir, nil, -1, "", 0
	for _, e := range list {
		if strings.HasPrefix(e.Name(), ".") || osfile.IsOrdinary(e.Type()) && !b.request.matches(e.Name()) {
			continue
		}
		if info, err := os.Stat(filepath.Join(dir, e.Name())); err == nil && (info.IsDir() || osfile.IsOrdinary(info.Mode()) && b.request.matches(e.Name())) {
			b.entries = append(b.entries, listedFile{info: info})
		}
	}
	slices.SortFunc(b.entries, func(x, y listedFile) int {
		return cmp.Or(cmp.Compare(y.info.Mode()&fs.ModeDir, x.info.Mode()&fs.ModeDir), cmp.Compare(strings.ToLower(x.info.Name()), strings.ToLower(y.info.Name())))
	})
	if !b.request.Save {
		b.name.SetText("")
	}
}

func (b *browser) fail(what string, err error) {
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	}
	b.errorText = what + ": " + err.Error() + "."
}

func (b *browser) pick(i int) {
	b.selected, b.errorText = i, ""
	if !b.entries[i].info.IsDir() {
		b.name.SetText(b.entries[i].info.Name())
	}
}

func (b *browser) accept() {
	if b.selected >= 0 && b.entries[b.selected].info.IsDir() {
		b.enter(filepath.Join(b.request.Dir, b.entries[b.selected].info.Name()))
		return
	}
	if strings.TrimSpace(b.name.Text()) == "" {
		b.errorText = "Choose a file, or type its name."
		return
	}
	path := Resolve(b.request.Dir, b.name.Text())
	if isFolder(path) {
		b.name.SetText(b.request.Name)
		b.enter(path)
		b.name.Focus(b.host)
		return
	}
	path = b.request.complete(path)
	if _, err := os.Stat(path); err != nil && !b.request.Save {
		b.fail("Cannot open "+filepath.Base(path), err)
	} else if !isFolder(filepath.Dir(path)) {
		b.errorText = "There is no folder " + filepath.Dir(path) + "."
	} else {
		b.request.confirm(b.host, path, func(path string) {
			b.host.CloseDialog(&b.dialog)
			b.then(path)
		})
	}
}

func (b *browser) makeFolder(name string) {
	dir := Resolve(b.request.Dir, name)
	if err := os.Mkdir(dir, 0o777); err != nil {
		b.fail("Cannot make the folder "+filepath.Base(dir), err)
		return
	}
	b.enter(dir)
}
