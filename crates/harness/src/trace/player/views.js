// A view is made once for a search. It returns a function that paints a moment of it:
// { step, firstStep of its pass, path as nodes, frontier as a map from nodes to their values, isSolved }.
// That in turn returns a function that finds the node at a point.
const COLOURS = { path: "#d55e00", expanded: "#a9d4f0", frontier: "#f7d060", start: "#009e73", goal: "#aa2288", dropped: "#e8e8e8", ink: "#222" };

function cleared(canvas) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(pen, { font: "12px system-ui, sans-serif", textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  return { pen, width, height };
}

function stroke(pen, lines, colour, width) {
  pen.beginPath();
  for (const spots of lines) spots.forEach(([x, y], index) => (index ? pen.lineTo(x, y) : pen.moveTo(x, y)));
  Object.assign(pen, { strokeStyle: colour, lineWidth: width }).stroke();
}

function disc(pen, [x, y], radius, colour) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  Object.assign(pen, { fillStyle: colour }).fill();
}

function write(pen, text, [x, y], colour, room) {
  Object.assign(pen, { strokeStyle: "#fff", lineWidth: 3 }).strokeText(text, x, y, room);
  Object.assign(pen, { fillStyle: colour }).fillText(text, x, y, room);
}

const placeOf = (search, node) => search.place[search.state[node]];
const pathPlaces = (search, { path, isSolved }) => (isSolved ? search.solution : path.map((node) => placeOf(search, node)));

// For each place that the pass has reached, the node that stands for it and its colour.
function explored(search, moment) {
  const marks = new Map();
  for (let step = moment.firstStep; step <= moment.step; step++) marks.set(placeOf(search, search.taken[step - 1]), [search.taken[step - 1], "expanded"]);
  for (const node of [...moment.frontier.keys()].reverse()) {
    if (!(search.sharesPlaces && marks.get(placeOf(search, node))?.[1] === "expanded")) marks.set(placeOf(search, node), [node, "frontier"]);
  }
  return marks;
}

function nearest(items, spotOf, [x, y], reach) {
  let best;
  for (const item of items) {
    const distance = Math.hypot(spotOf(item)[0] - x, spotOf(item)[1] - y);
    if (distance <= reach) [best, reach] = [item, distance];
  }
  return best;
}

// Writes each text at the first of its spots that covers the least of what is there.
function labeller(pen, width) {
  const boxes = [];
  const block = ([x, y], wide, high) => boxes.push([x, y, wide, high]);
  const overlap = (gap, one, other) => Math.max(0, Math.min(one + other - Math.abs(gap), 2 * Math.min(one, other)));
  function label(text, colour, spotsFor) {
    const [wide, high] = [Math.min(pen.measureText(text).width, 84) / 2 + 1, 6];
    const covered = ([x, y]) =>
      boxes.reduce((sum, box) => sum + overlap(x - box[0], wide, box[2]) * overlap(y - box[1], high, box[3]), 50 * Math.max(0, wide - x, x + wide - width));
    const spot = spotsFor(wide, high).reduce((best, spot) => (covered(spot) < covered(best) ? spot : best));
    write(pen, text, spot, colour, 84);
    block(spot, wide, high);
  }
  return { block, label };
}

