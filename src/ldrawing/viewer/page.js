/** The entry point of the HTML file: shows the viewer and keeps its state in the address. */

import { element } from "./controls/dom.js";
import { unpack } from "./payload.js";
import { fragmentOf, stateOf } from "./state/address.js";
import { mount } from "./viewer.js";

const data = await unpack(document.getElementById("payload")?.textContent ?? "");
const { session, root } = mount(document.body, data, false);
const notice = element("p", { class: "notice", role: "alert", hidden: true });
root.append(notice);
let isFollowing = false;

function followAddress() {
  const { state, unknown } = stateOf(data, location.hash);
  isFollowing = true;
  session.update(state);
  isFollowing = false;
  session.reveal();
  notice.textContent = `The link names what this drawing does not have: ${unknown.join(", ")}`;
  notice.hidden = !unknown.length;
}

session.addEventListener("change", () => {
  notice.hidden = true;
  const fragment = fragmentOf(data, session.state);
  if (isFollowing || fragment === location.hash.slice(1)) return;
  try {
    history.pushState(null, "", `${location.href.split("#")[0]}${fragment && `#${fragment}`}`);
  } catch (error) {
    // A page inlined in another has no address to change, and Safari limits the rate.
    if (!(error instanceof DOMException && error.name === "SecurityError")) throw error;
  }
});
addEventListener("hashchange", followAddress);
followAddress();
root.focus();
