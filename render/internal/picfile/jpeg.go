package picfile

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/jpeg"
	"io"
	"math/bits"
	"sync"
)

// jpegQuality is on libjpeg's scale, from 1 to 100.
const jpegQuality = 95

// jpegFormat writes baseline JPEG, as in ITU-T T.81. A band is a restart interval, so bands are coded
// side by side. Package jpeg cannot do that, and it halves the colour's resolution, which ruins normal
// maps and packed channels. Here colour is kept as finely as brightness, and shares its tables.
type jpegFormat struct {
	Layout
	*jpegTables
}

// NewJPEG starts a JPEG, of 8 bits, one or three channels, and at most 65,535 pixels a side.
func NewJPEG(w io.Writer, l Layout) *Encoder {
	return newEncoder(w, l, jpegFormat{l, standardTables()})
}

// The markers, each of which follows a byte of 0xff.
const (
	markFrame    = 0xc0
	markHuffman  = 0xc4
	markRestart  = 0xd0
	markStart    = 0xd8
	markEnd      = 0xd9
	markScan     = 0xda
	markQuantize = 0xdb
	markInterval = 0xdd
	markJFIF     = 0xe0
)

// jpegTables is how blocks are coded.
type jpegTables struct {
	// segments states the tables in a file.
	segments []byte
	// factors quantizes the results of transform, in zigzag order.
	factors [64]float32
	// codes holds the Huffman code of each symbol: for a block's mean, and for its other coefficients.
	codes [2][256]struct{ bits, length uint32 }
}

// standardTables returns the tables for brightness from annex K, which it reads from a file of package jpeg's.
var standardTables = sync.OnceValue(func() *jpegTables {
	var file bytes.Buffer
	_ = jpeg.Encode(&file, image.NewGray(image.Rect(0, 0, 1, 1)), &jpeg.Options{Quality: jpegQuality}) // Writing to memory cannot fail.
	t := &jpegTables{}
	for rest := file.Bytes()[2:]; rest[1] != markScan; {
		marker, data := rest[1], rest[4:2+binary.BigEndian.Uint16(rest[2:])]
		rest = rest[4+len(data):]
		switch marker {
		case markQuantize:
			t.segments = appendSegment(t.segments, marker, data[:1+64]...)
			for i, step := range data[1 : 1+64] {
				t.factors[i] = 1 / (float32(step) * transformGain(zigzag[i]))
			}
		case markHuffman:
			t.segments = appendSegment(t.segments, marker, data...)
			t.readCodes(data)
		}
	}
	return t
})

// readCodes takes tables that each have a class, the number of codes of each length, and the symbols in order.
func (t *jpegTables) readCodes(data []byte) {
	for len(data) > 0 {
		codes, counts, code := &t.codes[data[0]>>4], data[1:17], uint32(0)
		data = data[17:]
		for i, count := range counts {
			for _, symbol := range data[:count] {
				codes[symbol].bits, codes[symbol].length = code, uint32(i+1)
				code++
			}
			data, code = data[count:], code<<1
		}
	}
}

func appendSegment(out []byte, marker byte, data ...byte) []byte {
	return append(binary.BigEndian.AppendUint16(append(out, 0xff, marker), uint16(2+len(data))), data...)
}

func (f jpegFormat) bandRows() int   { return max(f.usualBandRows()/8, 1) * 8 }
func (f jpegFormat) trailer() []byte { return []byte{0xff, markEnd} }

