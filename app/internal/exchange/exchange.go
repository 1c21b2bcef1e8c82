// Package exchange takes pictures and files from other programs, by the clipboard or by a drop
// on the window. Gio passes on only the clipboard's text, so this asks each system itself.
package exchange

import (
	"encoding/base64"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

const (
	// maxBytes bounds what another program may hand over.
	maxBytes = 256 << 20
	// patience is how long another program has to do so.
	patience = 10 * time.Second
)

// Content is what another program has handed over: files, or else the bytes of an image file.
type Content struct {
	Paths   []string
	Picture []byte
}

// Empty reports whether there is nothing in it.
func (c Content) Empty() bool { return len(c.Paths)+len(c.Picture) == 0 }

const uriList = "text/uri-list"

// mediaTypes lists what can be taken, the best first. A file is better than its pixels, as it can be linked to.
var mediaTypes = []string{uriList, "image/png", "image/tiff", "image/bmp", "image/webp", "image/jpeg"}

// bestOf fetches the best of the types that are on offer which has something in it.
func bestOf(offered []string, fetch func(mediaType string) ([]byte, error)) (Content, error) {
	for _, mediaType := range mediaTypes {
		if !slices.Contains(offered, mediaType) {
			continue
		}
		data, err := fetch(mediaType)
		c := Content{Picture: data}
		if mediaType == uriList {
			c = FromText(string(data))
		}
		if err != nil || !c.Empty() {
			return c, err
		}
	}
	return Content{}, nil
}

// FromText reads text that stands for files or a picture: whole paths or file: addresses, one a line, or a data: address.
// Any other text gives nothing.
func FromText(text string) (c Content) {
	text = strings.Trim(text, " \t\r\n\x00")
	if kind, encoded, found := strings.Cut(text, ";base64,"); found && strings.HasPrefix(kind, "data:image/") {
		if data, err := base64.StdEncoding.DecodeString(encoded); err == nil {
			c.Picture = data
		}
		return c
	}
	for line := range strings.Lines(text) {
		line = strings.Trim(strings.TrimSpace(line), `"'`)
		if line == "" || line[0] == '#' {
			continue
		}
		path := pathOf(line)
		// A graph's text may start with a comment, which looks like a path.
		if _, err := os.Stat(path); err != nil || !filepath.IsAbs(path) {
			return Content{}
		}
		c.Paths = append(c.Paths, path)
	}
	return c
}

// pathOf returns the path that a file: address of this machine stands for, or else the text itself.
func pathOf(text string) string {
	address, err := url.Parse(text)
	if err != nil || address.Scheme != "file" {
		return text
	}
	if here, _ := os.Hostname(); address.Host != "" && address.Host != "localhost" && address.Host != here {
		return text
	}
	if runtime.GOOS == "windows" {
		return filepath.FromSlash(strings.TrimPrefix(address.Path, "/"))
	}
	return address.Path
}
