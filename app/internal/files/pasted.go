package files

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"noiseloom/graph/safefile"
	"noiseloom/internal/imageformat"
)

// KeepPicture writes a pasted image file beside the graph, or beside the settings while that has no file, and returns its path.
// The name comes from the contents, so no other file is replaced.
func (c *Controller) KeepPicture(data []byte) (string, error) {
	picture, err := imageformat.Open(io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))), "")
	if err != nil {
		return "", err
	}
	format, dir := picture.Extension, c.pastedDir()
	if path := c.doc.Path(); path != "" {
		dir = filepath.Dir(path)
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	path := filepath.Join(dir, "pasted-"+hashOf(data)[:8]+"."+format)
	// The artist may have painted on an earlier copy.
	for i := 2; ; i++ {
		had, there := readPrefix(path, int64(len(data))+1)
		if !there {
			return path, safefile.Write(path, data)
		}
		if bytes.Equal(had, data) {
			return path, nil
		}
		path = filepath.Join(dir, fmt.Sprintf("pasted-%s-%d.%s", hashOf(data)[:8], i, format))
	}
}

func (c *Controller) pastedDir() string { return filepath.Join(c.settings.Dir(), "pasted") }
