// The page's state as the fragment of its URL: `#v=1&scene=room&view=lab&lab.lesson=depth`.
import { type LabState, labLink } from "../lab/link.ts";
import { SCENES, type SceneId } from "../scenes/catalog.ts";
import { type ViewerState, viewerLink } from "../viewer/state.ts";
import { fieldsCodec, flag, keyOf, oneOf, orNull, quote } from "./fields.ts";

export interface PageState {
  /** A null scene is the model that the address names, or else the teapot. `embed` leaves out the header. */
  page: { view: "viewer" | "lab"; scene: SceneId | "file" | null; embed: boolean };
  viewer: ViewerState;
  lab: LabState;
}

const VERSION = "1";
const LAB_PREFIX = "lab.";

const pageLink = fieldsCodec<PageState["page"]>(
  { view: "viewer", scene: null, embed: false },
  { view: oneOf(["viewer", "lab"]), scene: orNull(keyOf({ ...SCENES, file: true })), embed: flag },
);

export const INITIAL_STATE: PageState = { page: pageLink.initial, viewer: viewerLink.initial, lab: labLink.initial };

/** The fragment, with its "#". */
export function encodeLink({ page, viewer, lab }: PageState): string {
  const labParameters = [...labLink.encode(lab)].map(([name, text]) => [LAB_PREFIX + name, text]);
  const all = [["v", VERSION], ...pageLink.encode(page), ...viewerLink.encode(viewer), ...labParameters];
  return `#${new URLSearchParams(all).toString().replaceAll("%2C", ",")}`;
}

function decodeParameters(parameters: URLSearchParams): PageState {
  const version = parameters.get("v");
  if (version === null) throw new Error("it has no version");
  if (version !== VERSION) throw new Error(`its version is ${quote(version)}, and this page reads version ${VERSION}`);
  const [page, viewer, lab] = [new Map<string, string>(), new Map<string, string>(), new Map<string, string>()];
  const seen = new Set<string>();
  for (const [name, text] of parameters) {
    if (seen.has(name)) throw new Error(`it gives ${quote(name)} twice`);
    seen.add(name);
    if (name.startsWith(LAB_PREFIX)) lab.set(name.slice(LAB_PREFIX.length), text);
    else if (Object.hasOwn(pageLink.initial, name)) page.set(name, text);
    else if (name !== "v") viewer.set(name, text);
  }
  return { page: pageLink.decode(page), viewer: viewerLink.decode(viewer), lab: labLink.decode(lab) };
}

/** Never throws: a damaged link gives the initial state and a sentence that says what is wrong. */
export function decodeLink(fragment: string): { state: PageState; problem?: string } {
  const text = fragment.replace(/^#/, "");
  if (text === "") return { state: INITIAL_STATE };
  try {
    return { state: decodeParameters(new URLSearchParams(text)) };
  } catch (error) {
    const problem = `This link is damaged: ${(error as Error).message}. The default view is shown instead.`;
    return { state: INITIAL_STATE, problem };
  }
}
