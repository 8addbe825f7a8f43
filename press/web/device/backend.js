// The page's one way to the solver: here, a web worker on the reader's own device. Ending it is the time limit.

/** @typedef {{operation: string, body: string, signal: AbortSignal, resolve: (reply: any) => void}} Job */

/** @type {import("../page/types").Connect} */
export function connect(progress) {
  /** @type {Job[]} */
  const queue = [];
  /** @type {Job | undefined} */
  let running;
  /** @type {Worker | undefined} */
  let worker;
  let limit = 0; // milliseconds, known once the worker is ready
  let timer = 0;

  function start() {
    progress("Loading the solver…");
    worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onerror = (event) => fail(event.message ?? "its script was not found");
    worker.onmessage = ({ data }) => {
      if ("fault" in data) return fail(data.fault);
      if ("reply" in data) return finish(JSON.parse(data.reply));
      if ("loaded" in data) {
        const isStarting = data.loaded >= 1;
        return isStarting ? progress("Starting the solver…") : progress("Loading the solver…", data.loaded);
      }
      limit = 1000 * data.seconds;
      progress("");
      // Only now, so that the files are not fetched twice at once. Without HTTPS there is no offline copy.
      navigator.serviceWorker?.register(new URL("offline.js", import.meta.url)).catch(() => {});
      next();
    };
  }

  function stop() {
    worker?.terminate();
    if (worker) worker.onmessage = worker.onerror = null;
    [worker, limit] = [undefined, 0];
  }

  /** @param {string} cause */
  function fail(cause) {
    if (running) return abandon("the solver ran out of room");
    stop();
    const message = `the solver could not be loaded (${cause})`;
    progress(`Sorry: ${message}. Check the connection, and try again.`, 0);
    for (const job of queue.splice(0)) job.resolve({ status: "error", message });
  }

  /** @param {string} message */
  function abandon(message) {
    stop();
    start();
    const isProblem = ["solve", "expand", "factor", "simplify"].includes(running?.operation ?? "");
    finish(isProblem ? { status: "unsolved", message, solutions: [], steps: [] } : { status: "error", message });
  }

  /** @param {unknown} reply */
  function finish(reply) {
    clearTimeout(timer);
    running?.resolve(reply);
    running = undefined;
    next();
  }

  function next() {
    while (queue[0]?.signal.aborted) queue.shift();
    if (!limit || running || !(running = queue.shift())) return;
    worker?.postMessage({ operation: running.operation, body: running.body });
    timer = setTimeout(() => abandon("the time limit was reached"), limit);
  }

  start();
  return {
    whereabouts: "The solver runs on this device. Nothing that you type leaves it.",
    ask: (operation, request, signal) =>
      new Promise((resolve, reject) => {
        signal.throwIfAborted();
        signal.addEventListener("abort", () => reject(signal.reason));
        queue.push({ operation, body: JSON.stringify(request), signal, resolve });
        if (!worker) start();
        next();
      }),
  };
}
