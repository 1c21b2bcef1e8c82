package job

import (
	"noiseloom/graph/safefile"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/pngfile"
)

// pngFile is a PNG on its way to disk.
type pngFile struct {
	encoder *pngfile.Encoder
	path    string
	file    *safefile.File
	closed  bool
}

func createPNG(path string, layout pngfile.Layout, text []byte) (*pngFile, error) {
	file, err := safefile.Create(path)
	if err != nil {
		return nil, err
	}
	return &pngFile{encoder: pngfile.NewEncoder(file, layout, text), path: path, file: file}, nil
}

// commit ends the file and puts it in place.
func (f *pngFile) commit() error {
	f.closed = true
	if err := f.encoder.Close(); err != nil {
		return err
	}
	return f.file.Commit()
}

// discard abandons the file. After commit it does nothing.
func (f *pngFile) discard() {
	if !f.closed {
		_ = f.encoder.Close()
	}
	f.file.Discard()
}

// channelCount returns how many channels a PNG needs for a type.
func channelCount(t spec.Type, opaque bool) int {
	switch {
	case t == spec.Float:
		return 1
	case t != spec.Color || opaque:
		return 3
	}
	return 4
}
