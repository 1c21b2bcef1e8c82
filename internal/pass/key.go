package pass

import (
	"crypto/sha256"
	"encoding/binary"
	"math"
)

// Key is a hash of everything that a result depends on.
type Key [sha256.Size]byte

// Hasher gathers what goes into a Key. Each method returns the hasher with more in it.
type Hasher []byte

// Hash starts a key. The kind keeps apart keys that are made in different ways.
func Hash(kind string) Hasher { return make(Hasher, 0, 256).Text(kind) }

// Text adds a string.
func (h Hasher) Text(s string) Hasher { return append(h.Ints(len(s)), s...) }

// Key adds another key.
func (h Hasher) Key(k Key) Hasher { return append(h, k[:]...) }

// Ints adds whole numbers.
func (h Hasher) Ints(ns ...int) Hasher {
	for _, n := range ns {
		h = binary.AppendVarint(h, int64(n))
	}
	return h
}

// Floats adds numbers, to the last bit.
func (h Hasher) Floats(xs ...float64) Hasher {
	for _, x := range xs {
		h = binary.LittleEndian.AppendUint64(h, math.Float64bits(x))
	}
	return h
}

// Sum returns the key.
func (h Hasher) Sum() Key { return sha256.Sum256(h) }
