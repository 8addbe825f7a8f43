// What `press site` writes at the top of offline.js.
declare const VERSION: string;
declare const FILES: string[];
