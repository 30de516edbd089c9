// The page of `figsplice view`. It asks the server for updates, and tells it of keys and drags.
// The server does all the drawing; the types below are what its `describe` functions send.

/**
 * @typedef {{error: boolean, text: string}} Message
 * @typedef {{svg: string, width: number, height: number}} Picture
 * @typedef {{axis: 0 | 1, value: number, least: number | null, most: number | null}} Slider
 * @typedef {{name: string, state: string, sliders: Slider[], place: [number, number] | null}} Variable
 * @typedef {{directive: string, variables: Variable[]}} Controls
 * @typedef {{id: number, language: string | null, line: number, pictures: Picture[], failed: boolean,
 *   messages: Message[], printed: string, controls: Controls | null, moved: boolean}} Card
 * @typedef {{version: number, file: string, isDocument: boolean, problem: Message | null,
 *   order: number[], changed: Card[]}} Update
 * @typedef {{path: string, query: Record<string, string | number>}} Gesture
 */

const POLL_MILLISECONDS = 200;
const POINTS_PER_CM = 72 / 2.54;
const PIXELS_PER_POINT = 4 / 3;
const ZOOMS = [0.1, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4, 6, 8, 12, 16];
const LONG_STRIDE = 10;

/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

/** @type {Record<string, string | undefined>} */
const LANGUAGE_NAMES = {
  ideal: "IDEAL",
  eukleides: "Eukleides",
  aspic: "Aspic",
  nell: "Nell",
  "3dldf": "3DLDF",
};

/** @type {Map<number, CardView>} */
const views = new Map();
/** @type {CardView | undefined} The figure that the keys go to. */
let active;

// Small pieces of the page

/** @param {string} selector @param {ParentNode} [within] */
function find(selector, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof HTMLElement)) throw new Error(`the page has no ${selector}`);
  return found;
}

/** @param {string} id */
function fromTemplate(id) {
  const template = /** @type {HTMLTemplateElement} */ (find(`template#${id}`));
  return /** @type {HTMLElement} */ (find("*", template.content).cloneNode(true));
}

/** @param {string} tag @param {string} className @param {string} [text] */
function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

/** @param {Message} message */
function messageElement({ error, text }) {
  const [title = "", ...excerpt] = text.split("\n");
  const box = element("div", error ? "message error" : "message");
  box.append(element("strong", "", title), element("pre", "", excerpt.join("\n")));
  return box;
}

/** @param {number} value */
function short(value) {
  return String(Number(value.toFixed(4))).replace("-", "−");
}

/** @param {Slider} slider */
function rangeText({ axis, least, most }) {
  const bounds = least === null || most === null ? "free" : `${short(least)} to ${short(most)}`;
  return `${["←→", "↑↓"][axis]} ${bounds}`;
}

// One block of the file

class CardView {
  root = fromTemplate("card");
  /** The letter whose variables the arrows move. */
  state = "";
  /** @type {{variable: number, x: number, y: number} | undefined} Where in its handle the pointer is. */
  grip;

  /** @param {Card} card */
  constructor(card) {
    this.card = card;
    const { root } = this;
    root.addEventListener("pointerdown", () => activate(this));
    root.addEventListener("focusin", () => activate(this));
    root.addEventListener("pointermove", (event) => this.drag(event));
    root.addEventListener("lostpointercapture", () => this.release());
    find(".reset", root).addEventListener("click", () => this.send("/reset", {}));
    find(".copy", root).addEventListener("click", () => {
      void navigator.clipboard.writeText(`${this.card.controls?.directive ?? ""}\n`);
    });
  }

  get variables() {
    return this.card.controls?.variables ?? [];
  }

  /** @param {Card} card @param {Update} update */
  show(card, { file, isDocument }) {
    this.card = card;
    const { root } = this;
    const language = LANGUAGE_NAMES[card.language ?? ""] ?? card.language ?? "Block";
    find("h2", root).textContent = isDocument ? `${language} at line ${card.line}` : language;
    root.classList.toggle("failed", card.failed);
    find(".badge", root).hidden = !card.failed || card.pictures.length === 0;
    const stem = file.replace(/^.*[\\/]/, "").replace(/\.[^.]*$/, "");
    this.showPictures(isDocument ? `${stem}-line${card.line}` : stem);
    find(".messages", root).replaceChildren(...card.messages.map(messageElement));
    find(".printed", root).hidden = !card.printed;
    find(".printed pre", root).textContent = card.printed;
    find("aside", root).hidden = !card.messages.length && !card.printed && !card.controls;
    this.showControls();
  }

