// A path such as "antennas[1].gain" means another antenna once an earlier one is removed. An address such as
// "{x7}.gain" does not. `ids` gives the identity of each entry of a list, by its path in one text of the station.

// Identities are stored with unsaved work, so those of a later page must differ.
const PREFIX = Math.random().toString(36).slice(2, 10);
let made = 0;

/** The paths of the entries that hold this one, from the outside in. */
export const ancestorsOf = (path) => [...path.matchAll(/\[\d+]/g)].map((found) => path.slice(0, found.index + found[0].length));

/** An identity for each of the entries. A known entry keeps the one that it has. */
export const identify = (entries, known = {}) => Object.fromEntries(entries.map((path) => [path, known[path] ?? `${PREFIX}-${made++}`]));

export function addressOf(path, ids) {
  const holder = ancestorsOf(path).reverse().find((each) => ids[each]);
  return holder ? `{${ids[holder]}}${path.slice(holder.length)}` : path;
}

/** The current path of an address, or null if its entry is not among `ids`. */
export function pathOf(address, ids) {
  const [, id, rest] = address.match(/^\{(.*?)}(.*)/s) ?? [];
  if (!id) return address;
  const holder = Object.keys(ids).find((path) => ids[path] === id);
  return holder ? holder + rest : null;
}

/** The identities after the removal of what is at that path. */
export function without(ids, path) {
  if (!ids[path]) return ids;
  const [, list, removed] = path.match(/^(.*\[)(\d+)]$/);
  return Object.fromEntries(Object.entries(ids).flatMap(([each, id]) => {
    const index = each.startsWith(list) ? Number.parseInt(each.slice(list.length), 10) : -1;
    if (index < Number(removed)) return [[each, id]];
    return index === Number(removed) ? [] : [[list + (index - 1) + each.slice(each.indexOf("]", list.length)), id]];
  }));
}
