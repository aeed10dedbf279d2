import { useMemo } from "react";
import { create } from "zustand";
import { shallow } from "zustand/shallow";
import { Expander } from "../../core/expand/expander.ts";
import { nearestMember } from "../../core/expand/members.ts";
import { instanceName } from "../../core/expand/value.ts";
import type { Design, NetFamily } from "../../core/language/design.ts";
import { attempt, type Diagnostic } from "../../core/language/diagnostic.ts";
import { useDesign } from "../state/design.ts";
import { focusedStatement } from "../state/focus.ts";
import { useView } from "../state/view.ts";
import type { NetRequest } from "../worker/jobs.ts";
import { Lane } from "../worker/lane.ts";
import type { Previewed } from "../worker/preview-jobs.ts";

/** The member of a family that is previewed. */
export interface Member {
  readonly family: NetFamily;
  readonly args: readonly bigint[];
  readonly expander: Expander;
}

interface Request extends NetRequest {
  /** Where the equation in the editor starts. */
  readonly start: number;
}

interface Wishes {
  /** A family to watch whichever is being edited, such as the multiplier while its column is drawn. */
  readonly watched?: string;
  /** Where the sliders were last put, by family. */
  readonly args: ReadonlyMap<string, readonly bigint[]>;
}

interface PreviewState {
  readonly member?: Member;
  /** The latest that worked. It stays, dimmed, while the figure is broken. */
  readonly picture?: Previewed & { readonly net: string };
  readonly problems: readonly Diagnostic[];
  /** Those of the equation in the editor at other small values. */
  readonly trialProblems: readonly Diagnostic[];
}

/** Trials wait for a pause, so that they leave the processor to the preview. */
const TRIAL_DELAY_MS = 150;
const NONE: readonly Diagnostic[] = [];
const NO_WISHES: Wishes = { watched: undefined, args: new Map() };

export const useWishes = create<Wishes>(() => NO_WISHES);
export const usePreview = create<PreviewState>(() => ({ problems: NONE, trialProblems: NONE }));

const [previews, trials] = [new Lane(), new Lane()];
let asked: Request | undefined;
let trialTimer: ReturnType<typeof setTimeout> | undefined;

/** The families of the design's own file. */
export function ownFamilies({ main }: Design): NetFamily[] {
  return main
    .nets()
    .filter((net) => net.kind === "family")
    .filter((family) => family.scope === main);
}

function memberOf(design: Design, name: string): Member | undefined {
  const { watched, args } = useWishes.getState();
  const families = ownFamilies(design);
  const family = families.find((each) => each.name === watched) ?? families.find((each) => each.name === name);
  const expander = attempt([], () => new Expander(design));
  return family && expander && { family, expander, args: nearestMember(family, args.get(family.name), expander) };
}

function isSame(a: Request, b: Request): boolean {
  const texts = ({ sources }: Request): string[] =>
    [sources.main, ...sources.imports.map(({ source }) => source)].map(({ text }) => text);
  return a.net === b.net && a.start === b.start && shallow(texts(a), texts(b));
}

async function follow(): Promise<void> {
  const { design, sources: loaded, document } = useDesign.getState();
  if (!design || !loaded || loaded.main.id !== document?.source.id) return;
  // An edit seldom changes the imports, so the worker starts on it before they are read again and the window is redrawn.
  const sources = { ...loaded, main: document.source };
  const statement = useView.getState().mode === "editor" ? focusedStatement() : undefined;
  const isOfFamily = statement?.kind === "net" || statement?.kind === "ports";
  const member = isOfFamily ? memberOf(design, statement.head.name.text) : undefined;
  if (!member || !statement) {
    asked = undefined;
    usePreview.setState({ member, problems: NONE, trialProblems: NONE });
    return;
  }
  const request = { sources, net: instanceName(member.family.name, member.args), start: statement.span.start };
  if (asked && isSame(asked, request)) {
    if (usePreview.getState().member?.family !== member.family) usePreview.setState({ member });
    return;
  }
  asked = request;
  const running = previews.run((jobs) => jobs.preview(request));
  usePreview.setState(({ picture, member: last }) => ({
    member,
    picture: last?.family.name === member.family.name ? picture : undefined,
    trialProblems: NONE,
  }));
  clearTimeout(trialTimer);
  trialTimer = setTimeout(async () => {
    const outcome = await trials.run((jobs) => jobs.tryEquation(request, request.start));
    if (outcome && asked === request) usePreview.setState({ trialProblems: outcome.problems });
  }, TRIAL_DELAY_MS);
  const outcome = await running;
  if (!outcome || asked !== request) return;
  const picture = outcome.value ? { ...outcome.value, net: request.net } : usePreview.getState().picture;
  usePreview.setState({ picture, problems: outcome.problems.length > 0 ? outcome.problems : NONE });
}

useDesign.subscribe((now, before) => {
  if (now.document?.source.id !== before.document?.source.id) useWishes.setState(NO_WISHES);
  void follow();
});
useView.subscribe(follow);
useWishes.subscribe(follow);

export function setArgument({ family, args }: Member, index: number, value: bigint): void {
  useWishes.setState((wishes) => ({ args: new Map(wishes.args).set(family.name, args.with(index, value)) }));
}

/** What goes wrong with the equation in the editor: at the smallest value that breaks it, or else at the previewed one. */
export function useEquationProblems(): readonly Diagnostic[] {
  const problems = usePreview((state) => state.problems);
  const trialProblems = usePreview((state) => state.trialProblems);
  return useMemo(() => (trialProblems.length > 0 ? trialProblems : problems), [problems, trialProblems]);
}
