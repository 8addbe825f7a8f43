// The page's one way to the solver: here, the service that sent the page. The static site has another file in its place.

/** @type {import("./types").Connect} */
export function connect() {
  return {
    whereabouts: "",
    async ask(operation, request, signal) {
      try {
        const reply = await fetch(`api/${operation}`, {
          method: "POST",
          headers: { "Content-Type": "application/json" },
          body: JSON.stringify(request),
          signal,
        });
        return await reply.json();
      } catch {
        signal.throwIfAborted();
        return { status: "error", message: "the solver cannot be reached: check the connection, and try again" };
      }
    },
  };
}
