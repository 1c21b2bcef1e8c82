package picfile

import (
	"encoding/binary"
	"hash"
	"hash/adler32"
	"hash/crc32"
	"io"
)

// pngFormat writes each band as one IDAT chunk. Together they hold one zlib stream.
type pngFormat struct {
	Layout
	text []byte
	sum  hash.Hash32
}

// NewPNG starts a PNG, of 8 or 16 bits. Text, if any, is the contents of an iTXt chunk.
func NewPNG(w io.Writer, l Layout, text []byte) *Encoder {
	return newEncoder(w, l, &pngFormat{Layout: l, text: text, sum: adler32.New()})
}

func (f *pngFormat) bandRows() int { return f.usualBandRows() }

func appendChunk(out []byte, kind string, data []byte) []byte {
	out = binary.BigEndian.AppendUint32(out, uint32(len(data)))
	start := len(out)
	out = append(append(out, kind...), data...)
	return binary.BigEndian.AppendUint32(out, crc32.ChecksumIEEE(out[start:]))
}

func (f *pngFormat) header() []byte {
	size := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(f.Width)), uint32(f.Height))
	out := appendChunk([]byte("\x89PNG\r\n\x1a\n"), "IHDR", append(size, byte(f.Depth), [...]byte{1: 0, 3: 2, 4: 6}[f.Channels], 0, 0, 0))
	if f.text != nil {
		out = appendChunk(out, "iTXt", f.text)
	}
	return appendChunk(out, "IDAT", []byte(zlibStart))
}

func (f *pngFormat) pack(b *band) {
	b.work = filter(b.work, b.above, b.rows, f.PixelBytes())
	b.packed.WriteString("\x00\x00\x00\x00IDAT")
	f.deflate(&b.packed, b.work)
	chunk := b.packed.Bytes()
	binary.BigEndian.PutUint32(chunk, uint32(len(chunk)-8))
	b.packed.Write(binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(chunk[4:])))
}

func (f *pngFormat) follow(b *band) error {
	_, err := f.sum.Write(b.work)
	return err
}

func (f *pngFormat) trailer() []byte {
	return appendChunk(appendChunk(nil, "IDAT", f.sum.Sum([]byte(lastBlock))), "IEND", nil)
}
