import type { Hierarchy } from "../calculus/term.ts";
import { softness } from "../layout/lay-out.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { NamePool } from "./name-pool.ts";
import type { Device } from "./test-bench.ts";
import { boxModules, type Module } from "./verilog-modules.ts";
import { identifier } from "./verilog-syntax.ts";
import type { VerilogOptions } from "./verilog-writer.ts";

interface Names {
  readonly ports: readonly string[];
  readonly clock: string;
  readonly labels: readonly string[];
}

/** The names within a module, taken in the order in which `writeVerilog` takes them. */
function namesIn(module: Module): Names {
  const pool = new NamePool();
  const ports = pool.takeAll(module.ports.map(({ name }) => name)).map(identifier);
  const clock = pool.take("clk");
  const labels = module.kind === "box" ? module.instances.map((_, index) => pool.take(`u${index + 1}`)) : [];
  return { ports, clock, labels };
}

/** The way into the Verilog that `writeVerilog` makes of a design with the same options. */
export function designDevice(hierarchy: Hierarchy, netlist: Netlist, options: VerilogOptions = {}): Device {
  const modules = boxModules(hierarchy, softness(options));
  const top = modules[modules.length - 1];
  const labels = new Map<Module, readonly string[]>(modules.map((module) => [module, namesIn(module).labels]));
  const flipFlops: string[] = [];
  const waiting: { module: Module; path: string }[] = [{ module: top, path: "" }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { module, path } = next;
    if (module.kind === "cell") {
      flipFlops.push(`${path}state`);
      continue;
    }
    for (let index = module.instances.length - 1; index >= 0; index--) {
      const instance = module.instances[index];
      if (instance.clocked) waiting.push({ module: instance, path: `${path}${labels.get(module)?.[index]}.` });
    }
  }

  const { ports, clock } = namesIn(top);
  const spelled = new Map(top.ports.map(({ name }, index) => [name, ports[index]]));
  return {
    module: identifier(new NamePool().take(options.module ?? "top")),
    ports: [...netlist.inputs, ...netlist.outputs].map(({ name }) => spelled.get(name) ?? name),
    clocks: top.clocked ? [{ name: clock, width: 1 }] : [],
    flipFlops,
  };
}