func (f jpegFormat) header() []byte {
	frame := []byte{8, byte(f.Height >> 8), byte(f.Height), byte(f.Width >> 8), byte(f.Width), byte(f.Channels)}
	scan := []byte{byte(f.Channels)}
	for c := range byte(f.Channels) {
		frame, scan = append(frame, c+1, 0x11, 0), append(scan, c+1, 0)
	}
	// A band has at most 32,768 blocks, and that many only in a picture one pixel wide.
	interval := (f.Width + 7) / 8 * f.bandRows() / 8
	out := appendSegment([]byte{0xff, markStart}, markJFIF, []byte("JFIF\x00\x01\x01\x00\x00\x01\x00\x01\x00\x00")...)
	out = appendSegment(append(out, f.segments...), markFrame, frame...)
	out = appendSegment(out, markInterval, byte(interval>>8), byte(interval))
	return appendSegment(out, markScan, append(scan, 0, 63, 0)...)
}

func (f jpegFormat) pack(b *band) {
	c := jpegCoder{jpegTables: f.jpegTables, out: b.work[:0]}
	if b.index > 0 {
		c.out = append(c.out, 0xff, markRestart+byte((b.index-1)%8))
	}
	var blocks [3]block
	var means [3]int32
	for y := 0; y*f.rowBytes() < len(b.rows); y += 8 {
		for x := 0; x < f.Width; x += 8 {
			f.load(&blocks, b.rows[y*f.rowBytes():], x)
			for i := range f.Channels {
				blocks[i].transform()
				means[i] = c.code(&blocks[i], means[i])
			}
		}
	}
	c.put(0x7f, 7) // The last byte is filled with ones.
	b.work = c.out
	b.packed.Write(c.out)
}

// load fills blocks from a column of the first rows, as JFIF's Y, Cb and Cr about 0. Past the picture, its edge repeats.
func (f jpegFormat) load(blocks *[3]block, rows []byte, left int) {
	width := f.rowBytes()
	for y := range 8 {
		row := rows[min(y*width, len(rows)-width):][:width]
		for x := range 8 {
			at := min(left+x, f.Width-1) * f.Channels
			if f.Channels == 1 {
				blocks[0][8*y+x] = float32(row[at]) - 128
				continue
			}
			r, g, b := float32(row[at]), float32(row[at+1]), float32(row[at+2])
			luma := 0.299*r + 0.587*g + 0.114*b
			blocks[0][8*y+x], blocks[1][8*y+x], blocks[2][8*y+x] = luma-128, (b-luma)*(1/1.772), (r-luma)*(1/1.402)
		}
	}
}

// jpegCoder writes blocks as bits.
type jpegCoder struct {
	*jpegTables
	out []byte
	// The low count bits of pending are not yet in out.
	pending uint64
	count   uint32
}

func (c *jpegCoder) put(value, length uint32) {
	c.pending, c.count = c.pending<<length|uint64(value), c.count+length
	for c.count >= 8 {
		c.count -= 8
		next := byte(c.pending >> c.count)
		if c.out = append(c.out, next); next == 0xff {
			c.out = append(c.out, 0) // Or it would start a marker.
		}
	}
}

// putNumber writes the symbol for a run of zeros and the size of a number, and then the number.
func (c *jpegCoder) putNumber(table, zeros int, x int32) {
	size := uint32(bits.Len32(uint32(max(x, -x))))
	code := c.codes[table][byte(zeros<<4)|byte(size)]
	c.put(code.bits<<size|uint32(x+x>>31)&(1<<size-1), code.length+size)
}

// code writes a transformed block, given the mean of the one before, and returns its own.
func (c *jpegCoder) code(b *block, lastMean int32) int32 {
	// A conversion cuts toward 0, so the number is made positive for it.
	level := func(i int) int32 { return int32(b[zigzag[i]&63]*c.factors[i]+4096.5) - 4096 }
	mean, zeros := level(0), 0
	c.putNumber(0, 0, mean-lastMean)
	for i := 1; i < 64; i++ {
		x := level(i)
		if x == 0 {
			zeros++
			continue
		}
		for ; zeros > 15; zeros -= 16 {
			c.putNumber(1, 15, 0)
		}
		c.putNumber(1, zeros, x)
		zeros = 0
	}
	if zeros > 0 {
		c.putNumber(1, 0, 0)
	}
	return mean
}
