package imageformat

import (
	"encoding/binary"
	"image"
	"image/gif"
	"io"
)

// openGIF takes a GIF's first frame, in its place on the file's canvas.
//
// Package gif decodes the indices. It tells of a transparent one only by then, and drops its colour,
// so the blocks before the frame are read here.
func openGIF(file *io.SectionReader) (*Picture, error) {
	const extension, frameStart, graphicControl = 0x21, 0x2c, 0xf9
	s := newStream(file, 6, binary.LittleEndian)
	p := &Picture{Width: s.number(2), Height: s.number(2)}
	flags := s.number(1)
	s.skip(2)
	var palette [256]pixel
	readGIFPalette(s, flags, &palette)
	transparent, block := -1, s.number(1)
	for ; block == extension; block = s.number(1) {
		label := s.number(1)
		for n := s.number(1); n > 0; n = s.number(1) {
			if data := s.bytes(n); label == graphicControl && len(data) == 4 && data[0]&1 != 0 {
				transparent = int(data[3])
			}
		}
	}
	if s.err == nil && block != frameStart {
		return nil, damaged("header")
	}
	corner := image.Pt(s.number(2), s.number(2))
	size := image.Pt(s.number(2), s.number(2))
	readGIFPalette(s, s.number(1), &palette)
	if transparent >= 0 {
		palette[transparent][alphaChannel] = 0
	}
	p.Opaque = transparent < 0 && size == image.Pt(p.Width, p.Height) && corner == image.Point{}
	p.decode = func() (spanReader, error) {
		img, err := gif.Decode(fromStart(file))
		frame, decoded := img.(*image.Paletted)
		if !decoded {
			return nil, err
		}
		return func(x, y int, out []pixel) {
			clear(out)
			for i := range out {
				if image.Pt(x+i, y).In(frame.Rect) {
					out[i] = palette[frame.ColorIndexAt(x+i, y)]
				}
			}
		}, nil
	}
	return p, s.err
}

// readGIFPalette reads the table of colours that some flags announce, if they do.
func readGIFPalette(s *stream, flags int, palette *[256]pixel) {
	const present, sizeBits = 0x80, 0x07
	for i := 0; flags&present != 0 && i < 2<<(flags&sizeBits); i++ {
		palette[i] = fromBytes(byte(s.number(1)), byte(s.number(1)), byte(s.number(1)), 255)
	}
}
