package imageformat

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// Photoshop's colour modes.
const (
	psdBitmap       = 0
	psdGray         = 1
	psdIndexed      = 2
	psdRGB          = 3
	psdCMYK         = 4
	psdMultichannel = 7
	psdDuotone      = 8
	psdLab          = 9
)

// psdColorChannels has the number of colour channels in each mode that is read. The next channel, if any, is alpha.
var psdColorChannels = map[int]int{psdBitmap: 1, psdGray: 1, psdIndexed: 1, psdDuotone: 1, psdRGB: 3, psdCMYK: 4}

// psdFile is a Photoshop document, of which only the merged picture at its end is read.
type psdFile struct {
	file                          *io.SectionReader
	width, height, channels, mode int
	colors                        int
	sample                        sampleType
	// version is 2 for a large document (.psb), in which some lengths are twice as long.
	version int
	palette []pixel
	// clearIndex is the palette's transparent entry, or -1.
	clearIndex int
	// transparent says that the channel after the colours is the layers' own transparency, and not a saved selection.
	transparent bool
	compressed  bool
	pixelsAt    int64
}

func openPSD(file *io.SectionReader) (*Picture, error) {
	s := newStream(file, 4, binary.BigEndian)
	d := &psdFile{file: file, version: s.number(2), clearIndex: -1}
	s.skip(6)
	d.channels, d.height, d.width = s.number(2), s.number(4), s.number(4)
	d.sample, d.mode = sampleType{unsignedSample, s.number(2), binary.BigEndian}, s.number(2)
	d.colors = psdColorChannels[d.mode]
	if s.err != nil {
		return nil, s.err
	}
	if err := d.check(); err != nil {
		return nil, err
	}
	if d.sample.bits == 32 {
		d.sample.kind = floatSample
	}
	d.readPalette(s)
	d.readResources(s)
	d.readLayerSection(s)
	compression := s.number(2)
	if compression > 1 {
		return nil, unsupported("a merged picture in ZIP compression", "again from Photoshop, or as a PNG or a TIFF")
	}
	d.compressed, d.pixelsAt = compression == 1, s.at
	return &Picture{
		Width: d.width, Height: d.height, Opaque: !d.hasAlpha() && d.clearIndex < 0,
		Deep: d.sample.bits > 8, Float: d.sample.needsFloat(), decode: d.decode,
	}, s.err
}

func (d *psdFile) check() error {
	const mostChannels, remedy = 56, "in RGB Color mode"
	switch bits := d.sample.bits; {
	case d.mode == psdLab:
		return unsupported("Lab colours", remedy)
	case d.mode == psdMultichannel:
		return unsupported("the Multichannel mode", remedy)
	case d.colors == 0:
		return unsupported(fmt.Sprintf("colour mode %d", d.mode), remedy)
	case d.version != 1 && d.version != 2, d.channels < d.colors, d.channels > mostChannels,
		bits != 1 && bits != 8 && bits != 16 && bits != 32, d.mode == psdIndexed && bits != 8:
		return damaged("header")
	}
	return checkSize(d.width, d.height)
}

func (d *psdFile) hasAlpha() bool { return d.channels > d.colors }

func (d *psdFile) readPalette(s *stream) {
	const entries = 256
	length := int64(s.number(4))
	if table := bytesAt(d.file, s.at, 3*entries); d.mode == psdIndexed && length >= 3*entries && table != nil {
		for i := range entries {
			d.palette = append(d.palette, fromBytes(table[i], table[entries+i], table[2*entries+i], 255))
		}
	}
	s.skip(length)
	if s.err == nil && d.mode == psdIndexed && d.palette == nil {
		s.err = damaged("palette")
	}
}

// readResources finds a palette's transparent entry, and whether the merged picture is more than a blank.
func (d *psdFile) readResources(s *stream) {
	const transparencyIndex, versionInfo, leastSize = 1047, 1057, 12
	length := int64(s.number(4))
	end := s.at + length
	for n := 0; n < maxChunks && s.at+leastSize <= end && s.err == nil; n++ {
		_, id := s.number(4), s.number(2)
		s.skip(int64(s.number(1) | 1)) // The name is padded to an even length, with its count.
		size := int64(s.number(4))
		switch start := bytesAt(d.file, s.at, 5); {
		case start == nil:
		case id == transparencyIndex && d.mode == psdIndexed:
			d.clearIndex = int(binary.BigEndian.Uint16(start))
		case id == versionInfo && start[4] == 0:
			s.err = errors.New("it holds only layers, and no merged picture: save it with Maximize Compatibility on, or as a PNG or a TIFF")
		}
		s.skip(min(size+size%2, max(end-s.at, 0)))
	}
	s.seek(end)
}

