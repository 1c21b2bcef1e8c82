package picfile

import (
	"encoding/binary"
	"io"
	"math"
)

// exrFormat follows "OpenEXR File Layout": one part, of scan lines. A band is a chunk.
type exrFormat struct {
	Layout
	compression byte
	// sizes holds the bytes of each chunk, without its prefix.
	sizes []int
}

// OpenEXR's numbers for no compression, and for zlib over chunks of 1 row and of 16.
const (
	exrPlain = 0
	exrZIPS  = 2
	exrZIP   = 3
)

// exrPrefix is the size of the first row's number and the length, which start each chunk.
const exrPrefix = 8

// NewEXR starts an EXR, of half or single floats. It is compressed unless w is a pipe or the like.
// Readers take its colours to be multiplied by alpha, which is for the caller to do.
func NewEXR(w io.Writer, l Layout) *Encoder {
	f := &exrFormat{Layout: l, compression: exrZIP}
	switch {
	case !canRewind(w):
		f.compression = exrPlain
	case l.rowBytes() > 32<<10:
		// Such a row compresses as well alone, and 16 of them on every core would take much memory.
		f.compression = exrZIPS
	}
	f.sizes = plainSizes(l, f.bandRows())
	return newEncoder(w, l, f)
}

func (f *exrFormat) bandRows() int {
	if f.compression == exrZIP {
		return 16
	}
	return 1
}

func (f *exrFormat) compressed() bool { return f.compression != exrPlain }
func (f *exrFormat) trailer() []byte  { return nil }

func (f *exrFormat) follow(b *band) error { //nolint:unparam // Other followers can fail.
	f.sizes[b.index] = b.packed.Len() - exrPrefix
	return nil
}

// words returns numbers as the file holds them.
func words(values ...int) (out []byte) {
	for _, x := range values {
		out = binary.LittleEndian.AppendUint32(out, uint32(x))
	}
	return out
}

func (f *exrFormat) header() []byte {
	// Channels are stored in the order of their names. A type is 1 for half and 2 for single.
	var channels []byte
	for _, name := range [...]string{1: "Y", 3: "BGR", 4: "ABGR"}[f.Channels] {
		channels = append(append(channels, byte(name), 0), words(f.Depth/16, 0, 1, 1)...)
	}
	const magic, version = 20000630, 2
	out := words(magic, version)
	attribute := func(name, kind string, value []byte) {
		out = append(append(append(out, name+"\x00"+kind+"\x00"...), words(len(value))...), value...)
	}
	window, one := words(0, 0, f.Width-1, f.Height-1), words(int(math.Float32bits(1)))
	attribute("channels", "chlist", append(channels, 0))
	attribute("compression", "compression", []byte{f.compression})
	attribute("dataWindow", "box2i", window)
	attribute("displayWindow", "box2i", window)
	attribute("lineOrder", "lineOrder", []byte{0})
	attribute("pixelAspectRatio", "float", one)
	attribute("screenWindowCenter", "v2f", words(0, 0))
	attribute("screenWindowWidth", "float", one)
	out = append(out, 0)
	offset := uint64(len(out) + 8*len(f.sizes))
	for _, size := range f.sizes {
		out, offset = binary.LittleEndian.AppendUint64(out, offset), offset+uint64(exrPrefix+size)
	}
	return out
}

func (f *exrFormat) pack(b *band) {
	b.work = resized(b.work, len(b.rows))
	f.separateChannels(b.work, b.rows)
	b.packed.Write(words(b.index*f.bandRows(), 0))
	if f.compressed() {
		exrPredict(b.rows, b.work)
		f.zlib(&b.packed, b.rows)
	}
	// A reader knows a chunk that is not compressed by its length.
	if !f.compressed() || b.packed.Len()-exrPrefix >= len(b.work) {
		b.packed.Truncate(exrPrefix)
		b.packed.Write(b.work)
	}
	binary.LittleEndian.PutUint32(b.packed.Bytes()[4:], uint32(b.packed.Len()-exrPrefix))
}

// separateChannels stores each row as all of its last channel, then all of the one before, and so on.
func (f *exrFormat) separateChannels(out, rows []byte) {
	if f.Channels == 1 {
		copy(out, rows)
		return
	}
	sample, pixel, at := f.Depth/8, f.PixelBytes(), 0
	for ; len(rows) > 0; rows = rows[f.rowBytes():] {
		row := rows[:f.rowBytes()]
		for first := pixel - sample; first >= 0; first -= sample {
			for i := first; i < len(row); i, at = i+pixel, at+sample {
				if sample == 2 {
					*(*[2]byte)(out[at:]) = [2]byte(row[i:])
				} else {
					*(*[4]byte)(out[at:]) = [4]byte(row[i:])
				}
			}
		}
	}
}

// exrPredict stores the even bytes and then the odd ones, each but the first as 128 more than its step from the one before.
func exrPredict(out, data []byte) {
	half := len(data) / 2
	evens, odds := out[:half], out[half:][:half]
	lastEven, lastOdd := byte(128), data[len(data)-2]
	for i := range half {
		even, odd := data[2*i], data[2*i+1]
		evens[i], odds[i], lastEven, lastOdd = even-lastEven+128, odd-lastOdd+128, even, odd
	}
}
