// A revision is one state of the user's work: `{ file, text, ids, edits }`. It is never changed, so undo only keeps it.
// `text` is YAML, `ids` are those of its entries, and `edits` are what the user has done to it since, in order.
// `file` is the version of the stored file on which the work is based.
//
// An edit has `values`, by address. One that needs a new form also has a `change`, and only the server
// can compute its outcome.
import { addressOf, pathOf, without } from "./identities.js";

const outcomes = new WeakMap(); // by edit: `{ text, ids }`, or null if the server refused it
const mapKeys = (values, convert) => Object.fromEntries(Object.entries(values).map(([key, text]) => [convert(key), text]).filter(([key]) => key));

export const byAddress = (values, ids) => mapKeys(values, (path) => addressOf(path, ids));
export const byPath = (values, ids) => mapKeys(values, (address) => pathOf(address, ids));
export const recordOutcome = (edit, outcome) => outcomes.set(edit, outcome);

/** The same work, with every edit whose outcome is known applied to its text. */
export function reduced(revision) {
  let result = { ...revision, edits: [] };
  for (const edit of revision.edits) {
    if (outcomes.get(edit)) result = { ...result, ...outcomes.get(edit), edits: [] };
    else if (!outcomes.has(edit)) result.edits.push(edit);
  }
  return result;
}

/** The identities of the entries that will be left, once the server has made every edit. */
export function idsLeft(revision) {
  const { ids, edits } = reduced(revision);
  return edits.reduce((left, { change }) => (change?.remove ? without(left, pathOf(change.remove, left)) : left), ids);
}

/** What has been typed since the last change of the form. */
export function lastTyped({ edits }) {
  const last = edits.at(-1);
  return last && !last.change ? last.values : {};
}

/** The revision with these values in place of `lastTyped`. */
export function withTyped(revision, values) {
  const earlier = revision.edits.at(-1)?.change ? revision.edits : revision.edits.slice(0, -1);
  return { ...revision, edits: Object.keys(values).length ? [...earlier, { values }] : earlier };
}

/** The next request. One request can carry values and then at most one change, whose edit is returned as `edit`. */
export function nextStep(revision) {
  const { text, ids, edits } = reduced(revision);
  const edit = edits.find(({ change }) => change);
  const sent = edit ? edits.slice(0, edits.indexOf(edit) + 1) : edits;
  const request = { text, values: byPath(Object.assign({}, ...sent.map(({ values }) => values)), ids), ...edit?.change };
  for (const key of ["add", "remove"]) if (request[key]) request[key] = pathOf(request[key], ids);
  return { request, edit, ids: without(ids, request.remove) };
}
