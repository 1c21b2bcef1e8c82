// Imports an exported module, and draws its material on a plane that fills the canvas.
import * as THREE from 'three';
import { read } from './webgl.js';

const renderer = new THREE.WebGLRenderer({ alpha: true });
renderer.debug.onShaderError = (gl, program, vertex, fragment) => {
  throw new Error(gl.getProgramInfoLog(program) + gl.getShaderInfoLog(vertex) + gl.getShaderInfoLog(fragment));
};

export async function draw(job) {
  const { default: material, uniforms, ready } = await import(`/work/${job.file}`);
  await ready;
  if (job.time) uniforms.u_time.value = job.time;
  for (const [name, values] of Object.entries(job.uniforms)) {
    uniforms[name].value = values.length === 1 ? values[0] : new THREE[`Vector${values.length}`](...values);
  }
  const scene = new THREE.Scene().add(new THREE.Mesh(new THREE.PlaneGeometry(2, 2), material));
  if (job.lit) {
    const sun = new THREE.DirectionalLight(0xffffff, Math.PI);
    sun.position.set(1, 1, Math.SQRT2);
    scene.add(sun, new THREE.AmbientLight(0xffffff, 0.1 * Math.PI));
  }
  renderer.setSize(job.width, job.height, false);
  renderer.render(scene, new THREE.OrthographicCamera(-1, 1, 1, -1, -1, 1));
  return read(renderer.getContext(), job);
}
