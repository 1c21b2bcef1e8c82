package gpu

import (
	"fmt"
	"image"
	"regexp"
	"strconv"
	"strings"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// This file suits shaders and textures to Mesa's llvmpipe, which draws on the CPU. Nothing in it changes a picture.

// Tune says whether llvmpipe is to be treated apart from other drivers, as it is at first.
// No texture or program may exist when that changes.
func (d *Device) Tune(on bool) {
	var major, minor, units int32
	gl.GetIntegerv(gl.MAJOR_VERSION, &major)
	gl.GetIntegerv(gl.MINOR_VERSION, &minor)
	if on && strings.Contains(d.Driver, "llvmpipe") && 10*major+minor >= 43 {
		gl.GetIntegerv(gl.MAX_FRAGMENT_IMAGE_UNIFORMS, &units)
	}
	d.tuned = units >= mostTextures
}

// mostTextures is the number that OpenGL promises a shader.
const mostTextures = 16

// tileSide is that of the squares that llvmpipe deals out to its threads.
const tileSide = 64

// liftFor returns how many unused rows a texture is to have below its picture, and above. A picture of one tile, as
// a draft's maps are, would be drawn by one thread. Across the border of two, it is drawn by two.
func (d *Device) liftFor(s Shape) int32 {
	if d.tuned && s.Size == image.Pt(tileSide, tileSide) && !s.Mipmapped {
		return tileSide / 2
	}
	return 0
}

// filterable returns a texture of just the picture, for a sampler to wrap and blend.
func (t *Texture) filterable() uint32 {
	if t.lift == 0 {
		return t.id
	}
	if t.unlifted == 0 {
		t.unlifted = allocate(t.Shape)
	}
	gl.CopyImageSubData(t.id, gl.TEXTURE_2D, 0, 0, t.lift, 0, t.unlifted, gl.TEXTURE_2D, 0, 0, 0, 0, tileSide, tileSide, 1)
	return t.unlifted
}

// tunedShader returns a fragment shader that draws the same, faster. The formats are those of its textures, by unit.
//
// llvmpipe calls a function for each fetch from a sampler of floats, but writes a load from
// an image in line, which takes a third of the time to run and less to compile.
func tunedShader(fragment string, textures []Format) string {
	var changes []string
	for unit, format := range textures {
		sampler := samplerName(unit)
		declaration := "uniform sampler2D " + sampler + ";"
		changes = append(changes, "texelFetch("+sampler+",", sampler+"_texel(", "textureSize("+sampler+",", sampler+"_size(",
			declaration, declaration+fmt.Sprintf(imageReaders, formats[format].qualifier, sampler))
	}
	version, rest, _ := strings.Cut(withDiscard(withUniformsLoaded(fragment)), "\n")
	rest = fragCoord.ReplaceAllString(rest, "(gl_FragCoord - vec4(0.0, u_lift, 0.0, 0.0))")
	return version + "\n#extension GL_ARB_shader_image_load_store : require\nuniform float u_lift;\n" + strings.NewReplacer(changes...).Replace(rest)
}

var fragCoord = regexp.MustCompile(`\bgl_FragCoord\b`)

// imageReaders stand in for texelFetch and textureSize, which passes call only for the first level. A box holds a size and a lift.
const imageReaders = `
layout(%[1]s) readonly uniform image2D %[2]s_image;
uniform ivec3 %[2]s_box;
vec4 %[2]s_texel(ivec2 xy, int level) { return imageLoad(%[2]s_image, xy + ivec2(0, %[2]s_box.z)); }
ivec2 %[2]s_size(int level) { return %[2]s_box.xy; }`

const mainStart = "\nvoid main() {"

// numberUniform matches one of a pass's numbers, but not their declarations.
var numberUniform = regexp.MustCompile(`(uniform \w+ )?\bu_(floats|ints)\[(\d+)\]`)

// withUniformsLoaded returns a fragment shader whose functions find their numbers in variables that main
// has filled. llvmpipe moves nothing out of a loop, and checks the bounds at each read of a uniform.
func withUniformsLoaded(fragment string) string {
	functions, main, found := strings.Cut(fragment, mainStart)
	var declarations, loads string
	functions = numberUniform.ReplaceAllStringFunc(functions, func(uniform string) string {
		m := numberUniform.FindStringSubmatch(uniform)
		if m[1] != "" {
			return uniform
		}
		name := "u_" + m[2] + "_" + m[3]
		if load := " " + name + " = " + uniform + ";"; !strings.Contains(loads, load) {
			declarations += map[string]string{"floats": "vec4 ", "ints": "int "}[m[2]] + name + ";\n"
			loads += load
		}
		return name
	})
	if !found {
		return fragment
	}
	return strings.Replace(functions, "\n", "\n"+declarations, 1) + mainStart + loads + main
}

// withDiscard returns a fragment shader that llvmpipe compiles in half the time.
//
// It compiles a shader twice, the second time for blocks that a triangle covers
// wholly, unless the shader may discard a pixel. The second copy filters textures
// faster, but does little else faster. So a shader that filters none gets a discard that never happens.
func withDiscard(fragment string) string {
	if strings.Contains(fragment, "textureLod") {
		return fragment
	}
	return strings.Replace(fragment, mainStart, mainStart+" if (gl_FragCoord.x < 0.0) discard;", 1)
}

func samplerName(unit int) string { return "u_texture" + strconv.Itoa(unit) }

// bindImage gives a texture to the image that stands in for a unit's sampler, if the program has one.
func (u textureUniforms) bindImage(unit int, t *Texture) {
	if u.image >= 0 {
		gl.BindImageTexture(uint32(unit), t.id, 0, false, 0, gl.READ_ONLY, uint32(formats[t.Format].internal))
	}
	gl.Uniform3i(u.box, int32(t.Size.X), int32(t.Size.Y), t.lift)
}
