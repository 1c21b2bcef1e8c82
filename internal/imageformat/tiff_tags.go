package imageformat

import (
	"encoding/binary"
	"io"
)

// The TIFF tags that are read.
const (
	tagSubfileType     = 254
	tagWidth           = 256
	tagHeight          = 257
	tagBitsPerSample   = 258
	tagCompression     = 259
	tagPhotometric     = 262
	tagFillOrder       = 266
	tagStripOffsets    = 273
	tagOrientation     = 274
	tagSamplesPerPixel = 277
	tagRowsPerStrip    = 278
	tagStripByteCounts = 279
	tagPlanar          = 284
	tagT4Options       = 292
	tagPredictor       = 317
	tagColorMap        = 320
	tagTileWidth       = 322
	tagTileHeight      = 323
	tagTileOffsets     = 324
	tagTileByteCounts  = 325
	tagSubDirectories  = 330
	tagInkSet          = 332
	tagExtraSamples    = 338
	tagSampleFormat    = 339
	tagJPEGTables      = 347
	tagSubsampling     = 530
	tagDNGVersion      = 50706
)

// tiffTypeSizes has the bytes in a value of each type that holds whole numbers.
var tiffTypeSizes = map[int]int{1: 1, 3: 2, 4: 4, 7: 1, 8: 2, 9: 4, 13: 4, 16: 8, 18: 8}

// directory is the first list of tags in a TIFF or BigTIFF file, or in EXIF data.
type directory struct {
	file    *io.SectionReader
	order   binary.ByteOrder
	entries map[int]directoryEntry
}

// directoryEntry says where a tag's values are, how many there are, and the bytes in each.
type directoryEntry struct {
	at          int64
	count, size int
}

// readDirectory returns the entries that it could read, even with an error.
func readDirectory(file *io.SectionReader) (directory, error) {
	const bigTIFF, mostEntries = 43, 1 << 16
	d := directory{file, binary.BigEndian, map[int]directoryEntry{}}
	if string(bytesAt(file, 0, 2)) == "II" {
		d.order = binary.LittleEndian
	}
	s, word, countSize := newStream(file, 2, d.order), 4, 2
	if s.number(2) == bigTIFF {
		word, countSize = 8, 8
		s.skip(4)
	}
	s.seek(int64(s.number(word)))
	for n := min(s.number(countSize), mostEntries); n > 0 && s.err == nil; n-- {
		tag, size, count := s.number(2), tiffTypeSizes[s.number(2)], s.number(word)
		e := directoryEntry{s.at, count, size}
		if elsewhere := s.number(word); count > word || count*size > word {
			e.at = int64(elsewhere)
		}
		if size > 0 && count > 0 && s.err == nil {
			d.entries[tag] = e
		}
	}
	return d, s.err
}

func (d directory) has(tag int) bool { return d.entries[tag].count > 0 }

// raw returns the bytes of up to a number of a tag's values, or nil if the file lacks them.
func (d directory) raw(tag, most int) []byte {
	e := d.entries[tag]
	return bytesAt(d.file, e.at, min(e.count, most)*e.size)
}

// values returns up to a number of a tag's values.
func (d directory) values(tag, most int) (values []int) {
	size := d.entries[tag].size
	for data := d.raw(tag, most); len(data) > 0; data = data[size:] {
		values = append(values, int(unsigned(data[:size], d.order)))
	}
	return values
}

// value returns a tag's first value, or a fallback.
func (d directory) value(tag, fallback int) int {
	if values := d.values(tag, 1); values != nil {
		return values[0]
	}
	return fallback
}

func (d directory) orientation() int {
	if o := d.value(tagOrientation, 0); o >= 1 && o <= 8 {
		return o
	}
	return fromTopLeft
}
