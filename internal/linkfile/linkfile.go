// Package linkfile reads the fonts and drawings that a graph links to, once for each version of the file.
package linkfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"sync"

	"noiseloom/internal/filestamp"
	"noiseloom/internal/osfile"
	"noiseloom/internal/userpath"
)

// Loader reads one sort of file, and remembers what it has read. It is safe for concurrent use.
type Loader[T any] struct {
	// Noun is what messages call such a file.
	Noun string
	// MostMiB is the size of the largest file that is read.
	MostMiB int64
	Parse   func(data []byte) (T, error)

	mutex sync.Mutex
	known map[string]parsedFile[T]
}

type parsedFile[T any] struct {
	stamp   filestamp.Stamp
	content T
	err     error
}

// mostKnown bounds the files that a Loader remembers.
const mostKnown = 64

// Read returns a file's content, or an error that names the file and the cause.
func (f *Loader[T]) Read(path string) (T, error) {
	stamp := filestamp.Of(path)
	settled := stamp.Settled()
	f.mutex.Lock()
	file, known := f.known[path]
	f.mutex.Unlock()
	if known && file.stamp == stamp {
		return file.content, file.err
	}
	file = parsedFile[T]{stamp: stamp}
	data, err := f.bytesOf(path)
	// A failure of the system, unlike a fault in the file, may be gone at the next try.
	lasting := err == nil && settled
	if err == nil {
		file.content, err = f.parse(data)
	}
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	}
	if err != nil {
		file.err = fmt.Errorf("cannot read the %s %s: %w", f.Noun, path, err)
	}
	if lasting {
		f.remember(path, file)
	}
	return file.content, file.err
}

func (f *Loader[T]) remember(path string, file parsedFile[T]) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.known == nil || len(f.known) >= mostKnown {
		f.known = map[string]parsedFile[T]{}
	}
	f.known[path] = file
}

// parse turns a library's panic on a damaged file into an error.
func (f *Loader[T]) parse(data []byte) (content T, err error) {
	defer func() {
		if recover() != nil {
			err = errors.New("the file is damaged")
		}
	}()
	return f.Parse(data)
}

func (f *Loader[T]) bytesOf(path string) ([]byte, error) {
	stat, err := Stat(path)
	if err != nil {
		return nil, err
	}
	if stat.Size() > f.MostMiB<<20 {
		return nil, fmt.Errorf("it is past the limit of %d MiB", f.MostMiB)
	}
	return os.ReadFile(path)
}

// Stat describes a file, or says why there is nothing to read in it. Call it first, since opening a pipe would wait for ever.
func Stat(path string) (fs.FileInfo, error) {
	stat, err := os.Stat(path)
	switch {
	case err != nil:
		if fits := userpath.Lookalikes(path); len(fits) > 1 {
			return nil, fmt.Errorf("no file has that very name, and several differ from it only in letter case or accents: %s", strings.Join(fits, ", "))
		}
		return nil, err
	case stat.IsDir():
		return nil, errors.New("it is a folder")
	case !osfile.IsOrdinary(stat.Mode()):
		return nil, errors.New("it is a device or a pipe, not a file")
	case stat.Size() == 0:
		return nil, errors.New("the file is empty")
	}
	return stat, nil
}
