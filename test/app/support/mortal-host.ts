import { startServer } from "../../../app/web/server.ts";

// The real server on the current folder, in a process that a test may kill.

const { url } = await startServer({ assets: process.cwd(), folder: process.cwd() });
console.log(url);
