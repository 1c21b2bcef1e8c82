// Package recent keeps what was used lately, so that a cache stays small without counting uses.
package recent

// Generations forgets what has gone unused for two generations. Its zero value is ready.
type Generations[K comparable, V any] struct{ Now, Before map[K]V }

// Age starts a new generation.
func (c *Generations[K, V]) Age() { c.Before, c.Now = c.Now, make(map[K]V, len(c.Now)) }

// Get returns the value under a key, building it if need be.
func (c *Generations[K, V]) Get(key K, build func() V) V {
	v, ok := c.Now[key]
	if ok {
		return v
	}
	v, ok = c.Before[key]
	if !ok {
		v = build()
	}
	if c.Now == nil {
		c.Now = map[K]V{}
	}
	c.Now[key] = v
	return v
}

// Bounded is a cache that starts a new generation whenever the current one has grown large. Its zero value is ready.
type Bounded[K comparable, V any] struct {
	entries Generations[K, V]
	bytes   int
}

const generationBytes = 6 << 20

// Get returns the value under a key, building it if need be. Size gives the bytes that a value takes.
func (c *Bounded[K, V]) Get(key K, build func() V, size func(V) int) V {
	held := len(c.entries.Now)
	v := c.entries.Get(key, build)
	if len(c.entries.Now) > held {
		c.bytes += size(v) + 400
	}
	if c.bytes > generationBytes {
		c.entries.Age()
		c.bytes = 0
	}
	return v
}
