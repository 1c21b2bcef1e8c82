package graph

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
)

const (
	pngSignature = "\x89PNG\r\n\x1a\n"
	// pngKeyword opens an iTXt chunk of plain text in no particular language.
	pngKeyword = "noiseloom\x00\x00\x00\x00\x00"
)

// PNGText returns the contents of the iTXt chunk by which a PNG remembers g.
func (g *Graph) PNGText() []byte { return append([]byte(pngKeyword), g.Marshal()...) }

// embedded returns the graph text that a PNG holds.
func embedded(in *bufio.Reader) ([]byte, error) {
	none := errors.New("this is a PNG image with no graph in it, not a Noiseloom graph; an image node can read it")
	if _, err := in.Discard(len(pngSignature)); err != nil {
		return nil, none
	}
	for {
		var head [8]byte
		if _, err := io.ReadFull(in, head[:]); err != nil {
			return nil, none
		}
		length := int64(binary.BigEndian.Uint32(head[:]))
		if start, _ := in.Peek(len(pngKeyword)); string(head[4:]) != "iTXt" || string(start) != pngKeyword {
			if _, err := io.CopyN(io.Discard, in, length+4); err != nil {
				return nil, none
			}
			continue
		}
		if length > int64(MaxBytes+len(pngKeyword)) {
			return nil, fmt.Errorf("the graph in this PNG is larger than the limit of %d MiB", MaxBytes>>20)
		}
		chunk := make([]byte, length+4)
		_, err := io.ReadFull(in, chunk)
		text, sum := chunk[:length], binary.BigEndian.Uint32(chunk[length:])
		if err != nil || sum != crc32.Update(crc32.ChecksumIEEE(head[4:]), crc32.IEEETable, text) {
			return nil, errors.New("the graph in this PNG is damaged")
		}
		return bytes.TrimPrefix(text, []byte(pngKeyword)), nil
	}
}
