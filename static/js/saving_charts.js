// Saves a chart as SVG or PNG. Outside the page it needs its title, a white ground and its typeface.

import { make } from "./common/elements.js";

const MARGIN = 16;
const PIXELS_PER_UNIT = 4;
const MOST_PIXELS = 16_000;
const FACES = { 400: "Inter-Regular.woff2", 600: "Inter-SemiBold.woff2" };
const TITLE = { size: 13, weight: 600, fill: "#1c2430" };
const CAPTION = { size: 10.5, weight: 400, fill: "#556070" };

async function fontFace([weight, file]) {
  const response = await fetch(new URL(`../fonts/${file}`, import.meta.url));
  if (!response.ok) throw new Error(response.statusText);
  const bytes = new Uint8Array(await response.arrayBuffer());
  const data = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `@font-face{font-family:Inter;font-weight:${weight};src:url(data:font/woff2;base64,${data})}`;
}

function element(name, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.append(...children);
  return made;
}

function wrapped(text, { size, weight }, width) {
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = `${weight} ${size}px Inter, sans-serif`;
  const lines = [];
  for (const word of text.split(/[ \n]+/).filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && ruler.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

async function picture(box, title) {
  const chart = box.querySelector("svg");
  const { x, y, width, height } = chart.viewBox.baseVal;
  const texts = [];
  let top = MARGIN;
  for (const [text, look] of [[title, TITLE], [box.querySelector("figcaption span")?.textContent ?? "", CAPTION]]) {
    for (const line of wrapped(text, look, width)) {
      const place = { x: MARGIN, y: top + look.size, "font-size": look.size, "font-weight": look.weight, fill: look.fill };
      texts.push(element("text", place, line));
      top += 1.4 * look.size;
    }
  }
  top = Math.ceil(top + MARGIN / 2);
  const size = { width: width + 2 * MARGIN, height: top + height + MARGIN };
  const fonts = Object.fromEntries(["font-family", "font-size"].map((key) => [key, chart.getAttribute(key)]));
  const whole = element(
    "svg",
    { ...size, viewBox: `0 0 ${size.width} ${size.height}`, role: "img", ...fonts },
    element("title", {}, title),
    element("desc", {}, chart.getAttribute("aria-label") ?? ""),
    element("rect", { ...size, fill: "#fff" }),
    ...texts,
    element("g", { transform: `translate(${MARGIN - x} ${top - y})` }, ...chart.cloneNode(true).childNodes),
  );
  // Added as text: the page's policy forbids making a style element.
  const style = `<style>${(await Promise.all(Object.entries(FACES).map(fontFace))).join("")}</style>`;
  const markup = new XMLSerializer().serializeToString(whole).replace(/<\/svg>$/, `${style}</svg>`);
  return { svg: new Blob([markup], { type: "image/svg+xml" }), ...size };
}

async function rastered({ svg, width, height }) {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
  await image.decode();
  const scale = Math.min(PIXELS_PER_UNIT, MOST_PIXELS / Math.max(width, height));
  const canvas = make("canvas", { width: width * scale, height: height * scale });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
}

async function save(box, kind) {
  const title = box.querySelector("figcaption strong").textContent;
  const drawn = await picture(box, title);
  const href = URL.createObjectURL(kind === "png" ? await rastered(drawn) : drawn.svg);
  const name = title.toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join("-").slice(0, 80) ?? "chart";
  make("a", { href, download: `${name}.${kind}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

document.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-save-chart]");
  if (!button) return;
  const alert = button.parentElement.querySelector("[aria-live]");
  alert.textContent = "";
  save(button.closest(".chart-box"), button.dataset.saveChart).catch(() => {
    alert.textContent = button.parentElement.dataset.failed;
  });
});
