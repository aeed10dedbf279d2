/** Each node that `root` reaches, once, after all of its children. The graph has no cycle, and may be of any depth. */
export function bottomUp<Node>(root: Node, childrenOf: (node: Node) => readonly Node[]): Node[] {
  const order: Node[] = [];
  const seen = new Set([root]);
  const path = [{ node: root, children: childrenOf(root), next: 0 }];
  for (let step = path.at(-1); step; step = path.at(-1)) {
    if (step.next === step.children.length) {
      order.push(step.node);
      path.pop();
      continue;
    }
    const child = step.children[step.next++];
    if (seen.has(child)) continue;
    seen.add(child);
    path.push({ node: child, children: childrenOf(child), next: 0 });
  }
  return order;
}

/** The first index in `0..length` for which `reached` holds, given that it holds for all later ones too. */
export function firstIndex(length: number, reached: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (reached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
