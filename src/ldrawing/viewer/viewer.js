/** Puts the viewer together inside an element. */

import { Border } from "./controls/border.js";
import { breadcrumbs } from "./controls/breadcrumbs.js";
import { element, fill } from "./controls/dom.js";
import { listenToPointers } from "./controls/gestures.js";
import { listenToKeys, ZOOM_STEP } from "./controls/keyboard.js";
import { Panel } from "./controls/panel.js";
import { toolbar } from "./controls/toolbar.js";
import { Tooltip } from "./controls/tooltip.js";
import { tooltipLines } from "./controls/wording.js";
import { Session } from "./state/session.js";

/** @import { Handlers } from "./controls/gestures.js" */
/** @import { Data } from "./types.js" */

/**
 * @param {HTMLElement} host @param {Data} data
 * @param {boolean} embedded Whether the page around it scrolls, and so needs the wheel too.
 */
export function mount(host, data, embedded) {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const asked = data.scene.theme;
  const theme = () => (asked === "light" && prefersDark.matches ? "dark" : asked);
  const session = new Session(data, theme());
  const { stage } = session;
  const { canvas } = stage.screen;
  canvas.tabIndex = 0;
  canvas.role = "application";
  canvas.ariaLabel = `${data.scene.description} Press j and k to step through the vertices, or ? for help.`;

  const tooltip = new Tooltip();
  const frame = element("div", { class: "stage" }, canvas, tooltip.element);
  const panel = new Panel(session);
  const bar = toolbar(session, () => panel.toggle());
  panel.element.addEventListener("toggle", () => {
    bar.panelButton.ariaExpanded = String(!panel.element.hidden);
  });
  const [above, below] = [new Border(session, "source"), new Border(session, "target")];
  stage.onLight = (lit) => {
    above.light(lit);
    below.light(lit);
  };
  const parts = [breadcrumbs(session), above.element, frame, below.element];
  const drawing = element("div", { class: "drawing" }, ...parts);
  const body = element("div", { class: "body" }, drawing, panel.element);
  const root = element(
    "div",
    { class: "ldrawing", tabindex: "-1" },
    bar.element,
    body,
    panel.announcer,
  );
  // Or else JupyterLab takes the keys for its own commands.
  root.dataset.lmSuppressShortcuts = "true";
  fill(host, root);

  session.addEventListener("change", () => {
    tooltip.hide();
    root.classList.toggle("pinned", session.emphasis !== null);
    root.style.colorScheme = session.theme === "dark" ? "dark" : "light";
    for (const [role, color] of Object.entries(data.scene.roles)) {
      root.style.setProperty(`--${role}`, session.palette[color]);
    }
  });
  listenToPointers(stage, {
    ...pointerHandlers(session, tooltip),
    takesWheel: () => !embedded || root.contains(document.activeElement),
  });
  listenToKeys(root, {
    session,
    focusSearch: () => bar.searchInput.focus(),
    showKey: () => panel.showKey(),
  });
  const followSystem = () => {
    session.theme = theme();
    session.update({});
  };
  prefersDark.addEventListener("change", followSystem);
  const measure = () => stage.resize(frame.clientWidth, frame.clientHeight);
  const resizes = new ResizeObserver(measure);
  resizes.observe(frame);
  measure();
  session.update({ only: data.hasOpening });
  // A submap's border takes room from the stage, which must know at once to aim its camera.
  session.addEventListener("change", measure);
  measure();

  const stop = () => {
    prefersDark.removeEventListener("change", followSystem);
    resizes.disconnect();
    stage.stop();
  };
  return { session, root, stop };
}

/** @param {Session} session @param {Tooltip} tooltip @returns {Omit<Handlers, "takesWheel">} */
function pointerHandlers(session, tooltip) {
  const { stage } = session;
  return {
    point(target, spot) {
      stage.hover(target);
      stage.screen.canvas.classList.toggle("pointing", target !== null);
      if (target) tooltip.show(tooltipLines(session.view, target), spot, stage.area);
      else tooltip.hide();
    },
    tap(target, shifted) {
      const { view, state } = session;
      const { network } = view;
      if (!target) return state.node < 0 || state.only ? undefined : session.clear();
      const { kind, number } = target;
      if (kind === "heading" && view.canFold) session.toggleGroup(number);
      else if (kind === "arc")
        session.select(network.sources[number], "arc", network.targets[number]);
      else if (shifted && state.node >= 0) session.select(state.node, "path", number);
      else session.choose(number);
    },
    doubleTap(target, spot) {
      // In an excerpt, the first tap has led to another.
      if (target?.kind === "heading" || (target && session.state.only)) return;
      if (target?.kind === "node" && session.network.isGroup(target.number)) {
        // On the map, the first tap has opened it.
        if (session.view.canFold) session.toggleGroup(target.number);
      } else {
        stage.zoom(ZOOM_STEP ** 2, spot);
      }
    },
  };
}
