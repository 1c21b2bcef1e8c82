package gpu

import "strings"

// tuned returns a fragment shader that draws the same, in the form that this device compiles fastest.
//
// Mesa's llvmpipe compiles a shader twice, the second time for blocks that a
// triangle covers wholly, unless the shader may discard a pixel. The second copy
// filters textures faster, but does nothing else faster. So in a shader that only
// fetches texels, a discard that never happens halves the compiling and costs nothing.
func (d *Device) tuned(fragment string) string {
	if !strings.Contains(d.Driver, "llvmpipe") || strings.Contains(fragment, "textureGather") || strings.Contains(fragment, "textureLod") {
		return fragment
	}
	const start = "\nvoid main() {"
	return strings.Replace(fragment, start, start+" if (gl_FragCoord.x < 0.0) discard;", 1)
}
