import { parentPort } from "node:worker_threads";
import { createHandler } from "../../core/faults/atpg/handler.ts";

const handle = createHandler();
parentPort?.on("message", (message) => parentPort?.postMessage(handle(message)));