function cellsView(canvas, search, { columns, rows, runs, goals }) {
  // A large map is painted in blocks of several cells.
  const block = Math.ceil(Math.max(columns, rows) / 1024);
  const paper = Object.assign(document.createElement("canvas"), { width: Math.ceil(columns / block), height: Math.ceil(rows / block) });
  const image = new ImageData(paper.width, paper.height);
  const pixels = new Uint32Array(image.data.buffer);
  const pixelOf = (place) => Math.floor(place / columns / block) * paper.width + Math.floor((place % columns) / block);
  const channels = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  const packed = (colour) => new Uint32Array(Uint8Array.of(...channels(colour), 255).buffer)[0];
  const dearest = runs.reduce((most, [cost]) => Math.max(most, cost), 2);
  const ground = new Uint32Array(pixels.length);
  let place = 0;
  for (const [cost, length] of runs) {
    const grey = cost === null ? 0x44 : 255 - Math.round((90 * Math.max(0, cost - 1)) / (dearest - 1));
    for (const end = place + length; place < end; place++) ground[pixelOf(place)] = 0xff000000 | (grey * 0x010101);
  }
  const [expanded, waiting] = [COLOURS.expanded, COLOURS.frontier].map(packed);
  const taken = Uint32Array.from(search.taken, (node) => pixelOf(placeOf(search, node)));
  return (moment) => {
    pixels.set(ground);
    for (let step = moment.firstStep; step <= moment.step; step++) pixels[taken[step - 1]] = expanded;
    for (const node of moment.frontier.keys()) {
      const pixel = pixelOf(placeOf(search, node));
      if (!search.sharesPlaces || pixels[pixel] !== expanded) pixels[pixel] = waiting;
    }
    paper.getContext("2d").putImageData(image, 0, 0);
    const { pen, width, height } = cleared(canvas);
    const side = Math.min(width / columns, height / rows, 48);
    pen.imageSmoothingEnabled = side * block < 1;
    pen.drawImage(paper, 0, 0, paper.width * block * side, paper.height * block * side);
    Object.assign(pen, { strokeStyle: "#888" }).strokeRect(0, 0, columns * side, rows * side);
    const centre = (place) => [((place % columns) + 0.5) * side, (Math.floor(place / columns) + 0.5) * side];
    const [path, radius] = [pathPlaces(search, moment).map(centre), Math.max(4, side / 3)];
    stroke(pen, [path], COLOURS.path, Math.max(1.5, side / 5));
    disc(pen, centre(search.place[0]), radius, COLOURS.start);
    for (const goal of goals) disc(pen, centre(goal), radius, COLOURS.goal);
    disc(pen, path.at(-1), radius * 0.7, COLOURS.path);
    let marks;
    return (x, y) => (x < columns * side ? (marks ??= explored(search, moment)).get(Math.floor(y / side) * columns + Math.floor(x / side))?.[0] : undefined);
  };
}

function graphView(canvas, search, { spots, edges, size, goals }) {
  const places = Object.keys(spots).map(Number);
  const isNamed = places.length <= 60;
  return (moment) => {
    const { pen, width, height } = cleared(canvas);
    const [inset, radius] = isNamed ? [32, 7] : [6, 1.5];
    const scale = Math.min((width - 2 * inset) / (size[0] || 1), (height - 2 * inset) / (size[1] || 1e-9));
    const at = (place) => [inset + spots[place][0] * scale, inset + spots[place][1] * scale];
    const along = (from, to, share) => at(from).map((start, axis) => start + (at(to)[axis] - start) * share);
    const fills = new Map(isNamed ? places.map((place) => [place, "#fff"]) : []);
    const marks = explored(search, moment);
    for (const [place, [, role]] of marks) fills.set(place, COLOURS[role]);
    const path = pathPlaces(search, moment).filter((place) => place in spots).map(at);
    stroke(pen, edges.map(([from, to]) => [at(from), at(to)]), "#b0b0b0", isNamed ? 1.2 : 0.5);
    if (isNamed) stroke(pen, [path], COLOURS.path, 3.5);
    if (isNamed) {
      const { block, label } = labeller(pen, width);
      for (const place of places) block(at(place), radius + 2, radius + 2);
      // A thick end shows where a one-way edge leads.
      for (const [from, to, , isOneWay] of edges) if (isOneWay) stroke(pen, [[along(from, to, 0.78), at(to)]], "#888", 4);
      for (const [from, to, cost, isOneWay] of edges) label(cost, "#666", () => [0, -0.12, 0.12].map((shift) => along(from, to, (isOneWay ? 0.62 : 0.5) + shift)));
      for (const [from, to] of edges) for (let tenth = 1; tenth < 10; tenth++) block(along(from, to, tenth / 10), 1.5, 1.5);
      const ways = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1]];
      for (const place of places) {
        const around = (wide, high) => ways.map(([right, down]) => [right, down].map((way, axis) => at(place)[axis] + way * ([wide, high][axis] + (radius + 2) * (right * down ? 0.7 : 1))));
        label(spots[place][2], COLOURS.ink, around);
      }
    }
    for (const [place, fill] of fills) {
      if (!(place in spots)) continue;
      const [x, y] = at(place);
      if (isNamed) disc(pen, [x, y], radius + 1, COLOURS.ink);
      isNamed ? disc(pen, [x, y], radius, fill) : Object.assign(pen, { fillStyle: fill }).fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
    }
    if (!isNamed) stroke(pen, [path], COLOURS.path, 2);
    const ends = [[search.place[0], COLOURS.start], ...goals.map((goal) => [goal, COLOURS.goal])];
    for (const [place, colour] of ends) if (place in spots) disc(pen, at(place), 4, colour);
    return (x, y) => marks.get(nearest([...marks.keys()].filter((place) => place in spots), at, [x, y], 16))?.[0];
  };
}

