/** The entry point of the notebook widget: shows the viewer and shares its selection. */

import { unpack } from "./payload.js";
import { mount } from "./viewer.js";

/** @import { Session } from "./state/session.js" */
/**
 * The part of anywidget's model that is used here.
 * @typedef {object} Model
 * @property {(name: string) => any} get
 * @property {(name: string, value: unknown) => void} set
 * @property {() => void} save_changes
 * @property {(event: string, listener: () => void) => void} on
 * @property {(event: string, listener: () => void) => void} off
 */

/** The pinned vertices and the lit ones; a folded group counts as its members.
 * @param {Session} session */
function verticesOf({ network, emphasis }) {
  const focus = emphasis?.focus ?? [];
  const lit = [
    ...focus.slice(0, 1),
    ...(emphasis?.highlights.flatMap(({ nodes }) => nodes) ?? []),
    ...focus,
  ];
  return [focus, [...new Set(lit)]].map((nodes) =>
    nodes.flatMap((node) => [...network.members.of(node)]),
  );
}

/** @param {{model: Model, el: HTMLElement}} context */
async function render({ model, el }) {
  const { session, root, stop } = mount(el, await unpack(model.get("_payload")), true);
  // Not on `el`, whose style the notebook resets.
  const resize = () => {
    root.style.height = `${model.get("height")}px`;
  };
  resize();
  const receive = () => {
    /** @type {number[]} */
    const wanted = model.get("_selection");
    if (`${wanted}` === `${verticesOf(session)[0]}` || wanted.length > 2) return;
    const [node = -1, other = -1] = wanted;
    session.select(node, other < 0 ? "neighbors" : "path", other);
    session.reveal();
  };
  session.addEventListener("change", () => {
    const [selection, highlighted] = verticesOf(session);
    model.set("_selection", selection);
    model.set("_highlighted", highlighted);
    model.save_changes();
  });
  model.on("change:_selection", receive);
  model.on("change:height", resize);
  receive();
  return () => {
    model.off("change:_selection", receive);
    model.off("change:height", resize);
    stop();
  };
}

export default { render };
