// Appended to a report: uses its first drawing as a reader would, and writes down what happened.
const drawing = document.querySelector("svg");
const seen = [];
function pointAt(selector) {
    const path = drawing.querySelector(selector);
    const at = path.getPointAtLength(path.getTotalLength() / 2).matrixTransform(path.getScreenCTM());
    const event = { clientX: at.x, clientY: at.y, bubbles: true };
    drawing.dispatchEvent(new PointerEvent("pointermove", event));
    return event;
}
const place = pointAt(".pitches path");
seen.push(document.querySelector("figcaption").textContent, `disks ${drawing.querySelectorAll("circle.linked").length > 0}`);
pointAt(".rows path");
seen.push(document.querySelector("figcaption").textContent);
const line = document.querySelector("tr[data-rows]");
if (line) {
    seen.push(`row lights its line ${document.querySelectorAll("tr.pointed").length > 0}`);
    line.dispatchEvent(new PointerEvent("pointerenter"));
    seen.push(`line lights its rows ${drawing.querySelectorAll("path.pointed").length === line.dataset.rows.split(" ").length}`);
}
const box = drawing.viewBox.baseVal, width = box.width;
drawing.dispatchEvent(new WheelEvent("wheel", { ...place, deltaY: -1, ctrlKey: true }));
const left = box.x;
drawing.dispatchEvent(new PointerEvent("pointermove", { ...place, buttons: 1, movementX: 30 }));
seen.push(`zoomed ${box.width < width}`, `panned ${box.x < left}`);
document.querySelector("nav button:last-child").click();
seen.push(`fitted ${box.width === width}`, `scripts ${document.scripts.length}`);
document.documentElement.textContent = seen.join("\n");
