import type { Source } from "./source.ts";

/** What a `# @gallery` comment says about a net. */
export interface Card {
  readonly source: Source;
  readonly title: string;
  readonly sentence: string;
  /** The net that opens with it. */
  readonly net: string;
  /** A member small enough to read on a card. */
  readonly pictured: string;
}

const CARD = /^# @gallery (.+?): (.+)\r?\n(?:# @picture (.+)\r?\n)?((?:# [^@].*(?:\r?\n|$))*)/gm;

export function cardsOf(source: Source): Card[] {
  return [...source.text.matchAll(CARD)].map(([, net, title, pictured = net, comment]) => {
    return { source, title, net, pictured, sentence: comment.replace(/\s*^# /gm, " ").trim() };
  });
}

/** The heading over the cards of a library file. */
export function sectionOf({ name, text }: Source): string {
  const stem = name.slice(name.indexOf(":") + 1);
  return /^# @section (.+)/m.exec(text)?.[1] ?? stem[0].toUpperCase() + stem.slice(1);
}
