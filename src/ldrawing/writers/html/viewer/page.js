/** The entry point of the HTML file: shows the viewer and keeps its state in the address. */

import { fragmentOf, stateOf } from "./address.js";
import { element } from "./dom.js";
import { unpack } from "./payload.js";
import { mount } from "./viewer.js";

const data = await unpack(document.getElementById("payload")?.textContent ?? "");
const { session, root } = mount(document.body, data, false);
const notice = element("p", { class: "notice", role: "alert", hidden: true });
root.append(notice);
let isFollowing = false;

function followAddress() {
  const { state, unknown } = stateOf(data.graph, location.hash);
  isFollowing = true;
  session.update(state);
  isFollowing = false;
  session.reveal();
  notice.textContent = `The link names what this drawing does not have: ${unknown.join(", ")}`;
  notice.hidden = !unknown.length;
}

session.addEventListener("change", () => {
  notice.hidden = true;
  const fragment = fragmentOf(data.graph, session.state);
  if (isFollowing || fragment === location.hash.slice(1)) return;
  // A page that is inlined in another has no address of its own.
  if (location.protocol === "about:" || location.protocol === "data:") return;
  history.pushState(null, "", `${location.href.split("#")[0]}${fragment && `#${fragment}`}`);
});
addEventListener("hashchange", followAddress);
followAddress();
root.focus();
