// The controls.
const SPEEDS = [1, 3, 10, 30, 100, 300, 1000, 3000, 10000, 30000];
const byId = (id) => document.getElementById(id);
const { scene, searches } = JSON.parse(byId("data").textContent);
const lastStep = Math.max(1, ...searches.map((search) => search.taken.length));

const panels = searches.map((search) => panel(search, scene, () => buttons.next()));
// While it plays, `position` also holds the fraction of a step that has passed.
let [position, lastFrame, frame] = [1, null, 0];

function go(to) {
  position = Math.max(1, Math.min(to, lastStep));
  const step = Math.floor(position);
  byId("scrub").value = step;
  byId("count").textContent = `${step.toLocaleString("en")} of ${lastStep.toLocaleString("en")}`;
  for (const show of panels) show(step, byId("quiz").checked);
}

function tick(now) {
  const to = position + (Math.min(now - (lastFrame ?? now), 200) / 1000) * byId("speed").value;
  Math.floor(to) > position ? go(to) : (position = to);
  lastFrame = now;
  position < lastStep ? (frame = requestAnimationFrame(tick)) : pause();
}

function pause() {
  cancelAnimationFrame(frame);
  [frame, lastFrame, byId("play").textContent] = [0, null, "Play"];
}

function playOrPause() {
  if (frame) return pause();
  if (position >= lastStep) go(1);
  [frame, byId("play").textContent] = [requestAnimationFrame(tick), "Pause"];
}

const jump = (to) => () => {
  pause();
  go(to(Math.floor(position)));
};
const changeSpeed = (by) => () => (byId("speed").selectedIndex = Math.max(0, Math.min(byId("speed").selectedIndex + by, SPEEDS.length - 1)));
const leap = Math.ceil(lastStep / 20);
const buttons = { first: jump(() => 1), back: jump((step) => step - 1), play: playOrPause, next: jump((step) => step + 1), last: jump(() => lastStep) };
const keys = {
  Home: buttons.first, ArrowLeft: buttons.back, " ": buttons.play, ArrowRight: buttons.next, End: buttons.last,
  PageUp: jump((step) => step - leap), PageDown: jump((step) => step + leap), "+": changeSpeed(1), "=": changeSpeed(1), "-": changeSpeed(-1),
};
for (const [id, action] of Object.entries(buttons)) byId(id).addEventListener("click", action);
addEventListener("keydown", (event) => {
  // Within a quiz, the space bar presses the choice that has the focus.
  if (event.key === " " && event.target.closest?.(".queue")) return;
  if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  // Else letting go of the space bar would press the button that has the focus.
  if (event.key === " ") document.activeElement.blur();
  keys[event.key]();
});
byId("speed").append(...SPEEDS.map((speed) => new Option(`${speed.toLocaleString("en")}/s`, speed)));
byId("speed").value = SPEEDS.find((speed) => speed * 20 >= lastStep) ?? SPEEDS.at(-1);
Object.assign(byId("scrub"), { max: lastStep }).addEventListener("input", jump(() => +byId("scrub").value));
byId("quiz").addEventListener("change", jump((step) => (step === lastStep ? 1 : step)));
addEventListener("resize", () => go(position));
go(1);
