import { type WriteOptions, writeAs } from "../../../core/formats/writers.ts";
import { endingOf, isNetlistFile, openNet } from "../design.ts";
import { type OutputOptions, print, printJson, requireDistinct } from "../output.ts";
import { showProgress } from "../progress.ts";
import { save } from "../save.ts";

interface ExportOptions extends OutputOptions, WriteOptions {
  readonly output: string;
}

export async function exportNet(file: string, net: string | undefined, options: ExportOptions): Promise<void> {
  const { output, json } = options;
  const format = endingOf(output).slice(1);
  if (isNetlistFile(file)) requireDistinct([file], [output]);
  const subject = isNetlistFile(file)
    ? await (await import("../circuit.ts")).openNetlist(file, net)
    : await openNet(file, net, options);
  showProgress(`Preparing ${output}`);
  await save(output, await writeAs(format, subject, options, output));
  await (json ? printJson({ file: output, format }) : print([`Wrote ${net ?? file} to ${output}`]));
}
