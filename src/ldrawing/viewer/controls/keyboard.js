/** The keys, which work wherever the focus is in the viewer, except in a text box. */

/** @import { Session } from "../state/session.js" */
/** @import { termsOf } from "./terms.js" */
/** @import { Show } from "../types.js" */
/** @typedef {{session: Session, focusSearch: () => void, showKey: () => void}} Context */

export const ZOOM_STEP = 1.6;

/** @param {Show} show */
function toggling(show) {
  return (/** @type {Context} */ { session }) => {
    const { node, show: now } = session.state;
    if (node >= 0) session.select(node, now === show ? "neighbors" : show);
  };
}

/** @param {Context} context */
function openPinned({ session }) {
  const { node } = session.state;
  if (node >= 0 && session.submaps?.has(node)) session.open(node);
}

/** @type {{keys: string[], text: string | ((terms: ReturnType<typeof termsOf>) => string),
 *   act: (context: Context) => void, needsMap?: boolean}[]} */
export const SHORTCUTS = [
  { keys: ["+", "="], text: "Zoom in", act: ({ session }) => session.stage.zoom(ZOOM_STEP) },
  { keys: ["-", "_"], text: "Zoom out", act: ({ session }) => session.stage.zoom(1 / ZOOM_STEP) },
  { keys: ["f", "0"], text: "Fit the drawing", act: ({ session }) => session.stage.frame() },
  { keys: ["/"], text: "Search", act: ({ focusSearch }) => focusSearch() },
  {
    keys: ["j"],
    text: ({ vertex }) => `Pin the next ${vertex}`,
    act: ({ session }) => session.selectNext(1),
  },
  { keys: ["k"], text: "Pin the previous one", act: ({ session }) => session.selectNext(-1) },
  { keys: ["u"], text: ({ upstream }) => upstream[0], act: toggling("upstream") },
  { keys: ["d"], text: ({ downstream }) => downstream[0], act: toggling("downstream") },
  { keys: ["p"], text: "Path", act: toggling("path") },
  { keys: ["s"], text: "Show only this", act: ({ session }) => session.toggleOnly() },
  { keys: ["c"], text: "Cycles", act: ({ session }) => session.toggleCycles() },
  { keys: ["o"], text: ({ group }) => `Open the pinned ${group}`, act: openPinned, needsMap: true },
  {
    keys: ["Backspace"],
    text: "Go up on the map",
    act: ({ session }) => session.goUp(),
    needsMap: true,
  },
  {
    keys: ["m"],
    text: "Map or whole drawing",
    act: ({ session }) => session.toggleMap(),
    needsMap: true,
  },
  { keys: ["Esc", "Escape"], text: "Clear the selection", act: ({ session }) => session.clear() },
  { keys: ["?"], text: "How to read this", act: ({ showKey }) => showKey() },
];

/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** @param {HTMLElement} root @param {Context} context */
export function listenToKeys(root, context) {
  const { stage } = context.session;
  root.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (target instanceof HTMLInputElement && target.type === "search" && key !== "Escape") return;
    // In the panel, the arrows scroll.
    const arrow = target instanceof Element && target.closest("aside") ? undefined : ARROWS[key];
    const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(key));
    const step = event.shiftKey ? 400 : 80;
    if (arrow) stage.pan(arrow[0] * step, arrow[1] * step, true);
    else if (shortcut) shortcut.act(context);
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
}
