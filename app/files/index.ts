export { fileImporter, readSource } from "./read.ts";
export { writeAtomically } from "./write.ts";
