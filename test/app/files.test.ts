import { chmod, lstat, mkdir, readdir, readFile, stat, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fileImporter, readSource, writeAtomically } from "../../app/files/index.ts";
import { InputError } from "../../core/language/diagnostic.ts";
import { scratchFolder } from "../setup/folder.ts";

async function fileWith(data: string | Uint8Array): Promise<string> {
  const path = join(await scratchFolder(), "café design.ltn");
  await writeFile(path, data);
  return path;
}

describe("reading", () => {
  const text = "# Größe\r\nnet A = and ⊖ or\n";

  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16 LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16 BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-16 LE without a mark", Buffer.from(text, "utf16le")],
    ["UTF-16 BE without a mark", Buffer.from(text, "utf16le").swap16()],
  ])("%s", async (_, bytes) => {
    expect((await readSource(await fileWith(bytes))).text).toBe(text);
  });

  test("Windows-1252", async () => {
    const path = await fileWith(Uint8Array.of(0x23, 0x93, 0xe9, 0x80, 0x94, 0x9f));
    expect((await readSource(path)).text).toBe("#“é€”Ÿ");
  });

  test("says why a missing file, a folder or a binary cannot be read", async () => {
    const folder = await scratchFolder();
    const picture = await fileWith(Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"));
    await expect(readSource(join(folder, "none.ltn"))).rejects.toThrow(InputError);
    await expect(readSource(join(folder, "none.ltn"))).rejects.toThrow(/none\.ltn: there is no such file/);
    await expect(readSource(folder)).rejects.toThrow(/is a folder/);
    await expect(readSource(picture)).rejects.toThrow(/binary/);
    await expect(readSource(await fileWith(new Uint8Array(64)))).rejects.toThrow(/binary/);
  });

  test("two spellings of one import have one id", async () => {
    const folder = await scratchFolder();
    await mkdir(join(folder, "lib"));
    await writeFile(join(folder, "lib/a.ltn"), "type a");
    await writeFile(join(folder, "main.ltn"), "");
    await symlink("lib/a.ltn", join(folder, "link.ltn"));
    const main = await readSource(join(folder, "main.ltn"));
    expect((await fileImporter("link.ltn", main)).id).toBe((await fileImporter("./lib/../lib/a.ltn", main)).id);
  });
});

describe("writing", () => {
  test("keeps a symbolic link and the file's mode", async () => {
    const path = await fileWith("old");
    await chmod(path, 0o660);
    const link = join(await scratchFolder(), "link.ltn");
    await symlink(path, link);
    await writeAtomically(link, "new");
    expect((await lstat(link)).isSymbolicLink()).toBe(true);
    expect((await stat(path)).mode & 0o777).toBe(0o660);
    expect(await readFile(path, "utf8")).toBe("new");
  });

  test("follows a link to a file that is yet to be made", async () => {
    const folder = await scratchFolder();
    await symlink("later.ltn", join(folder, "link.ltn"));
    await writeAtomically(join(folder, "link.ltn"), "new");
    expect(await readFile(join(folder, "later.ltn"), "utf8")).toBe("new");
  });

  test("a disk that fills up halfway leaves the old file and nothing else", async () => {
    const path = await fileWith("old");
    function* failing(): Generator<string> {
      yield "half";
      throw Object.assign(new Error("write failed"), { code: "ENOSPC" });
    }
    await expect(writeAtomically(path, failing())).rejects.toThrow(/the disk is full/);
    expect(await readFile(path, "utf8")).toBe("old");
    expect(await readdir(join(path, ".."))).toEqual(["café design.ltn"]);
  });
});