  /** Frames are kept from one drawing to the next, and so is how far they are scrolled.
   * @param {string} name */
  showPictures(name) {
    const { id, pictures, failed } = this.card;
    const holder = find(".pictures", this.root);
    const kept = [...holder.querySelectorAll("figure")];
    const frames = pictures.map(({ svg, width, height }, index) => {
      const frame = kept[index] ?? fromTemplate("picture");
      const sheet = find(".sheet", frame);
      sheet.style.setProperty("--width", String(width));
      sheet.style.setProperty("--height", String(height));
      sheet.replaceChildren(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
      const size = [width, height].map((points) => (points / POINTS_PER_CM).toFixed(1));
      find(".size", frame).textContent = `${size.join(" × ")} cm`;
      for (const format of ["svg", "pdf", "png"]) {
        const link = find(`a.${format}`, frame);
        link.setAttribute("href", `/picture.${format}?card=${id}&picture=${index}`);
        link.setAttribute("download", `${name}${pictures.length > 1 ? `-${index + 1}` : ""}.${format}`);
      }
      return frame;
    });
    const note = element("p", "note", failed ? "No picture yet." : "This draws nothing.");
    arrange(holder, frames.length ? frames : [note]);
  }

  showControls() {
    const { root, variables, card } = this;
    find(".controls", root).hidden = !card.controls;
    find(".directive", root).textContent = card.controls?.directive ?? "";
    find(".reset", root).toggleAttribute("disabled", !card.moved);
    find(".variables", root).replaceChildren(...variables.map((variable) => this.row(variable)));
    root.querySelector(".sheet")?.append(...variables.flatMap((each, index) => this.handle(each, index)));
    if (!this.choose(this.state)) this.choose(variables[0]?.state ?? "");
  }

  /** @param {Variable} variable */
  row({ name, state, sliders }) {
    const row = fromTemplate("variable");
    const values = sliders.map((slider) => short(slider.value)).join(", ");
    row.dataset.state = state;
    find("kbd", row).textContent = state;
    find("b", row).textContent = name;
    find(".value", row).textContent = sliders.length > 1 ? `(${values})` : values;
    find("small", row).textContent = sliders.map(rangeText).join(" \u2003 ");
    row.addEventListener("click", () => this.choose(state));
    return row;
  }

  /** The ring by which a mobile point is dragged, if the point is in the picture.
   * @param {Variable} variable @param {number} index */
  handle({ name, state, place }, index) {
    if (!place?.every((fraction) => fraction > -0.02 && fraction < 1.02)) return [];
    const handle = element("div", "handle");
    handle.title = `Drag ${name}`;
    handle.dataset.state = state;
    Object.assign(handle.style, { left: `${place[0] * 100}%`, top: `${place[1] * 100}%` });
    handle.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      event.preventDefault();
      const { x, y, width, height } = handle.getBoundingClientRect();
      this.grip = { variable: index, x: event.x - x - width / 2, y: event.y - y - height / 2 };
      // Each drawing replaces the handle, so the card holds the pointer.
      this.root.setPointerCapture(event.pointerId);
      this.root.classList.add("dragging");
      this.choose(state);
    });
    return [handle];
  }

  /** Makes `state` the one that the arrows move, if any variable has it. @param {string} state */
  choose(state) {
    if (!this.variables.some((variable) => variable.state === state)) return false;
    this.state = state;
    for (const part of this.root.querySelectorAll("[data-state]")) {
      part.classList.toggle("chosen", part.getAttribute("data-state") === state);
    }
    return true;
  }

  /** @param {PointerEvent} event */
  drag(event) {
    const sheet = this.root.querySelector(".sheet")?.getBoundingClientRect();
    if (!this.grip || !sheet) return;
    this.send("/drag", {
      variable: this.grip.variable,
      x: ((event.x - this.grip.x - sheet.x) / sheet.width).toFixed(5),
      y: ((event.y - this.grip.y - sheet.y) / sheet.height).toFixed(5),
    });
  }

  release() {
    this.grip = undefined;
    this.root.classList.remove("dragging");
  }

  /** @param {string} path @param {Gesture["query"]} query */
  send(path, query) {
    enqueue({ path, query: { card: this.card.id, ...query } });
  }
}

/** Leaves `parent` alone if it has these children already, since moving one resets its scrolling.
 * @param {HTMLElement} parent @param {HTMLElement[]} children */
function arrange(parent, children) {
  const same = parent.children.length === children.length
    && children.every((child, index) => parent.children[index] === child);
  if (!same) parent.replaceChildren(...children);
}

/** @param {CardView | undefined} view */
function activate(view) {
  if (view && !view.card.controls) return;
  active?.root.classList.remove("active");
  view?.root.classList.add("active");
  active = view;
}

