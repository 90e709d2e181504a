// The page's entry point. Each run has a worker of its own, so cancelling is ending that worker, and
// no answer to an earlier run can arrive late. That worker stays to write the run's downloads.
// Another previews the input whenever it changes.
import { byId, html } from "./dom.js";
import { examples, type Example } from "./examples.js";
import { Form } from "./form.js";
import { PreviewView } from "./preview-view.js";
import type { FromWorker, ToWorker } from "./protocol.js";
import { hasCosts, isScaling } from "./request.js";
import { ResultView } from "./result-view.js";

/** The worker's script, which scripts/build-page.js puts here. */
declare const workerScript: string;

/** In milliseconds: so long after a key the user has paused, and so long into a run grows impatient. */
const [typingPause, patience] = [300, 4000];
const workerUrl = URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }));

/** A worker that starts with its first message, and is not heard from once it has been stopped. */
class Channel {
  private worker?: Worker;

  constructor(private readonly receive: (message: FromWorker) => void) {}

  send(message: ToWorker): void {
    (this.worker ??= this.start()).postMessage(message);
  }

  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private start(): Worker {
    const own = new Worker(workerUrl);
    const receive = (message: FromWorker) => own === this.worker && this.receive(message);
    own.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => receive(data));
    own.addEventListener("error", ({ message: text = "the worker did not start" }) =>
      receive({ kind: "failure", isBug: true, message: { parts: [text] } }),
    );
    return own;
  }
}

const form = new Form();
const menu = byId<HTMLSelectElement>("examples");
const runner = new Channel((message) => result.receive(message));
const result = new ResultView(
  (message) => runner.send(message),
  (changes) => form.apply(changes),
);
const preview = new PreviewView(form, () => result.markStale());
let [previewTimer, shortcutTimer, isPreviewDue, hasExample] = [0, 0, false, false];

const previewer = new Channel((message) => {
  isPreviewDue = false;
  if (message.kind === "failure")
    preview.show({ summaries: {}, notes: [], fault: message.message });
  if (message.kind !== "preview") return;
  form.follow(message.preview);
  preview.show(message.preview);
});

function refresh(delay = 0): void {
  clearTimeout(previewTimer);
  if (isPreviewDue) previewer.stop();
  isPreviewDue = true;
  preview.begin();
  previewTimer = window.setTimeout(
    () => previewer.send({ kind: "preview", request: form.request() }),
    delay,
  );
}

function run(): void {
  runner.stop();
  result.begin();
  form.noteRun();
  // Once the preview is in, its suggestions stand in the form.
  const request = { ...form.request(), ...(!isPreviewDue && { unanswered: [] }) };
  runner.send({ kind: "run", request });
  const { tolerance, method, gamma } = request.settings;
  const mayBeLong = !isScaling(request.settings) && !(hasCosts(request.settings) && !gamma);
  const canHurry = request.task === "solve" && !tolerance && !method && mayBeLong;
  clearTimeout(shortcutTimer);
  byId("shortcut").hidden = true;
  shortcutTimer = window.setTimeout(() => (byId("shortcut").hidden = !canHurry), patience);
}

function open(example: Example | undefined, keepTable = false): void {
  menu.value = example?.name ?? "";
  hasExample = example !== undefined;
  runner.stop();
  result.clear();
  form.load(example, keepTable);
  refresh();
  if (example) run();
}

menu.append(...examples.map(({ name }) => html("option", { value: name }, name)));

form.element.addEventListener("input", (event) => {
  const target = event.target as HTMLInputElement;
  // While the inputs are an example's, another task opens on an example of its own.
  const example =
    event.target === menu
      ? examples.find(({ name }) => name === menu.value)
      : examples.find(({ task }) => menu.value && target.name === "task" && task === form.task);
  if (example) return open(example);
  // An example's totals and answers are not meant for the user's own table.
  if (hasExample && form.boxes.problem.isReplaced) return open(undefined, true);
  if (target.closest("#questions .input-box")) hasExample = false;
  menu.value = "";
  result.markStale();
  refresh(target.matches("textarea, [type=text]") ? typingPause : 0);
});

form.element.addEventListener("submit", (event) => {
  event.preventDefault();
  run();
  result.bringIntoView();
});

form.element.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) form.element.requestSubmit();
});

byId("reset").addEventListener("click", () => open(undefined));

byId("cancel").addEventListener("click", () => {
  runner.stop();
  result.cancel();
  byId("run").focus({ preventScroll: true });
});

byId("shortcut")
  .querySelector("button")
  ?.addEventListener("click", () => {
    form.apply([{ words: "", setting: "tolerance", to: { value: "0.000001" } }]);
    form.element.requestSubmit();
  });
