package imageformat

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"strings"
)

// radianceOrientations has EXIF's number for each order of the axes in a Radiance file's line of sizes.
var radianceOrientations = map[string]int{"-Y+X": 1, "-Y-X": 2, "+Y-X": 3, "+Y+X": 4, "+X-Y": 5, "-X-Y": 6, "-X+Y": 7, "+X+Y": 8}

// openRadiance reads an .hdr file. Each pixel is three bytes of colour and an exponent that they share.
func openRadiance(file *io.SectionReader) (*Picture, error) {
	s := newStream(file, 0, binary.BigEndian)
	nextLine := func() string { return strings.TrimSpace(s.textUntil('\n')) }
	for line := nextLine(); line != ""; line = nextLine() {
		if strings.HasPrefix(line, "FORMAT=") && strings.HasSuffix(line, "xyze") {
			return nil, unsupported("XYZ colours", "as an RGB file, or as an EXR")
		}
	}
	var slowAxis, fastAxis string
	var width, height int
	_, err := fmt.Sscan(nextLine(), &slowAxis, &height, &fastAxis, &width)
	orientation, pixelsAt := radianceOrientations[slowAxis+fastAxis], s.at
	if s.err != nil {
		return nil, s.err
	} else if err != nil || orientation == 0 {
		return nil, damaged("header")
	}
	decode := func() (spanReader, error) {
		s, rows := newStream(file, pixelsAt, binary.BigEndian), make([][]byte, height)
		for y := 0; y < height && s.err == nil; y++ {
			rows[y] = readRadianceRow(s, width)
		}
		var scales [256]float32
		for exponent := 1; exponent < len(scales); exponent++ {
			scales[exponent] = float32(math.Ldexp(1, exponent-128-8))
		}
		return func(x, y int, out []pixel) {
			for i := range out {
				rgbe := rows[y][4*(x+i):]
				scale := scales[rgbe[3]]
				out[i] = pixel{float32(rgbe[0]) * scale, float32(rgbe[1]) * scale, float32(rgbe[2]) * scale}
			}
		}, s.err
	}
	return &Picture{Width: width, Height: height, Opaque: true, Float: true, orientation: orientation, decode: decode}, nil
}

// readRadianceRow returns four bytes a pixel, or fails the stream.
func readRadianceRow(s *stream, width int) []byte {
	row := s.bytes(4)
	if s.err == nil && row[0] == 2 && row[1] == 2 && int(binary.BigEndian.Uint16(row[2:])) == width {
		return readRadianceRuns(s, width)
	}
	// In the older code, a pixel of three ones repeats the one before. Each such in a row is a higher byte of the count.
	for shift := 0; len(row) < 4*width && s.err == nil; {
		row = s.appendTo(row, 4)
		last := len(row) - 4
		if s.err != nil || string(row[last:last+3]) != "\x01\x01\x01" {
			shift = 0
			continue
		}
		count := int(row[last+3]) << shift
		if shift > 8 || last+4*count > 4*width {
			s.err = errPixels
			break
		}
		row, shift = appendRun(row[:last], row[last-4:last], count), shift+8
	}
	return row
}

// readRadianceRuns reads a row that has each of its four channels run-length coded in turn.
func readRadianceRuns(s *stream, width int) []byte {
	const longestLiteral = 128
	row, channel := make([]byte, 4*width), make([]byte, 0, width)
	for c := range 4 {
		for channel = channel[:0]; len(channel) < width && s.err == nil; {
			if count := s.number(1); count > longestLiteral {
				channel = appendRun(channel, []byte{byte(s.number(1))}, count-longestLiteral)
			} else {
				channel = s.appendTo(channel, count)
			}
		}
		if len(channel) > width {
			s.err = errPixels
			return nil
		}
		for x, value := range channel {
			row[4*x+c] = value
		}
	}
	return row
}
