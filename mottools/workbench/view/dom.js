// The small parts of which the workbench is made. A user's text only ever goes in as text.

export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name === "role" || name.includes("-")) element.setAttribute(name, value);
    else element[name] = value;
  }
  element.append(...children);
  return element;
}

export const button = (text, onclick, more = {}) => make("button", { type: "button", onclick, ...more }, text);
export const row = (...children) => make("div", { className: "mt-row" }, ...children);
export const labelled = (name, control) => make("label", {}, make("span", {}, name), control);
export const menu = (options) => make("select", {}, ...options.map(([value, title]) => new Option(title, value)));

// A line of news, which a screen reader speaks when it changes.
export function messageLine() {
  const element = make("div", { className: "mt-news", role: "status" });
  element.say = (words = "", isBad = false) => {
    const text = isBad ? `✗ ${words}` : words;
    if (element.textContent !== text) element.textContent = text;
    element.classList.toggle("mt-bad-news", isBad);
  };
  element.tell = (reply) => element.say(reply.error ?? reply.words, Boolean(reply.error));
  return element;
}

// Shows HTML that our own Python has drawn. Whatever is too wide for the page can be scrolled by keyboard.
export function showHtml(element, html) {
  const scrolled = element.querySelector(".mt-figure")?.scrollLeft ?? 0;
  element.innerHTML = html;
  element.querySelector(".mt-figure")?.scrollTo(scrolled, 0);
  markWideFigures(element);
}

export function markWideFigures(element) {
  for (const figure of element.querySelectorAll(".mt-figure")) {
    const isCut = figure.scrollWidth > figure.clientWidth + 1;
    figure.classList.toggle("mt-cut", isCut);
    if (isCut) figure.tabIndex = 0;
  }
}

// Runs `work` one call at a time. Of the calls that come in meanwhile, only one is made, so a slider leaves no queue.
export function oneAtATime(work) {
  let isRunning = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await work();
      }
    } finally {
      isRunning = false;
    }
  };
}
