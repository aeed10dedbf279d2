import { convertDesign, type EquationForm } from "../../../core/figure/convert-text.ts";
import { unresolvedNames } from "../../../core/language/resolve.ts";
import { writeAtomically } from "../../files/index.ts";
import { openDesign } from "../design.ts";
import { stopOn } from "../exit.ts";
import { type OutputOptions, print, printJson } from "../output.ts";

interface ConvertOptions extends OutputOptions {
  readonly to: EquationForm;
  readonly output?: string;
}

export async function convert(file: string, { to, output, json }: ConvertOptions): Promise<void> {
  const design = await openDesign(file);
  stopOn(unresolvedNames(design));
  const text = convertDesign(design.main, to);
  if (output !== undefined) await writeAtomically(output, text);
  if (json) await printJson({ to, text, file: output });
  else await print([output === undefined ? text.replace(/\n$/, "") : `Wrote ${output}`]);
}
