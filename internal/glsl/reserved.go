package glsl

import (
	"regexp"
	"strings"
)

// words is a set of names.
type words map[string]bool

func wordSet(lists ...string) words {
	set := words{}
	for _, list := range lists {
		for word := range strings.FieldsSeq(list) {
			set[word] = true
		}
	}
	return set
}

const glslWords = `
attribute const uniform varying buffer shared coherent volatile restrict readonly writeonly atomic_uint layout
centroid flat smooth noperspective patch sample break continue do for while switch case default if else subroutine
in out inout float double int void bool true false invariant precise discard return uint lowp mediump highp precision
struct common partition active asm class union enum typedef template this resource goto inline noinline public static
extern external interface long short half fixed unsigned superp input output filter sizeof cast namespace using
row_major packed main defined
radians degrees sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh pow exp log exp2 log2 sqrt inversesqrt
abs sign floor trunc round roundEven ceil fract mod modf min max clamp mix step smoothstep isnan isinf fma frexp ldexp
floatBitsToInt floatBitsToUint intBitsToFloat uintBitsToFloat length distance dot cross normalize faceforward reflect
refract matrixCompMult outerProduct transpose determinant inverse lessThan lessThanEqual greaterThan greaterThanEqual
equal notEqual any all not texture textureSize textureLod textureProj textureGrad textureOffset textureGather
texelFetch texelFetchOffset texture2D textureCube dFdx dFdy fwidth noise1 noise2 noise3 noise4 bitCount findLSB findMSB
bitfieldExtract bitfieldInsert bitfieldReverse packHalf2x16 unpackHalf2x16 packUnorm2x16 unpackUnorm2x16
packSnorm2x16 unpackSnorm2x16 packUnorm4x8 unpackUnorm4x8 packSnorm4x8 unpackSnorm4x8 uaddCarry usubBorrow
umulExtended imulExtended barrier`

const hlslWords = `
AppendStructuredBuffer BlendState Buffer ByteAddressBuffer cbuffer CompileShader ComputeShader ConstantBuffer
ConsumeStructuredBuffer DepthStencilState DepthStencilView DomainShader GeometryShader HullShader InputPatch LineStream
NULL OutputPatch PixelShader PointStream RasterizerState RenderTargetView RWBuffer SamplerState SamplerComparisonState
StructuredBuffer Texture Texture1D Texture2D Texture3D TextureCube Texture2DArray TriangleStream VertexShader
asm asm_fragment auto bool break case catch centroid char class column_major compile compile_fragment const const_cast
continue default delete discard do double dword dynamic_cast else enum explicit export extern false float for friend
fxgroup globallycoherent goto groupshared half if in inline inout int interface line lineadj linear long matrix mutable
namespace new nointerpolation noperspective operator out packoffset pass pixelfragment pixelshader point precise private
protected public register reinterpret_cast return row_major sample sampler sampler_state shared short signed sizeof snorm
stateblock stateblock_state static static_cast string struct switch tbuffer technique technique10 technique11 template
texture this throw triangle triangleadj true try typedef typename uint uniform union unorm unsigned using vector
vertexfragment vertexshader virtual void volatile while main
abort abs acos all and any asdouble asfloat asin asint asuint atan atan2 ceil clamp clip cos cosh countbits cross ddx ddy
degrees determinant distance dot dst exp exp2 faceforward floor fma fmod frac frexp fwidth isfinite isinf isnan ldexp
length lerp lit log log10 log2 mad max min modf mul noise normalize or pow printf radians rcp reflect refract reversebits
round rsqrt saturate select sign sin sincos sinh smoothstep sqrt step tan tanh tex2D transpose trunc`

