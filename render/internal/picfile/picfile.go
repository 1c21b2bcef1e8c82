// Package picfile writes a PNG, JPEG, TGA, TIFF or EXR as its rows arrive, packing bands of them on every core.
package picfile

import (
	"bytes"
	"io"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// Layout is a picture's size and what each pixel holds.
type Layout struct {
	Width, Height int
	// Channels is 1 for grey, 3 for RGB or 4 for RGBA. Depth is the bits of each.
	Channels, Depth int
	// Float says that a channel is a half or a single float. Otherwise it is a level, of 8 or 16 bits.
	Float bool
}

// PixelBytes returns the size of one pixel.
func (l Layout) PixelBytes() int { return l.Channels * l.Depth / 8 }

func (l Layout) rowBytes() int { return l.Width * l.PixelBytes() }

// usualBandRows returns the height of a band that is large enough to compress well, and small enough to stay in the cache.
func (l Layout) usualBandRows() int { return max(256<<10/l.rowBytes(), 1) }

// format is what differs between the kinds of file. Only pack is called on several goroutines.
type format interface {
	bandRows() int
	header() []byte
	// pack fills a band's packed from its rows.
	pack(b *band)
	// trailer ends the file.
	trailer() []byte
}

// follower is a format that must see each packed band, in order.
type follower interface{ follow(b *band) error }

// indexed is a format whose header says where each band lies. Its first header is right for
// bands that are not compressed. Once it has followed every band, its header is right for those.
type indexed interface {
	follower
	compressed() bool
}

// canRewind reports whether the start of a file can be written again, as that of a pipe cannot.
func canRewind(w io.Writer) bool {
	at, has := w.(io.WriterAt)
	if !has {
		return false
	}
	_, err := at.WriteAt(nil, 0)
	return err == nil
}

// band is some rows on their way to the file.
type band struct {
	// index counts the bands from the top. above is the row before the first, and zero for the first band.
	index       int
	above, rows []byte
	// work is for the format's own use.
	work   []byte
	packed bytes.Buffer
	ready  sync.WaitGroup
}

var bands = sync.Pool{New: func() any { return new(band) }}

// resized returns a buffer with a length, and contents that are undefined.
func resized(buffer []byte, length int) []byte { return slices.Grow(buffer[:0], length)[:length] }

// Encoder writes one picture. Close must follow its last row.
type Encoder struct {
	format format
	// filling is the band that the next row goes to, which is full at bandBytes.
	filling   *band
	bandBytes int
	// queue holds the bands in order. Its length bounds the memory in use.
	queue   chan *band
	written chan struct{}
	// failure is the first error in writing.
	failure atomic.Pointer[error]
}

func newEncoder(w io.Writer, l Layout, f format) *Encoder {
	e := &Encoder{format: f, bandBytes: f.bandRows() * l.rowBytes(), queue: make(chan *band, runtime.GOMAXPROCS(0)), written: make(chan struct{})}
	e.start(0, make([]byte, l.rowBytes()))
	go e.write(w)
	return e
}

func (e *Encoder) start(index int, above []byte) {
	b := bands.Get().(*band)
	b.index, b.above, b.rows = index, append(b.above[:0], above...), slices.Grow(b.rows[:0], e.bandBytes)
	b.packed.Reset()
	e.filling = b
}

// Add takes whole rows of pixels, as Quantize gives them. It returns the first error in writing.
func (e *Encoder) Add(rows []byte) error {
	for len(rows) > 0 {
		b := e.filling
		n := min(e.bandBytes-len(b.rows), len(rows))
		b.rows, rows = append(b.rows, rows[:n]...), rows[n:]
		if len(b.rows) == e.bandBytes {
			e.start(b.index+1, b.rows[len(b.rows)-len(b.above):])
			e.send(b)
		}
	}
	return e.err()
}

func (e *Encoder) send(b *band) {
	b.ready.Go(func() { e.format.pack(b) })
	e.queue <- b
}

// Close ends the file, and returns the first error in writing.
func (e *Encoder) Close() error {
	if len(e.filling.rows) > 0 {
		e.send(e.filling)
	}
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

func (e *Encoder) fail(err error) {
	if err != nil {
		e.failure.CompareAndSwap(nil, &err)
	}
}

func (e *Encoder) write(w io.Writer) {
	defer close(e.written)
	put := func(data []byte) {
		if e.err() == nil && len(data) > 0 {
			_, err := w.Write(data)
			e.fail(err)
		}
	}
	put(e.format.header())
	for b := range e.queue {
		b.ready.Wait()
		if f, follows := e.format.(follower); follows {
			e.fail(f.follow(b))
		}
		put(b.packed.Bytes())
		bands.Put(b)
	}
	put(e.format.trailer())
	if f, has := e.format.(indexed); has && f.compressed() && e.err() == nil {
		_, err := w.(io.WriterAt).WriteAt(e.format.header(), 0)
		e.fail(err)
	}
}

// plainSizes returns the bytes in each band of a picture that is not compressed.
func plainSizes(l Layout, bandRows int) (sizes []int) {
	for y := 0; y < l.Height; y += bandRows {
		sizes = append(sizes, min(bandRows, l.Height-y)*l.rowBytes())
	}
	return sizes
}
