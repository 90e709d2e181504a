// The page's entry point. Each run has a worker of its own, so cancelling is ending that worker, and
// no answer to an earlier run can arrive late. The worker stays to write the run's downloads.
import { byId, html } from "./dom.js";
import { examples, type Example } from "./examples.js";
import { Form } from "./form.js";
import type { FromWorker, ToWorker } from "./protocol.js";
import { ResultView } from "./result-view.js";

/** The worker's script, which scripts/build-page.js puts here. */
declare const workerScript: string;

const workerUrl = URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }));
const form = new Form();
const menu = byId<HTMLSelectElement>("examples");
let worker: Worker | undefined;

const send = (message: ToWorker) => worker?.postMessage(message);
const view = new ResultView({
  download: (name) => send({ kind: "download", name }),
  revealer: (flag) => form.revealer(flag),
});

function stop(): void {
  worker?.terminate();
  worker = undefined;
}

function run(): void {
  stop();
  const own = new Worker(workerUrl);
  const receive = (message: FromWorker) => own === worker && view.receive(message);
  own.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => receive(data));
  own.addEventListener("error", ({ message = "the worker did not start" }) =>
    receive({ kind: "failure", isBug: true, message }),
  );
  worker = own;
  view.begin();
  send({ kind: "run", request: form.request() });
}

function open(example: Example): void {
  menu.value = example.name;
  form.load(example);
  run();
}

menu.append(...examples.map(({ name }) => html("option", { value: name }, name)));

form.element.addEventListener("input", ({ target }) => {
  const isExample = menu.value !== "";
  const { name } = target as HTMLInputElement;
  // While the inputs are an example's, another task opens on an example of its own.
  const example =
    target === menu
      ? examples.find(({ name }) => name === menu.value)
      : examples.find(({ task }) => isExample && name === "task" && task === form.task);
  if (example) return open(example);
  menu.value = "";
  view.markStale();
});

form.element.addEventListener("submit", (event) => {
  event.preventDefault();
  run();
  view.bringIntoView();
});

form.element.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) form.element.requestSubmit();
});

byId("cancel").addEventListener("click", () => {
  stop();
  view.cancel();
  byId("run").focus();
});

open(examples[0]);
