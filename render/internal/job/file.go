package job

import (
	"io"

	"noiseloom/graph/safefile"
	"noiseloom/internal/recipe"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/picfile"
)

// pictureFile is a picture on its way to disk.
type pictureFile struct {
	encoder *picfile.Encoder
	path    string
	file    *safefile.File
	closed  bool
}

// createPicture starts a file in one of recipe's formats. Only a PNG holds the text.
func createPicture(path, format string, layout picfile.Layout, text []byte) (*pictureFile, error) {
	file, err := safefile.Create(path)
	if err != nil {
		return nil, err
	}
	return &pictureFile{encoder: newEncoder(file, format, layout, text), path: path, file: file}, nil
}

func newEncoder(w io.Writer, format string, layout picfile.Layout, text []byte) *picfile.Encoder {
	switch format {
	case recipe.JPEG:
		return picfile.NewJPEG(w, layout)
	case recipe.TGA:
		return picfile.NewTGA(w, layout)
	case recipe.TIFF:
		return picfile.NewTIFF(w, layout)
	case recipe.EXR:
		return picfile.NewEXR(w, layout)
	}
	return picfile.NewPNG(w, layout, text)
}

// commit ends the file and puts it in place.
func (f *pictureFile) commit() error {
	f.closed = true
	if err := f.encoder.Close(); err != nil {
		return err
	}
	return f.file.Commit()
}

// discard abandons the file. After commit it does nothing.
func (f *pictureFile) discard() {
	if !f.closed {
		_ = f.encoder.Close()
	}
	f.file.Discard()
}

// channelCount returns how many channels a picture needs for a type.
func channelCount(t spec.Type, opaque bool) int {
	switch {
	case t == spec.Float:
		return 1
	case t != spec.Color || opaque:
		return 3
	}
	return 4
}
