package gpu

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// This file suits shaders to Mesa's llvmpipe, which draws on the CPU. Nothing in it changes a picture.

func (d *Device) isLLVMpipe() bool { return strings.Contains(d.Driver, "llvmpipe") }

// countImageUnits returns how many textures a shader is to read as images: none, but on an llvmpipe that has them.
func (d *Device) countImageUnits() int {
	var major, minor, units int32
	gl.GetIntegerv(gl.MAJOR_VERSION, &major)
	gl.GetIntegerv(gl.MINOR_VERSION, &minor)
	if d.isLLVMpipe() && 10*major+minor >= 43 {
		gl.GetIntegerv(gl.MAX_FRAGMENT_IMAGE_UNIFORMS, &units)
	}
	return int(units)
}

// withDiscard returns a fragment shader that llvmpipe compiles in half the time.
//
// It compiles a shader twice, the second time for blocks that a triangle covers
// wholly, unless the shader may discard a pixel. The second copy filters textures
// faster, but does nothing else faster. So in a shader that only fetches texels,
// a discard that never happens costs nothing.
func withDiscard(fragment string) string {
	if strings.Contains(fragment, "textureLod") {
		return fragment
	}
	const start = "\nvoid main() {"
	return strings.Replace(fragment, start, start+" if (gl_FragCoord.x < 0.0) discard;", 1)
}

// withImages returns a fragment shader that fetches texels from images and not from samplers, and the
// units of those. The formats are those of the first units. llvmpipe calls a function for each fetch from
// a sampler of floats, but writes a load from an image in line, which takes a third of the time.
func withImages(fragment string, formatsByUnit []Format) (tuned string, units []int) {
	for unit, format := range formatsByUnit {
		sampler := "u_texture" + strconv.Itoa(unit)
		declaration := "uniform sampler2D " + sampler + ";"
		if !strings.Contains(fragment, "texelFetch("+sampler+",") {
			continue
		}
		fragment = strings.NewReplacer(
			"texelFetch("+sampler+",", sampler+"_texel(", "textureSize("+sampler+",", sampler+"_size(",
			declaration, declaration+fmt.Sprintf(imageReaders, formats[format].qualifier, sampler),
		).Replace(fragment)
		units = append(units, unit)
	}
	if len(units) > 0 {
		fragment = strings.Replace(fragment, "\n", imageExtensions, 1)
	}
	return fragment, units
}

const (
	imageExtensions = `
#extension GL_ARB_shader_image_load_store : require
#extension GL_ARB_shader_image_size : require
`
	// Only the first level of a texture is ever fetched.
	imageReaders = `
layout(%[1]s) readonly uniform image2D %[2]s_image;
vec4 %[2]s_texel(ivec2 xy, int level) { return imageLoad(%[2]s_image, xy); }
ivec2 %[2]s_size(int level) { return imageSize(%[2]s_image); }`
)
