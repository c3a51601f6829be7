"use strict";
(() => {
  const frames = JSON.parse(document.body.dataset.frames);
  const byId = (id) => document.getElementById(id);
  const all = (kind) => [...document.querySelectorAll(`#network .${kind}`)];
  const [edges, labels, paths, vertices] = ["edge", "label", "path", "vertex"].map(all);
  const stage = document.querySelector("main");
  let step = 1;

  // A frame holds only what changed, so each step is replayed from the start.
  function paint(frame) {
    const loads = [], marks = [], routed = new Set();
    for (const past of frames.slice(0, step)) {
      Object.assign(loads, past.loads);
      for (const [edge, mark] of past.marks) marks[edge] = mark;
      routed.add(past.path);
    }
    loads.forEach(([text, saturated], edge) => {
      const state = [saturated && "saturated", marks[edge], frame.edges.includes(edge) && "current"];
      edges[edge].setAttribute("class", ["edge", ...state].filter(Boolean).join(" "));
      labels[edge].setAttribute("class", ["label", ...state].filter(Boolean).join(" "));
      labels[edge].querySelector("text").textContent = text;
    });
    paths.forEach((path, index) => path.classList.toggle("waiting", !routed.has(index)));
    vertices.forEach((vertex, index) => vertex.classList.toggle("current", index === frame.vertex));
  }

  // Shows as much of the step as fits, starting with the edges that it saturates or decides.
  function reveal(frame) {
    const isFull = (edge) => Number(labels[edge].classList.contains("saturated"));
    const ranked = [...frame.edges].sort((a, b) => isFull(b) - isFull(a));
    const [first, ...others] = ranked.map((edge) => labels[edge]);
    const wanted = [first, vertices[frame.vertex], ...others].filter(Boolean);
    const boxes = wanted.map((element) => element.getBoundingClientRect());
    if (boxes.length === 0) return;
    const view = stage.getBoundingClientRect();
    const shift = (low, high, room) => {
      let [from, to] = [boxes[0][low], boxes[0][high]];
      for (const box of boxes) {
        const wider = [Math.min(from, box[low]), Math.max(to, box[high])];
        if (wider[1] - wider[0] <= room - 40) [from, to] = wider;
      }
      const inView = from >= view[low] + 20 && to <= view[low] + room - 20;
      return inView ? 0 : (from + to - room) / 2 - view[low];
    };
    stage.scrollBy(shift("left", "right", stage.clientWidth), shift("top", "bottom", stage.clientHeight));
  }

  function show(wanted) {
    step = Math.min(Math.max(wanted, 1), frames.length);
    const frame = frames[step - 1];
    for (const id of ["title", "text", "totals"]) byId(id).textContent = frame[id];
    byId("count").textContent = `Step ${step} of ${frames.length}`;
    byId("slider").value = step;
    byId("back").disabled = step === 1;
    byId("next").disabled = step === frames.length;
    paint(frame);
    reveal(frame);
    try {
      history.replaceState(null, "", `#${step}`);
    } catch {
      // Some browsers refuse frequent changes, and a sandboxed frame refuses all.
    }
  }

  const followAddress = () => show(parseInt(location.hash.slice(1), 10) || 1);
  byId("slider").max = frames.length;
  byId("slider").addEventListener("input", (event) => show(Number(event.target.value)));
  byId("back").addEventListener("click", () => show(step - 1));
  byId("next").addEventListener("click", () => show(step + 1));
  byId("fit").addEventListener("change", (event) => {
    stage.classList.toggle("fitted", event.target.checked);
    show(step);
  });
  addEventListener("keydown", (event) => {
    const target = { ArrowLeft: step - 1, ArrowRight: step + 1, Home: 1, End: frames.length }[event.key];
    if (target === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    show(target);
  });
  addEventListener("hashchange", followAddress);
  followAddress();
})();
