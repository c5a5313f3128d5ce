export const PANEL_STYLE = `
.sameref-inspector {
  --paper: #fff; --ink: #1c2128; --line: #c9d1da; --chosen: #e4eefc; --accent: #0b5cd5; --waste: #b43c09;
  color-scheme: light dark; background: var(--paper); color: var(--ink);
  font: 13px/1.45 system-ui, sans-serif; padding: 12px; border: 1px solid var(--line); border-radius: 8px;
}
@media (prefers-color-scheme: dark) {
  .sameref-inspector {
    --paper: #161b22; --ink: #e6edf3; --line: #414b57; --chosen: #1d3253; --accent: #79b8ff; --waste: #ffa066;
  }
}
.sameref-inspector header { display: flex; justify-content: space-between; align-items: center; }
.sameref-inspector h2 { font-size: 14px; margin: 0; }
.sameref-inspector div { overflow: auto; max-height: 320px; margin-top: 10px; }
.sameref-inspector table { width: 100%; border-collapse: collapse; font: inherit; color: inherit; font-variant-numeric: tabular-nums; }
.sameref-inspector :is(th, td) { padding: 3px 6px; text-align: right; border-bottom: 1px solid var(--line); }
.sameref-inspector th:first-child { text-align: left; }
.sameref-inspector button { font: inherit; color: inherit; background: none; cursor: pointer; }
.sameref-inspector header button { border: 1px solid var(--line); border-radius: 5px; padding: 2px 10px; }
.sameref-inspector th button { border: 0; padding: 0; font-weight: 400; text-align: left; overflow-wrap: anywhere; }
.sameref-inspector :is(tbody tr, g) { cursor: pointer; }
.sameref-inspector tr:has([aria-pressed='true']) { background: var(--chosen); }
.sameref-inspector :focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
.sameref-inspector p {
  margin: 10px 0 0; padding: 8px 10px; border-radius: 5px; background: var(--chosen);
  white-space: pre-line; overflow-wrap: anywhere;
}
.sameref-inspector path { fill: none; stroke: var(--ink); opacity: 0.45; }
.sameref-inspector rect { fill: var(--paper); stroke: var(--line); }
.sameref-inspector [aria-pressed='true'] rect { fill: var(--chosen); }
.sameref-inspector text { fill: currentColor; }
.sameref-inspector .wasteful { color: var(--waste); }
.sameref-inspector .wasteful rect { stroke: currentColor; stroke-width: 2; }
`
