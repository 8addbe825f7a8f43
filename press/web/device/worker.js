// The whole solver, in a web worker: Python by Pyodide, and SWI-Prolog. press/web/browser.py is its other half.

const here = (/** @type {string} */ path) => new URL(path, import.meta.url).href;
const fail = (/** @type {any} */ error) => postMessage({ fault: String(error?.message ?? error).slice(-200) });

/**
 * The libraries fetch their own parts, so progress is counted inside `fetch`.
 * @param {Record<string, number>} sizes
 */
function watchDownloads(sizes) {
  const plainFetch = fetch;
  const total = Object.values(sizes).reduce((sum, size) => sum + size);
  let loaded = 0;
  globalThis.fetch = async (resource, options) => {
    const name = String(resource instanceof Request ? resource.url : resource).replace(/.*\//, "");
    const reply = await plainFetch(resource, options).catch(() => undefined);
    if (!reply?.ok || !reply.body) {
      fail(`${name} could not be fetched`); // Pyodide would wait for ever
      return Response.error();
    }
    const counter = new TransformStream({
      transform(chunk, output) {
        if (name in sizes) postMessage({ loaded: (loaded += chunk.length) / total });
        output.enqueue(chunk);
      },
    });
    // Not every host knows WebAssembly's type, and a browser insists on it.
    const headers = name.endsWith(".wasm") ? { "Content-Type": "application/wasm" } : reply.headers;
    return new Response(reply.body.pipeThrough(counter), { headers });
  };
}

async function startProlog() {
  const { default: start } = await import(here("lib/swipl-web.js"));
  const swipl = await start({ arguments: ["-q", "-O"], locateFile: (/** @type {string} */ name) => here(`lib/${name}`) });
  return {
    /** @type {(path: string, text: string) => void} */
    write(path, text) {
      swipl.FS.mkdirTree(path.replace(/\/[^/]*$/, ""));
      swipl.FS.writeFile(path, text);
    },
    /** @type {(path: string) => boolean} */
    load: (path) => swipl.prolog.query("use_module(Path, [])", { Path: path }).once().success === true,
    /** @type {(request: string, attachment: string) => string} */
    ask(request, attachment) {
      const goal = "atom_string(A, _R), atom_string(B, _T), press_bridge:answer(_R, _T, _S), atom_string(Reply, _S)";
      return swipl.prolog.query(goal, { A: request, B: attachment }).once().Reply ?? "";
    },
  };
}

async function startPython() {
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all([
    import(here("lib/pyodide.js")),
    import(here("lib/pyodide.asm.js")),
  ]);
  return loadPyodide({ indexURL: here("lib/"), packageBaseUrl: here("lib/"), createPyodideModule });
}

async function start() {
  const { sizes } = await (await fetch(here("site.json"))).json();
  watchDownloads(sizes);
  const download = async (/** @type {string} */ path) => (await fetch(here(path))).arrayBuffer();
  const [prolog, python, wheel, press] = await Promise.all([
    startProlog(),
    startPython(),
    download("lib/flint.zip"),
    download("press.zip"),
  ]);
  const extractDir = python.pyimport("site").getsitepackages()[0];
  for (const archive of [wheel, press]) python.unpackArchive(archive, "zip", { extractDir });
  python.runPython("import fractions, sys; sys.modules['quicktions'] = fractions");
  const solver = python.pyimport("press.web.browser");
  const seconds = solver.start(prolog);
  onmessage = ({ data }) => {
    try {
      postMessage({ reply: solver.answer(data.operation, data.body) });
    } catch (error) {
      fail(error);
    }
  };
  postMessage({ seconds });
}

start().catch(fail);
