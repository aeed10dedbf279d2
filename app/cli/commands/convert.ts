import { convertDesign, type EquationForm } from "../../../core/figure/convert-text.ts";
import { unresolvedNames } from "../../../core/language/resolve.ts";
import { openDesign } from "../design.ts";
import { stopOn } from "../exit.ts";
import { type OutputOptions, print, printJson } from "../output.ts";
import { showProgress } from "../progress.ts";
import { save } from "../save.ts";

interface ConvertOptions extends OutputOptions {
  readonly to: EquationForm;
  readonly output?: string;
}

export async function convert(file: string, { to, output, json }: ConvertOptions): Promise<void> {
  const design = await openDesign(file);
  stopOn(unresolvedNames(design));
  showProgress(`Converting ${file}`);
  const text = convertDesign(design.main, to);
  if (output !== undefined) await save(output, text);
  if (json) await printJson({ to, text, file: output });
  else await print([output === undefined ? text.replace(/\n$/, "") : `Wrote ${output}`]);
}
