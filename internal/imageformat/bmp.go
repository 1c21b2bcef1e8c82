package imageformat

import (
	"encoding/binary"
	"fmt"
	"io"
)

// The ways in which a BMP stores its pixels.
const (
	bmpPlain = iota
	bmpRLE8
	bmpRLE4
	bmpBitFields
	bmpJPEG
	bmpPNG
	bmpAlphaBitFields
)

// The sizes of some versions of a BMP's second header, and of the first.
const (
	bmpFileHeader = 14
	bmpCoreHeader = 12
	bmpInfoHeader = 40
	bmpOS2Header  = 64
)

// bmpFile is what a BMP's headers say.
type bmpFile struct {
	file                                *io.SectionReader
	width, height, bits, compression    int
	headerSize, pixelsAt, paletteColors int
	fields                              bitFields
	palette                             [256]pixel
}

func openBMP(file *io.SectionReader) (*Picture, error) {
	s := newStream(file, 10, binary.LittleEndian)
	b := &bmpFile{file: file, pixelsAt: s.number(4), headerSize: s.number(4)}
	switch {
	case b.headerSize == bmpCoreHeader:
		b.width, b.height, _, b.bits = s.number(2), s.number(2), s.number(2), s.number(2)
	case b.headerSize >= bmpInfoHeader:
		b.width, b.height, _, b.bits, b.compression = s.signed32(), s.signed32(), s.number(2), s.number(2), s.number(4)
		s.skip(12)
		b.paletteColors, _ = s.number(4), s.number(4)
	case s.err == nil:
		return nil, damaged("header")
	}
	p := &Picture{Width: b.width, Height: max(b.height, -b.height), decode: b.decode}
	if b.height > 0 {
		p.orientation = fromBottomLeft
	}
	b.height = p.Height
	if s.err != nil {
		return nil, s.err
	}
	if err := b.check(); err != nil {
		return nil, err
	}
	if b.bits <= 8 {
		b.readPalette(s)
	} else {
		b.readMasks(s)
	}
	p.Opaque, p.Deep = b.fields.masks[3] == 0, b.fields.deep()
	return p, s.err
}

func (b *bmpFile) check() error {
	const remedy = "as a 24-bit or 32-bit BMP, or as a PNG"
	indexed, masked := b.bits == 1 || b.bits == 2 || b.bits == 4 || b.bits == 8, b.compression == bmpBitFields || b.compression == bmpAlphaBitFields
	switch {
	case b.compression == bmpJPEG || b.compression == bmpPNG:
		return unsupported("a JPEG or a PNG inside a BMP", remedy)
	case !indexed && b.bits != 16 && b.bits != 24 && b.bits != 32:
		return unsupported(fmt.Sprintf("%d bits a pixel", b.bits), remedy)
	case b.compression == bmpRLE8 && b.bits == 8, b.compression == bmpRLE4 && b.bits == 4:
	case b.compression != bmpPlain && (indexed || !masked):
		return unsupported(fmt.Sprintf("BMP compression %d at %d bits", b.compression, b.bits), remedy)
	}
	return checkSize(b.width, b.height)
}

func (b *bmpFile) readPalette(s *stream) {
	entrySize, colors := 4, 1<<b.bits
	if b.headerSize == bmpCoreHeader {
		entrySize = 3
	}
	if b.paletteColors > 0 {
		colors = min(colors, b.paletteColors)
	}
	s.seek(int64(bmpFileHeader + b.headerSize))
	for i := range min(colors, (b.pixelsAt-int(s.at))/entrySize) {
		if entry := s.bytes(entrySize); s.err == nil {
			b.palette[i] = fromBytes(entry[2], entry[1], entry[0], 255)
		}
	}
}

// readMasks finds where each channel is. The stream stands where the masks do, if the file has any.
func (b *bmpFile) readMasks(s *stream) {
	const withAlphaMask = bmpInfoHeader + 16
	b.fields = plainFields(b.bits / 8)
	hasAlphaMask := b.headerSize >= withAlphaMask && b.headerSize != bmpOS2Header || b.compression == bmpAlphaBitFields
	var masks [4]uint32
	if hasAlphaMask || b.compression == bmpBitFields {
		masks = [4]uint32{uint32(s.number(4)), uint32(s.number(4)), uint32(s.number(4))}
	}
	if hasAlphaMask {
		masks[3] = uint32(s.number(4))
	}
	switch {
	case b.compression != bmpPlain && b.bits != 24:
		b.fields.masks = masks
	case b.bits != 32, hasAlphaMask && masks[3] == 0, !hasAlphaMask && !b.fourthByteIsAlpha():
		b.fields.masks[3] = 0
	}
}

// fourthByteIsAlpha decides for a file that has no mask to say so. Photoshop keeps alpha there, and other programs fill it with 0 or 255.
func (b *bmpFile) fourthByteIsAlpha() bool {
	s := newStream(b.file, int64(b.pixelsAt), binary.LittleEndian)
	var row []byte
	inAny, inAll := uint32(0), b.fields.masks[3]
	for y := 0; y < b.height && s.err == nil; y++ {
		row = s.appendTo(row[:0], 4*b.width)
		some, all := b.fields.alphaBits(row)
		inAny, inAll = inAny|some, inAll&all
		if inAny != 0 && inAll != b.fields.masks[3] {
			return true
		}
	}
	return false
}

func (b *bmpFile) decode() (spanReader, error) {
	s := newStream(b.file, int64(b.pixelsAt), binary.LittleEndian)
	rows, index := make([][]byte, b.height), sampleType{unsignedSample, b.bits, binary.LittleEndian}
	if b.compression == bmpRLE8 || b.compression == bmpRLE4 {
		b.readRuns(s, rows)
		index.bits = 8
	} else {
		size := divideUp(b.width*b.bits, 8)
		for y := range rows {
			if y > 0 {
				s.bytes(-size & 3) // Each row starts at a multiple of four bytes.
			}
			rows[y] = s.bytes(size)
		}
	}
	return func(x, y int, out []pixel) {
		if b.bits > 8 {
			b.fields.unpack(rows[y][x*b.fields.bytes:], out)
			return
		}
		for i := range out {
			// Runs may leave out the end of a row.
			if out[i] = b.palette[0]; (x+i)*index.bits < 8*len(rows[y]) {
				out[i] = b.palette[index.raw(rows[y], x+i)]
			}
		}
	}, s.err
}

// readRuns unpacks run-length coded rows, to a byte for each index.
func (b *bmpFile) readRuns(s *stream, rows [][]byte) {
	const endOfLine, endOfPicture, move = 0, 1, 2
	index := sampleType{unsignedSample, b.bits, binary.LittleEndian}
	// Some programs code the padding of a row too, so what lies past its end is dropped.
	put := func(y, count int, from []byte, period int) {
		for i := range min(count, b.width-len(rows[y])) {
			rows[y] = append(rows[y], byte(index.raw(from, i%period)))
		}
	}
	for y := 0; y < b.height && len(rows[b.height-1]) < b.width && s.err == nil; {
		switch count, value := s.number(1), s.number(1); {
		case count > 0:
			put(y, count, []byte{byte(value)}, 8/b.bits)
		case value == endOfLine:
			y++
		case value == endOfPicture:
			return
		case value == move:
			x := len(rows[y]) + s.number(1)
			if y += s.number(1); y < b.height {
				put(y, x-len(rows[y]), []byte{0}, 1)
			}
		default:
			if literal := s.bytes(2 * divideUp(value*b.bits, 16)); s.err == nil {
				put(y, value, literal, value)
			}
		}
	}
}
