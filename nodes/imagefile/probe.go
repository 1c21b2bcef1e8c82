package imagefile

import (
	"errors"
	"io/fs"
	"sync"

	"noiseloom/internal/filestamp"
	"noiseloom/internal/imageformat"
)

// probeResult is what Probe found in one version of a file.
type probeResult struct {
	stamp filestamp.Stamp
	info  Info
	err   error
}

// maxProbed bounds the results that are kept: more than a graph has nodes.
const maxProbed = 8192

var (
	probedMutex sync.Mutex
	probed      = map[string]probeResult{}
)

// Probe returns what an image's header says, and refuses one that is past the
// limit. It opens the file only if that has changed since the last call.
func Probe(path string) (Info, error) {
	stamp := filestamp.Of(path)
	settled := stamp.Settled()
	probedMutex.Lock()
	last, known := probed[path]
	probedMutex.Unlock()
	if known && last.stamp == stamp {
		return last.info, last.err
	}

	var info Info
	err := withPicture(path, func(_ *imageformat.Picture, header Info) error {
		info = header
		return nil
	})
	// A failure of the system, unlike a fault in the file, may be gone at the next try.
	_, systemFailed := errors.AsType[*fs.PathError](err)
	if err != nil {
		err = fail(path, err)
	}
	if settled && !systemFailed {
		remember(path, probeResult{stamp, info, err})
	}
	return info, err
}

func remember(path string, result probeResult) {
	probedMutex.Lock()
	defer probedMutex.Unlock()
	if len(probed) >= maxProbed {
		clear(probed)
	}
	probed[path] = result
}
