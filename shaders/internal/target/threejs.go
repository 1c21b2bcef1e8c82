package target

import (
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"noiseloom/internal/glsl"
)

var threeJS = &Target{
	Name: "threejs", Extension: ".js", Materials: true, Lit: true, Textures: true, EightBit: true,
	dialect: glsl.GLSL, write: writeThree,
	reserved: names(`u_time|u_resolution|vUv|viewMatrix|cameraPosition|isOrthographic|pc_fragColor|luminance|saturate|` +
		`linearToOutputTexel|toneMapping\w*|\w+ToneMapping|(sRGB|Linear)Transfer\w+|texture2D\w+|textureCube\w+|` +
		`(USE|NUM|SHADER|ENVMAP|SHADOWMAP|CUBEUV)_[A-Z_]+|UNION_CLIPPING_PLANES|(HIGH|MEDIUM|LOW)_PRECISION|` +
		`OPAQUE|STANDARD|PHYSICAL|TONE_MAPPING|(DOUBLE|FLIP)_SIDED|FLAT_SHADED|DITHERING|NOISELOOM_LINEAR`),
}

const threeClock = `// Seconds since the page opened, until you set uniforms.u_time.value yourself.
const clock = {
  seconds: null,
  get value() { return this.seconds ?? performance.now() / 1000; },
  set value(seconds) { this.seconds = seconds; },
};`

const threeLoader = `const loading = [];
function load(url) {
  let texture;
  loading.push(new Promise((resolve, reject) => {
    texture = new THREE.TextureLoader().load(url.href, resolve, undefined, () => reject(new Error('cannot load ' + url)));
  }));
  texture.generateMipmaps = false;
  texture.minFilter = texture.magFilter = THREE.NearestFilter;
  return texture;
}`

const threeUnlit = `export const material = new THREE.ShaderMaterial({
  uniforms,
  transparent: %t,
  vertexShader: /* glsl */ ~
varying vec2 vUv;

void main() {
    vUv = uv;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
}
~,
  fragmentShader: /* glsl */ ~
%s
varying vec2 vUv;

void main() {
    gl_FragColor = %s;
#ifdef NOISELOOM_LINEAR
    gl_FragColor = sRGBTransferEOTF(gl_FragColor);
#endif
}
~,
});`

func writeThree(s *wrapper) {
	// A lit material shares its shader with three's own code, so all names get a prefix.
	prefix, usage := "", "The colours go to the canvas as they are. Under an EffectComposer, set material.defines.NOISELOOM_LINEAR = ''."
	if s.module.Material {
		prefix, usage = "loom_", "It is a MeshStandardMaterial, so the scene needs a light or an environment."
	}
	s.begin(prefix)
	var entries, declarations, links []string
	uniform := func(typ, global, key string) string {
		name := key
		if s.module.Material {
			name = s.w.Own(key)
			links = append(links, fmt.Sprintf("  shader.uniforms.%s = uniforms.%s;", name, key))
		}
		s.w.Bind(global, name)
		declarations = append(declarations, "uniform "+typ+" "+name+";")
		return name
	}
	entries = s.eachParameter(func(p Uniform, name string) string {
		uniform(p.typeName("vec%d"), p.Name, name)
		return fmt.Sprintf("  %s: { value: %s },", name, p.literal("new THREE.Vector%d"))
	})
	for i, t := range s.module.Samplers {
		uniform("sampler2D", t.sampler(), s.samplers[i])
		entries = append(entries, fmt.Sprintf("  %s: { value: load(new URL(%s, import.meta.url)) },", s.samplers[i], strconv.Quote("./"+url.PathEscape(t.File))))
	}
	lift := ""
	if s.module.Material && s.output("height") != nil {
		key := s.w.Global("height_scale")
		lift = uniform("float", "", key)
		entries = append(entries, "  // How far the height moves the vertices of a finely divided mesh.", "  "+key+": { value: 0.0 },")
	}
	uniform("float", "u_time", "u_time")
	uniform("vec2", "u_resolution", "u_resolution")
	entries = append(entries, "  u_time: clock,", fmt.Sprintf("  u_resolution: { value: new THREE.Vector2(%d, %d) },", s.module.Width, s.module.Height))
	functions := strings.Join(declarations, "\n") + "\n\n" + s.w.Source()

	s.header("Keep these files beside it. The exported promise named ready tells when they have loaded:",
		"A material for three.js:", "  import { material, uniforms } from './"+s.module.File+".js';",
		"  scene.add(new THREE.Mesh(new THREE.PlaneGeometry(), material));", usage)
	s.section("import * as THREE from 'three';")
	s.section(threeClock)
	if len(s.module.Samplers) > 0 {
		s.section(threeLoader)
	}
	s.section(slices.Concat([]string{"export const uniforms = {"}, entries, []string{"};"})...)
	if len(s.module.Samplers) > 0 {
		s.section("export const ready = Promise.all(loading);")
	}
	if s.module.Material {
		s.threeLit(functions, links, lift)
	} else {
		s.section(fmt.Sprintf(backticks(threeUnlit), !s.outputs[0].Opaque, functions, s.call(&s.outputs[0], "vUv")))
	}
	s.section("export default material;")
}

