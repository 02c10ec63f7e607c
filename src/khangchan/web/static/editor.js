// The open study: its form, its text, its files and its run.

import { Refusal, call, escaped, reporting, schemaOf, takeFiles } from "./api.js";
import { button, byId, html, put, showView } from "./dom.js";
import { showProblems } from "./fields.js";
import { createForm } from "./form.js";
import { drawRun } from "./results.js";
import { language, paragraphs, phrase, say } from "./words.js";

const SAVE_DELAY_MS = 350;
const POLL_MS = 300;

let study = null; // as the server last gave it
let form = null; // null while the text cannot be read or names no known kind
let tab = "form";
let unsent = null; // the latest edit, until it goes to the server
let timer = null;
let sending = Promise.resolve();
let undownloaded = false;

const address = (tail = "") => `studies/${study.id}${tail}`;

/** Replace the open study with a new one, made from an example, tables or uploaded files. */
export async function createStudy(source) {
  if ((undownloaded || study?.run.state === "running") && !confirm(phrase("discard"))) return;
  const earlier = study;
  await openStudy(await call("POST", "studies", source));
  // The server may have been restarted since, and then has nothing to delete.
  if (earlier) await call("DELETE", `studies/${earlier.id}`).catch(() => {});
}

export async function openStudy(opened) {
  clearTimeout(timer);
  [study, unsent, undownloaded] = [opened, null, false];
  history.replaceState(null, "", `#${study.id}`);
  await showTab("form");
  document.querySelector("[data-view=editor]").hidden = false;
  showView("editor");
  if (study.run.state === "running") reporting(follow)();
}

export function drawEditor() {
  if (!study) return;
  form?.draw();
  drawState();
}

function edited(change) {
  [unsent, undownloaded] = [change, true];
  byId("status").ariaBusy = "true";
  clearTimeout(timer);
  timer = setTimeout(reporting(save), SAVE_DELAY_MS);
}

/** Edits are sent one at a time, so that an earlier one never overwrites a later. */
function save() {
  clearTimeout(timer);
  sending = sending.then(send, send);
  return sending;
}

async function send() {
  const change = unsent;
  if (!change) return;
  const saved = await call("PUT", address(), change);
  if (saved.id !== study.id) return;
  if (unsent === change) unsent = null;
  study = saved;
  drawState();
}

/** A misspelt kind has no schema; the study's own problems say so. */
function unlessRefused(error) {
  if (!(error instanceof Refusal)) throw error;
}

async function showTab(name) {
  await save();
  const { tables, kind } = study;
  const schema = tables && (await schemaOf(kind).catch(unlessRefused));
  form = schema ? createForm("study", byId("form"), schema, tables, () => edited({ tables })) : null;
  tab = name === "form" && !form ? "text" : name;
  byId("toml").value = study.toml;
  drawEditor();
}

function drawState() {
  const { run } = study;
  const running = run.state === "running";
  put(byId("study-name"), say(form?.root.label), " ", html("code", {}, study.name));
  for (const node of document.querySelectorAll("[data-tab]")) {
    node.setAttribute("aria-current", String(node.dataset.tab === tab));
    byId(node.dataset.tab).hidden = node.dataset.tab !== tab;
  }
  document.querySelector("[data-tab=results]").disabled = run.state === "idle";
  byId("inputs").disabled = running;
  byId("inputs").hidden = tab === "results";
  byId("run").disabled = running;
  drawFiles();
  drawProblems(study.problems.length || run.stale ? study.problems : run.problems);
  drawRun(run, `/api/${address()}`);
}

function drawProblems(problems) {
  const places = form ? showProblems(byId("form"), form, problems) : [];
  async function goThere(index) {
    await showTab("form");
    const found = showProblems(byId("form"), form, problems)[index];
    found.scrollIntoView({ block: "center" });
    found.querySelector("input, select, button")?.focus({ preventScroll: true });
  }
  const told = problems.map(({ full }, index) => {
    const link = places[index] && button(phrase("show_field"), reporting(() => goThere(index)), { class: "link" });
    return [say(full), " ", link];
  });
  const several = told.length > 1 && html("ol", { class: "refused" }, told.map((each) => html("li", {}, each)));
  const one = told.length === 1 && html("p", { class: "refused" }, told);
  const none = study.run.state === "idle" && html("p", { class: "valid" }, phrase("valid"));
  put(byId("status"), several || one || none);
  byId("status").ariaBusy = String(Boolean(unsent));
}

function drawFiles() {
  const chip = ({ name }) => {
    const remove = () => changeFiles("DELETE", `/files/${escaped(name)}`);
    const attributes = { class: "tool", "aria-label": `${phrase("remove")}: ${name}` };
    return html("li", {}, name, button("×", reporting(remove), attributes));
  };
  put(byId("files"), study.files.map(chip));
  put(byId("file-names"), study.files.map(({ name }) => html("option", { value: name })));
  put(byId("study-notes"), paragraphs(study.notes, "note"));
}

async function changeFiles(method, tail, upload) {
  await save();
  study = await call(method, address(tail), upload);
  await showTab(tab);
}

async function start() {
  await save();
  if (study.problems.length) return byId("status").querySelector("button")?.click();
  study.run = await call("POST", address("/run"), { lang: language });
  await showTab("results");
  byId("cancel").focus();
  await follow();
}

async function follow() {
  const { id } = study;
  const waiting = () => study.id === id && study.run.state === "running";
  while (waiting()) {
    const run = await call("GET", address("/run"));
    if (!waiting()) return;
    study.run = run;
    if (run.state === "running") drawRun(run, `/api/${address()}`);
    else drawState();
    await new Promise((resume) => setTimeout(resume, POLL_MS));
  }
}

async function cancel() {
  study.run = await call("DELETE", address("/run"));
  drawState();
  byId("run").focus();
}

async function download() {
  await save();
  html("a", { href: `/api/${address("/study.toml")}`, download: true }).click();
  undownloaded = false;
}

export function startEditor() {
  const on = (id, event, action) => byId(id).addEventListener(event, reporting(action));
  for (const node of document.querySelectorAll("[data-tab]")) {
    node.addEventListener("click", reporting(() => showTab(node.dataset.tab)));
  }
  on("toml", "input", () => edited({ toml: byId("toml").value }));
  for (const id of ["more-files", "more-folder"]) {
    on(id, "change", (event) => changeFiles("POST", "/files", takeFiles(event.target)));
  }
  on("run", "click", start);
  on("cancel", "click", cancel);
  on("save", "click", download);
  window.addEventListener("beforeunload", (event) => undownloaded && event.preventDefault());
}
