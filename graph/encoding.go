package graph

import (
	"bytes"
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// foreignFiles are the starts of files that get opened by mistake.
var foreignFiles = []struct{ start, what string }{
	{pngSignature, "a PNG image"},
	{"\xff\xd8\xff", "a JPEG image"},
	{"GIF8", "a GIF image"},
	{"RIFF", "a WebP image or other media"},
	{"II*\x00", "a TIFF image"},
	{"MM\x00*", "a TIFF image"},
	{"PK\x03\x04", "a zip archive"},
	{"\x1f\x8b", "a gzip archive"},
	{"BLENDER", "a Blender file"},
	{"%PDF", "a PDF document"},
	{"%YAML", "a YAML file, such as Unity's"},
	{"[gd_", "a Godot resource"},
	{"#version", "shader source"},
	{"<", "an XML file, such as Substance Designer's or MaterialX's"},
}

// decodeText returns a file as UTF-8 with LF line ends.
func decodeText(data []byte) ([]byte, error) {
	if len(data) > MaxBytes {
		return nil, fmt.Errorf("the graph is larger than the limit of %d MiB", MaxBytes>>20)
	}
	for _, f := range foreignFiles {
		if bytes.HasPrefix(data, []byte(f.start)) {
			return nil, fmt.Errorf("this is %s, not a Noiseloom graph", f.what)
		}
	}
	if e := encodingOf(data); e != nil {
		var err error
		data, err = e.NewDecoder().Bytes(data)
		if err != nil {
			return nil, fmt.Errorf("the text cannot be decoded: %w", err)
		}
	}
	// DOS tools end a file with Ctrl+Z, and some tools add a second byte-order mark.
	data = bytes.TrimSuffix(bytes.TrimLeft(data, "\ufeff"), []byte("\x1a"))
	if len(bytes.Trim(data, " \t\r\n\x00")) == 0 {
		return nil, errors.New("the file is empty")
	}
	if bytes.IndexByte(bytes.TrimRight(data, "\x00"), 0) >= 0 {
		return nil, errors.New("this is binary data, not a Noiseloom graph")
	}
	data = bytes.TrimRight(data, "\x00")
	if bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	return data, nil
}

// encodingOf returns nil for UTF-8. A graph starts with an ASCII character, so
// the zero bytes give UTF-16 away even without a byte-order mark.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(s string) bool { return bytes.HasPrefix(data, []byte(s)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xfe\xff"), len(data) > 1 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case starts("\xff\xfe"), len(data) > 1 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case utf8.Valid(data), starts("\ufeff"):
		return nil
	}
	return charmap.Windows1252
}
