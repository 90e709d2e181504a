// Plays a Frank–Karzanov run: the graph, λ falling, and the step in words and numbers.
import { counted } from "../../model/labels.js";
import { button, html, setChildren, type Child } from "../dom.js";
import type { FrameStep, Walk } from "../protocol.js";
import { direction, drawGraph, equationText } from "./graph.js";
import { drawLambdaChart } from "./lambda-chart.js";

const millisecondsAFrame = 900;

export function stepper(walk: Walk): HTMLElement {
  const last = walk.frames.length - 1;
  const logs = walk.frames.flatMap(({ step }) => (step ? [step.logLambda] : []));
  const slider = html("input", {
    type: "range",
    min: 0,
    max: last,
    value: 0,
    "aria-label": "Iteration",
  });
  const position = html("output", { "aria-live": "off" });
  const story = html("p", { class: "story", "aria-live": "polite" });
  const [graph, chart, circuit] = [html("div"), html("div"), html("div")];
  let timer: number | undefined;

  function show(wanted: number): void {
    const index = Math.max(0, Math.min(wanted, last));
    const frame = walk.frames[index];
    slider.valueAsNumber = index;
    position.textContent = frame.step ? `${index + 1} of ${last}${walk.cutShort ? "+" : ""}` : "x*";
    slider.setAttribute("aria-valuetext", position.textContent);
    back.setAttribute("aria-disabled", `${index === 0}`);
    next.setAttribute("aria-disabled", `${index === last}`);
    setChildren(graph, drawGraph(walk, frame));
    setChildren(chart, last > 0 && drawLambdaChart(logs, index));
    setChildren(story, ...(frame.step ? stepStory(frame.step) : endStory(walk)));
    setChildren(circuit, frame.step && circuitTable(walk, frame.step));
  }

  function setPlaying(isPlaying: boolean): void {
    clearInterval(timer);
    timer = isPlaying ? window.setInterval(advance, millisecondsAFrame) : undefined;
    play.textContent = isPlaying ? "Pause" : "Play";
    story.setAttribute("aria-live", isPlaying ? "off" : "polite");
    if (isPlaying) show(slider.valueAsNumber === last ? 0 : slider.valueAsNumber + 1);
  }

  function advance(): void {
    show(slider.valueAsNumber + 1);
    if (slider.valueAsNumber === last || !slider.isConnected) setPlaying(false);
  }

  function move(by: number): void {
    setPlaying(false);
    show(slider.valueAsNumber + by);
  }

  const back = button("Back", () => move(-1));
  const next = button("Next", () => move(1));
  const play = button("Play", () => setPlaying(timer === undefined), { class: "play" });
  slider.addEventListener("input", () => move(0));
  show(0);

  return html(
    "div",
    { class: "stepper" },
    last > 0 && html("div", { class: "transport" }, play, back, next, slider, position),
    html("div", {}, graph, legend()),
    html("div", {}, chart, story, circuit),
  );
}

function legend(): HTMLElement {
  const items = { rises: "x rises", falls: "x falls", used: "width is x", unused: "x = 0" };
  const keys = Object.entries(items).map(([kind, text]) => html("li", { class: kind }, text));
  return html("ul", { class: "key" }, ...keys);
}

const equation = (name: string, value: string) => html("strong", {}, equationText(name, value));

function stepStory({ lambda, epsilon, capped, errorBound }: FrameStep): Child[] {
  return [
    "This circuit has the least mean weight, −λ, with ",
    equation("λ", lambda),
    ". Pushing ",
    equation("ε", epsilon),
    capped ? " round it empties an edge." : " round it brings its weight to 0.",
    " No entry is further from x* than ",
    equation("λ·m", errorBound),
    ".",
  ];
}

function endStory({ frames, cutShort }: Walk): Child[] {
  const steps = counted(frames.length - 1, "iteration");
  const how = cutShort
    ? `The run goes on past the ${steps} shown, and ends here at x*.`
    : frames.length === 1
      ? "The starting point already gives x*."
      : `After ${steps}, continued fractions recover x* exactly.`;
  return [`${how} No circuit is negative, so `, equation("λ", "0"), ", and π proves it."];
}

function circuitTable({ names, ends }: Walk, { circuit }: FrameStep): HTMLElement {
  const head = ["Arc", "x", "after"].map((name) => html("th", { scope: "col" }, name));
  const rows = circuit.map(({ edge, sign, before, after }) => {
    const [row, column] = [names.left[ends[edge].left], names.right[ends[edge].right]];
    const mark = html("span", { class: direction(sign) }, sign === 1 ? "+" : "−");
    const arc = sign === 1 ? `${row} → ${column}` : `${column} → ${row}`;
    const name = html("th", { scope: "row" }, mark, " ", arc);
    return html("tr", {}, name, html("td", {}, before), html("td", {}, after));
  });
  const parts = [html("thead", {}, html("tr", {}, ...head)), html("tbody", {}, ...rows)];
  return html("table", { class: "arcs", "aria-label": "The circuit" }, ...parts);
}
