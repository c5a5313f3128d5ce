import type { Recorder } from '../record/recorder'
import type { Row, Tally } from '../record/rows'
import { code, count, listOf, percent, some } from '../words'
import { groupsOf, readersOf, ruleOf, sum, type Group } from './groups'

/**
 * One piece of needless work, with its fix.
 *
 * @example
 * const describe = ({ rule, name, fix }: Finding) => `${name} (${rule}): ${fix}`
 */
export interface Finding {
  /** A stable id, such as `'unread-fields'`, and its heading in docs/findings.md. */
  rule: string
  name: string
  /** `file:line`, where the plugin gave one, or else the package that a selector was made in. */
  place: string | undefined
  /** The measured time that the fix would save. */
  lostMs: number
  /** Renders for a value that was equal to the one before. */
  wastedRenders: number
  /** The renders that the fix would end, those of children included. React changed no DOM in them. */
  needlessRenders: number
  cause: string
  fix: string
  /** Lines to paste, with their imports, where the fix has a known form. */
  code: string | undefined
}

export interface RankedFinding extends Group {
  finding: Finding
}

/** "156 Row components re-rendered without changing the DOM: 73% of render time." */
function describeRenders({ tallies, savings }: Group, totalMs: number): string {
  const names = [...new Set(tallies.flatMap(({ components }) => components.names()))]
  const most = Math.max(...tallies.map(({ mostAtOnce }) => mostAtOnce))
  const who =
    most > 1
      ? `${count(most)} ${names[0]}${names[1] ? ' and other' : ''} components`
      : listOf(names)
  const share =
    totalMs > 0 ? `: ${percent(sum(savings, ({ ms }) => ms) / totalMs)} of render time` : ''
  return `${who} re-rendered without changing the DOM${share}.`
}

const labelOf = ({ name, place }: Row): string => `${code(name)}${place ? ` (${place})` : ''}`

/** One line for each different text, after the places that it is for. */
function numbered(parts: Tally[], texts: string[]): string {
  const lines = [...new Set(texts)].map((text, index) => {
    const places = parts.filter((_, at) => texts[at] === text).map(({ row }) => labelOf(row))
    return `${index + 1}. ${listOf(places, 30)}: ${text}`
  })
  return lines.join('\n')
}

/** Each place's code under its name, without the imports that its file has been given already. */
function joinCode(parts: Tally[], codes: (string | undefined)[]): string | undefined {
  const imported = new Set<string>()
  const blocks = parts.flatMap(({ row: { place, name, site } }, at) => {
    const text = codes[at]?.replace(/^import .*\n/gm, (line) => {
      const key = `${site?.module.file ?? at} ${line}`
      return imported.has(key) ? '' : (imported.add(key), line)
    })
    return text ? `// ${place ?? name}\n${text.trimStart()}` : []
  })
  return blocks.join('\n\n') || undefined
}

function findingOf(group: Group, rows: Row[], renderMs: number): Finding {
  const { parts, tallies, savings } = group
  // The order is one that no timing changes, so that a snapshot of the name holds.
  parts.sort((a, b) => (`${a.row.name} ${a.rule}` < `${b.row.name} ${b.rule}` ? -1 : 1))
  const advice = parts.map((tally) => ruleOf(tally).advise(tally, readersOf(tally.row, rows)))
  const fixes = advice.map(({ fix, lint }) =>
    lint ? `${fix} \`eslint --fix\` does this, with the rule \`sameref/${lint}\`.` : fix,
  )
  const codes = advice.map(({ code }) => code)
  const renders = savings.length > 0 ? describeRenders(group, renderMs) : ''
  const sentences = advice.map(({ cause }) => cause.replace(/\.?$/, '.'))
  const [{ cause }] = advice as [(typeof advice)[0]]
  const opening = savings.some((saving) => saving.tallies.length > 1)
    ? `These ${parts.length} causes overlap, and the saving is for fixing all of them.`
    : `${some(parts.length, 'place')} have this ${parts[0]!.row.kind === 'connect' ? '`mapStateToProps`' : 'selector'}.`
  const saved = sum(tallies, ({ ms }) => ms) + sum(savings, ({ ms }) => ms)
  const isOne = parts.length === 1
  return {
    rule: parts[0]!.rule,
    name: listOf([...new Set(parts.map(({ row }) => row.name))]),
    place: parts[0]!.row.place,
    lostMs: Math.max(0, saved - sum(advice, ({ costMs = 0 }) => costMs)),
    wastedRenders: sum(tallies, ({ wastedRenders }) => wastedRenders),
    needlessRenders: sum(savings, ({ renders }) => renders),
    cause: !isOne
      ? `${`${opening} ${renders}`.trim()}\n${numbered(parts, sentences)}`
      : renders && !cause.endsWith('.')
        ? `${cause}, and ${renders}`
        : `${sentences[0]} ${renders}`.trim(),
    fix: new Set(fixes).size === 1 ? fixes[0]! : numbered(parts, fixes),
    code: isOne ? codes[0] : joinCode(parts, codes),
  }
}

/** The costliest first. */
export const rankFindings = (
  recorder: Recorder,
  isStrict = false,
  rows = recorder.rows(),
): RankedFinding[] =>
  groupsOf(recorder, rows, isStrict)
    .map((group) => ({ ...group, finding: findingOf(group, rows, recorder.summary.renderMs) }))
    .sort(
      ({ finding: a }, { finding: b }) =>
        b.lostMs - a.lostMs || b.needlessRenders - a.needlessRenders,
    )
