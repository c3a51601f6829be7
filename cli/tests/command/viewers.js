// Uses a page of steps from the inside, for viewers.rs.

const errors = [];
addEventListener("error", (event) => errors.push(event.message));

const one = (selector) => document.querySelector(selector);
const every = (selector) => [...document.querySelectorAll(selector)];
const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));

function report(probe) {
  addEventListener("load", async () => {
    const found = await probe().catch((error) => errors.push(String(error)));
    const text = JSON.stringify({ errors, found });
    const plain = text.replace(/[<>&]/g, (c) => `\\u00${c.charCodeAt(0).toString(16)}`);
    document.body.textContent = `\n${plain}\n`;
  });
}

function state() {
  const kinds = { path: ".path", saturated: ".edge.saturated", frontier: ".frontier-mark", cut: ".cut-mark", dropped: ".dropped-mark" };
  const shown = (selector) => every(`#network ${selector}`).filter((it) => getComputedStyle(it).display !== "none");
  const counts = Object.entries(kinds).map(([name, selector]) => `${shown(selector).length} ${name}`);
  return `${location.hash}, ${one("#count").textContent}: ${counts.join(", ")}`;
}

async function controls() {
  const actions = {
    opened: () => {},
    next: () => one("#next").click(),
    right: () => press("ArrowRight"),
    slider: () => Object.assign(one("#slider"), { value: 7 }).dispatchEvent(new Event("input")),
    back: () => one("#back").click(),
    end: () => ["End", "ArrowRight"].forEach(press),
    left: () => press("ArrowLeft"),
    address: () => new Promise((done) => {
      addEventListener("hashchange", done);
      location.hash = "nonsense";
    }),
  };
  const found = {};
  for (const [name, act] of Object.entries(actions)) {
    await act();
    found[name] = state();
  }
  return found;
}

function holds(outer, inner) {
  const [a, b] = [outer.getBoundingClientRect(), inner.getBoundingClientRect()];
  return a.left <= b.left && b.right <= a.right && a.top <= b.top && b.bottom <= a.bottom;
}

async function scrolling() {
  const [stage, outOfView, places] = [one("main"), [], new Set()];
  for (; !one("#next").disabled; one("#next").click()) {
    const current = every(".label.current.saturated");
    if (current.length > 0 && !current.some((label) => holds(stage, label))) outOfView.push(location.hash);
    places.add(`${stage.scrollLeft} ${stage.scrollTop}`);
  }
  const pageOverflows = document.documentElement.scrollWidth > innerWidth;
  return { scrolled: places.size > 10, outOfView, pageOverflows };
}

async function names() {
  while (!one("#next").disabled) one("#next").click();
  const lines = (vertex) => [...vertex.querySelectorAll(".name")].map((line) => line.textContent);
  const spills = (text) => !holds(text.parentNode.querySelector("rect"), text);
  return {
    names: every(".vertex").map((vertex) => lines(vertex).join("")),
    spilling: every(".vertex text").filter(spills).map((text) => text.textContent),
  };
}
