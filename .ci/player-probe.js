// For page.sh, on a player of bfs and astar on the docs' roads.
const press = (key) => dispatchEvent(new KeyboardEvent("keydown", { key }));
const said = (name) => [...document.querySelectorAll("section")].map((panel) => panel.querySelector(name).textContent);
const picture = () => find(".space").toDataURL();

const first = picture();
expect(said(".now").every((text) => text.startsWith("Step 1 takes Ashby")), "both searches begin");
find("#next").click();
expect(said(".now")[1] === "Step 2 takes Colby: g 3, h 7, f 10", "a button steps");
expect(said(".queue")[1] === "Denton (11)Elm (12)Bray (12)Frome (13)", "the frontier is in its order");
expect(picture() !== first, "the graph fills in");
press("ArrowLeft");
expect(picture() === first, "a key steps back");
press("End");
expect(said(".trail")[1] === "Ashby → Denton → Frome → Garth → Harwell", "the last step has the path");
Object.assign(find("#scrub"), { value: 3 }).dispatchEvent(new Event("input"));
expect(find("#count").textContent === "3 of 8", "the slider scrubs");


const space = document.querySelectorAll(".space")[1];
const { left, top, width, height } = space.getBoundingClientRect();
const tips = new Set();
for (let x = 0; x < width; x += 12) {
  for (let y = 0; y < height; y += 12) {
    space.dispatchEvent(new PointerEvent("pointermove", { clientX: left + x, clientY: top + y }));
    if (!space.nextElementSibling.hidden) tips.add(space.nextElementSibling.textContent);
  }
}
expect(tips.has("Frome: g 7, h 4, f 11; parent Denton") && tips.size === 6, "the pointer names each node that was reached");

const pick = (name) => [...space.closest("section").querySelectorAll(".queue button")].find((it) => it.textContent.startsWith(name)).click();
find("#quiz").click();
expect(said(".queue")[1] === "Bray (12)Elm (12)Frome (11)", "a quiz lists the frontier by name");
pick("Elm");
expect(said(".verdict")[1] === "Not Elm: Frome has f = 11, which is lower than the 12 of Elm.", "a wrong pick is told why");
expect(find("#count").textContent === "3 of 8", "a wrong pick stays at its step");
pick("Frome");
expect(said(".verdict")[1] === "Right: Frome." && find("#count").textContent === "4 of 8", "a right pick steps on");
find("#quiz").click();
press("ArrowLeft");

// A browser without a screen has no frames of its own.
window.requestAnimationFrame = (paint) => setTimeout(() => paint(performance.now()), 16);
window.cancelAnimationFrame = clearTimeout;
[..."+++ "].forEach(press);
await moment();
await moment();
press(" ");
const paused = find("#count").textContent;
await moment();
expect(paused !== "3 of 8" && find("#count").textContent === paused, "space plays and pauses");
