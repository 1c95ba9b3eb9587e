// Speaks for the live view that this unseen widget stands in.
// ipywidgets replaces a widget's HTML whole, so a live region in there would be new each time, and say nothing.
function render({ el }) {
  el.className += " mt-unseen";
  el.role = "status";
  let root = null;
  const own = (selector) => [...root.querySelectorAll(selector)].filter((each) => each.closest(".mt-live") === root);
  const seen = new WeakSet();

  // Nor can ipywidgets name a slider. Its name stands just before it, unless it is a stepper's.
  function nameSliders() {
    for (const handle of own("[role=slider]:not([aria-label])")) {
      const label = handle.closest(".widget-slider").previousElementSibling;
      handle.ariaLabel = label?.matches(".widget-html") ? label.textContent : "Step";
    }
    for (const handle of own("[role=slider]")) {
      handle.ariaValueText = handle.closest(".widget-slider").querySelector(".widget-readout").textContent;
    }
    const buttons = own(".widget-play button"); // in ipywidgets 7, play and pause are two buttons
    const names = [...(buttons.length > 3 ? ["Play", "Pause"] : ["Play or pause"]), "Stop", "Repeat"];
    buttons.forEach((button, place) => (button.ariaLabel = names[place]));
  }

  function fresh() {
    const parts = own("[data-say]").filter((each) => !seen.has(each));
    parts.forEach((each) => seen.add(each));
    return parts.map((each) => each.textContent.replace(/^(\d+) \/ (\d+)/, "Step $1 of $2:").replace(/[^.?!]$/, "$&."));
  }

  // A view says nothing as it is first drawn, only once the user has touched it.
  let touched = false;
  let forgetting;
  const observer = new MutationObserver(() => {
    nameSliders();
    const words = fresh().join(" ");
    if (!words || !(touched || root.closest(".jp-Cell") === document.activeElement)) return;
    el.textContent = words;
    clearTimeout(forgetting);
    forgetting = setTimeout(() => (el.textContent = ""), 15000); // or a reader would come upon it when it is stale
  });
  const waiting = setInterval(() => {
    if (!(root = el.closest(".mt-live"))) return;
    clearInterval(waiting);
    for (const type of ["focusin", "click"]) root.addEventListener(type, () => (touched = true));
    touched = root.contains(document.activeElement);
    nameSliders();
    fresh();
    observer.observe(root, { childList: true, subtree: true });
  }, 20);
  return () => (clearInterval(waiting), observer.disconnect());
}

export default { render };
