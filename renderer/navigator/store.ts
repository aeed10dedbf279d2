import { create } from "zustand";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { type Expansion, firstExpansion } from "../../core/scene/expansion.ts";
import { frameOf, type Place, pathAt, placeAt, topPlace } from "../../core/scene/place.ts";
import { useDesign } from "../state/design.ts";
import { useView } from "../state/view.ts";
import type { LaidOut, NetRequest } from "../worker/jobs.ts";
import { Lane } from "../worker/lane.ts";
import { setWhole } from "./camera.ts";

/** A laid-out net and the user's place in it. */
export interface Shown extends LaidOut {
  readonly request: NetRequest;
  readonly expansion: Expansion;
  /** The chosen instance; at first the top. */
  readonly selection: Place;
}

export interface NavigatorState {
  /** The latest request, which `shown` lags behind while `busy`. */
  readonly request?: NetRequest;
  readonly busy: boolean;
  readonly shown?: Shown;
  readonly problems: readonly Diagnostic[];
}

export const useNavigator = create<NavigatorState>(() => ({ busy: false, problems: [] }));

const lane = new Lane();

export function currentShown(): Shown {
  const { shown } = useNavigator.getState();
  if (!shown) throw new Error("no net is laid out");
  return shown;
}

/** Whether two requests are for one net of one file, perhaps edited in between. */
export function isSameNet(one: NetRequest, other: NetRequest | undefined): boolean {
  return one.net === other?.net && one.sources.main.id === other.sources.main.id;
}

function show(request: NetRequest, laidOut: LaidOut): Shown {
  const { layout } = laidOut;
  const old = useNavigator.getState().shown;
  const top = topPlace(layout);
  const isSame = old !== undefined && isSameNet(request, old.request);
  setWhole(frameOf(top), !isSame);
  if (!isSame) return { ...laidOut, request, expansion: firstExpansion(layout), selection: top };
  return {
    ...laidOut,
    request,
    expansion: old.expansion,
    selection: placeAt(layout, pathAt(old.layout, old.selection)),
  };
}

/** Lays out the net that is asked for, whenever it or the design has changed and the navigator is in view. */
async function follow(): Promise<void> {
  const { net, mode } = useView.getState();
  const { sources } = useDesign.getState();
  const last = useNavigator.getState().request;
  if (mode !== "navigator" || !sources || !net || (last?.net === net && last.sources === sources)) return;
  const request = { sources, net };
  useNavigator.setState({ request, busy: true, problems: [] });
  const outcome = await lane.run((jobs) => jobs.layOut(request));
  if (outcome)
    useNavigator.setState({
      busy: false,
      problems: outcome.problems,
      shown: outcome.value && show(request, outcome.value),
    });
}

useView.subscribe(follow);
useDesign.subscribe(follow);

export function cancelLayout(): void {
  lane.cancel();
  useNavigator.setState({ busy: false, shown: undefined, problems: [] });
}

export function retryLayout(): void {
  useNavigator.setState({ request: undefined });
  void follow();
}

export function changeShown(change: (shown: Shown) => Partial<Shown>): void {
  const { shown } = useNavigator.getState();
  if (shown) useNavigator.setState({ shown: { ...shown, ...change(shown) } });
}
