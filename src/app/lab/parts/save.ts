// Figures as files for a slide. A file cannot see the page's style sheets, so it takes their results along.

const STYLES = [
  ...["fill", "fill-opacity", "opacity", "display", "vector-effect", "paint-order"],
  ...["stroke", "stroke-width", "stroke-opacity", "stroke-dasharray", "stroke-linecap", "stroke-linejoin"],
];
const TEXT_STYLES = ["font-family", "font-size", "font-style", "font-weight", "text-anchor", "baseline-shift"];

/** An SVG element of the page as the text of a file, as large as it is shown. */
function svgText(svg: SVGSVGElement, background = "none"): string {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll<SVGElement>("*");
  svg.querySelectorAll("*").forEach((element, at) => {
    const style = getComputedStyle(element);
    const names = element.closest("text") ? [...STYLES, ...TEXT_STYLES] : STYLES;
    copies[at].removeAttribute("style");
    for (const name of names) copies[at].setAttribute(name, style.getPropertyValue(name));
  });
  for (const aid of copy.querySelectorAll(".handle :not(.core)")) aid.remove();
  const { width, height } = svg.getBoundingClientRect();
  const paper = document.createElementNS(svg.namespaceURI, "rect");
  const { x, y } = svg.viewBox.baseVal;
  for (const [name, value] of Object.entries({ x, y, width: "100%", height: "100%", fill: background })) {
    paper.setAttribute(name, String(value));
  }
  copy.prepend(paper);
  copy.setAttribute("width", String(width));
  copy.setAttribute("height", String(height));
  return new XMLSerializer().serializeToString(copy);
}

export function svgFile(svg: SVGSVGElement): Blob {
  const paper = getComputedStyle(svg).getPropertyValue("--card");
  return new Blob([svgText(svg, paper)], { type: "image/svg+xml" });
}

/**
 * The canvases in an element as they are laid out, with the marks and labels that lie over them. A coarse picture grows
 * by a whole factor, so its pixels stay square.
 */
export async function pngFile(element: Element): Promise<Blob> {
  const canvases = [...element.querySelectorAll("canvas")];
  const boxes = canvases.map((canvas) => canvas.getBoundingClientRect());
  const factor = Math.max(1, Math.round((boxes[0].width * devicePixelRatio) / canvases[0].width));
  const [width, height] = [factor * canvases[0].width, factor * canvases[0].height];
  const sheet = new OffscreenCanvas(width * canvases.length, height);
  const context = sheet.getContext("2d") as OffscreenCanvasRenderingContext2D;
  context.imageSmoothingEnabled = false;
  for (const [at, canvas] of canvases.entries()) context.drawImage(canvas, at * width, 0, width, height);
  for (const overlay of element.querySelectorAll<SVGSVGElement>("svg.marks, svg.drawing")) {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(svgText(overlay))}`;
    await image.decode();
    context.drawImage(image, 0, 0, width, height);
  }
  return sheet.convertToBlob();
}
