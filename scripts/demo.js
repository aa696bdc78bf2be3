// Serves the demo editor on localhost: `npm run demo`. PORT picks the port.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { bundleForBrowser } from './bundle.js';

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

export async function serveDemo(port) {
  const files = new Map([
    ['/', ['text/html', readFileSync(pathOf('examples/demo/index.html'))]],
    ['/style.css', ['text/css', readFileSync(pathOf('examples/demo/style.css'))]],
    ['/ol.css', ['text/css', readFileSync(pathOf('node_modules/ol/ol.css'))]],
    ['/main.js', ['text/javascript', (await bundleForBrowser(pathOf('examples/demo/main.js'))).code]],
  ]);
  const server = createServer((request, response) => {
    const [type, body] = files.get(request.url.split('?')[0]) ?? ['text/plain'];
    response.writeHead(body ? 200 : 404, { 'content-type': `${type}; charset=utf-8` }).end(body ?? 'Not found');
  });
  await new Promise((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { url } = await serveDemo(Number(process.env.PORT ?? 5173)).catch((error) => {
    if (error.code !== 'EADDRINUSE') throw error;
    return serveDemo(0);
  });
  console.log(`The demo is at ${url}`);
}
