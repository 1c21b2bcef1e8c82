package imageformat

import (
	"encoding/binary"
	"io"
	"slices"
)

// The kinds of TGA, and the bit that adds run-length coding to each.
const (
	tgaIndexed = 1
	tgaColor   = 2
	tgaGray    = 3
	tgaRLE     = 8
)

// tgaFile is what a TGA's header says.
type tgaFile struct {
	file                                        *io.SectionReader
	idLength, hasPalette, kind                  int
	firstIndex, paletteColors, paletteBits      int
	width, height, bits, descriptor, pixelBytes int
}

// readTGAHeader also reports whether the file can be a TGA, as that format has no signature.
func readTGAHeader(file *io.SectionReader) (t tgaFile, plausible bool) {
	s := newStream(file, 0, binary.LittleEndian)
	t = tgaFile{file: file, idLength: s.number(1), hasPalette: s.number(1), kind: s.number(1)}
	t.firstIndex, t.paletteColors, t.paletteBits = s.number(2), s.number(2), s.number(1)
	s.skip(4)
	t.width, t.height, t.bits, t.descriptor = s.number(2), s.number(2), s.number(1), s.number(1)
	t.pixelBytes = divideUp(t.bits, 8)
	colorDepths := []int{15, 16, 24, 32}
	switch t.kind &^ tgaRLE {
	case tgaIndexed:
		plausible = t.hasPalette == 1 && slices.Contains(colorDepths, t.paletteBits) && (t.bits == 8 || t.bits == 16)
	case tgaColor:
		plausible = slices.Contains(colorDepths, t.bits)
	case tgaGray:
		plausible = t.bits == 8 || t.bits == 16
	}
	return t, plausible && s.err == nil && t.hasPalette <= 1 && t.width > 0 && t.height > 0
}

func openTGA(file *io.SectionReader) (*Picture, error) {
	const interleaving = 0xc0
	t, _ := readTGAHeader(file)
	if t.descriptor&interleaving != 0 {
		return nil, unsupported("interleaved rows", "as an ordinary TGA, or as a PNG")
	}
	origin := [...]int{fromBottomLeft, fromBottomRight, fromTopLeft, fromTopRight}[t.descriptor>>4]
	return &Picture{Width: t.width, Height: t.height, Opaque: t.fields().masks[3] == 0, orientation: origin, decode: t.decode}, nil
}

func (t tgaFile) declaresAlpha() bool { return t.descriptor&0x0f != 0 }

// fields returns the layout of a pixel, or of an entry in the palette.
func (t tgaFile) fields() bitFields {
	bits := t.bits
	switch t.kind &^ tgaRLE {
	case tgaGray:
		return bitFields{t.pixelBytes, [4]uint32{0xff, 0xff, 0xff, 0xff00 * uint32(t.pixelBytes-1)}}
	case tgaIndexed:
		bits = t.paletteBits
	}
	f := plainFields(divideUp(bits, 8))
	if bits == 15 || bits == 16 && !t.declaresAlpha() {
		f.masks[3] = 0
	}
	return f
}

func (t tgaFile) decode() (spanReader, error) {
	const headerSize = 18
	s := newStream(t.file, int64(headerSize+t.idLength), binary.LittleEndian)
	entries := s.bytes(t.hasPalette * t.paletteColors * divideUp(t.paletteBits, 8))
	rows, fields := t.readRows(s), t.fields()
	if s.err != nil {
		return nil, s.err
	}
	if t.kind&^tgaRLE == tgaIndexed {
		if err := t.lookUp(rows, entries); err != nil {
			return nil, err
		}
	}
	// Many programs keep alpha without declaring it. Others leave that byte 0.
	if !t.declaresAlpha() && !slices.ContainsFunc(rows, func(row []byte) bool { inAny, _ := fields.alphaBits(row); return inAny != 0 }) {
		fields.masks[3] = 0
	}
	premultiplied := t.premultiplied()
	return func(x, y int, out []pixel) {
		fields.unpack(rows[y][x*fields.bytes:], out)
		if premultiplied {
			unassociate(out, false)
		}
	}, nil
}

func (t tgaFile) readRows(s *stream) [][]byte {
	const repeats = 0x80
	rows, size := make([][]byte, t.height), t.width*t.pixelBytes
	var pending, unit []byte // A packet may run on into the next row.
	for y := range rows {
		if t.kind&tgaRLE == 0 {
			rows[y] = s.bytes(size)
			continue
		}
		for len(pending) < size && s.err == nil {
			if packet := s.number(1); packet&repeats != 0 {
				unit = s.appendTo(unit[:0], t.pixelBytes)
				pending = appendRun(pending, unit, packet-repeats+1)
			} else {
				pending = s.appendTo(pending, (packet+1)*t.pixelBytes)
			}
		}
		if s.err != nil {
			break
		}
		rows[y] = slices.Clone(pending[:size])
		pending = append(pending[:0], pending[size:]...)
	}
	return rows
}

// lookUp replaces each index in some rows by its entry in the palette.
func (t tgaFile) lookUp(rows [][]byte, entries []byte) error {
	size := t.fields().bytes
	for y, row := range rows {
		rows[y] = make([]byte, 0, t.width*size)
		for index := range slices.Chunk(row, t.pixelBytes) {
			i := int(unsigned(index, binary.LittleEndian)) - t.firstIndex
			if i < 0 || i >= t.paletteColors {
				return damaged("palette")
			}
			rows[y] = append(rows[y], entries[i*size:][:size]...)
		}
	}
	return nil
}

// premultiplied reports whether the extension area of a version 2 file says that alpha is associated.
func (t tgaFile) premultiplied() bool {
	const footerSize, alphaKindAt, associated = 26, 494, 4
	footer := bytesAt(t.file, t.file.Size()-footerSize, footerSize)
	if footer == nil || string(footer[8:]) != "TRUEVISION-XFILE.\x00" {
		return false
	}
	area := int64(binary.LittleEndian.Uint32(footer))
	kind := bytesAt(t.file, area+alphaKindAt, 1)
	return area > 0 && kind != nil && kind[0] == associated
}
