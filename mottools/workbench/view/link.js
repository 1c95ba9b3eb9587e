// A link holds a problem and its method, after its "#". The format is in docs/files.md.
import { isChoice, isTable } from "./table.js";

const LINK_VERSION = 1;
const DAMAGED = "This link is damaged, perhaps cut short as it was copied. Ask for it again.";

// The 32-bit FNV-1a hash. With it, a changed character cannot pass for another number.
function checksum(text) {
  const hash = [...text].reduce((sum, character) => Math.imul(sum ^ character.charCodeAt(0), 16777619), 2166136261);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

function withoutAnswer(table) {
  return { ...table, shipments: table.sources.map(() => table.destinations.map(() => "")), totals: table.objectives.map(() => "") };
}

// The answer stays behind, unless it is the plan that MODI starts from.
export function fragmentOf(table, choice) {
  const { objectives, senses, sources, destinations, supply, demand, costs, shipments } = table;
  const content = { objectives, senses, sources, destinations, supply, demand, costs, ...choice };
  if (choice.method === "modi" && choice.start === "own") content.shipments = shipments;
  const bytes = new TextEncoder().encode(JSON.stringify(content));
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  const packed = btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#problem=${LINK_VERSION}.${packed}.${checksum(packed)}`;
}

function unpacked(packed) {
  const binary = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
  const content = JSON.parse(new TextDecoder().decode(Uint8Array.from(binary, (character) => character.charCodeAt(0))));
  const { objectives, senses, sources, destinations, supply, demand, costs, shipments, method, start, objective } = content;
  const table = withoutAnswer({ objectives, senses, sources, destinations, supply, demand, costs });
  return { table: { ...table, shipments: shipments ?? table.shipments }, choice: { method, start, objective } };
}

// The link's `table`, `choice` and `name`; or its `error`; or null if the fragment is not one of ours.
export function linkIn(fragment, setup) {
  if (!fragment.startsWith("#problem")) return null;
  const [, version, packed, sum] = fragment.match(/^#problem(?:=|%3D)(\d+)\.([\w-]+)\.([0-9a-f]{8})/) ?? [];
  if (Number(fragment.match(/^#problem=(\d+)\./)?.[1]) > LINK_VERSION) {
    return { error: "This link was made by a later version of the workbench. Open it in the book that it came from." };
  }
  if (Number(version) !== LINK_VERSION || sum !== checksum(packed)) return { error: DAMAGED };
  try {
    const { table, choice } = unpacked(packed);
    const isWhole = isTable(table, setup.limits) && isChoice(choice, table, setup);
    return isWhole ? { table, choice, name: `link-${sum}-${packed.length}` } : { error: DAMAGED };
  } catch {
    return { error: DAMAGED };
  }
}
