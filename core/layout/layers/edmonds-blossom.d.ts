declare module "edmonds-blossom" {
  /** A matching of the greatest weight, among the largest if asked. Gives each vertex's mate, or -1. */
  export default function blossom(edges: [from: number, to: number, weight: number][], largest?: boolean): number[];
}
