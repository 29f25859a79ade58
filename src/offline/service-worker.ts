/** Keeps the built site for use offline. A new release waits for the old one's tabs to close, so they keep their files. */

interface LifeEvent extends Event {
  waitUntil(work: Promise<unknown>): void;
}

interface FetchEvent extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

/** Put in by the build. */
declare const SITE: { files: string[]; release: string };
declare const registration: ServiceWorkerRegistration;
declare const clients: { claim(): Promise<void> };

// One host may have several copies of the site, under different paths.
const PREFIX = `oskar-model-editor ${registration.scope} `;
const CACHE = PREFIX + SITE.release;

async function store(): Promise<void> {
  await (await caches.open(CACHE)).addAll(SITE.files.map((file) => new Request(file, { cache: 'no-cache' })));
}

async function takeOver(): Promise<void> {
  for (const name of await caches.keys()) if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  await clients.claim();
}

const stored = (request: Request | string): Promise<Response | undefined> =>
  caches.match(request, { cacheName: CACHE, ignoreVary: true });

/** The page comes from the network when it can, so that an update shows at once. Other files have their hash in their name. */
async function answer(request: Request): Promise<Response> {
  if (request.mode !== 'navigate') return (await stored(request)) ?? fetch(request);
  return fetch(request).catch(async () => (await stored(request)) ?? (await stored('./')) ?? Response.error());
}

addEventListener('install', (event) => (event as LifeEvent).waitUntil(store()));
addEventListener('activate', (event) => (event as LifeEvent).waitUntil(takeOver()));
addEventListener('fetch', (event) => (event as FetchEvent).respondWith(answer((event as FetchEvent).request)));

export {};