func backticks(text string) string { return strings.ReplaceAll(text, "~", "`") }

// threeChunks says, for each output, after which part of three's shader it goes, and how.
var threeChunks = []struct{ output, chunk, code string }{
	{"color", "map_fragment", "diffuseColor *= sRGBTransferEOTF(%s);"},
	{"roughness", "roughnessmap_fragment", "roughnessFactor *= %s;"},
	{"metallic", "metalnessmap_fragment", "metalnessFactor *= %s;"},
	{"normal", "normal_fragment_maps", `{
      // The directions in which u and v grow on the surface.
      vec3 across = cross(dFdy(-vViewPosition), normal);
      vec3 along = cross(normal, dFdx(-vViewPosition));
      vec3 u = across * dFdx(vUv.x) + along * dFdy(vUv.x);
      vec3 v = across * dFdx(vUv.y) + along * dFdy(vUv.y);
      float scale = faceDirection * inversesqrt(max(max(dot(u, u), dot(v, v)), 1e-36));
      normal = normalize(mat3(u * scale, v * scale, normal) * (%s.rgb * 2.0 - 1.0));
    }`},
	{"emission", "emissivemap_fragment", "totalEmissiveRadiance += sRGBTransferEOTF(%s).rgb;"},
	{"ao", "aomap_fragment", "reflectedLight.indirectDiffuse *= %s;"},
}

func (s *wrapper) threeLit(functions string, links []string, lift string) {
	metalness := 0
	if s.output("metallic") != nil {
		metalness = 1
	}
	color := s.output("color")
	s.section("const functions = /* glsl */ `", functions+"`;")
	s.section(fmt.Sprintf("export const material = new THREE.MeshStandardMaterial({ metalness: %d, transparent: %t });", metalness, color != nil && !color.Opaque),
		"material.defines.USE_UV = '';",
		"material.customProgramCacheKey = () => functions;",
		"material.onBeforeCompile = (shader) => {")
	s.line("%s", strings.Join(links, "\n"))
	s.line("  const after = (stage, chunk, code) => {")
	s.line("    shader[stage] = shader[stage].replace(`#include <${chunk}>`, (line) => `${line}\\n${code}`);\n  };")
	s.line("  shader.fragmentShader = functions + shader.fragmentShader;")
	for _, part := range threeChunks {
		if e := s.output(part.output); e != nil {
			s.line("  after('fragmentShader', '%s', `"+part.code+"`);", part.chunk, s.call(e, "vUv"))
		}
	}
	if height := s.output("height"); height != nil {
		s.line("  shader.vertexShader = functions + shader.vertexShader;")
		s.line("  after('vertexShader', 'displacementmap_vertex', `transformed += normalize(objectNormal) * (%s - 0.5) * %s;`);", s.call(height, "uv"), lift)
	}
	s.line("};")
}
