// The element: its attributes, and when it has a model open.
import { messageOf } from "../errors.ts";
import { type Look, Showing } from "./showing.ts";

const STYLE = `
  :host { display: block; position: relative; max-width: 100%; aspect-ratio: 4 / 3; overflow: hidden; }
  :host([hidden]) { display: none; }
  canvas, slot, p { position: absolute; inset: 0; }
  canvas { width: 100%; height: 100%; object-fit: contain; outline-offset: -2px; cursor: grab; touch-action: pan-y; }
  canvas:active { cursor: grabbing; }
  slot, p { display: grid; place-content: center; margin: 0; text-align: center; }
  p { padding: 1em; overflow-wrap: anywhere; }
  [hidden] { display: none; }
`;

/** A model starts to load this far before it scrolls into view. */
const LOOK_AHEAD = "200px";

const Base = globalThis.HTMLElement ?? (class {} as typeof HTMLElement);

/**
 * A turning, orbitable model. It fires `load` with its first picture, and `error` if it cannot show one.
 * @example <scanlight-viewer src="model.glb" alt="A chair"></scanlight-viewer>
 */
export class ScanlightViewer extends Base {
  static readonly observedAttributes = ["src", "alt", "projection", "background", "auto-rotate"];
  readonly #canvas = Object.assign(document.createElement("canvas"), { tabIndex: 0, role: "img" });
  /** The element's children stand in for the picture until there is one. */
  readonly #poster = document.createElement("slot");
  readonly #message = Object.assign(document.createElement("p"), { role: "alert", part: "message", hidden: true });
  readonly #observer = new IntersectionObserver((entries) => this.#onScroll(entries), { rootMargin: LOOK_AHEAD });
  #isInView = false;
  #showing: Showing | undefined;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    // Unlike a style element, a constructed sheet needs no leave from a Content-Security-Policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    root.adoptedStyleSheets = [sheet];
    root.append(this.#canvas, this.#poster, this.#message);
  }

  /** The address of a model, a scene document or a zip. */
  get src(): string {
    return this.getAttribute("src") ?? "";
  }

  set src(address: string) {
    this.setAttribute("src", address);
  }

  connectedCallback(): void {
    // A `src` that was set before the element was defined would hide the accessor.
    const early = Object.getOwnPropertyDescriptor(this, "src");
    if (early && Reflect.deleteProperty(this, "src")) this.src = early.value;
    this.#observer.observe(this);
    this.#update();
  }

  disconnectedCallback(): void {
    this.#observer.disconnect();
    this.#isInView = false;
    // One that is only being moved is back by then.
    queueMicrotask(() => this.isConnected || this.#close());
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (before === now) return;
    if (name === "src") this.#close();
    this.#update();
  }

  #onScroll(entries: IntersectionObserverEntry[]): void {
    this.#isInView = entries[entries.length - 1].isIntersecting;
    this.#update();
  }

  #update(): void {
    const look: Look = {
      projection: this.getAttribute("projection"),
      hasBackground: this.hasAttribute("background"),
      turns: !/^(false|off|0)$/i.test(this.getAttribute("auto-rotate") ?? ""),
      isInView: this.#isInView,
    };
    this.#canvas.style.backgroundColor = "";
    this.#canvas.style.backgroundColor = this.getAttribute("background") ?? "";
    this.#canvas.ariaLabel = `${this.getAttribute("alt") ?? "A 3D model"}. Arrow keys orbit, and plus and minus zoom.`;
    if (this.#showing) this.#showing.update(look);
    else if (this.src && this.#isInView) this.#open(look);
  }

  #open(look: Look): void {
    this.#showing = new Showing(this.#canvas, this.src, look, {
      onFirstPicture: () => {
        this.#poster.hidden = true;
        this.dispatchEvent(new Event("load"));
      },
      onProblem: (error) => {
        Object.assign(this.#message, { hidden: false, textContent: messageOf(error) });
        this.#poster.hidden = true;
        this.dispatchEvent(new ErrorEvent("error", { error, message: messageOf(error) }));
      },
    });
  }

  #close(): void {
    this.#showing?.close();
    this.#showing = undefined;
    this.#canvas.width = 0;
    [this.#poster.hidden, this.#message.hidden] = [false, true];
  }
}
