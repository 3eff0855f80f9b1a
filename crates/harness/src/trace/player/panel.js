// A panel for one search: what it does now, what the pointer is at, and the quiz.
const MOST_LISTED = 10;

function momentOf(search, step) {
  const [frontier, { stays }, isSolved] = [new Map(), search, search.notes[step] === "goal"];
  const path = (isSolved && search.joinedPath) || pathTo(search, search.taken[step - 1]);
  // The stays are sorted by their turn. Each is a node, two steps, and the values beside the node.
  for (let at = 0; at < stays.length; at += 4) if (stays[at + 1] <= step && step < stays[at + 2]) frontier.set(stays[at], stays[at + 3]);
  const firstStep = search.passes.findLast((first) => first <= step) ?? 1;
  return { step, firstStep, path, frontier, isSolved };
}

function pathTo(search, last) {
  const path = [];
  for (let node = last; node !== null; node = search.parent[node]) path.push(node);
  return path.reverse();
}

// `score` is what the frontier shows of it, if it is or was there.
function valuesOf(search, node, score) {
  const values = { g: search.g[node] };
  if (search.isInformed) Object.assign(values, { h: search.h[node], f: search.f[node] });
  if (score !== undefined) values[search.scoreName] = score;
  return Object.entries(values).map(([name, value]) => `${name} ${shownNumber(value)}`).join(", ");
}

function panel(search, scene, stepOn) {
  const section = document.querySelector("main").appendChild(document.querySelector("template").content.firstElementChild.cloneNode(true));
  const part = (name) => section.querySelector(name);
  const text = (node) => search.text[search.state[node]];
  Object.assign(part("h2"), { textContent: search.label, title: search.setup });
  part(".now").textContent = search.conclusion;
  part(".rule").textContent = search.rule;
  part(".board").hidden = !search.boards;
  if (!search.taken.length) return () => {};
  const paintSpace = (scene ? (scene.runs ? cellsView : graphView) : treeView)(part(".space"), search, scene);
  const paintBoard = search.boards ? boardView(part(".board"), search) : () => {};
  let [moment, nodeAt, wrongChoices] = [];

  function describe(node) {
    const parent = search.parent[node] === null ? "no parent" : `parent ${text(search.parent[node])}`;
    return `${text(node)}: ${valuesOf(search, node, scoreOf(search, moment, node))}; ${parent}`;
  }

  function choose(node) {
    if (search.state[node] === search.state[search.taken[moment.step]]) {
      stepOn();
      part(".verdict").textContent = `Right: ${text(node)}.`;
      return;
    }
    const reason = wrongChoices[search.state[node]] ?? (moment.frontier.has(node) ? "others in the frontier go first" : `${text(node)} is not in the frontier`);
    part(".verdict").textContent = `Not ${text(node)}: ${reason}.`;
  }

  // In a quiz the nodes stand in the order of their names, which gives nothing away.
  function listFrontier() {
    let nodes = [...moment.frontier.keys()];
    if (wrongChoices) {
      const right = search.taken[moment.step];
      const byState = new Map(nodes.filter((node) => search.state[node] in wrongChoices).reverse().map((node) => [search.state[node], node]));
      nodes = [right, ...byState.values()].sort((one, other) => text(one).localeCompare(text(other)));
    }
    const entry = (node) => {
      const [item, values] = [document.createElement("li"), moment.frontier.get(node)];
      const label = wrongChoices ? item.appendChild(document.createElement("button")) : item;
      Object.assign(label, { textContent: values === undefined ? text(node) : `${text(node)} (${values})`, title: describe(node) });
      if (wrongChoices) label.addEventListener("click", () => choose(node));
      return item;
    };
    part(".queue").replaceChildren(...nodes.slice(0, MOST_LISTED).map(entry));
    part(".queue").classList.toggle("choices", Boolean(wrongChoices));
    part(".waiting").textContent = wrongChoices ? "Which is next?" : `Frontier: ${moment.frontier.size.toLocaleString("en")}`;
  }

  function point(event) {
    const { left, top, width } = part(".space").getBoundingClientRect();
    const [x, y] = [event.clientX - left, event.clientY - top];
    const [node, tip] = [nodeAt(x, y), part(".tip")];
    tip.hidden = node === undefined;
    if (!tip.hidden) {
      tip.textContent = describe(node);
      Object.assign(tip.style, { top: `${y + 16}px`, left: `${Math.max(0, Math.min(x - tip.offsetWidth / 2, width - tip.offsetWidth))}px` });
    }
    return node;
  }
  part(".space").addEventListener("pointermove", point);
  part(".space").addEventListener("pointerleave", () => (part(".tip").hidden = true));
  part(".space").addEventListener("click", (event) => {
    const node = point(event);
    if (wrongChoices && node !== undefined) choose(node);
  });

  return (wanted, isQuiz) => {
    moment = momentOf(search, Math.min(wanted, search.taken.length));
    const { step, path, isSolved } = moment;
    const [node, score, limit] = [search.taken[step - 1], ...search.values.slice(2 * step - 2, 2 * step)];
    wrongChoices = isQuiz && search.choices[step - 1];
    const remark = step === search.taken.length ? search.conclusion : search.notes[step];
    const bound = search.limitName ? `, ${search.limitName} ${shownNumber(limit)}` : "";
    const deed = isSolved && search.joinedPath ? `joins the ends at ${text(node)}` : `takes ${text(node)}: ${valuesOf(search, node, score)}${bound}`;
    part(".now").textContent = `Step ${step.toLocaleString("en")} ${deed}${remark ? `; ${remark}` : ""}`;
    part(".verdict").textContent = isQuiz && !wrongChoices ? "The quiz ends here." : "";
    part(".tip").hidden = true;
    listFrontier();
    const trail = path.filter((node, at) => search.state[node] !== search.state[path[at - 1]]);
    const hidden = trail.length > MOST_LISTED ? [`… ${trail.length - MOST_LISTED} more`] : [];
    part(".trail").textContent = [...hidden, ...trail.slice(-MOST_LISTED).map((node) => text(node).replaceAll(" ", "\u00a0"))].join(" → ");
    nodeAt = paintSpace(moment);
    paintBoard(moment);
  };
}

