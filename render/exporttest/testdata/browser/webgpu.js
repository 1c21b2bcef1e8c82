// Draws WGSL, bound as the comment at its top says.
import { bitmap, text } from './files.js';

let device;

async function resources(job) {
  const uniforms = new Float32Array(job.block);
  const buffer = device.createBuffer({ size: uniforms.byteLength, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
  device.queue.writeBuffer(buffer, 0, uniforms);
  const all = [{ buffer }];
  for (const { file } of job.textures) {
    const source = await bitmap(file);
    const size = [source.width, source.height];
    const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST | GPUTextureUsage.RENDER_ATTACHMENT;
    const texture = device.createTexture({ size, format: 'rgba8unorm', usage });
    device.queue.copyExternalImageToTexture({ source }, { texture }, size);
    all.push(texture.createView());
  }
  return all.map((resource, binding) => ({ binding, resource }));
}

export async function draw(job) {
  device ??= await (await navigator.gpu.requestAdapter()).requestDevice();
  const module = device.createShaderModule({ code: await text(job.file) });
  const { messages } = await module.getCompilationInfo();
  if (messages.length) throw new Error(messages.map((m) => `${m.lineNum}:${m.linePos}: ${m.message}`).join('\n'));

  const entries = await resources(job);
  device.pushErrorScope('validation');
  const format = 'rgba8unorm';
  const size = [job.width, job.height];
  const pipeline = device.createRenderPipeline({ layout: 'auto', vertex: { module }, fragment: { module, targets: [{ format }] } });
  const texture = device.createTexture({ size, format, usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC });
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({ colorAttachments: [{ view: texture.createView(), loadOp: 'clear', storeOp: 'store' }] });
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.draw(3);
  pass.end();
  const bytesPerRow = job.width * 4;
  const buffer = device.createBuffer({ size: bytesPerRow * job.height, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, size);
  device.queue.submit([encoder.finish()]);
  const error = await device.popErrorScope();
  if (error) throw new Error(error.message);
  await buffer.mapAsync(GPUMapMode.READ);
  return new Uint8Array(buffer.getMappedRange());
}
