// Package safefile writes files so that a crash or a full disk leaves the old
// contents or the new, whole.
package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"noiseloom/internal/osfile"
	"noiseloom/internal/tempfile"
)

// File is a file being written. Nothing shows at its path until Commit.
type File struct {
	out *os.File
	// target is empty when out is the pipe or device itself.
	path, target string
}

// Create starts to write the file at path. A symbolic link is followed, the
// permissions of an existing file are kept, and a pipe or device is written to directly.
func Create(path string) (*File, error) {
	f := &File{path: path}
	if runtime.GOOS == "windows" && path == "/dev/stdout" {
		f.out = os.Stdout // Windows has no name for it.
		return f, nil
	}
	old, err := os.Stat(path)
	exists := err == nil
	switch {
	case exists && old.IsDir():
		return nil, f.fail(errors.New("it is a folder"))
	case exists && (!osfile.IsOrdinary(old.Mode()) || isDescriptor(path)):
		f.out, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		return f, f.fail(err)
	case exists && old.Mode().Perm()&0o222 == 0:
		return nil, f.fail(errors.New("the file is read-only"))
	}
	f.target, err = follow(path)
	if err != nil {
		return nil, f.fail(err)
	}
	f.out, err = tempfile.Create(filepath.Dir(f.target))
	if err != nil {
		return nil, f.fail(err)
	}
	if exists {
		// Some file systems have no owners or permissions; the contents matter more.
		keepOwner(f.out, old)
		_ = f.out.Chmod(old.Mode().Perm())
	}
	return f, nil
}

// isDescriptor reports whether path names a file that the process already has open.
func isDescriptor(path string) bool {
	return path == "/dev/stdout" || path == "/dev/stderr" || strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
}

// follow returns where a chain of symbolic links ends, even if no file is there yet.
func follow(path string) (string, error) {
	for range 40 {
		dir, name := filepath.Split(path)
		// Joining would tidy "missing/../a.png" or "a.png/" into a file that the system says they do not name.
		if folder, err := os.Stat(dir + "."); errors.Is(err, fs.ErrNotExist) || err == nil && !folder.IsDir() {
			return "", fmt.Errorf("the folder %s does not exist", strings.TrimRight(dir, `/\`))
		} else if err != nil {
			return "", err
		}
		if resolved, err := filepath.EvalSymlinks(dir + "."); err == nil {
			dir = resolved
		}
		path = filepath.Join(dir, name)
		next, notLink := os.Readlink(path)
		if notLink != nil {
			return path, nil //nolint:nilerr // what is not a link ends the chain
		}
		if !filepath.IsAbs(next) {
			next = dir + string(filepath.Separator) + next
		}
		path = next
	}
	return "", errors.New("its symbolic links form a loop")
}

func (f *File) Write(p []byte) (int, error) {
	n, err := f.out.Write(p)
	return n, f.fail(err)
}

// Commit puts the finished file in place.
func (f *File) Commit() error {
	if f.target == "" {
		return f.fail(f.closeDevice())
	}
	defer f.Discard()
	if err := errors.Join(f.out.Sync(), f.out.Close()); err != nil {
		return f.fail(err)
	}
	if err := osfile.Rename(f.out.Name(), f.target); err != nil {
		return f.fail(err)
	}
	// Syncing the folder makes the rename last, where the system allows it.
	if dir, err := os.Open(filepath.Dir(f.target)); err == nil {
		_ = dir.Sync()
		_ = dir.Close()
	}
	return nil
}

// Discard abandons the file. After Commit it does nothing.
func (f *File) Discard() {
	if f.target == "" {
		_ = f.closeDevice()
	} else {
		tempfile.Remove(f.out)
	}
}

func (f *File) closeDevice() error {
	if f.out == os.Stdout {
		return nil
	}
	return f.out.Close()
}

// fail names the artist's path in place of the temporary one.
func (f *File) fail(err error) error {
	if err == nil {
		return nil
	}
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	} else if onLink, ok := errors.AsType[*os.LinkError](err); ok {
		err = onLink.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.path, err)
}

// Write replaces the file at path with data.
func Write(path string, data []byte) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	if _, err := f.Write(data); err != nil {
		return err
	}
	return f.Commit()
}