const wgslWords = `
alias break case const const_assert continue continuing default diagnostic discard else enable false fn for if let loop
override requires return struct switch true var while
NULL Self abstract active alignas alignof as asm asm_fragment async attribute auto await become binding_array cast catch
class co_await co_return co_yield coherent column_major common compile compile_fragment concept const_cast consteval
constexpr constinit crate debugger decltype delete demote demote_to_helper do dynamic_cast enum explicit export extends
extern external fallthrough filter final finally friend from fxgroup get goto groupshared highp impl implements import
inline instanceof interface layout lowp macro macro_rules match mediump meta mod module move mut mutable namespace new
nil noexcept noinline nointerpolation non_coherent noncoherent noperspective null nullptr of operator package packoffset
partition pass patch pixelfragment precise precision premerge priv protected pub public readonly ref regardless register
reinterpret_cast require resource restrict self set shared sizeof smooth snorm static static_assert static_cast std
subroutine super target template this thread_local throw trait try type typedef typeid typename typeof union unless unorm
unsafe unsized use using varying virtual volatile wgsl where with writeonly yield
array atomic bool f16 f32 i32 u32 ptr sampler texture_2d function private uniform main
abs acos acosh all any asin asinh atan atan2 atanh bitcast ceil clamp cos cosh cross degrees determinant distance dot exp
exp2 faceForward floor fract inverseSqrt length log log2 max min mix normalize pow radians reflect refract round select
sign sin sinh smoothstep sqrt step tan tanh textureLoad transpose trunc`

const godotWords = `
shader_type render_mode stencil_mode group_uniforms global instance source_color color_conversion_disabled
filter_nearest filter_linear repeat_enable repeat_disable vertex fragment light start process sky fog
PI TAU E TIME UV UV2 COLOR VERTEX NORMAL TANGENT BINORMAL POSITION ALBEDO ALPHA METALLIC ROUGHNESS SPECULAR EMISSION AO
RIM RIM_TINT CLEARCOAT ANISOTROPY BACKLIGHT DEPTH FOG RADIANCE IRRADIANCE VIEW TEXTURE FRAGCOORD LIGHT ATTENUATION
NORMAL_MAP NORMAL_MAP_DEPTH NORMAL_TEXTURE SCREEN_UV SCREEN_TEXTURE DEPTH_TEXTURE POINT_SIZE POINT_COORD FRONT_FACING
OUTPUT_IS_SRGB VIEWPORT_SIZE EXPOSURE CUSTOM0 CUSTOM1 CUSTOM2 CUSTOM3 SCREEN_PIXEL_SIZE TEXTURE_PIXEL_SIZE`

// wrapperWords are declared by the code around a graph's functions, ours or the engine's.
const wrapperWords = `
u_time u_resolution u_floats u_ints fragColor fragCoord mainImage iResolution iTime iTimeDelta iFrame iFrameRate iMouse iDate iSampleRate
iChannel0 iChannel1 iChannel2 iChannel3 iChannelTime iChannelResolution NOISELOOM_UNIFORMS
vUv viewMatrix modelMatrix modelViewMatrix projectionMatrix normalMatrix cameraPosition isOrthographic pc_fragColor
luminance toneMapping toneMappingExposure linearToOutputTexel LinearTransferOETF sRGBTransferEOTF sRGBTransferOETF
Time Out Uniforms uniforms vertex_main`

var (
	// Sized types and samplers come in too many spellings to list.
	glslPattern = regexp.MustCompile(`^(gl_|GL_|webgl_|_webgl_|([biudhf]?vec[234]|d?mat[234](x[234])?|[iu]?(sampler|image)([123]D|Cube|Buffer|External)\w*)$)|__`)
	hlslPattern = regexp.MustCompile(`^(bool|int|uint|dword|half|float|double|real|fixed|min1[026](float|int|uint))([1-4](x[1-4])?)?$`)
	wgslPattern = regexp.MustCompile(`^(_$|__|(vec[234]|mat[234]x[234])[fiuh]?$)`)

	glslSet, hlslSet, wgslSet = wordSet(glslWords), wordSet(hlslWords), wordSet(wgslWords)
	godotSet, wrapperSet      = wordSet(godotWords), wordSet(wrapperWords)
)

func glslReserved(name string) bool { return glslSet[name] || glslPattern.MatchString(name) }
func hlslReserved(name string) bool { return hlslSet[name] || hlslPattern.MatchString(name) }
func wgslReserved(name string) bool { return wgslSet[name] || wgslPattern.MatchString(name) }

// Godot reads "dus_" in a name as "_", which could make two names one.
func godotReserved(name string) bool {
	return godotSet[name] || strings.HasPrefix(name, "hint_") || strings.Contains(name, "dus_") || glslReserved(name)
}

// Reserved reports whether a name is a keyword, a built-in or part of the
// wrapper in any target.
func Reserved(name string) bool {
	return wrapperSet[name] || godotReserved(name) || hlslReserved(name) || wgslReserved(name)
}
