package glb

// These types are the parts of glTF 2.0's JSON that are written, under the specification's own names.

type document struct {
	Asset          asset        `json:"asset"`
	ExtensionsUsed []string     `json:"extensionsUsed,omitempty"`
	Scene          int          `json:"scene"`
	Scenes         []scene      `json:"scenes"`
	Nodes          []node       `json:"nodes"`
	Meshes         []meshEntry  `json:"meshes"`
	Materials      []material   `json:"materials"`
	Textures       []texture    `json:"textures,omitempty"`
	Samplers       []sampler    `json:"samplers,omitempty"`
	Images         []imageEntry `json:"images,omitempty"`
	Accessors      []accessor   `json:"accessors"`
	BufferViews    []bufferView `json:"bufferViews"`
	Buffers        []buffer     `json:"buffers"`
}

type asset struct {
	Version   string `json:"version"`
	Generator string `json:"generator"`
}

type scene struct {
	Nodes []int `json:"nodes"`
}

type node struct {
	Name string `json:"name"`
	Mesh int    `json:"mesh"`
}

type meshEntry struct {
	Name       string      `json:"name"`
	Primitives []primitive `json:"primitives"`
	Weights    []float64   `json:"weights,omitempty"`
	// Extras holds targetNames, by which importers name the morph targets.
	Extras map[string][]string `json:"extras,omitempty"`
}

type primitive struct {
	Attributes map[string]int   `json:"attributes"`
	Indices    int              `json:"indices"`
	Material   int              `json:"material"`
	Targets    []map[string]int `json:"targets,omitempty"`
}

type material struct {
	Name             string                      `json:"name"`
	PBR              metallicRoughness           `json:"pbrMetallicRoughness"`
	NormalTexture    *textureInfo                `json:"normalTexture,omitempty"`
	OcclusionTexture *textureInfo                `json:"occlusionTexture,omitempty"`
	EmissiveTexture  *textureInfo                `json:"emissiveTexture,omitempty"`
	EmissiveFactor   []float64                   `json:"emissiveFactor,omitempty"`
	AlphaMode        AlphaMode                   `json:"alphaMode,omitempty"`
	DoubleSided      bool                        `json:"doubleSided,omitempty"`
	Extensions       map[string]emissiveStrength `json:"extensions,omitempty"`
	Extras           *materialExtras             `json:"extras,omitempty"`
}

type metallicRoughness struct {
	BaseColorTexture         *textureInfo `json:"baseColorTexture,omitempty"`
	BaseColorFactor          []float64    `json:"baseColorFactor,omitempty"`
	MetallicRoughnessTexture *textureInfo `json:"metallicRoughnessTexture,omitempty"`
	MetallicFactor           float64      `json:"metallicFactor"`
	RoughnessFactor          float64      `json:"roughnessFactor"`
}

type emissiveStrength struct {
	EmissiveStrength float64 `json:"emissiveStrength"`
}

// materialExtras holds the height, for which glTF has no place. Its scale is in tiles.
type materialExtras struct {
	HeightTexture *textureInfo `json:"heightTexture"`
	HeightScale   float64      `json:"heightScale"`
}

type textureInfo struct {
	Index int `json:"index"`
}

type texture struct {
	Sampler int `json:"sampler"`
	Source  int `json:"source"`
}

// sampler repeats its texture, as that is the default.
type sampler struct {
	MagFilter int `json:"magFilter"`
	MinFilter int `json:"minFilter"`
}

type imageEntry struct {
	Name       string `json:"name"`
	MimeType   string `json:"mimeType"`
	BufferView int    `json:"bufferView"`
}

type accessor struct {
	BufferView    int       `json:"bufferView"`
	ComponentType int       `json:"componentType"`
	Count         int       `json:"count"`
	Type          string    `json:"type"`
	Min           []float64 `json:"min,omitempty"`
	Max           []float64 `json:"max,omitempty"`
}

type bufferView struct {
	Buffer     int   `json:"buffer"`
	ByteOffset int64 `json:"byteOffset"`
	ByteLength int64 `json:"byteLength"`
	Target     int   `json:"target,omitempty"`
}

type buffer struct {
	ByteLength int64 `json:"byteLength"`
}

// The OpenGL constants that glTF borrows.
const (
	unsignedShort      = 5123
	float              = 5126
	linear             = 9729
	linearMipmapLinear = 9987
	arrayBuffer        = 34962
	elementArrayBuffer = 34963
)
