// The report's style sheet. Heat maps keep a white ground in the dark theme too, so that a colour
// means the same in every screenshot.

const light = `
  --paper: #fff; --panel: #f5f6f8; --ink: #1a1f27; --muted: #59626f; --rule: #d8dce2;
  --accent: #1a5fb4; --pass: #0b6a7a; --fail: #b03a06; --over: #d9781c; --under: #6a4fb0;
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;`;
const dark = `
  --paper: #14171c; --panel: #1e232b; --ink: #e7eaee; --muted: #a0a9b6; --rule: #39414d;
  --accent: #82b4f5; --pass: #62cbdb; --fail: #ffa06b; --over: #f6a650; --under: #a698d0;`;
const ground = `
  background: var(--paper); color: var(--ink);
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif;`;

const rules = `
*, *::before, *::after { box-sizing: border-box; }
h1 { margin: 0 0 .6rem; font-size: 1.5rem; line-height: 1.3; }
h2 { margin: 0 0 .8rem; font-size: 1.1rem; }
code { font: .85em var(--mono); }

main.report { max-width: 72rem; margin: 0 auto; padding: 1.25rem clamp(1rem, 3vw, 2rem) 3rem; }
.report { overflow-wrap: anywhere; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
.report section { margin-top: 2rem; }
.report p { margin: .5rem 0; max-width: 50rem; }
.report .masthead { margin: 0 0 .9rem; max-width: none; color: var(--muted); font-size: .875rem; }
.masthead b { margin-right: .6rem; color: var(--ink); }
.aside { color: var(--muted); font-size: .875rem; }
.scroll { overflow-x: auto; max-width: 100%; }

.verdict {
  display: flex; flex-wrap: wrap; gap: .5rem 2.5rem; align-items: center;
  padding: 1.1rem 1.25rem .8rem; border-radius: 8px; background: var(--panel);
}
.verdict.pass { --tone: var(--pass); }
.verdict.fail { --tone: var(--fail); }
.verdict .words { flex: 1 1 24rem; min-width: 0; }
.badge {
  display: inline-block; margin-right: .3rem; padding: 0 .55rem; border-radius: 5px;
  background: var(--tone); color: var(--paper); letter-spacing: .03em;
}
.pass .badge::before { content: "✓\\a0"; }
.fail .badge::before { content: "✕\\a0"; }
.stats { display: flex; flex-wrap: wrap; gap: .5rem 2rem; margin: 0 0 .3rem; }
.stats dt { color: var(--muted); font-size: .8rem; }
.stats dd { margin: 0; font-size: 1.3rem; font-weight: 600; }

.facts { display: grid; grid-template-columns: 11rem 1fr; margin: 0; }
.facts dt, .facts dd { margin: 0; padding: .35rem 0; border-top: 1px solid var(--rule); }
.facts dt, .facts code { color: var(--muted); }
.list { width: 100%; margin-top: 1rem; border-collapse: collapse; }
.list th { color: var(--muted); font-size: .8rem; font-weight: 400; text-align: left; }
.list th, .list td { padding: .3rem 1rem .3rem 0; border-bottom: 1px solid var(--rule); overflow-wrap: normal; }
.list .number { padding: .3rem 0 .3rem 1rem; text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.command { margin: 0 0 1rem; padding: .7rem .9rem; border-radius: 6px; background: var(--panel); white-space: pre-wrap; user-select: all; }

.maps, .charts { display: flex; flex-wrap: wrap; gap: 1.25rem 1.75rem; }
.map, .residuals { margin: 0; min-width: 0; break-inside: avoid; }
.map { flex: 1 1 16rem; max-width: 30rem; }
.map.numbers { flex: 1 1 auto; max-width: min(100%, 8rem + var(--columns) * max(5rem, var(--cell))); }
.map .cells { width: calc(100% - 1px); }
.map .scroll + .scroll { margin-top: .5rem; }
.map .cells th[scope=col] { line-height: 1.15; vertical-align: bottom; white-space: normal; }
.map .cells td { width: var(--cell); }
.cramped { display: none; }
.residuals { flex: 1 1 20rem; }
.map figcaption, .residuals figcaption { margin-bottom: .3rem; font-size: .9rem; font-weight: 600; }

.cells { border-collapse: collapse; margin: 0 1px 1px 0; font-size: .75rem; white-space: nowrap; font-variant-numeric: tabular-nums; }
.cells th { padding: .15rem .3rem; color: var(--muted); font-weight: 400; text-align: center; }
.cells th[scope=row] { width: 1px; padding-left: 0; text-align: right; }
.cells td { position: relative; min-width: 3rem; height: 2.75rem; padding: 0 .2rem; border: 1px solid #d8dce2; color: #000; text-align: center; }
.cells td.dark { color: #fff; }
.cells td.zero { color: #6f7782; }
.cells td.no-edge, .swatch { background: #e2e4e7; }
.mark {
  display: inline-block; min-width: 15px; border-radius: 8px; background: #111; color: #fff;
  box-shadow: 0 0 0 1px #fff; font-size: 10px; line-height: 15px; text-align: center;
}
.list .mark { margin: 0 .3rem 0 1px; vertical-align: 2px; }
.cells .mark { position: absolute; top: 0; left: 0; min-width: 13px; border-radius: 0 0 5px; box-shadow: none; line-height: 13px; }
.cells td:has(.mark) { box-shadow: inset 0 0 0 1.5px #111, inset 0 0 0 2.5px #fff; }

.plot, .chart { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: .1rem .35rem; }
.across, .down { display: flex; justify-content: space-between; color: var(--muted); font-size: .75rem; white-space: nowrap; }
.across { grid-column: 2; }
.across.each span { flex: 1 1 0; overflow: hidden; text-align: center; text-overflow: ellipsis; }
.down { flex-direction: column; line-height: 1; text-align: right; }
.plot .down { flex-direction: row-reverse; writing-mode: vertical-rl; rotate: 180deg; }
.picture { position: relative; outline: 1px solid var(--rule); }
.picture img { position: absolute; width: 100%; height: 100%; image-rendering: pixelated; }
.ring { position: absolute; width: 16px; height: 16px; margin: -8px; border: 1.5px solid #111; border-radius: 50%; box-shadow: 0 0 0 1px #fff; }
.ring .mark { position: absolute; right: 10px; bottom: 10px; }
.legend { display: flex; gap: .4rem; align-items: center; justify-content: flex-end; margin-top: .5rem; color: var(--muted); font-size: .75rem; white-space: nowrap; }
.ramp, .swatch { height: .6rem; outline: 1px solid var(--rule); }
.ramp { flex: 0 1 7rem; min-width: 3rem; }
.swatch { flex: none; width: .9rem; margin-left: .5rem; }

.chart svg { width: 100%; height: 7rem; background: var(--panel); }
.chart .over { fill: var(--over); }
.chart .under { fill: var(--under); }
.chart path { stroke: var(--muted); vector-effect: non-scaling-stroke; }

.circuit { display: flex; flex-wrap: wrap; gap: .5rem 2.5rem; align-items: center; margin: .8rem 0; }
.circuit > :last-child { flex: 1 1 20rem; }
.circuit .list { max-width: 38rem; margin: 0; }
.moves td { background: #fff; font-size: .9rem; font-weight: 600; }
.moves .more { background: #d7d1ea; }
.moves .less { background: #fbd9b4; }

@media (max-width: 40rem) {
  h1 { font-size: 1.25rem; }
  .facts { grid-template-columns: 1fr; }
  .facts dt { padding-bottom: 0; font-size: .8rem; }
  .facts dd { padding-top: 0; border: 0; }
  .list { font-size: .8rem; }
  .list .number { padding-left: .6rem; }
  .masthead b { display: block; }
  .verdict .badge { display: block; width: fit-content; margin-bottom: .4rem; }
  .named tr { display: grid; grid-template-columns: repeat(var(--numbers), minmax(0, 1fr)); }
  .named tr > :first-child { grid-column: 1 / -1; padding-bottom: 0; border: 0; overflow-wrap: anywhere; }
  .named .number { white-space: normal; overflow-wrap: anywhere; }
  .roomy { display: none; }
  .cramped { display: block; }
  .map .cells th[scope=row], .moves th { line-height: 1.15; white-space: normal; }
  .map .cells th[scope=row] { min-width: min(4.5rem, var(--label) * 1.2ch + .4rem); }
  .map .cells th { padding-inline: .1rem .2rem; font-size: .65rem; }
  .moves td { min-width: 2.2rem; }
}
`;

export const styles = `
:root { color-scheme: light dark; ${light} }
@media (prefers-color-scheme: dark) { :root { ${dark} } }
body { margin: 0; ${ground} }
${rules}`;

/** The same rules, nested in one class. A notebook's theme is unknown, so it brings its own ground. */
export const fragmentStyles = `.matchpoint-audit {
${light} ${ground} padding: 1rem; border-radius: 8px;
.report :where(tr, th, td) { background: none; }
.report :where(h1, h2, table) { color: inherit; }
.report :where(table) { table-layout: auto; }
.report :where(th, td) { text-align: left; }
${rules}}`;