// readLayerSection passes over the layers. A negative count of them says that the merged picture has their transparency.
func (d *psdFile) readLayerSection(s *stream) {
	length := int64(s.number(4 * d.version))
	if !s.need(length) {
		return
	}
	layers := newStream(io.NewSectionReader(d.file, s.at, length), 0, binary.BigEndian)
	s.skip(length)
	if layers.number(4*d.version) != 0 {
		d.transparent = int16(layers.number(2)) < 0
		return
	}
	// A document of 16 or 32 bits keeps its layers in a tagged block, after the global mask.
	layers.skip(int64(layers.number(4)))
	for n := 0; n < maxChunks && layers.err == nil && !d.transparent; n++ {
		_, key, size := layers.number(4), string(layers.bytes(4)), int64(layers.number(4*d.version))
		if key == "Lr16" || key == "Lr32" {
			d.transparent = int16(layers.number(2)) < 0
			return
		}
		d.transparent = key == "Mt16" || key == "Mt32" || key == "Mtrn"
		layers.skip(size + -size&3)
	}
}

// readRows returns the rows of each colour channel in turn, and then alpha's.
func (d *psdFile) readRows() ([][]byte, error) {
	s, size := newStream(d.file, d.pixelsAt, binary.BigEndian), divideUp(d.width*d.sample.bits, 8)
	rows := make([][]byte, min(d.channels, d.colors+1)*d.height)
	if len(rows)*size > mostBytes {
		return nil, errTooLarge
	}
	lengths := newStream(d.file, d.pixelsAt, binary.BigEndian)
	if d.compressed {
		s.skip(int64(d.channels * d.height * 2 * d.version))
	}
	var packed []byte
	for i := 0; i < len(rows) && s.err == nil; i++ {
		if !d.compressed {
			rows[i] = s.bytes(size)
			continue
		}
		packed = s.appendTo(packed[:0], lengths.number(2*d.version))
		if s.err == nil {
			rows[i], s.err = unpackBits(packed, size)
		}
	}
	return rows, s.err
}

func (d *psdFile) decode() (spanReader, error) {
	rows, err := d.readRows()
	if err != nil {
		return nil, err
	}
	stored := func(x, y int, out []pixel) {
		for c := range d.colors {
			d.sample.unpack(rows[c*d.height+y], x, 1, out, c)
		}
		if d.hasAlpha() {
			d.sample.unpack(rows[d.colors*d.height+y], x, 1, out, alphaChannel)
		}
	}
	matted := d.transparent && d.hasAlpha() && d.palette == nil && d.mayBeMatted(stored)
	return func(x, y int, out []pixel) {
		stored(x, y, out)
		if matted {
			removeWhiteMatte(out, d.colors)
		}
		for i := 0; d.clearIndex >= 0 && i < len(out); i++ {
			if int(rows[y][x+i]) == d.clearIndex {
				out[i][alphaChannel] = 0
			} else if !d.hasAlpha() {
				out[i][alphaChannel] = 1
			}
		}
		d.toRGB(out)
	}, nil
}

func (d *psdFile) toRGB(pixels []pixel) {
	switch d.mode {
	case psdIndexed:
		fromPalette(pixels, d.palette)
	case psdCMYK:
		fromInvertedCMYK(pixels)
	case psdBitmap, psdGray, psdDuotone:
		if d.sample.bits == 1 {
			invert(pixels, 1)
		}
		fromGray(pixels)
	}
}

// mayBeMatted reports whether the colours can have been laid over white, as Photoshop does. Some other
// programs store them straight, which shows in a pixel that is darker than its alpha would allow.
func (d *psdFile) mayBeMatted(stored spanReader) bool {
	const slack = 3.0 / 255
	row := make([]pixel, d.width)
	for y := range d.height {
		stored(0, y, row)
		for _, p := range row {
			for _, value := range p[:d.colors] {
				if alpha := p[alphaChannel]; alpha < 1 && value < 1-alpha-slack {
					return false
				}
			}
		}
	}
	return true
}

func removeWhiteMatte(pixels []pixel, colors int) {
	for i := range pixels {
		for c, alpha := 0, pixels[i][alphaChannel]; c < colors && alpha > 0 && alpha < 1; c++ {
			pixels[i][c] = max(pixels[i][c]-(1-alpha), 0) / alpha
		}
	}
}
