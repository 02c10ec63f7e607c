// One labelled box or menu of a form. A `slot` is {form, path, schema, value, label, required, tools}.

import { html } from "./dom.js";
import { withPlaces } from "./places.js";
import { isScalar, readList, readScalar, written } from "./values.js";
import { choiceLabel, language, phrase, say } from "./words.js";

const FILE_KEYS = ["etabs", "etabs_tables", "table", "files", "catalogue", "file", "logo"];
const OWN_UNIT = /\d\s*(?!e[-+\d])[\p{L}%]/iu;

export const idOf = ({ form, path }) => [form.name, ...path].map(encodeURIComponent).join("/");

/** The label, then the key as the study file and its errors spell it. */
export function caption({ label, path }) {
  const key = path.at(-1);
  return [label, typeof key === "string" && key !== label && [" ", html("code", {}, key)]];
}

export function menu(id, options, chosen, choose) {
  const items = options.map(([value, text]) => html("option", { value, selected: value === chosen }, text));
  return html("select", { id, onchange: (event) => choose(options[event.target.selectedIndex][0]) }, items);
}

export function choiceField(slot) {
  const { form, path, schema, value } = slot;
  const choices = schema.enum ?? [true, false];
  const unset = schema.default == null ? "—" : `${choiceLabel(schema, schema.default)} (${phrase("default")})`;
  const listed = value === undefined || choices.includes(value) ? choices : [...choices, value];
  const options = listed.map((each) => [each, choiceLabel(schema, each)]);
  if (!slot.required || value === undefined) options.unshift([undefined, unset]);
  const control = menu(idOf(slot), options, value, (chosen) => form.set(path, chosen));
  return field(slot, control, control);
}

export function scalarField(slot) {
  const input = box(slot, (text) => readScalar(text, slot.schema, slot.value));
  return field(slot, input, slot.path.at(-1) === "place" ? withPlaces(input) : input, slot.schema);
}

/** A list of plain items in one box. */
export function listField(slot, itemSchema) {
  const { schema, value } = slot;
  const single = schema.single || "prefixItems" in schema || (value !== undefined && isScalar(value));
  const input = box(slot, (text) => readList(text, itemSchema, value, single));
  // A row or a column copied from a spreadsheet.
  input.addEventListener("paste", (event) => {
    event.preventDefault();
    const cells = event.clipboardData.getData("text").trim();
    input.setRangeText(cells.replace(/\s*[\t\n]\s*/g, "; "), input.selectionStart, input.selectionEnd, "end");
    input.dispatchEvent(new Event("input"));
  });
  const node = field(slot, input, input, itemSchema);
  const explained = (each) => (schema.choices ? `${each} (${choiceLabel(schema, each)})` : each);
  if (itemSchema.enum) node.lastChild.append(html("small", {}, itemSchema.enum.map(explained).join("; ")));
  return node;
}

function box(slot, read) {
  const { form, path, schema, value } = slot;
  const input = html("input", {
    id: idOf(slot),
    value: written(value),
    placeholder: written(schema.default),
    list: FILE_KEYS.includes(path.findLast((key) => typeof key === "string")) && "file-names",
    autocomplete: "off",
    spellcheck: "false",
  });
  // An emptied item of a list stays, so that those after it keep their places.
  const empty = typeof path.at(-1) === "number" ? "" : undefined;
  const typed = () => (input.value.trim() ? read(input.value) : empty);
  input.addEventListener("input", () => form.set(path, typed()));
  input.addEventListener("change", () => {
    form.set(path, typed());
    input.value = written(typed()); // shows how it was understood
  });
  return input;
}

function field(slot, control, content, { unit, usual } = {}) {
  const id = idOf(slot);
  const range = usual && `${phrase("usual")}: ${usual.map(say).join("; ")}.`;
  const hint = [say(slot.schema.help), range].filter(Boolean).join(" ");
  const unitNote = unit && html("span", { class: "unit", id: `${id}:unit` }, phrase(unit));
  if (unit) {
    // Beside "120 mm", the unit of a bare number would only mislead.
    const showUnit = () => (unitNote.hidden = control.value.split(";").every((item) => OWN_UNIT.test(item)));
    control.addEventListener("input", showUnit);
    showUnit();
  }
  control.setAttribute("aria-describedby", `${id}:unit ${id}:error ${id}:hint`);
  control.ariaRequired = String(Boolean(slot.required));
  const wide = control.value.length > 26 && control.tagName === "INPUT";
  return html(
    "div",
    { class: wide ? "field wide" : "field", "data-slot": id },
    html("label", { for: id }, caption(slot)),
    html("div", { class: "control" }, content, unitNote, slot.tools),
    html(
      "div",
      { class: "notes" },
      html("p", { class: "error", id: `${id}:error` }),
      hint && html("small", { id: `${id}:hint` }, hint),
    ),
  );
}

/** Put each problem beside its field, or on the nearest table that is drawn. Returns where each one went. */
export function showProblems(container, form, problems) {
  for (const node of container.querySelectorAll(".error")) node.textContent = "";
  for (const node of container.querySelectorAll("[aria-invalid]")) node.removeAttribute("aria-invalid");
  return problems.map(({ path, message, full }) => {
    for (let length = path.length; length > 0; length--) {
      const id = idOf({ form, path: path.slice(0, length) });
      const note = document.getElementById(`${id}:error`);
      if (!note) continue;
      note.append((length === path.length ? message : full)[language], " ");
      document.getElementById(id)?.setAttribute("aria-invalid", "true");
      for (let above = note; above; above = above.parentElement) if (above.tagName === "DETAILS") above.open = true;
      return note.closest("[data-slot]");
    }
    return null;
  });
}
