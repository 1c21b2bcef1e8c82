package imageformat

import (
	"encoding/binary"
	"fmt"
	"image"
	"io"
	"maps"
	"slices"
	"strings"

	"noiseloom/graph"
)

// The EXR compressions that are read.
const (
	exrPlain = iota
	exrRLE
	exrZIPS
	exrZIP
	exrPIZ
)

var (
	// exrBlockRows has the scan lines that each of those packs together.
	exrBlockRows = [...]int{1, 1, 1, 16, 32}
	// exrOtherCompressions names those that follow them.
	exrOtherCompressions = [...]string{"PXR24", "B44", "B44A", "DWAA", "DWAB", "HTJ2K", "HTJ2K"}
	// exrSampleTypes has the types of channel by their numbers: uint, half and float.
	exrSampleTypes = [...]sampleType{{unsignedSample, 32, binary.LittleEndian}, {floatSample, 16, binary.LittleEndian}, {floatSample, 32, binary.LittleEndian}}
)

type exrChannel struct {
	name   string
	sample sampleType
}

func (c exrChannel) bytes() int { return c.sample.bits / 8 }

// exrFile is the first part of an OpenEXR file, at its full size if it has mip levels.
type exrFile struct {
	file     *io.SectionReader
	channels []exrChannel
	// data is where there are pixels, and display is the picture's frame.
	data, display    image.Rectangle
	compression      int
	tiled, multipart bool
	// block is the size of a tile, or of the scan lines that are packed together.
	block     image.Point
	offsetsAt int64
	// shown has the channel that gives each of a pixel's, or -1. With gray, the first stands for all three colours.
	shown [len(pixel{})]int
	gray  bool
}

func openEXR(file *io.SectionReader) (*Picture, error) {
	const tiledFlag, deepFlag, multipartFlag = 0x200, 0x800, 0x1000
	s := newStream(file, 4, binary.LittleEndian)
	flags := s.number(4)
	e := &exrFile{file: file, tiled: flags&tiledFlag != 0, multipart: flags&multipartFlag != 0}
	if flags&deepFlag != 0 && !e.multipart {
		return nil, errDeepEXR
	}
	readEXRAttributes(s, e.readAttribute)
	for more := e.multipart; more; {
		more = false
		readEXRAttributes(s, func(string, *stream) { more = true })
	}
	e.offsetsAt = s.at
	if s.err != nil {
		return nil, s.err
	}
	if err := e.check(); err != nil {
		return nil, err
	}
	e.chooseChannels()
	return &Picture{Width: e.display.Dx(), Height: e.display.Dy(), Opaque: e.shown[alphaChannel] < 0, Float: true, decode: e.decode}, nil
}

var errDeepEXR = unsupported("deep pixels", "as a flat EXR")

// readEXRAttributes calls read for each attribute of one header, with the stream at its value.
func readEXRAttributes(s *stream, read func(name string, s *stream)) {
	for name := s.textUntil(0); name != "" && s.err == nil; name = s.textUntil(0) {
		s.textUntil(0) // The type follows from the name.
		size := int64(s.number(4))
		end := s.at + size
		read(name, s)
		s.seek(end)
	}
}

func (e *exrFile) readAttribute(name string, s *stream) {
	window := func() image.Rectangle {
		return image.Rectangle{Min: image.Pt(s.signed32(), s.signed32()), Max: image.Pt(s.signed32()+1, s.signed32()+1)}
	}
	switch name {
	case "channels":
		e.readChannels(s)
	case "compression":
		e.compression = s.number(1)
	case "dataWindow":
		e.data = window()
	case "displayWindow":
		e.display = window()
	case "tiles":
		e.block = image.Pt(s.number(4), s.number(4))
	case "type":
		kind := string(s.bytes(len("deep")))
		e.tiled = kind == "tile"
		if kind == "deep" {
			s.err = errDeepEXR
		}
	}
}

