// A React Three Fiber page: a box that turns from red to green when it is clicked.
import { Canvas } from "@react-three/fiber";
import { createElement as h, useState } from "react";
import { createRoot } from "react-dom/client";
import { ScanlightRenderer } from "scanlight/three";

function Box() {
  const [color, setColor] = useState("red");
  return h(
    "mesh",
    { onClick: () => setColor("lime") },
    h("boxGeometry", { args: [2, 2, 2] }),
    h("meshBasicMaterial", { color }),
  );
}

const root = createRoot(document.body.appendChild(document.createElement("div")));
const style = { width: "100vw", height: "100vh" };
root.render(h(Canvas, { gl: (options) => new ScanlightRenderer(options), flat: true, shadows: true, style }, h(Box)));
window.unmount = () => root.unmount();
