import { Command, InvalidArgumentError, Option } from "commander";
import { MODELS } from "../../core/faults/result.ts";
import { didYouMean } from "../../core/language/suggest.ts";
import { CHECK_SECONDS } from "../../core/prove/budget.ts";
import { description, version } from "../../package.json";

const FILE = ["<file>", "a design"] as const;
const NET = ["<net>", "a net expression, such as 'Mult[32]'"] as const;
const SOURCE = ["<file>", "a design, or a netlist (.bench, .blif or .v)"] as const;
const SOURCE_NET = ["[net]", "the net, if the file is a design"] as const;

/** Each command's module is loaded when it runs, which keeps the start quick. */
export function buildProgram(): Command {
  const program = new Command("netloom")
    .description(`${description}.\nWithout a command, it opens the app.`)
    .version(version)
    .enablePositionalOptions()
    .helpCommand(true)
    .showHelpAfterError("(add --help for usage)")
    .exitOverride();

  const command = (name: string, summary: string, ...examples: string[]): Command =>
    program
      .command(name)
      .description(summary)
      .option("--json", "print one JSON object")
      .addHelpText("after", exampleText(examples.map((example) => `${name} ${example}`)));

  command("check", "run the checks of a design", "samples/ripple.ltn", "samples/sorter.ltn --timeout 10 --json")
    .argument(...FILE)
    .option("--timeout <seconds>", "how long to try each proof before falling back on samples", seconds, CHECK_SECONDS)
    .addOption(seedOption())
    .action(async (file, options) => (await import("./commands/check.ts")).check(file, options));

  command(
    "equiv",
    "prove that two nets compute the same, or show inputs on which they differ",
    "samples/sorter.ltn 'Insertion[32]' 'OddEvenSort[32]'",
    "samples/ripple.ltn 'Add[8]' synthesised.v",
    "before.bench after.blif",
  )
    .argument(...SOURCE)
    .argument("<nets...>", "two nets of the design; a netlist file may stand in for either")
    .option("--timeout <seconds>", "give up after this long, with the status 3 (default: never)", seconds)
    .addOption(seedOption())
    .action(async (file, nets, options) => (await import("./commands/equiv.ts")).equiv(file, nets, options));

  command(
    "stats",
    "count cells and instances, without flattening",
    "samples/tree-multiplier.ltn 'Mult[32]'",
    "c432.bench --json",
  )
    .argument(...SOURCE)
    .argument(...SOURCE_NET)
    .action(async (file, net, options) => (await import("./commands/stats.ts")).stats(file, net, options));

  command(
    "sim",
    "compute the outputs for given inputs",
    "samples/ripple.ltn 'Add[8]' a=3 b=0x1f",
    "s27.bench --vectors steps.txt",
  )
    .usage("[options] <file> [net] [name=value...]")
    .argument(...SOURCE)
    .argument("[words...]", "the net, if the file is a design, then name=value for each input")
    .option("--vectors <file>", "one line of name=value words for each clock tick")
    .action(async (file, words, options) => (await import("./commands/sim.ts")).sim(file, words, options));

  withLayoutOptions(
    command(
      "layout",
      "lay a net out and print its measures",
      "samples/tree-multiplier.ltn 'Mult[32]' --soft Product",
      "samples/ripple.ltn 'Add[8]' --flat --json",
    ),
  )
    .argument(...FILE)
    .argument(...NET)
    .action(async (file, net, options) => (await import("./commands/layout.ts")).layout(file, net, options));

  withLayoutOptions(
    command(
      "export",
      "write a net's layout or netlist to a file",
      "samples/ripple.ltn 'Add[8]' -o add.svg",
      "samples/ripple.ltn 'Add[8]' -o add.v --module add8",
    ),
  )
    .argument(...SOURCE)
    .argument(...SOURCE_NET)
    .requiredOption("-o, --output <file>", "its ending picks the format: .svg, .gds, .json, .v, .bench or .blif")
    .option("--module <name>", "the name of the top Verilog module or BLIF model", moduleName, "top")
    .action(async (file, net, options) => (await import("./commands/export.ts")).exportNet(file, net, options));

  withFaultOptions(
    command(
      "faultsim",
      "find which faults some patterns detect",
      "samples/tree-multiplier.ltn 'Mult[32]' --random 1000",
      "c432.bench --patterns c432.pat",
    ),
  )
    .addOption(
      new Option("--random <count>", "apply this many random patterns").argParser(wholeNumber).conflicts("patterns"),
    )
    .option("--patterns <file>", "apply the patterns of a file")
    .action(async (file, net, options) => (await import("./commands/faultsim.ts")).faultsim(file, net, options));

  const atpg = command(
    "atpg",
    "generate test patterns, and prove the other faults redundant",
    "samples/tree-multiplier.ltn 'Mult[16]' -o mult.pat",
    "samples/ripple.ltn 'Add[8]' --model cell --testbench add_tb.v",
  );
  withFaultOptions(atpg)
    .option("-o, --output <file>", "write the patterns to this file")
    .option("--jobs <count>", "how many threads to use (default: one for each core)", positiveNumber)
    .option("--backtracks <count>", "how often the structural search may backtrack on one fault", wholeNumber)
    .option("--no-sat", "abort the faults that the structural search gives up on")
    .option("--testbench <file>", "write a self-checking Verilog test bench")
    .optionsGroup("To match the test bench to the Verilog of export:")
    .option("--module <name>", "the name of the top module", moduleName, "top");
  withSoftOptions(atpg).action(async (file, net, options) =>
    (await import("./commands/atpg.ts")).atpg(file, net, options),
  );

  command(
    "convert",
    "print a design with every net equation as text or as a figure",
    "samples/ripple.ltn --to text",
    "samples/sorter.ltn --to figure -o drawn.ltn",
  )
    .argument(...FILE)
    .addOption(new Option("--to <form>", "the form of the equations").choices(["text", "figure"]).makeOptionMandatory())
    .option("-o, --output <file>", "write the design to this file, which may be the one that is read")
    .action(async (file, options) => (await import("./commands/convert.ts")).convert(file, options));

  return program
    .argument("[file]", "a design to open")
    .option("--browser", "serve the app to a browser, in place of the desktop window")
    .allowExcessArguments()
    .addHelpText("after", exampleText(["samples/ripple.ltn", "stats --help"]))
    .action(async (file, { browser }) => {
      const names = program.commands.map((known) => known.name());
      if (program.args.length > 1) program.error(`error: unknown command ${file}${didYouMean(file, names)}`);
      await (await import("../launch.ts")).openApp({ file, browser });
    });
}

