// Draws a GLSL ES fragment shader over a canvas.
import { text } from './files.js';

const canvas = document.createElement('canvas');
const gl = canvas.getContext('webgl2', { antialias: false, premultipliedAlpha: false });
const triangle = `#version 300 es
void main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1); }`;

// Returns what a context has drawn, with the top row first.
export function read(gl, { width, height }) {
  const pixels = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++) {
    gl.readPixels(0, height - 1 - y, width, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixels, y * width * 4);
  }
  const error = gl.getError();
  if (error) throw new Error(`WebGL error ${error}`);
  return pixels;
}

export async function draw(job) {
  const program = gl.createProgram();
  for (const [type, source] of [[gl.VERTEX_SHADER, triangle], [gl.FRAGMENT_SHADER, await text(job.file)]]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
  gl.useProgram(program);
  for (const [name, values] of Object.entries(job.uniforms)) {
    gl[`uniform${values.length}fv`](gl.getUniformLocation(program, name), values);
  }
  for (const [unit, { name, file }] of job.textures.entries()) {
    const image = new Image();
    image.src = `/work/${file}`;
    await image.decode();
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.uniform1i(gl.getUniformLocation(program, name), unit);
  }
  Object.assign(canvas, { width: job.width, height: job.height });
  gl.viewport(0, 0, job.width, job.height);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  return read(gl, job);
}
