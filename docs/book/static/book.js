// Gives each live picture its controls. frames.py has drawn a frame for every setting of them.
for (const picture of document.querySelectorAll(".mt-frames")) {
  const { controls, frames, pieces } = JSON.parse(picture.querySelector("script").textContent);
  const scene = picture.querySelector(".mt-scene");
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const bar = make("div", { className: "mt-bar" });
  const voice = make("div", { className: "mt-unseen", role: "status" });

  const draw = () => {
    // The frames are in the order of an odometer: the last control turns fastest.
    const number = controls.reduce((before, control) => before * control.options.length + control.at, 0);
    const sideways = scene.querySelector(".mt-figure")?.scrollLeft ?? 0;
    scene.innerHTML = frames[number].map((piece) => pieces[piece]).join("");
    scene.querySelector(".mt-figure")?.scrollTo(sideways, 0);
    if (bar.isConnected) voice.textContent = scene.querySelector("[data-say]")?.textContent ?? scene.textContent;
  };

  const slider = (control) => {
    const input = make("input", { type: "range", max: control.options.length - 1, ariaLabel: control.name });
    const shown = make("output", { ariaLive: "off" });
    input.value = control.at;
    input.oninput = () => {
      control.at = input.valueAsNumber;
      shown.textContent = input.ariaValueText = control.options[control.at];
      draw();
    };
    input.oninput();
    return [input, shown];
  };

  const buttons = (control) => {
    const all = control.options.map((name, at) => make("button", { textContent: name, onclick: () => choose(at) }));
    const choose = (at) => {
      control.at = at;
      all.forEach((button, place) => (button.ariaPressed = place === at));
      draw();
    };
    choose(control.at);
    return all;
  };

  for (const control of controls) {
    const group = make("span", { className: "mt-control" });
    group.append(control.name, ...(typeof control.options[0] === "string" ? buttons : slider)(control));
    bar.append(group);
  }
  picture.prepend(bar, voice);
}

// A page in a plain folder may not read other pages, so there the search lists its results without excerpts.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

// The search button and the folds of code are named by other words than they show, which trips those who steer by voice.
for (const button of document.querySelectorAll(".search-button-field, details.hide > summary")) button.removeAttribute("aria-label");
