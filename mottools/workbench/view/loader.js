// The way in for a whole problem: pasted text, or files. Whatever an error can ask for has a control here.
import { button, labelled, make, menu, messageLine, row } from "./dom.js";
import { cellPointer } from "./pointer.js";

const PIECE_BYTES = 1 << 20; // one large message would make Jupyter drop the connection without a word
const DETECT = ["", "detect"];
const RANGE_NAMES = { costs: "Costs", supply: "Supplies", demand: "Demands" };
const POINTING = "Drag over the costs, then the supplies, then the demands, or type their ranges. Commas part objectives.";

function base64Of(blob) {
  return new Promise((done, fail) => {
    const reader = new FileReader();
    reader.onload = () => done(reader.result.slice(reader.result.lastIndexOf(",") + 1));
    reader.onerror = () => fail(reader.error);
    reader.readAsDataURL(blob);
  });
}

export function loaderPart(bench) {
  const { draft, setup } = bench;
  const news = messageLine();
  const pasted = draft.bind(make("textarea", { rows: 2, placeholder: "With its names, supplies and demands" }), "problem");
  const chooser = make("input", { type: "file", multiple: true, hidden: true });
  const options = {
    decimal: menu([DETECT, [".", "point, as in 2.5"], [",", "comma, as in 2,5"]]),
    cells: menu([DETECT, ["objectives", "one for each objective"], ["fuzzy", "a fuzzy number"], ["fractions", "a fraction"]]),
    sheet: menu([["", "all"]]),
    encoding: make("input", { placeholder: "detect" }),
  };
  const ranges = Object.fromEntries(Object.keys(RANGE_NAMES).map((name) => [name, make("input", { size: 10 })]));
  const rangeBoxes = Object.values(ranges);
  const onShow = menu([]);
  let isUpload = false;
  let sheets = [];
  let target = 0; // the range that the next drag fills

  const pointer = cellPointer((range, extendsLast) => {
    if (extendsLast) target = (target + rangeBoxes.length - 1) % rangeBoxes.length;
    rangeBoxes[target].value = sheets[onShow.selectedIndex].prefix + range;
    aimAt((target + 1) % rangeBoxes.length);
  });

  function aimAt(place) {
    target = place;
    rangeBoxes.forEach((box, at) => box.classList.toggle("mt-target", at === place));
  }

  function showSheets(found) {
    sheets = found;
    onShow.replaceChildren(...sheets.map(({ title }) => new Option(title)));
    onShow.parentNode.hidden = sheets.length < 2;
    if (options.sheet.length === 1) options.sheet.append(...sheets.filter(({ name }) => name).map(({ name }) => new Option(name)));
    pointing.hidden = !sheets.length;
    pointer.innerHTML = sheets[0]?.html ?? "";
    aimAt(0);
  }

  const valuesOf = (controls) => Object.fromEntries(Object.entries(controls).map(([name, control]) => [name, control.value]));
  const request = (controls) => ({ text: isUpload ? null : pasted.value, options: valuesOf(controls) });

  async function read(controls = options) {
    const reply = await bench.change("read", request(controls), news);
    how.hidden = false;
    how.open ||= Boolean(reply.error);
    if (reply.table) pointing.hidden = true;
    else if (controls === options) showSheets(reply.sheets ?? []);
  }

  async function point() {
    const reply = await bench.ask("read", { ...request(options), show: true }, news);
    news.tell(reply);
    showSheets(reply.sheets ?? []);
  }

  function begin(withFiles) {
    isUpload = withFiles;
    options.sheet.length = 1;
    for (const control of [...Object.values(options), ...rangeBoxes]) control.value = "";
  }

  function readPasted() {
    if (!pasted.value.trim()) return news.say("Paste a table into the box first.", true);
    begin(false);
    read();
  }

  async function upload(files) {
    const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1).replace(".0", "")} MB`;
    const large = files.find((file) => file.size > setup.limits.bytes);
    if (large) return news.say(`${large.name} has ${megabytes(large.size)}, and the limit is ${megabytes(setup.limits.bytes)}.`, true);
    for (const [place, file] of files.entries()) {
      for (let start = 0; start < Math.max(file.size, 1); start += PIECE_BYTES) {
        news.say(`Uploading ${file.name}: ${Math.round((100 * start) / Math.max(file.size, 1))}%`);
        const piece = await base64Of(file.slice(start, start + PIECE_BYTES));
        const reply = await bench.python.ask({ ask: "piece", place, name: file.name, start, piece });
        if (reply.error) return news.tell(reply);
      }
    }
    begin(true);
    read();
  }

  chooser.onchange = () => {
    const files = [...chooser.files];
    chooser.value = ""; // so that the same file can be chosen again
    if (files.length) upload(files).catch(() => news.say("The browser could not read that file.", true));
  };
  onShow.onchange = () => (pointer.innerHTML = sheets[onShow.selectedIndex].html);
  rangeBoxes.forEach((box, place) => (box.onfocus = () => aimAt(place)));
  draft.onChange(() => news.say());

  // A whole table that was pasted into the grid can be read again in another way.
  bench.offerText = (text) => {
    pasted.value = text;
    pasted.dispatchEvent(new Event("input"));
    begin(false);
    how.hidden = false;
  };

  const named = Object.entries(ranges).map(([name, box]) => labelled(RANGE_NAMES[name], box));
  const pointing = make(
    "div",
    { hidden: true },
    make("p", {}, POINTING),
    row(...named, button("Read these ranges", () => read({ ...options, ...ranges })), labelled("Sheet on show", onShow)),
    pointer,
  );
  const how = make(
    "details",
    { hidden: true },
    make("summary", {}, "How to read it"),
    row(
      labelled("Decimal mark", options.decimal),
      labelled("A cell with several numbers is", options.cells),
      labelled("Sheet", options.sheet),
      labelled("Encoding", options.encoding),
    ),
    row(button("Read again", () => read()), button("Point at the ranges", point)),
    pointing,
  );
  const buttons = [button("Read pasted text", readPasted), button("Upload", () => chooser.click()), chooser];
  return make("div", {}, row(labelled("Or paste a whole table", pasted), ...buttons), news, how);
}
