import { expose } from "comlink";
import { createHandler } from "../../core/faults/atpg/handler.ts";
import { holdLifeline } from "./lifeline.ts";

holdLifeline();
expose(createHandler());
