package picfile

import (
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"
)

// tiffFormat follows TIFF 6.0, with Deflate and the predictor for floats from Adobe's technical notes. A band is a strip.
type tiffFormat struct {
	Layout
	deflates bool
	// sizes holds the bytes of each strip, and total those of the file so far.
	sizes []int
	total int64
}

// NewTIFF starts a TIFF, of 8 or 16 bits or of single floats. It is compressed unless w is a pipe or the like.
func NewTIFF(w io.Writer, l Layout) *Encoder {
	f := &tiffFormat{Layout: l, deflates: canRewind(w), sizes: plainSizes(l, l.usualBandRows())}
	f.total = int64(len(f.header()))
	return newEncoder(w, l, f)
}

// FitsTIFF reports whether a picture's pixels are within reach of a TIFF's offsets, which have 32 bits.
func FitsTIFF(l Layout) bool { return int64(l.Height)*int64(l.rowBytes()+8) < math.MaxUint32-1024 }

func (f *tiffFormat) bandRows() int    { return f.usualBandRows() }
func (f *tiffFormat) compressed() bool { return f.deflates }
func (f *tiffFormat) trailer() []byte  { return nil }

func (f *tiffFormat) follow(b *band) error {
	f.sizes[b.index] = b.packed.Len()
	if f.total += int64(b.packed.Len()); f.total > math.MaxUint32 {
		return errors.New("the picture has passed a TIFF's limit of 4 GB: write it as EXR")
	}
	return nil
}

// The types of a TIFF field.
const (
	tiffShort    = 3
	tiffLong     = 4
	tiffRational = 5
)

// tiffField is one entry of the directory. A rational takes two of the values.
type tiffField struct {
	tag, kind uint16
	values    []int
}

// fields returns the directory, in the order of its tags, for strips that follow each other from an offset.
func (f *tiffFormat) fields(offset int) []tiffField {
	offsets := make([]int, len(f.sizes))
	for i, size := range f.sizes {
		offsets[i], offset = offset, offset+size
	}
	// 1 is no compression, black at 0, no predictor, and unsigned levels.
	compression, photometric, predictor, sampleFormat := 1, min(f.Channels, 2), 1, 1
	if f.Float {
		sampleFormat = 3
	}
	if f.deflates {
		compression, predictor = 8, max(sampleFormat, 2)
	}
	short := func(tag uint16, value, count int) tiffField {
		return tiffField{tag, tiffShort, slices.Repeat([]int{value}, count)}
	}
	fields := []tiffField{
		{256, tiffLong, []int{f.Width}},
		{257, tiffLong, []int{f.Height}},
		short(258, f.Depth, f.Channels),
		short(259, compression, 1),
		short(262, photometric, 1),
		{273, tiffLong, offsets},
		short(277, f.Channels, 1),
		{278, tiffLong, []int{f.bandRows()}},
		{279, tiffLong, f.sizes},
		{282, tiffRational, []int{72, 1}}, // Pixels to the inch, across
		{283, tiffRational, []int{72, 1}}, // and down.
		short(284, 1, 1),                  // A pixel's channels lie together.
	}
	if f.deflates {
		fields = append(fields, short(317, predictor, 1))
	}
	if f.Channels == 4 {
		fields = append(fields, short(338, 2, 1)) // The extra channel is straight alpha.
	}
	return append(fields, short(339, sampleFormat, f.Channels))
}

func (f *tiffFormat) header() []byte { return tiffDirectory(f.fields(len(tiffDirectory(f.fields(0))))) }

// tiffDirectory returns the start of a file: its only directory, and then the values that do not fit in an entry.
func tiffDirectory(fields []tiffField) []byte {
	order := binary.LittleEndian
	out := order.AppendUint16([]byte("II*\x00\x08\x00\x00\x00"), uint16(len(fields)))
	end := len(out) + 12*len(fields) + 4
	var overflow []byte
	for _, field := range fields {
		var data []byte
		for _, x := range field.values {
			if field.kind == tiffShort {
				data = order.AppendUint16(data, uint16(x))
			} else {
				data = order.AppendUint32(data, uint32(x))
			}
		}
		count := len(field.values)
		if field.kind == tiffRational {
			count /= 2
		}
		out = order.AppendUint32(order.AppendUint16(order.AppendUint16(out, field.tag), field.kind), uint32(count))
		if len(data) > 4 {
			out, overflow = order.AppendUint32(out, uint32(end+len(overflow))), append(overflow, data...)
		} else {
			out = append(out, append(data, 0, 0)[:4]...)
		}
	}
	return append(order.AppendUint32(out, 0), overflow...)
}

func (f *tiffFormat) pack(b *band) {
	if !f.deflates {
		if f.Depth == 16 {
			for i := 0; i < len(b.rows); i += 2 {
				b.rows[i], b.rows[i+1] = b.rows[i+1], b.rows[i]
			}
		}
		b.packed.Write(b.rows)
		return
	}
	b.work = resized(b.work, len(b.rows))
	for start := 0; start < len(b.rows); start += f.rowBytes() {
		f.predict(b.work[start:][:f.rowBytes()], b.rows[start:][:f.rowBytes()])
	}
	f.zlib(&b.packed, b.work)
}

// predict stores each sample of a row as its difference from the pixel before. It may spoil the row.
func (f *tiffFormat) predict(out, row []byte) {
	switch f.Depth {
	case 8:
		predict(sub, out, row, row, f.Channels)
	case 16:
		pixel := f.PixelBytes()
		for i := 0; i < len(row); i += 2 {
			level := binary.BigEndian.Uint16(row[i:])
			if i >= pixel {
				level -= binary.BigEndian.Uint16(row[i-pixel:])
			}
			binary.LittleEndian.PutUint16(out[i:], level)
		}
	default:
		// The top bytes of all the floats come first, then their second ones, and so on.
		count := len(row) / 4
		top, second, third, low := out[:count], out[count:][:count], out[2*count:][:count], out[3*count:][:count]
		for i := range count {
			x := binary.LittleEndian.Uint32(row[4*i:])
			top[i], second[i], third[i], low[i] = byte(x>>24), byte(x>>16), byte(x>>8), byte(x)
		}
		copy(row, out)
		predict(sub, out, row, row, f.Channels)
	}
}
