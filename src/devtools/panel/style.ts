/** The first two rules keep the app's styles out, and the panel out of the app's layout. */
export const PANEL_STYLE = `
.sameref-inspector {
  all: initial; position: fixed; z-index: 2147483000; inset: auto 0 0;
  --paper: #fff; --shade: #f3f5f8; --ink: #1c2128; --muted: #57606a; --line: #d0d7de;
  --chosen: #e4eefc; --accent: #0b5cd5; --waste: #b43c09; --good: #116329;
  --code: 12px/1.4 ui-monospace, Menlo, Consolas, monospace;
  color-scheme: light dark; color: var(--ink); font: 13px/1.45 system-ui, sans-serif;
}
.sameref-inspector :where(:not(svg, svg *)) { all: revert; box-sizing: border-box; }
@media (prefers-color-scheme: dark) {
  .sameref-inspector {
    --paper: #161b22; --shade: #1f2630; --ink: #e6edf3; --muted: #9da7b3; --line: #3a4450;
    --chosen: #1d3253; --accent: #79b8ff; --waste: #ffa066; --good: #7ee787;
  }
}
.sameref-inspector {
  [hidden], :is(h3, small, p, pre):empty { display: none !important; }
  :is(h2, h3, p, ol) { margin: 0; padding: 0; }
  :is(button, input) { font: inherit; color: inherit; background: none; border: 0; padding: 0; }
  :is(button, tbody tr, g) { cursor: pointer; }
  code { font: var(--code); padding: 0 3px; border-radius: 3px; background: var(--shade); overflow-wrap: anywhere; }
  a { color: var(--accent); }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
  small { display: block; font: var(--code); color: var(--muted); overflow-wrap: anywhere; }

  .toggle {
    position: absolute; right: 12px; bottom: 12px; padding: 8px 14px; font-weight: 600;
    background: var(--paper); border: 1px solid var(--line); border-radius: 18px; box-shadow: 0 2px 8px #0003;
  }
  .dock {
    display: flex; flex-direction: column; height: clamp(150px, var(--height, min(520px, 60vh)), 95vh); contain: strict;
    background: var(--paper); border-top: 1px solid var(--line); box-shadow: 0 -2px 12px #0002;
  }
  header, .bar { display: flex; align-items: center; gap: 8px; padding: 0 12px; background: var(--shade); }
  [role='separator'] { flex: none; height: 9px; cursor: ns-resize; touch-action: none; background: linear-gradient(var(--muted) 0 0) center / 40px 3px no-repeat var(--shade); }
  h2 { flex: 1; font-size: 14px; }
  :is(header button, input, .back) { padding: 3px 10px; border: 1px solid var(--line); border-radius: 6px; background: var(--paper); }
  .bar { border-bottom: 1px solid var(--line); }
  input { flex: 0 1 220px; min-width: 0; margin-left: auto; }
  [role='tablist'] { display: flex; gap: 14px; white-space: nowrap; }
  [role='tab'] { padding: 9px 0 7px; color: var(--muted); border-bottom: 2px solid transparent; }
  [aria-selected='true'] { color: var(--ink); border-color: var(--accent); }

  .overview { padding: 6px 12px 0; background: var(--shade); }
  .shares { display: flex; gap: 1px; height: 6px; border-radius: 3px; overflow: hidden; background: var(--line); }
  .legend span { white-space: nowrap; }
  .legend { display: flex; flex-wrap: wrap; gap: 0 14px; margin-top: 4px; font-variant-numeric: tabular-nums; }
  .legend [class]::before { content: ''; display: inline-block; width: 8px; height: 8px; margin-right: 5px; border-radius: 2px; }
  .shares span, .legend [class]::before { background: var(--tint); }
  .selectors { --tint: var(--accent); }
  .needless { --tint: var(--waste); }
  .rendering { --tint: var(--muted); }
  .commit { --tint: color-mix(in srgb, var(--muted) 45%, var(--shade)); }
  .overview p { color: var(--muted); }
  .outlines div { position: fixed; z-index: -1; pointer-events: none; outline: 2px solid #e8590c; outline-offset: -1px; background: #e8590c22; }

  .body { flex: 1; min-height: 0; display: grid; grid-template: minmax(0, 1fr) / minmax(0, 1fr) 400px; }
  :is(.pages, .detail) { overflow: auto; overscroll-behavior: contain; }
  .note { padding: 16px 12px; color: var(--muted); }
  :is(li, tr):has([data-row][aria-pressed='true']) { background: var(--chosen); }

  li { display: grid; grid-template-columns: minmax(0, 1fr) auto; gap: 2px 12px; padding: 8px 12px; border-bottom: 1px solid var(--line); }
  li > :is(small, p, pre, div) { grid-column: 1 / -1; }
  li p { white-space: pre-line; overflow-wrap: anywhere; }
  li small > * { margin-right: 12px; }
  pre { max-height: 200px; margin: 4px 0; padding: 6px 8px; overflow: auto; font: var(--code); border-radius: 6px; background: var(--shade); }
  .unmounted > :not(small) { opacity: 0.65; }
  .pages h3 { padding: 12px 12px 4px; font-family: inherit; }
  :is(li, tbody) button, h3 { font: var(--code); text-align: left; overflow-wrap: anywhere; }
  li button, h3 { justify-self: start; font-size: 13px; font-weight: 700; }
  li div button { margin-right: 16px; font: inherit; color: var(--accent); }
  .outline[aria-pressed='true']::before { content: '✓ '; }
  .findings .cost, tr.found { color: var(--waste); }
  .cost { font-weight: 600; font-variant-numeric: tabular-nums; }
  .fix::before { content: 'Fix: '; color: var(--good); font-weight: 600; }

  table { width: 100%; border-spacing: 0; font: inherit; color: inherit; font-variant-numeric: tabular-nums; }
  :is(th, td) { padding: 4px 8px; text-align: right; font-weight: 400; border-bottom: 1px solid var(--line); }
  th:first-child { width: 100%; min-width: 170px; padding-left: 12px; text-align: left; }
  thead th { position: sticky; top: 0; background: var(--paper); white-space: nowrap; font-weight: 600; }
  [aria-sort='ascending'] button::after { content: ' ↑'; }
  [aria-sort='descending'] button::after { content: ' ↓'; }

  .detail { padding: 10px 12px; border-left: 1px solid var(--line); }
  .back { display: none; margin-bottom: 8px; }
  [role='status'] { margin: 6px 0 10px; white-space: pre-line; overflow-wrap: anywhere; }
  svg { max-width: 100%; font: var(--code); }
  path { fill: none; stroke: var(--muted); }
  rect { fill: var(--shade); stroke: var(--line); }
  [aria-pressed='true'] rect { fill: var(--chosen); stroke: var(--accent); }
  text { fill: currentColor; }

  @media (max-width: 760px) {
    header { gap: 4px; white-space: nowrap; }
    header button { padding: 3px 6px; }
    .body { grid-template-columns: minmax(0, 1fr); }
    .body:not(.chosen) .detail, .chosen .pages { display: none; }
    .detail { border-left: 0; }
    .back { display: block; }
  }
}
`
