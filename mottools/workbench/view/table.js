// A table is all that is typed into the grids, as text. These functions change its size, and test its shape.

export const AXES = ["objectives", "sources", "destinations"];
const PREFIX = { objectives: "Z", sources: "S", destinations: "D" };

export const shapeOf = (table) => AXES.map((axis) => table[axis].length);

// The lists that have an item for each objective, source or destination, apart from their names.
function listsAlong(table, axis) {
  if (axis === "objectives") return [table.senses, table.costs, table.totals];
  if (axis === "sources") return [table.supply, table.shipments, ...table.costs];
  return [table.demand, ...table.shipments, ...table.costs.flat()];
}

export function addLine(table, axis) {
  let number = table[axis].length + 1;
  while (table[axis].includes(PREFIX[axis] + number)) number += 1;
  table[axis].push(PREFIX[axis] + number);
  const blankRow = () => table.destinations.map(() => "");
  if (axis === "objectives") {
    table.senses.push("min");
    table.totals.push("");
    table.costs.push(table.sources.map(blankRow));
  } else if (axis === "sources") {
    table.supply.push("");
    for (const rows of [table.shipments, ...table.costs]) rows.push(blankRow());
  } else {
    for (const list of listsAlong(table, axis)) list.push("");
  }
}

export function removeLine(table, axis, place) {
  for (const list of [table[axis], ...listsAlong(table, axis)]) list.splice(place, 1);
}

export function blankTable(sources, destinations) {
  const table = { objectives: ["Cost"], senses: ["min"], sources: [], destinations: [] };
  Object.assign(table, { supply: [], demand: [], costs: [[]], shipments: [], totals: [""] });
  while (table.sources.length < sources) addLine(table, "sources");
  while (table.destinations.length < destinations) addLine(table, "destinations");
  return table;
}

export const entryAt = (table, path) => path.reduce((part, key) => part[key], table);

export function putEntry(table, path, text) {
  entryAt(table, path.slice(0, -1))[path.at(-1)] = text;
}

// What the answers depend on. Names are not part of it, so renaming a place loses no work.
export const numbersOf = (table) => JSON.stringify([table.large, table.senses, table.supply, table.demand, table.costs]);

export const fitsGrid = ([count, m, n], limits) => count <= limits.objectives && count * m * n <= limits.costs;

// Whether something from a link or from the browser's storage is a table.
export function isTable(table, limits) {
  const isText = (entry) => typeof entry === "string";
  const isList = (list, size, test) => Array.isArray(list) && list.length === size && list.every(test);
  if (!AXES.every((axis) => table?.[axis]?.length && isList(table[axis], table[axis].length, isText))) return false;
  const [count, m, n] = shapeOf(table);
  const hasOutline = isList(table.senses, count, (sense) => ["min", "max"].includes(sense)) && isList(table.totals, count, isText);
  if ("large" in table) return hasOutline && isText(table.large) && isList(table.shipments, 0, isText);
  const isGrid = (rows) => isList(rows, m, (line) => isList(line, n, isText));
  const hasAmounts = isList(table.supply, m, isText) && isList(table.demand, n, isText);
  return hasOutline && hasAmounts && fitsGrid([count, m, n], limits) && isList(table.costs, count, isGrid) && isGrid(table.shipments);
}

export function isChoice(choice, table, setup) {
  const offers = (options, name) => options.some((option) => option.name === name);
  const hasObjective = Number.isInteger(choice?.objective) && choice.objective in table.objectives;
  return hasObjective && offers(setup.methods, choice.method) && offers(setup.starts, choice.start);
}