function treeView(canvas, search) {
  const { places, parent, born } = search;
  return (moment) => {
    const { pen, width, height } = cleared(canvas);
    // The whole pass sets the scale, so that nodes stay where they appear.
    const lastStep = (search.passes.find((step) => step > moment.step) ?? Infinity) - 1;
    const nodes = [...places.keys()].filter((node) => born[node] >= moment.firstStep && born[node] <= lastStep);
    const extreme = (pick, axis) => nodes.reduce((best, node) => pick(best, places[node][axis]), places[nodes[0]][axis]);
    const [left, columns, levels] = [extreme(Math.min, 0), extreme(Math.max, 0) - extreme(Math.min, 0) + 1, extreme(Math.max, 1) + 1];
    const [across, down] = [width / columns, Math.min(height / levels, search.hasSmallBoards ? 130 : 70)];
    const at = (node) => [(places[node][0] - left + 0.5) * across, (places[node][1] + 0.5) * down];
    const shown = nodes.filter((node) => born[node] <= moment.step);
    const fills = new Map(shown.map((node) => [node, COLOURS.dropped]));
    for (let step = moment.firstStep; step <= moment.step; step++) fills.set(search.taken[step - 1], COLOURS.expanded);
    for (const node of moment.frontier.keys()) fills.set(node, COLOURS.frontier);
    const radius = Math.max(1.2, Math.min(across / 2.2, down / 3, 13));
    const cell = search.hasSmallBoards ? Math.min((across - 10) / shape(search).span, (down - 30) / shape(search).rows, 22) : 0;
    // Lines of less than a pixel apart would only make a smear.
    if (across > 0.3) stroke(pen, shown.filter((node) => parent[node] !== null).map((node) => [at(parent[node]), at(node)]), "#bbb", 0.7);
    stroke(pen, [moment.path.map(at)], COLOURS.path, 2);
    const ends = new Map([[moment.path[0], COLOURS.start], [moment.path.at(-1), moment.isSolved ? COLOURS.goal : COLOURS.path]]);
    const caption = (node) => `${search.scoreName} ${shownNumber(scoreOf(search, moment, node) ?? plainScore(search, node))}`;
    for (const [node, fill] of fills) {
      const [x, y] = at(node);
      if (cell >= 7) {
        const [wide, high] = [shape(search).span * cell, shape(search).rows * cell];
        const frame = [x - wide / 2 - 3, y - high / 2 - 10, wide + 6, high + 20];
        Object.assign(pen, { fillStyle: fill }).fillRect(...frame);
        if (ends.has(node)) Object.assign(pen, { strokeStyle: ends.get(node), lineWidth: 2.5 }).strokeRect(...frame);
        drawBoard(pen, search, [node], [x - wide / 2, y - high / 2 - 7], cell);
        Object.assign(pen, { font: "11px system-ui, sans-serif", fillStyle: COLOURS.ink }).fillText(caption(node), x, y + high / 2 + 2, wide + 4);
      } else if (radius > 2 || ends.has(node)) {
        disc(pen, [x, y], Math.max(3, radius), ends.get(node) ?? fill);
      } else {
        Object.assign(pen, { fillStyle: fill }).fillRect(x - 1.5, y - 1.5, 3, 3);
      }
    }
    if (cell < 7 && radius >= 8) {
      for (const node of shown) write(pen, caption(node), at(node), COLOURS.ink, across - 2);
      if (!search.boards && down > 45) for (const node of shown) write(pen, search.text[search.state[node]], [at(node)[0], at(node)[1] + radius + 7], COLOURS.ink, across - 2);
    }
    return (x, y) => nearest(shown, at, [x, y], Math.max(10, Math.min(across, down) / 2));
  };
}

