// Draws exported shaders in headless Chromium.
//
//   node run.mjs CHECKERS CHROMIUM GODOT
//
// Each line of input is one shader's job, as JSON. Each line of output answers
// one, with its pixels (the top row first, in base 64) or an error.
import fs from 'node:fs';
import http from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import readline from 'node:readline';
import { fileURLToPath } from 'node:url';

const [checkers, executablePath, godot] = process.argv.slice(2);
const { chromium } = createRequire(path.join(checkers, 'package.json'))('playwright-core');
const roots = { page: path.dirname(fileURLToPath(import.meta.url)), npm: path.join(checkers, 'node_modules'), godot };
const types = { '.html': 'text/html', '.js': 'text/javascript', '.wasm': 'application/wasm', '.png': 'image/png' };

const server = http.createServer((request, response) => {
  const [, root, ...rest] = path.posix.normalize(decodeURIComponent(request.url)).split('/');
  fs.readFile(path.join(roots[root] ?? roots.page, ...rest), (error, data) => {
    response.writeHead(error ? 404 : 200, { 'Content-Type': types[path.extname(request.url)] ?? 'text/plain' });
    response.end(data);
  });
});
await new Promise((listening) => server.listen(0, '127.0.0.1', listening));

const browser = await chromium.launch({
  executablePath,
  args: [
    '--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic',
    '--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-gpu-watchdog',
    '--enable-unsafe-webgpu', '--use-webgpu-adapter=swiftshader',
  ],
});
try {
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/page/index.html`);
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const job = JSON.parse(line);
    roots.work = job.dir;
    const { pixels, error } = await page.evaluate(async (job) => {
      try {
        const { draw } = await import(`./${job.engine}.js`);
        return { pixels: await draw(job) };
      } catch (error) {
        return { error: String(error) };
      }
    }, job);
    console.log(JSON.stringify({ error, pixels: Buffer.from(pixels ?? []).toString('base64') }));
  }
} finally {
  await browser.close();
  server.close();
}
