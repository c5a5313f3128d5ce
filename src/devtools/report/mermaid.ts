import type { Row } from '../record/rows'

/** Mermaid reads `#35;` as a character, so a name cannot become markup or end its label. */
const escapeLabel = (name: string): string =>
  name.replace(/[^\p{L}\p{N} ]/gu, (character) => `#${character.codePointAt(0)};`)

export function toMermaid(rows: Row[]): string {
  const lines = rows.flatMap((row) => [
    `s${row.id}["${escapeLabel(row.name)}"]${row.isWasteful ? ':::wasteful' : ''}`,
    ...[...row.inputs].map((input) => `s${input.id} --> s${row.id}`),
  ])
  const style = 'classDef wasteful stroke:#c2410c,stroke-width:3px'
  return ['flowchart LR', ...lines, style].join('\n  ')
}