// How many cells a board has in a row, how many rows, and how many cells wide it is.
function shape({ boards: { columns, hex, cells } }) {
  const across = Math.min(columns, 64);
  const rows = Math.ceil(cells.find(Boolean).length / across);
  return { across, rows, span: across + (hex ? (rows - 1) / 2 : 0) };
}

// The cells that differ from the board of a second node are marked.
function drawBoard(pen, search, nodes, [left, top], side) {
  const [{ hex, pieces, cells }, { across }] = [search.boards, shape(search)];
  const paints = { Black: ["#222", "#fff"], White: ["#fff", "#222"], Red: ["#c23b14", "#fff"], Blue: ["#0072b2", "#fff"] };
  const [board, before] = nodes.map((node) => cells[search.state[node]]);
  const gap = Math.min(1.5, side / 16);
  pen.font = `${Math.max(side / 2, Math.min(side * 0.8, 11))}px system-ui, sans-serif`;
  board?.forEach((piece, index) => {
    const row = Math.floor(index / across);
    const [x, y] = [left + ((index % across) + (hex ? row / 2 : 0)) * side, top + row * side];
    const [fill, ink] = piece ? (paints[pieces[piece][1]] ?? ["#dcecf8", "#222"]) : ["#eee"];
    const isChanged = before && before[index] !== piece;
    Object.assign(pen, { fillStyle: fill, strokeStyle: isChanged ? "#e69f00" : "#aaa", lineWidth: isChanged ? 2.5 : 0.5 }).beginPath();
    pen.roundRect(x + gap, y + gap, side - 2 * gap, side - 2 * gap, hex ? side / 2 : 2);
    pen.fill();
    pen.stroke();
    if (piece) Object.assign(pen, { fillStyle: ink }).fillText(pieces[piece][0], x + side / 2, y + side / 2 + 1, side - 2 * gap);
  });
}

function boardView(canvas, search) {
  const { rows, span } = shape(search);
  const side = Math.min(34, 330 / span);
  Object.assign(canvas.style, { width: `${span * side}px`, height: `${rows * side}px` });
  return ({ path }) => drawBoard(cleared(canvas).pen, search, path.slice(-2).reverse(), [0, 0], side);
}

const shownNumber = (value) => String(value ?? "∞");

// What the frontier shows of a node, or showed when the node was last taken.
function scoreOf(search, moment, node) {
  if (moment.frontier.has(node)) return String(moment.frontier.get(node)).split(",")[0];
  const index = search.taken.lastIndexOf(node, moment.step - 1);
  return index < 0 ? undefined : shownNumber(search.values[2 * index]);
}

// The same for a node that was never in the frontier.
const plainScore = (search, node) => (search.scoreName === "depth" ? search.places[node][1] : search.f[node]);

