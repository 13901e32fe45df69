/** The panel beside the drawing, or under it in a narrow window. */

import { details } from "./details.js";
import { element, fill } from "./dom.js";
import { overview } from "./overview.js";

/** @import { Session } from "../state/session.js" */

/** Fires "toggle" on its element when it opens or closes. */
export class Panel {
  element = element("aside", { "aria-label": "Key and details", tabindex: "-1" });
  /** Tells a screen reader what was pinned. */
  announcer = element("div", { class: "unseen", role: "status" });
  /** @type {Map<string, boolean>} */
  #opened = new Map();
  #subject = "";
  /** Whether to show while nothing is pinned. */
  #wanted = true;

  /** @param {Session} session */
  constructor(session) {
    this.session = session;
    session.addEventListener("change", () => this.#refresh());
  }

  toggle() {
    this.#wanted = this.element.hidden;
    this.#setOpen(this.#wanted);
  }

  showKey() {
    this.#opened.set("How to read this", true).set("Mouse and keyboard", true);
    this.#wanted = true;
    this.session.update({ node: -1, show: "neighbors" });
    this.#setOpen(true);
  }

  /** @param {boolean} isOpen */
  #setOpen(isOpen) {
    this.element.hidden = !isOpen;
    this.element.dispatchEvent(new Event("toggle"));
  }

  #refresh() {
    const { session, element: panel } = this;
    const { emphasis, state } = session;
    const focused = document.activeElement;
    const hadFocus = panel.contains(focused);
    const { scrollTop } = panel;
    fill(panel, ...(emphasis ? details(session, emphasis) : overview(session, this.#opened)));
    const subject = `${state.submap} ${state.node} ${state.show} ${state.other}`;
    panel.scrollTop = subject === this.#subject ? scrollTop : 0;
    if (subject !== this.#subject) {
      this.#setOpen(this.#wanted || emphasis !== null);
      const headings = emphasis ? [...panel.querySelectorAll("h2, h3")].slice(0, 3) : [];
      this.announcer.textContent = headings.map((heading) => heading.textContent).join(". ");
    }
    this.#subject = subject;
    if (!hadFocus) return;
    // The focused control was just replaced: its successor has the same `data-keep`.
    const name = focused instanceof HTMLElement && focused.dataset.keep;
    const heirs = [...panel.querySelectorAll("[data-keep]")].filter(
      (heir) => heir instanceof HTMLElement && heir.dataset.keep === name,
    );
    const heir = panel.hidden ? session.stage.screen.canvas : (heirs.at(-1) ?? panel);
    if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
  }
}