function exampleText(examples: readonly string[]): string {
  return [`\nExample${examples.length > 1 ? "s" : ""}:`, ...examples.map((example) => `  netloom ${example}`)].join(
    "\n",
  );
}

function withSoftOptions(command: Command): Command {
  const collect = (name: string, names: string[] = []): string[] => [...names, name];
  return command
    .option("--soft <name>", "dissolve a family or one member into the boxes that use it (repeatable)", collect)
    .option("--flat", "dissolve every box");
}

function withLayoutOptions(command: Command): Command {
  const method = new Option("--method <name>", "compact the boxes, or join their parts by plain river routing");
  return withSoftOptions(command).addOption(method.choices(["compact", "river"]).default("compact"));
}

function withFaultOptions(command: Command): Command {
  return command
    .argument(...SOURCE)
    .argument(...SOURCE_NET)
    .addOption(new Option("--model <name>", "the fault model").choices(MODELS).default("stuck-at"))
    .addOption(
      new Option("--faults-library <file>", "your own faults for types of cell; implies --model cell").implies({
        model: "cell",
      }),
    )
    .option("--constraints <file>", "limits on the values of signals")
    .option("--csv <file>", "write every fault with its status to this file")
    .addOption(seedOption());
}

function seedOption(): Option {
  return new Option("--seed <number>", "the seed of the random inputs").argParser(wholeNumber).default(1);
}

function wholeNumber(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a whole number below 2^53.");
}

function positiveNumber(text: string): number {
  if (/^0+$/.test(text)) throw new InvalidArgumentError("It must be at least 1.");
  return wholeNumber(text);
}

function seconds(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a number of seconds, such as 10 or 0.5.");
}

function moduleName(text: string): string {
  if (/^\w+$/.test(text)) return text;
  throw new InvalidArgumentError("It may have only ASCII letters, digits and _.");
}
