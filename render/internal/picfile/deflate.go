package picfile

import (
	"bytes"
	"encoding/binary"
	"hash/adler32"
	"sync"

	"github.com/klauspost/compress/flate"
)

var (
	// Level 4 gives nearly zlib's default size on filtered textures, many times faster.
	matchers = compressorPool(4)
	// Floats are twice the bytes, and their low ones hold few repeats to look for.
	quickMatchers = compressorPool(1)
	// Those store a block without repeats as it is, though Huffman codes alone take a fifth off a noisy normal map.
	huffmanCoders = compressorPool(flate.HuffmanOnly)
)

// A zlib stream is zlibStart, any number of results of deflate, lastBlock, and the Adler-32 sum of the data.
const zlibStart, lastBlock = "\x78\x9c", "\x03\x00"

func compressorPool(level int) *sync.Pool {
	return &sync.Pool{New: func() any {
		w, _ := flate.NewWriter(nil, level) // The level is a valid one.
		return w
	}}
}

// deflate appends some of a picture's data as blocks that can follow any others in one stream.
func (l Layout) deflate(out *bytes.Buffer, data []byte) {
	start, first := out.Len(), matchers
	if l.Float {
		first = quickMatchers
	}
	compress(first, out, data)
	if out.Len()-start > len(data)*7/8 {
		out.Truncate(start)
		compress(huffmanCoders, out, data)
	}
}

func compress(compressors *sync.Pool, out *bytes.Buffer, data []byte) {
	w := compressors.Get().(*flate.Writer)
	w.Reset(out)
	_, _ = w.Write(data) // Writing to memory cannot fail.
	_ = w.Flush()
	compressors.Put(w)
}

// zlib appends some of a picture's data as a whole zlib stream.
func (l Layout) zlib(out *bytes.Buffer, data []byte) {
	out.WriteString(zlibStart)
	l.deflate(out, data)
	out.Write(binary.BigEndian.AppendUint32([]byte(lastBlock), adler32.Checksum(data)))
}
