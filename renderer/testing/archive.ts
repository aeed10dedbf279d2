import { create } from "zustand";
import {
  type NetTests,
  NO_TESTS,
  printSavedTests,
  readSavedTests,
  SAVED_TESTS_ENDING,
  type SavedTests,
} from "../../core/formats/saved-tests.ts";
import { placeOf, type Source } from "../../core/language/source.ts";
import { host } from "../host.ts";
import { isImported, useDesign } from "../state/design.ts";
import { notify, reporting } from "../state/view.ts";

interface Archive {
  readonly nets: SavedTests;
  /** Counts the designs that were opened, so that late work for one does not land in the next. */
  readonly opening: number;
}

/** The results, declarations and constraints of the open design. Each change is written to the file beside it. */
export const useArchive = create<Archive>(() => ({ nets: new Map(), opening: 0 }));

/** The file's text when all of it was last understood. Any other text is copied before it is replaced. */
let understood: string | undefined;
let disk: Promise<void> = Promise.resolve();

function inTurn(action: () => Promise<void>): void {
  disk = disk.then(() => reporting(action));
}

const readBeside = (design: string): Promise<Source | null> => host.readIfPresent(design + SAVED_TESTS_ENDING);

function open(design: string | undefined): void {
  const opening = useArchive.getState().opening + 1;
  useArchive.setState({ nets: new Map(), opening });
  inTurn(async () => {
    understood = undefined;
    const source = design && (await readBeside(design));
    if (!source || opening !== useArchive.getState().opening) return;
    const { nets, problems } = readSavedTests(source);
    useArchive.setState({ nets });
    const [problem] = problems;
    if (!problem) understood = source.text;
    else notify(`Some saved tests are left out: ${problem.span && placeOf(problem.span)}: ${problem.message}`, true);
  });
}

function write(): void {
  const { path } = useDesign.getState();
  if (path === undefined) return;
  const text = printSavedTests(useArchive.getState().nets);
  inTurn(async () => {
    const old = await readBeside(path);
    if (old && old.text !== understood) {
      const copy = await host.supplyImport(`${old.name}.old`, path, old.text);
      notify(`The earlier ${old.name} is kept as ${copy}`);
    }
    understood = (await host.write(path + SAVED_TESTS_ENDING, text)).text;
  });
}

useDesign.subscribe((now, before) => {
  // Only opening a design takes its sources away; saving it under a new name does not.
  const isBegun = now.sources === undefined && (before.sources !== undefined || now.path !== before.path);
  if (isBegun || (isImported(now) && now.document !== before.document)) open(now.path);
  else if (now.path !== before.path && useArchive.getState().nets.size > 0) write();
});

const keyOf = (net: string): string => net.replace(/\s+/g, " ").replace(/ (?=\W)|(?<=\W) /g, "");

export function testsOf(net: string, nets = useArchive.getState().nets): NetTests {
  return nets.get(keyOf(net)) ?? NO_TESTS;
}

export function changeTests(net: string, change: (tests: NetTests) => Partial<NetTests>): void {
  const tests = testsOf(net);
  useArchive.setState(({ nets }) => ({ nets: new Map(nets).set(keyOf(net), { ...tests, ...change(tests) }) }));
  write();
}
