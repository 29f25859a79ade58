import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, relative, sep } from 'node:path';
import { refuse } from '../util/errors';

/** Serves the built app on loopback. */

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.json': 'application/json',
  '.txt': 'text/plain; charset=utf-8',
};
const USUAL_PORT = 4747;

/** Requests are answered from this list and never become paths on disk. */
function loadSite(folder: string): Map<string, Buffer> {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return new Map(
    files.map(({ parentPath, name }) => [
      `/${relative(folder, join(parentPath, name)).split(sep).join('/')}`,
      readFileSync(join(parentPath, name)),
    ]),
  );
}

function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));
}

/** A forwarded port may have any number, but another name means that a web page has pointed its own at this machine. */
const isLocal = (host = ''): boolean => /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i.test(host);

export interface ServedModel {
  name: string;
  zip: Uint8Array;
}

/** The site under a path that cannot be guessed, with a page that fetches the model. */
function withModel(site: ReadonlyMap<string, Buffer>, secret: string, { name, zip }: ServedModel): Map<string, Buffer> {
  const page = String(site.get('/index.html'))
    .replace("default-src 'none';", "$& connect-src 'self';")
    .replace('<title>', () => `<meta name="model" content="${encodeURIComponent(name)}" /><title>`);
  const files = new Map([...site, ['/index.html', Buffer.from(page)], ['/model.zip', Buffer.from(zip)]]);
  return new Map(Array.from(files, ([path, body]) => [secret + path, body]));
}

/** Returns the address. Browsers keep autosaves by port, so the usual one is tried before any other. */
export async function serve(folder: string, port?: number, model?: ServedModel): Promise<string> {
  const secret = model ? `/${randomBytes(18).toString('base64url')}` : '';
  const site = model ? withModel(loadSite(folder), secret, model) : loadSite(folder);
  const server = createServer(({ url = '/', method, headers }, response) => {
    const path = url.split('?')[0].replace(/\/$/, '/index.html');
    const body = site.get(path);
    if (model && !isLocal(headers.host))
      response.writeHead(403, { 'Content-Type': 'text/plain' }).end('Use 127.0.0.1 or localhost.');
    else if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    else if (!body) response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found');
    else
      response
        .writeHead(200, {
          'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream',
          'X-Content-Type-Options': 'nosniff',
          'Cache-Control': path.endsWith('.zip') ? 'no-store' : 'no-cache',
          'Referrer-Policy': 'no-referrer',
        })
        .end(body);
  });
  try {
    await listen(server, port ?? USUAL_PORT);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (port !== undefined)
      refuse(
        `Port ${port} ${code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${code})`}. Choose another with --port.`,
      );
    await listen(server, 0);
  }
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}${secret}/`;
}
