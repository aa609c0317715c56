// `scanlight/element`: importing it defines <scanlight-viewer>. On a server it does nothing.
import { ScanlightViewer } from "./viewer.ts";

export { ScanlightViewer };

declare global {
  interface HTMLElementTagNameMap {
    "scanlight-viewer": ScanlightViewer;
  }
}

if (globalThis.customElements && !customElements.get("scanlight-viewer")) {
  customElements.define("scanlight-viewer", ScanlightViewer);
}
