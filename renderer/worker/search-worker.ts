import { expose } from "comlink";
import { createHandler } from "../../core/faults/atpg/handler.ts";

expose(createHandler());
