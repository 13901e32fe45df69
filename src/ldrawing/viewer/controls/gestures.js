/** Mouse, touch and pen on the canvas. */

/** @import { Stage } from "../painting/stage.js" */
/** @import { Point, Target } from "../types.js" */

/**
 * @typedef {object} Handlers
 * @property {(target: Target | null, spot: Point) => void} point
 * @property {(target: Target | null, shifted: boolean) => void} tap
 * @property {(target: Target | null, spot: Point) => void} doubleTap
 * @property {() => boolean} takesWheel
 */

/** How far off a pointer may be, and how far it may slip without starting a drag. */
const SLACK = { fine: 6, finger: 14 };
const DOUBLE_TAP_MILLISECONDS = 350;

/** @param {Stage} stage @param {Handlers} handlers */
export function listenToPointers(stage, { point, tap, doubleTap, takesWheel }) {
  const { canvas } = stage.screen;
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  let dragging = false;
  /** @type {{time: number, place: Point, target: Target | null} | null} */
  let lastTap = null;

  /** @param {MouseEvent} event */
  const spotOf = ({ clientX, clientY }) => {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  /** @param {PointerEvent} event */
  const slackOf = ({ pointerType }) => (pointerType === "touch" ? SLACK.finger : SLACK.fine);

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button > 1) return;
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, spotOf(event));
    dragging = pressed.size > 1;
  });

  canvas.addEventListener("pointermove", (event) => {
    const spot = spotOf(event);
    const last = pressed.get(event.pointerId);
    if (!last) return point(stage.pick(spot, slackOf(event)), spot);
    dragging ||= apart(spot, last) > slackOf(event) / 2;
    if (!dragging) return;
    point(null, spot);
    canvas.classList.add("dragging");
    const other = [...pressed.values()].find((place) => place !== last);
    pressed.set(event.pointerId, spot);
    stage.pan((spot.x - last.x) / pressed.size, (spot.y - last.y) / pressed.size);
    if (other && apart(last, other) > 0) {
      const between = { x: (spot.x + other.x) / 2, y: (spot.y + other.y) / 2 };
      stage.zoom(apart(spot, other) / apart(last, other), between, false);
    }
  });

  canvas.addEventListener("pointerup", (event) => {
    canvas.classList.remove("dragging");
    if (!pressed.delete(event.pointerId) || dragging || event.button) return;
    const [spot, time] = [spotOf(event), event.timeStamp];
    // In the window, since the first tap may have moved the canvas.
    const place = { x: event.clientX, y: event.clientY };
    const first = lastTap;
    if (
      first &&
      time - first.time < DOUBLE_TAP_MILLISECONDS &&
      apart(place, first.place) < slackOf(event)
    ) {
      lastTap = null;
      doubleTap(first.target, spot);
    } else {
      lastTap = { time, place, target: stage.pick(spot, slackOf(event)) };
      tap(lastTap.target, event.shiftKey);
    }
  });

  canvas.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  canvas.addEventListener("pointerleave", (event) => point(null, spotOf(event)));

  /** @param {WheelEvent} event */
  const onWheel = (event) => {
    // A trackpad's pinch arrives as the wheel with Control held.
    if (!event.ctrlKey && !takesWheel()) return;
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
    point(null, spotOf(event));
    // An excerpt is read like a list.
    if (stage.view.isExcerpt && !event.ctrlKey) return stage.scroll(-dx, -dy);
    if (Math.abs(dx) > Math.abs(dy)) return stage.pan(-dx, 0);
    const steps = Math.max(-0.35, Math.min(dy * (event.ctrlKey ? 0.01 : 0.002), 0.35));
    stage.zoom(Math.exp(-steps), spotOf(event), false);
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });
}

/** @param {Point} one @param {Point} other */
function apart(one, other) {
  return Math.hypot(one.x - other.x, one.y - other.y);
}
