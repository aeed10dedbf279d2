export { useEquationProblems } from "../family/preview.ts";
