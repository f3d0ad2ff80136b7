// The Audit page: choose a file, upload it, and follow the audit. The address holds its id, so a reload loses nothing.

import { showFindings } from "./audit/findings.js";
import { showTotals } from "./audit/totals.js";
import { byId } from "./lib/dom.js";
import { about, announce, asked, complain, latest, offerSchedules, remember } from "./lib/page.js";
import { call, upload } from "./lib/server.js";
import { counted, megabytes } from "./lib/words.js";

const POLL = 300;
let lastFile, path;

function turnTo(view) {
  for (const id of ["choose", "working", "outcome"]) byId(id).hidden = id !== view;
}

function fail(error) {
  const message = error.message.replaceAll("with --column", "in the Column field").replaceAll("--column", "the Column field");
  reset();
  complain(new Error(message));
  byId("again").hidden = !lastFile;
}

const run = latest(null, fail);

function showProgress(name, text, fraction) {
  turnTo("working");
  byId("working-name").textContent = name;
  byId("stage").textContent = text;
  if (fraction) byId("progress").value = fraction;
  else byId("progress").removeAttribute("value");
}

function start(file) {
  reset();
  lastFile = file;
  run(async (get, signal) => {
    const most = about.limits.upload_bytes;
    if (file.size > most) throw new Error(`${file.name} is larger than the limit of ${megabytes(most)}: compress it with gzip, or use synth audit`);
    const values = { name: file.name };
    for (const id of ["schedule", "column", "encoding"]) values[id] = byId(id).value.trim();
    const onProgress = (fraction) => showProgress(file.name, "Uploading…", fraction);
    onProgress(0);
    byId("working-name").focus();
    const { id } = await upload("api/audits", values, file, onProgress, signal);
    remember({ id });
    await follow(get, signal, id);
  });
}

function showStatus({ name, state, records, bytes, bytes_read: read }) {
  complain(null);
  const text = state === "waiting" ? "Waiting to start…" : `Checking: ${counted(records, "record")} so far`;
  showProgress(name, text, read < bytes && read / bytes);
}

async function follow(get, signal, id) {
  path = `api/audits/${encodeURIComponent(id)}`;
  const own = path;
  // A lost connection must not cost a long audit, so it is reported and tried again.
  const bear = (error) => {
    if (error.status || signal.aborted) throw error;
    complain(error);
  };
  let status;
  while ((status = await get(own).catch(bear))?.state !== "done") {
    if (status?.state === "failed") throw new Error(status.error);
    if (status) showStatus(status);
    await new Promise((resolve) => setTimeout(resolve, POLL));
  }
  complain(null);
  showTotals(own, status);
  showFindings(own, status.summary);
  turnTo("outcome");
  byId("name").focus();
  announce(`The audit is done: ${byId("facts").textContent}`);
}

/** Back to the start; the server may forget what it holds. */
function reset() {
  run(() => {});
  if (path) call(path, {}, { method: "DELETE" }).catch(() => {});
  path = undefined;
  remember({});
  complain(null);
  byId("again").hidden = true;
  turnTo("choose");
}

offerSchedules(byId("schedule"));
byId("most").textContent = megabytes(about.limits.upload_bytes);
byId("file").addEventListener("change", ({ target }) => {
  if (target.files.length) start(target.files[0]);
  target.value = "";
});
byId("settings").addEventListener("submit", (event) => {
  event.preventDefault();
  if (!byId("again").hidden) start(lastFile);
});
for (const id of ["cancel", "another"]) {
  byId(id).addEventListener("click", () => {
    reset();
    byId("file").focus();
  });
}
for (const kind of ["dragover", "dragleave", "drop"]) {
  addEventListener(kind, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    byId("drop").classList.toggle("over", kind === "dragover");
    const { files } = event.dataTransfer;
    if (kind === "drop" && files.length > 1) complain(new Error("drop one file at a time"));
    else if (kind === "drop" && files.length) start(files[0]);
  });
}
if (asked().get("id")) run((get, signal) => follow(get, signal, asked().get("id")));
else turnTo("choose");
