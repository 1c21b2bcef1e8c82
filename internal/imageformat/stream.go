package imageformat

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/klauspost/compress/zlib"
)

// holds reports whether a file has n bytes at an offset.
func holds(file *io.SectionReader, offset, n int64) bool {
	return offset >= 0 && n >= 0 && offset <= file.Size() && n <= file.Size()-offset
}

// bytesAt returns n bytes of a file, or nil if it ends before them.
func bytesAt(file *io.SectionReader, offset int64, n int) []byte {
	if !holds(file, offset, int64(n)) {
		return nil
	}
	data := make([]byte, n)
	if read, _ := file.ReadAt(data, offset); read < n {
		return nil
	}
	return data
}

// stream reads a file in order. After its first failure, which err keeps, it gives zeros.
type stream struct {
	file  *io.SectionReader
	order binary.ByteOrder
	in    *bufio.Reader
	// at is the offset of the next byte.
	at  int64
	err error
}

func newStream(file *io.SectionReader, at int64, order binary.ByteOrder) *stream {
	s := &stream{file: file, order: order, in: bufio.NewReader(nil)}
	s.seek(at)
	return s
}

// need reports whether n more bytes can be read, and fails the stream if not.
func (s *stream) need(n int64) bool {
	if s.err == nil && !holds(s.file, s.at, n) {
		s.err = errShort
	}
	return s.err == nil
}

func (s *stream) seek(at int64) {
	s.at = at
	if s.need(0) {
		s.in.Reset(io.NewSectionReader(s.file, at, s.file.Size()-at))
	}
}

func (s *stream) skip(n int64) {
	if s.need(n) {
		s.seek(s.at + n)
	}
}

// appendTo appends the next n bytes to data, or nothing if there are fewer.
func (s *stream) appendTo(data []byte, n int) []byte {
	if !s.need(int64(n)) {
		return data
	}
	data = append(data, make([]byte, n)...)
	_, s.err = io.ReadFull(s.in, data[len(data)-n:])
	s.at += int64(n)
	return data
}

func (s *stream) bytes(n int) []byte { return s.appendTo(nil, n) }

// number reads an unsigned number of 1, 2, 4 or 8 bytes. One of 8 may come out negative.
func (s *stream) number(size int) int {
	if s.err != nil {
		return 0
	}
	data, err := s.in.Peek(size)
	if err != nil {
		s.err = err
		return 0
	}
	s.at += int64(size)
	_, _ = s.in.Discard(size) // Peek has buffered them.
	return int(unsigned(data, s.order))
}

func (s *stream) signed32() int { return int(int32(s.number(4))) }

// textUntil reads up to a byte, and returns what stood before it.
func (s *stream) textUntil(end byte) string {
	const longest = 1 << 16
	var text []byte
	for c := byte(s.number(1)); c != end && s.err == nil; c = byte(s.number(1)) {
		text = append(text, c)
		if len(text) > longest {
			s.err = damaged("header")
		}
	}
	return string(text)
}

// unsigned returns the number that from one to eight bytes spell.
func unsigned(data []byte, order binary.ByteOrder) (n uint64) {
	if order == binary.BigEndian {
		for _, b := range data {
			n = n<<8 | uint64(b)
		}
		return n
	}
	for i, b := range data {
		n |= uint64(b) << (8 * i)
	}
	return n
}

var errPixels = damaged("compressed pixels")

// readExactly returns the first size bytes that a decompressor gives. Its buffer grows only as they come.
func readExactly(r io.Reader, size int) ([]byte, error) {
	const firstStep = 1 << 20
	var data []byte
	for len(data) < size {
		grown := make([]byte, min(max(4*len(data), firstStep), size))
		if _, err := io.ReadFull(r, grown[copy(grown, data):]); err != nil {
			return nil, errPixels
		}
		data = grown
	}
	return data, nil
}

// inflate unpacks size bytes of zlib data, and tests the checksum if that comes next.
func inflate(packed []byte, size int) ([]byte, error) {
	r, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, errPixels
	}
	data, err := readExactly(r, size)
	if _, atEnd := io.CopyN(io.Discard, r, 1); atEnd != nil && atEnd != io.EOF { //nolint:errorlint // CopyN gives io.EOF itself.
		return nil, errPixels
	}
	return data, err
}

func appendRun(data, unit []byte, count int) []byte {
	for range count {
		data = append(data, unit...)
	}
	return data
}

// unpackBits unpacks size bytes of Apple's PackBits, the run-length code of TIFF and PSD.
func unpackBits(packed []byte, size int) ([]byte, error) {
	const noOperation = -128
	data := make([]byte, 0, min(size, 2*len(packed)))
	for len(data) < size {
		if len(packed) < 2 {
			return nil, errPixels
		}
		switch n := int(int8(packed[0])); {
		case n == noOperation:
			packed = packed[1:]
		case n < 0:
			data, packed = appendRun(data, packed[1:2], 1-n), packed[2:]
		case n+2 > len(packed):
			return nil, errPixels
		default:
			data, packed = append(data, packed[1:n+2]...), packed[n+2:]
		}
	}
	return data[:size], nil
}

// inParallel does n jobs on every core, and stops at the first that fails.
func inParallel(n int, job func(i int) error) error {
	var next atomic.Int64
	var failure atomic.Pointer[error]
	var workers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < n && failure.Load() == nil; i = int(next.Add(1)) - 1 {
				if err := job(i); err != nil {
					failure.CompareAndSwap(nil, &err)
				}
			}
		})
	}
	workers.Wait()
	if err := failure.Load(); err != nil {
		return *err
	}
	return nil
}

// divideUp returns how many parts of a size it takes to cover a length.
func divideUp(length, size int) int { return (length + size - 1) / size }
