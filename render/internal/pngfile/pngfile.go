// Package pngfile writes a PNG as its rows arrive, compressing bands of them on every core.
package pngfile

import (
	"bytes"
	"encoding/binary"
	"hash/adler32"
	"hash/crc32"
	"io"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/klauspost/compress/flate"
)

// Layout is a PNG's size and what each pixel holds.
type Layout struct {
	Width, Height int
	// Channels is 1 for grey, 3 for RGB or 4 for RGBA. Depth is 8 or 16.
	Channels, Depth int
}

// PixelBytes returns the size of one pixel.
func (l Layout) PixelBytes() int { return l.Channels * l.Depth / 8 }

// Encoder writes one PNG.
type Encoder struct {
	layout Layout
	// above is the last row that was added.
	above []byte
	// queue holds the bands in order. Its length bounds the memory in use.
	queue   chan *band
	written chan struct{}
	// failure is the first error in writing.
	failure atomic.Pointer[error]
}

// band is some rows on their way to the file.
type band struct {
	rows, filtered []byte
	packed         bytes.Buffer
	ready          sync.WaitGroup
}

var (
	bands = sync.Pool{New: func() any { return new(band) }}
	// Level 4 gives nearly zlib's default size on filtered textures, many times faster.
	matchers = compressorPool(4)
	// That stores a block without repeats as it is, though Huffman codes alone take a fifth off a noisy normal map.
	huffmanCoders = compressorPool(flate.HuffmanOnly)
)

func compressorPool(level int) *sync.Pool {
	return &sync.Pool{New: func() any {
		w, _ := flate.NewWriter(nil, level) // The level is a valid one.
		return w
	}}
}

// NewEncoder starts a PNG. Text, if any, is the contents of an iTXt chunk. Close must follow.
func NewEncoder(w io.Writer, l Layout, text []byte) *Encoder {
	e := &Encoder{layout: l, above: make([]byte, l.Width*l.PixelBytes()), queue: make(chan *band, runtime.GOMAXPROCS(0)), written: make(chan struct{})}
	go e.write(w, text)
	return e
}

// Add takes whole rows of pixels, as Quantize gives them. It returns the first error in writing.
func (e *Encoder) Add(rows []byte) error {
	const bandBytes = 256 << 10
	width := len(e.above)
	for len(rows) > 0 {
		n := min(max(bandBytes/width, 1)*width, len(rows))
		b := bands.Get().(*band)
		b.rows = append(append(b.rows[:0], e.above...), rows[:n]...)
		copy(e.above, rows[n-width:n])
		b.ready.Go(func() { b.pack(width, e.layout.PixelBytes()) })
		e.queue <- b
		rows = rows[n:]
	}
	return e.err()
}

// Close ends the file, and returns the first error in writing.
func (e *Encoder) Close() error {
	close(e.queue)
	<-e.written
	return e.err()
}

func (e *Encoder) err() error {
	if failure := e.failure.Load(); failure != nil {
		return *failure
	}
	return nil
}

// pack compresses the band so that it can follow any other in one deflate stream.
func (b *band) pack(width, pixel int) {
	b.filtered = filter(b.filtered[:0], b.rows, width, pixel)
	compress(matchers, &b.packed, b.filtered)
	if b.packed.Len() > len(b.filtered)*7/8 {
		compress(huffmanCoders, &b.packed, b.filtered)
	}
}

func compress(compressors *sync.Pool, out *bytes.Buffer, data []byte) {
	out.Reset()
	w := compressors.Get().(*flate.Writer)
	w.Reset(out)
	_, _ = w.Write(data) // Writing to memory cannot fail.
	_ = w.Flush()
	compressors.Put(w)
}

func (e *Encoder) write(w io.Writer, text []byte) {
	defer close(e.written)
	var buffer []byte
	put := func(data []byte) {
		if e.err() == nil {
			if _, err := w.Write(data); err != nil {
				e.failure.Store(&err)
			}
		}
	}
	chunk := func(kind string, data []byte) {
		buffer = append(append(binary.BigEndian.AppendUint32(buffer[:0], uint32(len(data))), kind...), data...)
		put(binary.BigEndian.AppendUint32(buffer, crc32.ChecksumIEEE(buffer[4:])))
	}
	put([]byte("\x89PNG\r\n\x1a\n"))
	size := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(e.layout.Width)), uint32(e.layout.Height))
	chunk("IHDR", append(size, byte(e.layout.Depth), [...]byte{1: 0, 3: 2, 4: 6}[e.layout.Channels], 0, 0, 0))
	if text != nil {
		chunk("iTXt", text)
	}
	chunk("IDAT", []byte{0x78, 0x9c})
	sum := adler32.New()
	for b := range e.queue {
		b.ready.Wait()
		sum.Write(b.filtered)
		chunk("IDAT", b.packed.Bytes())
		bands.Put(b)
	}
	// An empty last block ends the deflate stream.
	chunk("IDAT", sum.Sum([]byte{0x03, 0x00}))
	chunk("IEND", nil)
}
