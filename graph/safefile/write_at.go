package safefile

import "errors"

// WriteAt writes over bytes that have been written already. For a pipe or a device it fails, even with no bytes.
func (f *File) WriteAt(p []byte, offset int64) (int, error) {
	if f.target == "" {
		return 0, f.fail(errors.ErrUnsupported)
	}
	n, err := f.out.WriteAt(p, offset)
	return n, f.fail(err)
}
