import { expect, it, vi } from "vitest";
import { COMMANDS } from "../../renderer/commands/table.ts";

// The host is found in the window, which is not there.
vi.mock("../../renderer/host.ts", () => ({ host: {} }));

it("gives every command a key", () => {
  expect(COMMANDS.filter(({ keys }) => !keys?.length).map(({ label }) => label)).toEqual([]);
});

it("gives no key to two commands of one mode", () => {
  const bindings = COMMANDS.flatMap(({ keys = [], mode = "any", label }) => keys.map((key) => ({ key, mode, label })));
  const clashes = bindings.filter((a) => bindings.some((b) => a !== b && a.key === b.key && a.mode === b.mode));
  expect(clashes).toEqual([]);
});

it("lets a mode take over only these of the keys that work everywhere", () => {
  const general = new Set(COMMANDS.flatMap(({ keys = [], mode }) => (mode ? [] : keys)));
  const taken = COMMANDS.flatMap(({ keys = [], mode }) =>
    keys.flatMap((key) => (mode && general.has(key) ? [`${mode} ${key}`] : [])),
  );
  expect(taken.filter((binding) => !["editor F2", "navigator N"].includes(binding))).toEqual([]);
});
