// Package glb writes a material on one of the 3D view's shapes, as a binary glTF 2.0 file.
package glb

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"noiseloom/internal/pbr"
)

// AlphaMode is what the base colour's alpha does.
type AlphaMode string

// Mask cuts out whatever is under 0.5, and Blend lets light through.
const (
	Opaque AlphaMode = ""
	Mask   AlphaMode = "MASK"
	Blend  AlphaMode = "BLEND"
)

// Model is what one file holds.
type Model struct {
	Name, Shape string
	// Tiles and HeightScale are as in the 3D view.
	Tiles       int
	HeightScale float64
	// Pictures holds PNG files: any of "color", "normal", "orm", "emission" and "height".
	Pictures map[string]*io.SectionReader
	// Occludes says that the red of "orm" is a map, and not just white.
	Occludes bool
	Alpha    AlphaMode
	// Glow multiplies the light of "emission", if it is more than 1.
	Glow float64
	// Heights, if set, moves the vertices by way of a morph target, which the artist can turn down.
	Heights *Heights
}

// builder gathers a document, and the parts of its one buffer.
type builder struct {
	document
	parts []io.Reader
	bytes int64
}

// Write writes the model, and reads each of its pictures once.
func (m *Model) Write(w io.Writer) error {
	b := &builder{document: document{Asset: asset{"2.0", "Noiseloom"}, Scenes: []scene{{[]int{0}}}, Nodes: []node{{Name: m.Name}}}}
	b.addMesh(m)
	b.addMaterial(m)
	b.Buffers = []buffer{{b.bytes}}
	text, err := json.Marshal(b.document)
	if err != nil {
		return err
	}
	text = append(text, "   "[:-len(text)&3]...)
	const headers = 12 + 8 + 8
	total := headers + int64(len(text)) + b.bytes
	if total > math.MaxUint32 {
		return errors.New("the maps have passed a .glb's limit of 4 GB: use a smaller size, or 8 bits")
	}
	order := binary.LittleEndian
	start := order.AppendUint32(order.AppendUint32([]byte("glTF\x02\x00\x00\x00"), uint32(total)), uint32(len(text)))
	start = append(append(start, "JSON"...), text...)
	start = append(order.AppendUint32(start, uint32(b.bytes)), "BIN\x00"...)
	_, err = io.Copy(w, io.MultiReader(bytes.NewReader(start), io.MultiReader(b.parts...)))
	return err
}

// addView adds to the buffer, up to a multiple of four bytes, and returns the view's index.
func (b *builder) addView(data io.Reader, length int64, target int) int {
	b.BufferViews = append(b.BufferViews, bufferView{ByteOffset: b.bytes, ByteLength: length, Target: target})
	padding := -length & 3
	b.parts, b.bytes = append(b.parts, data, bytes.NewReader(make([]byte, padding))), b.bytes+length+padding
	return len(b.BufferViews) - 1
}

func (b *builder) addAccessor(a accessor, data []byte, target int) int {
	a.BufferView = b.addView(bytes.NewReader(data), int64(len(data)), target)
	b.Accessors = append(b.Accessors, a)
	return len(b.Accessors) - 1
}

// addAttribute adds a vector for each of some vertices, and returns the accessor's index.
func (b *builder) addAttribute(count int, of func(vertex int) []float64) int {
	width := len(of(0))
	a := accessor{
		ComponentType: float, Count: count, Type: fmt.Sprint("VEC", width),
		Min: slices.Repeat([]float64{math.Inf(1)}, width), Max: slices.Repeat([]float64{math.Inf(-1)}, width),
	}
	data := make([]byte, 0, 4*width*count)
	for i := range count {
		for c, x := range of(i) {
			stored := float32(x)
			a.Min[c], a.Max[c] = min(a.Min[c], float64(stored)), max(a.Max[c], float64(stored))
			data = binary.LittleEndian.AppendUint32(data, math.Float32bits(stored))
		}
	}
	return b.addAccessor(a, data, arrayBuffer)
}

