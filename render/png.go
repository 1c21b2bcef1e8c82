package render

import (
	"slices"

	"noiseloom/graph/safefile"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/pngfile"
)

// pngFile is a PNG on its way to disk.
type pngFile struct {
	*pngfile.Encoder
	path   string
	file   *safefile.File
	rows   []byte
	closed bool
}

func createPNG(path string, layout pngfile.Layout, text []byte) (*pngFile, error) {
	file, err := safefile.Create(path)
	if err != nil {
		return nil, err
	}
	return &pngFile{Encoder: pngfile.NewEncoder(file, layout, text), path: path, file: file}, nil
}

// buffer returns room for some rows, which flush then writes.
func (f *pngFile) buffer(rows int) []byte {
	size := rows * f.Width * f.PixelBytes()
	f.rows = slices.Grow(f.rows[:0], size)[:size]
	return f.rows
}

func (f *pngFile) flush() error { return f.Add(f.rows) }

func (f *pngFile) commit() error {
	f.closed = true
	if err := f.Close(); err != nil {
		return err
	}
	return f.file.Commit()
}

func (f *pngFile) discard() {
	if !f.closed {
		_ = f.Close()
	}
	f.file.Discard()
}

// channels returns how many a PNG needs for a type.
func channels(t spec.Type, opaque bool) int {
	switch {
	case t == spec.Float:
		return 1
	case t != spec.Color || opaque:
		return 3
	}
	return 4
}
