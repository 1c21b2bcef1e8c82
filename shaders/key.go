package shaders

import (
	"crypto/sha256"
	"encoding/binary"
	"math"
)

// Key is a hash of everything that a result depends on.
type Key [sha256.Size]byte

// hasher gathers what goes into a Key.
type hasher []byte

func hashOf(kind string) hasher { return make(hasher, 0, 256).text(kind) }

func (h hasher) text(s string) hasher { return append(h.ints(len(s)), s...) }

func (h hasher) key(k Key) hasher { return append(h, k[:]...) }

func (h hasher) ints(ns ...int) hasher {
	for _, n := range ns {
		h = binary.AppendVarint(h, int64(n))
	}
	return h
}

func (h hasher) vector(v [4]float64) hasher {
	for _, x := range v {
		h = binary.LittleEndian.AppendUint64(h, math.Float64bits(x))
	}
	return h
}

func (h hasher) args(args []*arg) hasher {
	for _, a := range args {
		h = h.text(a.name).text(a.follows).ints(int(a.typ))
		if a.from != nil {
			h = h.key(a.from.key).vector([4]float64{a.in.Limit.Min, a.in.Limit.Max})
		} else {
			h = h.vector(a.value)
		}
	}
	return h
}

func (h hasher) sum() Key { return sha256.Sum256(h) }
