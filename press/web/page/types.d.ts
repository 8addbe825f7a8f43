// The types of the page's scripts. /openapi.json describes the replies in full.

export type Request = Record<string, unknown>;
export type Fault = { status: "error"; message: string; text?: string; position?: number };
type Fine = { status?: undefined };

export type Answer = {
  status: "solved" | "partial" | "unsolved";
  message?: string;
  other_methods?: string[];
  // These are missing if a limit was reached.
  html?: string;
  text?: string;
  latex?: string;
  number_line?: string;
};
export type Mark = { verdict: string; mistake: boolean; slip: string | null; pending: boolean };
export type Marking = Fine & {
  marks: Mark[];
  html: { lines: string[]; marks: string[]; notes: string; summary: string; finished: boolean };
};
export type Listed = { id: string | number; source: string; problem?: Request; message?: string };

export type Replies = {
  solve: Answer;
  expand: Answer;
  factor: Answer;
  simplify: Answer;
  check: Marking;
  hint: Fine & { html: string };
  read: Fine & { html: string; for: string[] };
  problems: Fine & { problems: Listed[]; remarks: string[] };
};

/** Rejects only if the signal is aborted. Every other failure is a `Fault`. */
export type Ask = <Name extends keyof Replies>(
  operation: Name,
  request: Request,
  signal: AbortSignal,
) => Promise<Replies[Name] | Fault>;

/** `done` goes from 0 to 1, or is undefined if it cannot be told. Empty `words` mean that the solver is ready. */
export type Progress = (words: string, done?: number) => void;

/** `whereabouts` tells the reader where the solving is done. */
export type Connect = (progress: Progress) => { ask: Ask; whereabouts: string };
