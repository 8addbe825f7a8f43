// The service worker, which keeps a copy of the site for use offline. `press site` puts VERSION and FILES above this.

const scope = /** @type {any} */ (self);
const FAMILY = `press ${scope.registration.scope} `; // one host may have several sites
const CACHE = FAMILY + VERSION;

async function keep() {
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES.map((path) => new Request(path, { cache: "no-cache" })));
}

// A new version takes over once no page of the old one is open, so a page never has parts of both.
async function takeOver() {
  const stale = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(stale.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/** @param {Request} request */
async function find(request) {
  const cache = await caches.open(CACHE);
  const isFront = new URL(request.url).pathname === new URL(scope.registration.scope).pathname;
  const kept = await cache.match(isFront ? "index.html" : request, { ignoreSearch: true, ignoreVary: true });
  // Some hosts redirect index.html to its folder, and a browser will not open a page from a stored redirect.
  return kept?.redirected ? new Response(kept.body, kept) : (kept ?? fetch(request));
}

scope.addEventListener("install", (/** @type {any} */ event) => event.waitUntil(keep()));
scope.addEventListener("activate", (/** @type {any} */ event) => event.waitUntil(takeOver()));
scope.addEventListener("fetch", (/** @type {any} */ event) => event.respondWith(find(event.request)));