func (b *builder) addMesh(m *Model) {
	shape, tiles := shapeOf(m.Shape, m.Heights != nil), float64(m.Tiles)
	vertices := shape.vertices
	count := len(vertices)
	var indices []byte
	for _, corner := range shape.corners {
		indices = binary.LittleEndian.AppendUint16(indices, corner)
	}
	p := primitive{Attributes: map[string]int{
		"POSITION": b.addAttribute(count, func(i int) []float64 { return vertices[i].position[:] }),
		"NORMAL":   b.addAttribute(count, func(i int) []float64 { return vertices[i].normal[:] }),
		// glTF's v goes down a picture, but its bitangent goes up, as green does. So the handedness is 1.
		"TANGENT":    b.addAttribute(count, func(i int) []float64 { return append(vertices[i].tangent[:], 1) }),
		"TEXCOORD_0": b.addAttribute(count, func(i int) []float64 { return []float64{vertices[i].u * tiles, 1 - vertices[i].v*tiles} }),
	}, Indices: b.addAccessor(accessor{ComponentType: unsignedShort, Count: len(shape.corners), Type: "SCALAR"}, indices, elementArrayBuffer)}
	entry := meshEntry{Name: m.Shape}
	if m.Heights != nil {
		// The normals stay the shape's own, since the normal map holds the slopes already.
		moves := shape.relief(m.Heights, tiles, m.HeightScale)
		p.Targets = []map[string]int{{"POSITION": b.addAttribute(count, func(i int) []float64 { return moves[i][:] })}}
		entry.Weights, entry.Extras = []float64{1}, map[string][]string{"targetNames": {"height"}}
	}
	entry.Primitives = []primitive{p}
	b.Meshes = []meshEntry{entry}
}

// addTexture adds one of a model's pictures, or returns nil if it has none of that name.
func (b *builder) addTexture(m *Model, name string) *textureInfo {
	png := m.Pictures[name]
	if png == nil {
		return nil
	}
	b.Samplers = []sampler{{linear, linearMipmapLinear}}
	b.Textures = append(b.Textures, texture{Source: len(b.Images)})
	b.Images = append(b.Images, imageEntry{m.Name + "_" + name, "image/png", b.addView(png, png.Size(), 0)})
	return &textureInfo{len(b.Textures) - 1}
}

// usual returns the value of a map that a graph lacks.
func usual(name string) float64 {
	m, _ := pbr.Find(name)
	return m.Default[0]
}

func (b *builder) addMaterial(m *Model) {
	out := material{
		Name: m.Name, AlphaMode: m.Alpha, DoubleSided: m.Alpha != Opaque || m.Shape == "plane",
		PBR:           metallicRoughness{BaseColorTexture: b.addTexture(m, "color"), MetallicRoughnessTexture: b.addTexture(m, "orm"), MetallicFactor: 1, RoughnessFactor: 1},
		NormalTexture: b.addTexture(m, "normal"), EmissiveTexture: b.addTexture(m, "emission"),
	}
	if out.PBR.BaseColorTexture == nil {
		grey := Light(usual("color"))
		out.PBR.BaseColorFactor = []float64{grey, grey, grey, 1}
	}
	if out.PBR.MetallicRoughnessTexture == nil {
		out.PBR.MetallicFactor, out.PBR.RoughnessFactor = usual("metallic"), usual("roughness")
	}
	if m.Occludes {
		out.OcclusionTexture = out.PBR.MetallicRoughnessTexture
	}
	if out.EmissiveTexture != nil {
		out.EmissiveFactor = []float64{1, 1, 1}
	}
	if m.Glow > 1 {
		const name = "KHR_materials_emissive_strength"
		b.ExtensionsUsed, out.Extensions = []string{name}, map[string]emissiveStrength{name: {m.Glow}}
	}
	if height := b.addTexture(m, "height"); height != nil {
		out.Extras = &materialExtras{height, m.HeightScale}
	}
	b.Materials = []material{out}
}

// Light returns the linear light of an sRGB value.
func Light(value float64) float64 {
	if value <= 0.04045 {
		return value / 12.92
	}
	return math.Pow((value+0.055)/1.055, 2.4)
}

// Dimmer returns a function that divides the light of sRGB values by that of a peak above 1, so that a PNG can hold them.
func Dimmer(peak float32) func(value float32) float32 {
	// Above its toe the curve is a power of value + 0.055, so there this is a straight line.
	slope, glow := 1.055/(peak+0.055), Light(float64(peak))
	return func(value float32) float32 {
		if dimmed := slope*(value+0.055) - 0.055; dimmed > 0.04045 {
			return dimmed
		}
		return float32(12.92 * Light(float64(value)) / glow)
	}
}
