package engine

import (
	"container/list"
	"image"
	"slices"

	"noiseloom/render/internal/gpu"
	"noiseloom/shaders"
)

// slot names one result: a pass, drawn for part of an image at a time.
type slot struct {
	key  shaders.Key
	view View
}

// drawnPass is a pass's textures. It cannot be dropped while it is pinned.
type drawnPass struct {
	slot     slot
	textures []*gpu.Texture
	pins     int
	timed    bool
	lineage  lineage
	// round is the last in which it was used.
	round int
	// used and sibling are its places in the cache's lists.
	used, sibling *list.Element
}

// lineage is shared by a result and those that replace it as a node is edited.
type lineage struct {
	node string
	size image.Point
}

// keptRounds is how long a replaced result stays, which makes a few undos instant.
// Without this, one long drag would fill the whole budget with pictures of the past.
const keptRounds = 8

// cache holds results within a budget, and drops the least recently used.
type cache struct {
	device        *gpu.Device
	budget, bytes int64
	round         int
	// fleeting says that new results are drafts, which take the textures of the last ones at once. Fresh memory is slow to touch.
	fleeting bool
	results  map[slot]*drawnPass
	// byUse and each list of byLineage run from the least recently used.
	byUse     list.List
	byLineage map[lineage]*list.List
	// spare holds textures to reuse, since new ones are slow to touch.
	spare []*gpu.Texture
}

func newCache(d *gpu.Device, budget int64) *cache {
	return &cache{device: d, budget: budget, results: map[slot]*drawnPass{}, byLineage: map[lineage]*list.List{}}
}

func (c *cache) pin(s slot) *drawnPass {
	r := c.use(s)
	if r != nil {
		r.pins++
	}
	return r
}

// use returns a result, if there is one, and notes that this round needs it.
func (c *cache) use(s slot) *drawnPass {
	r := c.results[s]
	if r != nil {
		r.round = c.round
		c.byUse.MoveToBack(r.used)
		c.byLineage[r.lineage].MoveToBack(r.sibling)
	}
	return r
}

// add returns a new result, pinned and yet to be drawn.
func (c *cache) add(p *shaders.Pass, v View, shapes []gpu.Shape) (*drawnPass, error) {
	s := slotOf(p, v)
	r := &drawnPass{slot: s, pins: 1, timed: p.Timed, round: c.round, lineage: lineage{p.Node, shapes[0].Size}}
	if siblings := c.byLineage[r.lineage]; siblings != nil {
		if old := siblings.Front().Value.(*drawnPass); old.pins == 0 && (old.round < c.round-keptRounds || c.fleeting && old.round < c.round) {
			c.drop(old)
		}
	}
	for _, shape := range shapes {
		t, err := c.texture(shape)
		if err != nil {
			c.spare = append(c.spare, r.textures...)
			return nil, err
		}
		r.textures = append(r.textures, t)
	}
	if c.byLineage[r.lineage] == nil {
		c.byLineage[r.lineage] = list.New()
	}
	c.results[s], r.used, r.sibling = r, c.byUse.PushBack(r), c.byLineage[r.lineage].PushBack(r)
	return r, nil
}

// drop turns a result's textures into spare ones.
func (c *cache) drop(r *drawnPass) {
	if c.results[r.slot] != r {
		return
	}
	delete(c.results, r.slot)
	c.byUse.Remove(r.used)
	c.byLineage[r.lineage].Remove(r.sibling)
	if c.byLineage[r.lineage].Len() == 0 {
		delete(c.byLineage, r.lineage)
	}
	c.spare = append(c.spare, r.textures...)
}

func (c *cache) texture(shape gpu.Shape) (*gpu.Texture, error) {
	for {
		if i := slices.IndexFunc(c.spare, func(t *gpu.Texture) bool { return t.Shape == shape }); i >= 0 {
			t := c.spare[i]
			c.spare = slices.Delete(c.spare, i, i+1)
			return t, nil
		}
		if c.bytes+shape.Bytes() <= c.budget || !c.shrink() {
			break
		}
	}
	t, err := c.device.NewTexture(shape)
	if err != nil {
		c.clear()
		t, err = c.device.NewTexture(shape)
		if err != nil {
			return nil, err
		}
	}
	c.bytes += shape.Bytes()
	return t, nil
}

// shrink frees a spare texture, or else makes spares of the least recently used result.
func (c *cache) shrink() bool {
	if len(c.spare) > 0 {
		c.spare[0].Delete()
		c.bytes, c.spare = c.bytes-c.spare[0].Bytes(), c.spare[1:]
		return true
	}
	for e := c.byUse.Front(); e != nil; e = e.Next() {
		if r := e.Value.(*drawnPass); r.pins == 0 {
			c.drop(r)
			return true
		}
	}
	return false
}

// clear frees all that is not pinned.
func (c *cache) clear() {
	for more := true; more; {
		more = c.shrink()
	}
}
