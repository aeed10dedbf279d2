import type { Hierarchy } from "../../core/calculus/term.ts";
import type { Design as LoadedDesign } from "../../core/language/design.ts";
import { type Diagnostic, formatDiagnostic, InputError } from "../../core/language/diagnostic.ts";
import { positionOf } from "../../core/language/source.ts";
import { flatten } from "../../core/netlist/flatten.ts";
import { designNaming, importedNaming, type Naming } from "../../core/netlist/naming.ts";
import type { Netlist as FlatNetlist } from "../../core/netlist/netlist.ts";
import { portOptionsFor } from "../../core/netlist/ports.ts";
import { type Circuit, type Design, type Net, type Netlist, NetloomError } from "./types.ts";

/** What stands behind each of the objects that programs hold. */
class Handles<Handle extends object, Behind> {
  private readonly known = new WeakMap<Handle, Behind>();

  constructor(private readonly what: string) {}

  keep(handle: Handle, behind: Behind): Handle {
    this.known.set(handle, behind);
    return handle;
  }

  open(handle: Handle): Behind {
    const behind = this.known.get(handle);
    if (!behind) throw new TypeError(`expected ${this.what}`);
    return behind;
  }
}

export const DESIGNS = new Handles<Design, LoadedDesign>("a design from load() or parse()");
export const NETS = new Handles<Net, Hierarchy>("a net from expand()");
export const NETLISTS = new Handles<Netlist, Required<FlatNetlist>>(
  "a net from expand(), or a netlist from loadNetlist()",
);

export function subjectOf(circuit: Circuit): Hierarchy | Required<FlatNetlist> {
  return circuit.kind === "net" ? NETS.open(circuit) : NETLISTS.open(circuit);
}

/** The flat circuit, with the ports that fit the names which the caller uses. */
export function flatOf(circuit: Circuit, portNames: readonly string[] = []): { netlist: FlatNetlist; naming: Naming } {
  const subject = subjectOf(circuit);
  if (!("top" in subject)) return { netlist: subject, naming: importedNaming(subject, subject.imported) };
  return { netlist: flatten(subject, portOptionsFor(subject.top, portNames)), naming: designNaming(subject.top) };
}

export function errorOf(diagnostics: readonly Diagnostic[]): NetloomError {
  const { span } = diagnostics[0];
  const at = span && positionOf(span);
  return new NetloomError(
    diagnostics.map(formatDiagnostic).join("\n"),
    at && { file: span.source.name, line: at.line, column: at.column },
  );
}

function rethrow(error: unknown): never {
  throw error instanceof InputError ? errorOf([error.diagnostic]) : error;
}

/** Runs `action`, and turns an input error into the public kind. */
export function publicly<T>(action: () => T): T {
  try {
    const result = action();
    return result instanceof Promise ? (result.catch(rethrow) as T) : result;
  } catch (error) {
    return rethrow(error);
  }
}