/** @param {Update} update */
function apply(update) {
  for (const card of update.changed) {
    const view = views.get(card.id) ?? new CardView(card);
    views.set(card.id, view);
    view.show(card, update);
  }
  const shown = update.order.flatMap((id) => views.get(id) ?? []);
  views.clear();
  for (const view of shown) views.set(view.card.id, view);
  arrange(find("#cards"), shown.map((view) => view.root));
  const interactive = shown.filter((view) => view.card.controls);
  if (!active || !interactive.includes(active)) activate(interactive[0]);

  document.body.classList.toggle("document", update.isDocument);
  document.title = `${update.file} – figsplice`;
  find("#file").textContent = update.file;
  find("#empty").hidden = shown.length > 0 || update.problem !== null;
  find("#problem").replaceChildren(...(update.problem ? [messageElement(update.problem)] : []));
  const failures = shown.filter((view) => view.card.failed).length;
  if (update.problem) showStatus("Cannot read the file", "error");
  else if (failures) showStatus(failures > 1 ? `${failures} pictures fail` : "A picture fails", "error");
  else showStatus("Up to date", "good");
}

/** @param {string} text @param {"good" | "error"} className */
function showStatus(text, className) {
  Object.assign(find("#status"), { textContent: text, className });
}

// Talking to the server: one request at a time, so that answers come in order

/** @type {Gesture[]} */
const waiting = [];
let wake = () => {};

/** A slow figure skips positions instead of falling behind. @param {Gesture} gesture */
function enqueue(gesture) {
  const { path, query } = gesture;
  const last = waiting.at(-1);
  /** @param {string[]} keys */
  const agrees = (...keys) => last?.path === path && keys.every((key) => last.query[key] === query[key]);
  if (last && path === "/drag" && agrees("card", "variable")) {
    last.query = query;
  } else if (last && path === "/press" && agrees("card", "state", "key")) {
    for (const axis of ["right", "up"]) last.query[axis] = Number(last.query[axis]) + Number(query[axis]);
  } else {
    waiting.push(gesture);
  }
  wake();
}

/** @param {Gesture | undefined} gesture @param {number} since */
async function ask(gesture, since) {
  const query = Object.entries({ ...gesture?.query, since }).map((pair) => pair.join("="));
  const response = await fetch(`${gesture?.path ?? "/updates"}?${query.join("&")}`, {
    method: gesture ? "POST" : "GET",
  });
  return /** @type {Promise<Update | null>} */ (response.json());
}

async function follow() {
  let version = 0;
  for (;;) {
    document.body.classList.add("asking");
    const update = await ask(waiting.shift(), version).catch(() => {
      showStatus("figsplice has stopped", "error");
      version = 0;
      return null;
    });
    document.body.classList.remove("asking");
    if (update) {
      version = update.version;
      apply(update);
    }
    if (waiting.length === 0) {
      await new Promise((resolve) => {
        wake = () => resolve(undefined);
        setTimeout(wake, POLL_MILLISECONDS);
      });
    }
  }
}

// Zoom and keys

/** @param {number | "fit"} zoom */
function setZoom(zoom) {
  document.body.classList.toggle("fit", zoom === "fit");
  document.body.style.setProperty("--zoom", String(zoom));
  find("#fit").setAttribute("aria-pressed", String(zoom === "fit"));
  find("#actual").textContent = `${zoom === "fit" ? 100 : zoom * 100}%`;
}

/** Goes on from the size that a picture has on the screen, fitted or not. @param {1 | -1} way */
function stepZoom(way) {
  const sheet = (active?.root ?? document).querySelector(".sheet");
  if (!(sheet instanceof HTMLElement)) return;
  const points = Number(sheet.style.getPropertyValue("--width"));
  const now = sheet.getBoundingClientRect().width / PIXELS_PER_POINT / points;
  const beyond = ZOOMS.filter((zoom) => way * (zoom / now - 1) > 0.03);
  const next = beyond.at(way > 0 ? 0 : -1);
  if (next) setZoom(next);
}

/** @type {[string, string[], () => void][]} Each button, its keys, and what it does. */
const ZOOM_ACTIONS = [
  ["#smaller", ["-"], () => stepZoom(-1)],
  ["#larger", ["+", "="], () => stepZoom(1)],
  ["#actual", ["1"], () => setZoom(1)],
  ["#fit", ["0"], () => setZoom("fit")],
];

/** @param {KeyboardEvent} event */
function onKey(event) {
  const { key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const arrow = ARROWS[key];
  const zoom = ZOOM_ACTIONS.find(([, keys]) => keys.includes(key));
  if (zoom) {
    zoom[2]();
  } else if (arrow && active) {
    const stride = event.shiftKey ? LONG_STRIDE : 1;
    active.send("/press", { state: active.state, key, right: arrow[0] * stride, up: arrow[1] * stride });
  } else if (!active?.choose(key.toUpperCase())) {
    return;
  }
  event.preventDefault();
}

for (const [button, , action] of ZOOM_ACTIONS) find(button).addEventListener("click", action);
document.addEventListener("keydown", onKey);
void follow();
