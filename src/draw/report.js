// @ts-check
"use strict";

/**
 * Adds a highlight to a drawing.
 * @param {Element} layer
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @returns {void}
 */
function highlight(layer, tag, attributes) {
    const element = document.createElementNS(layer.namespaceURI, tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    layer.append(element);
}

/**
 * Highlights some pitches or rows, each with its centre or the places for one.
 * @param {Element} layer
 * @param {Element[]} shapes
 * @returns {void}
 */
function showShapes(layer, shapes) {
    layer.replaceChildren();
    for (const shape of shapes) {
        highlight(layer, "path", { class: "pointed", d: shape.getAttribute("d") ?? "" });
        const [cx, cy, r] = shape.getAttribute("data-centre")?.split(" ") ?? [];
        if (r) highlight(layer, "circle", { class: "linked", cx, cy, r });
        highlight(layer, "path", { class: "linked", d: r ? `M${cx} ${cy}h0` : shape.getAttribute("data-with") ?? "" });
    }
}

/**
 * Shows what goes with each pitch or row under the pointer. Where P and Q overlap there are several. A line
 * of the table and its rows in the drawing light up together.
 * @param {SVGSVGElement} svg
 * @param {Element} caption
 * @returns {void}
 */
function enablePointing(svg, caption) {
    const layer = svg.appendChild(document.createElementNS(svg.namespaceURI, "g"));
    const rows = [...svg.querySelectorAll(".rows [data-says]")];
    const lines = [...svg.closest(".argument")?.querySelectorAll("tr[data-rows]") ?? []];
    /** @type {(line: Element) => Element[]} */
    const rowsOf = (line) => (line.getAttribute("data-rows") ?? "").split(" ").flatMap((index) => rows[Number(index)] ?? []);
    /** @type {(shapes: Element[]) => void} */
    const show = (shapes) => {
        showShapes(layer, shapes);
        for (const line of lines) line.classList.toggle("pointed", rowsOf(line).some((row) => shapes.includes(row)));
    };
    svg.addEventListener("pointermove", (event) => {
        if (event.buttons) return;
        const found = document.elementsFromPoint(event.clientX, event.clientY)
            .filter((element) => element.hasAttribute("data-says")).slice(0, 2);
        caption.textContent = found.map((element) => element.getAttribute("data-says")).join("\n");
        show(found);
    });
    for (const line of lines) {
        for (const type of ["pointerenter", "focus"]) {
            line.addEventListener(type, () => {
                caption.textContent = "A station lies beside the yellow, or a centre on the purple.";
                show(rowsOf(line));
            });
        }
    }
}

/**
 * @param {SVGSVGElement} svg
 * @param {Element} figure
 * @returns {void}
 */
function enableMoving(svg, figure) {
    const view = svg.viewBox.baseVal;
    const home = { x: view.x, y: view.y, width: view.width, height: view.height };
    const stations = svg.querySelectorAll(".stations path").length;
    /** @type {() => number} */
    const unitsPerPixel = () => Math.max(view.width / (svg.clientWidth || 900), view.height / (svg.clientHeight || 480));
    /** @type {(factor: number, x?: number, y?: number) => void} */
    const zoom = (factor, x = view.x + view.width / 2, y = view.y + view.height / 2) => {
        if (view.width * factor < home.width / 5000 || view.width * factor > home.width * 4) return;
        view.x = x + (view.x - x) * factor;
        view.y = y + (view.y - y) * factor;
        view.width *= factor;
        view.height *= factor;
        svg.style.fontSize = `${13 * unitsPerPixel()}px`;
        // Thousands of dots would hide the curves.
        svg.classList.toggle("far", stations * (view.width / home.width) ** 1.5 > 600);
    };
    svg.tabIndex = 0;
    svg.addEventListener("wheel", (event) => {
        if (document.activeElement !== svg && !event.ctrlKey) return;
        event.preventDefault();
        const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()?.inverse());
        zoom(event.deltaY < 0 ? 0.8 : 1.25, at.x, at.y);
    }, { passive: false });
    svg.addEventListener("pointermove", (event) => {
        if (!event.buttons) return;
        view.x -= event.movementX * unitsPerPixel();
        view.y -= event.movementY * unitsPerPixel();
    });
    const buttons = figure.appendChild(document.createElement("nav"));
    /** @type {[string, () => void][]} */
    const actions = [["+", () => zoom(0.5)], ["-", () => zoom(2)], ["fit", () => { Object.assign(view, home); zoom(1); }]];
    for (const [label, action] of actions) {
        const button = buttons.appendChild(document.createElement("button"));
        button.textContent = label;
        button.addEventListener("click", action);
    }
    zoom(1);
}

for (const figure of document.querySelectorAll("figure")) {
    const svg = figure.querySelector("svg"), caption = figure.querySelector("figcaption");
    if (!svg || !caption) continue;
    enablePointing(svg, caption);
    enableMoving(svg, figure);
}

// A link to a claim opens it.
function openLinkedClaim() {
    document.getElementById(location.hash.slice(1))?.setAttribute("open", "");
}
addEventListener("hashchange", openLinkedClaim);
openLinkedClaim();
