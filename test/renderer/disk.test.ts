import "./support/window.ts";
import { chmod, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { choose } from "../../renderer/dialogs/choice.tsx";
import { changeText, currentDocument, isUnsaved, undo, useDesign } from "../../renderer/state/design.ts";
import { lookAtDisk } from "../../renderer/state/disk.ts";
import { openDesign, openRecovered, save, saveAs } from "../../renderer/state/files.ts";
import { useView } from "../../renderer/state/view.ts";
import { connectHost, type Desk } from "./support/window.ts";

vi.mock("../../renderer/dialogs/choice.tsx", () => ({ choose: vi.fn() }));

const FIRST = 'import   "parts.ltn" # mine\nimport "netloom:adders"\nnet A = P\n';
const [MINE, THEIRS] = [`${FIRST}net Mine = and\n`, `${FIRST}net Theirs = or\n`];

let desk: Desk;
let path: string;

const answer = (choice: string | undefined): unknown => vi.mocked(choose).mockResolvedValueOnce(choice);
const inWindow = (): [string, boolean] => [currentDocument().source.text, isUnsaved(useDesign.getState())];
const onDisk = (): Promise<string> => readFile(path, "utf8");
const problems = (): unknown => useDesign.getState().design?.problems.map(({ message }) => message);

beforeEach(async () => {
  vi.mocked(choose).mockReset();
  useDesign.setState({ document: undefined });
  desk = await connectHost();
  path = desk.picked = join(desk.folder, "a.ltn");
  await writeFile(path, FIRST);
  await writeFile(join(desk.folder, "parts.ltn"), "net P = xor\n");
  await openDesign();
  await lookAtDisk();
});

test("a clean design follows its file without a question, and its own saves are no change", async () => {
  await writeFile(path, THEIRS);
  await lookAtDisk();
  expect(inWindow()).toEqual([THEIRS, false]);
  changeText(MINE, undefined);
  await Promise.all([save(), lookAtDisk(), save()]);
  expect([await onDisk(), ...inWindow()]).toEqual([MINE, MINE, false]);
  expect(choose).not.toHaveBeenCalled();
});

test("an import is read again when it goes and when it comes back", async () => {
  await rm(join(desk.folder, "parts.ltn"));
  await lookAtDisk();
  expect(problems()).toContainEqual(expect.stringMatching(/cannot import "parts.ltn"/));
  await writeFile(join(desk.folder, "parts.ltn"), "net P = nor\n");
  await lookAtDisk();
  expect(problems()).toEqual([]);
  expect(useDesign.getState().sources?.imports[0].source.text).toBe("net P = nor\n");
});

test("loading a changed file over an edit can be undone", async () => {
  changeText(MINE, undefined);
  await writeFile(path, THEIRS);
  answer("load");
  await lookAtDisk();
  expect(inWindow()).toEqual([THEIRS, false]);
  undo();
  expect(inWindow()).toEqual([MINE, true]);
});

test.each([true, false])("saving over a change asks first; the change was noticed before: %s", async (isNoticed) => {
  changeText(MINE, undefined);
  await writeFile(path, THEIRS);
  if (isNoticed) {
    answer("keep");
    await Promise.all([lookAtDisk(), lookAtDisk()]);
    expect(choose).toHaveBeenCalledOnce();
  }
  answer(undefined);
  expect([await save(), await onDisk(), ...inWindow()]).toEqual([false, THEIRS, MINE, true]);
  answer("overwrite");
  expect([await save(), await onDisk(), ...inWindow()]).toEqual([true, MINE, MINE, false]);
});

test("recovered work is not saved unasked over a file that has changed since", async () => {
  await writeFile(path, THEIRS);
  await openRecovered({ id: "", name: "a.ltn", path, savedText: FIRST, text: MINE, keptAt: 0 });
  await lookAtDisk();
  expect([await save(), await onDisk(), ...inWindow()]).toEqual([false, THEIRS, MINE, true]);
});

test("a deleted file becomes unsaved work", async () => {
  await rm(path);
  await Promise.all([lookAtDisk(), lookAtDisk()]);
  expect(useView.getState().notice?.text).toMatch(/no longer on disk/);
  expect(inWindow()).toEqual([FIRST, true]);
  await save();
  expect(await onDisk()).toBe(FIRST);
});

test("Save As keeps imports working, back through the history, and changes nothing if it fails", async () => {
  const folder = join(desk.folder, "später dann");
  await mkdir(folder);
  path = desk.picked = join(folder, "b.ltn");
  await writeFile(path, "old");
  await chmod(path, 0o444);
  changeText(MINE, undefined);
  await expect(saveAs()).rejects.toThrow(/b\.ltn: it is read-only/);
  expect([await onDisk(), await readdir(folder), ...inWindow()]).toEqual(["old", ["b.ltn"], MINE, true]);

  await chmod(path, 0o644);
  await saveAs();
  expect(await onDisk()).toBe(MINE.replace("parts", "../parts"));
  expect(problems()).toEqual([]);
  undo();
  expect(inWindow()).toEqual([FIRST.replace("parts", "../parts"), true]);
});