func (e *exrFile) readChannels(s *stream) {
	const mostChannels = 1024
	for name := s.textUntil(0); name != "" && s.err == nil; name = s.textUntil(0) {
		kind, _, everyX, everyY := s.number(4), s.number(4), s.number(4), s.number(4)
		switch {
		case s.err != nil:
		case kind >= len(exrSampleTypes):
			s.err = damaged("list of channels")
		case everyX != 1 || everyY != 1:
			s.err = unsupported("subsampled channels, as in luminance and chroma", "as an RGB EXR")
		case len(e.channels) == mostChannels:
			s.err = fmt.Errorf("it has more channels than the limit of %d", mostChannels)
		default:
			e.channels = append(e.channels, exrChannel{name, exrSampleTypes[kind]})
		}
	}
}

func (e *exrFile) check() error {
	switch other := e.compression - len(exrBlockRows); {
	case other >= len(exrOtherCompressions), len(e.channels) == 0:
		return damaged("header")
	case other >= 0:
		return unsupported(exrOtherCompressions[other]+" compression", "with ZIP or PIZ compression, or none")
	case !e.tiled:
		e.block = image.Pt(e.data.Dx(), exrBlockRows[e.compression])
	}
	if err := checkSize(e.data.Dx(), e.data.Dy()); err != nil {
		return err
	}
	if min(e.block.X, e.block.Y) < 1 || max(e.block.X, e.block.Y) > graph.MaxSide {
		return damaged("header")
	}
	// Only the channels that are shown are kept, but each core unpacks all those of a block.
	const mostInBlock = 1 << 30
	if min(e.block.X, e.data.Dx())*min(e.block.Y, e.data.Dy())*e.pixelBytes() > mostInBlock {
		return unsupported("blocks of over 1 GiB", "in smaller tiles, or with fewer layers")
	}
	return nil
}

func (e *exrFile) pixelBytes() (n int) {
	for _, c := range e.channels {
		n += c.bytes()
	}
	return n
}

// exrLayer has a layer's channels, by their own names in lower case.
type exrLayer map[string]int

// channel returns the channel with one of some names, or -1.
func (l exrLayer) channel(names ...string) int {
	for _, name := range names {
		if i, has := l[name]; has {
			return i
		}
	}
	return -1
}

// colors returns the channels that give red, green and blue, and how many of those the layer has.
func (l exrLayer) colors() (rgb []int, count int) {
	rgb = []int{l.channel("r", "red"), l.channel("g", "green"), l.channel("b", "blue")}
	if slices.Max(rgb) < 0 && l.channel("x") >= 0 {
		rgb = []int{l.channel("x"), l.channel("y"), l.channel("z")}
	}
	return rgb, len(slices.DeleteFunc(slices.Clone(rgb), func(i int) bool { return i < 0 }))
}

// rank is higher for a layer that is more likely to be the picture.
func (l exrLayer) rank(name string) int {
	_, colors := l.colors()
	switch last := name[strings.LastIndex(name, ".")+1:]; {
	case name == "" && (colors > 0 || l.channel("y") >= 0):
		return 3
	case colors > 0 && slices.Contains([]string{"combined", "beauty", "rgba", "rgb"}, last):
		return 2
	}
	return colors / 3
}

// chooseChannels takes the channels that are in no layer, or else those of the likeliest layer. A lone channel is grey.
func (e *exrFile) chooseChannels() {
	layers, names := map[string]exrLayer{}, []string{}
	for i, c := range e.channels {
		full := strings.ToLower(c.name)
		dot := strings.LastIndex(full, ".")
		name := full[:max(dot, 0)]
		if layers[name] == nil {
			layers[name], names = exrLayer{}, append(names, name)
		}
		layers[name][full[dot+1:]] = i
	}
	layer := layers[slices.MaxFunc(names, func(a, b string) int { return layers[a].rank(a) - layers[b].rank(b) })]
	rgb, colors := layer.colors()
	alpha := layer.channel("a", "alpha")
	if colors < 2 {
		lone := max(slices.Max(rgb), layer.channel("y"))
		if lone < 0 {
			all := slices.Sorted(maps.Values(layer))
			lone = all[max(slices.IndexFunc(all, func(i int) bool { return i != alpha }), 0)]
		}
		rgb, e.gray = []int{lone, -1, -1}, true
	}
	if alpha == rgb[0] {
		alpha = -1
	}
	e.shown = [...]int{rgb[0], rgb[1], rgb[2], -1, alpha}
}
