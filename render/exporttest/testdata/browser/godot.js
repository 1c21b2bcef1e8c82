// Runs the real engine's web build on a project of our own, which draws each
// shader on a quad and hands back the pixels.
import { text } from './files.js';

let errors = [];
let engine;

// Writes files in Godot's pack format, version 2.
function pack(files) {
  const head = [];
  const put = (...words) => head.push(new Uint32Array(words));
  let offset = 100 + files.length * 72;
  put(0x43504447, 2, 4, 0, 0, 0, 0, 0, ...Array(16).fill(0), files.length);
  for (const { name, data } of files) {
    put(32);
    head.push(new TextEncoder().encode(`res://${name}`.padEnd(32, '\0')));
    put(offset, 0, data.byteLength, 0, 0, 0, 0, 0, 0);
    offset += data.byteLength;
  }
  return new Blob([...head, ...files.map((file) => file.data)]).arrayBuffer();
}

async function start() {
  await new Promise((onload, failed) => {
    const onerror = () => failed(new Error('Godot is not there: run make godot'));
    document.head.append(Object.assign(document.createElement('script'), { src: '/godot/index.js', onload, onerror }));
  });
  const files = await Promise.all(['project.godot', 'main.tscn', 'main.gd'].map(async (name) => (
    { name, data: await (await fetch(`./godot/${name}`)).arrayBuffer() })));
  engine = new Engine({
    canvas: document.getElementById('godot'),
    canvasResizePolicy: 0,
    onPrintError: (line) => errors.push(line),
  });
  await engine.init('/godot/index');
  await engine.preloadFile(await pack(files), 'test.pck');
  await engine.start({ args: ['--main-pack', 'test.pck', '--audio-driver', 'Dummy'] });
  if (!window.godotDraw) throw new Error(`Godot did not start:\n${errors.join('\n')}`);
}

export async function draw(job) {
  if (!engine) await start();
  for (const { file } of job.textures) {
    engine.copyToFS(`/tmp/${file}`, await (await fetch(`/work/${file}`)).arrayBuffer());
  }
  // The engine's clock cannot be set, so its preprocessor stops it.
  const source = (job.time ? `#define TIME ${job.time.toFixed(4)}\n` : '') + await text(job.file);
  errors = [];
  const pixels = await new Promise((resolve) => {
    window.godotDrawn = resolve;
    window.godotDraw(JSON.stringify({ ...job, source }));
  });
  // A shader that fails is replaced by a plain material; only the console tells.
  if (errors.some((line) => line.includes('ERROR'))) throw new Error(errors.slice(0, 12).join('\n'));
  return Uint8Array.from(atob(pixels), (c) => c.charCodeAt(0));
}
