import type { Recorder } from '../record/recorder'
import type { Row, Saving, Tally } from '../record/rows'
import { RULES } from '../rules'
import { MIN_STATES, type Enough, type Rule } from '../rules/rule'

/* Decides which tallies are one piece of work, and which pieces are worth a finding. */

export interface Group {
  /** Those that need a fix of their own. */
  parts: Tally[]
  /** Those too whose fix comes with another's. */
  tallies: Tally[]
  /** The renders that end once all of it is fixed. */
  savings: Saving[]
}

export const ruleOf = ({ rule }: Tally): Rule => RULES.find(({ id }) => id === rule)!

export const readersOf = (row: Row, rows: Row[]): Row[] =>
  rows.filter(({ inputs }) => inputs.has(row))

export const sum = <Item>(items: readonly Item[], figureOf: (item: Item) => number): number =>
  items.reduce((total, item) => total + figureOf(item), 0)

/** Causes are one piece of work if this share of the renders of each ends only with the others' fixes. */
const JOINT_SHARE = 0.2

export function groupsOf(recorder: Recorder, rows: Row[], isStrict: boolean): Group[] {
  const enough: Enough = (count, threshold) => count >= (isStrict ? 1 : threshold)
  const all = rows.flatMap((row) => [...row.tallies.values()])
  const safe = all.filter((tally) => ruleOf(tally).isSafe?.(tally) ?? true)
  const groups = new Map(safe.map((tally) => [tally, [tally]]))
  const savings = [...recorder.savings.values()].filter(({ tallies }) =>
    tallies.every((one) => groups.has(one)),
  )
  const renders = new Map<Tally, number>()
  for (const saving of savings)
    for (const tally of saving.tallies)
      renders.set(tally, (renders.get(tally) ?? 0) + saving.renders)
  const costsWork = (tally: Tally): boolean => !!ruleOf(tally).matters?.(tally, enough)

  function join(tallies: readonly Tally[]): void {
    const joined = [...new Set(tallies.flatMap((tally) => groups.get(tally)!))]
    for (const tally of joined) groups.set(tally, joined)
  }

  const absorbed = new Set<Tally>()
  const bySelector = new Map<string, Tally>()
  for (const rule of RULES) {
    for (const tally of safe.filter((one) => one.rule === rule.id && !absorbed.has(one))) {
      const { row, key } = tally
      const covered = costsWork(tally) ? rule.absorbs?.(tally, readersOf(row, rows)) : undefined
      const needless =
        covered?.filter((other): other is Tally => !!other && !absorbed.has(other)) ?? []
      for (const other of needless) absorbed.add(other)
      join([tally, ...needless])
      // Several hooks may have one selector, and several components one `connect`.
      if (!row.hook || !(renders.has(tally) || costsWork(tally))) continue
      const { kind, label, place = row.id } = row
      const selector = [rule.id, key, kind === 'hook' ? label + row.hook.text : place].join()
      join([bySelector.get(selector) ?? tally, tally])
      bySelector.set(selector, tally)
    }
  }
  for (const saving of savings)
    if (saving.tallies.every((one) => saving.renders >= renders.get(one)! * JOINT_SHARE))
      join(saving.tallies)

  return [...new Set(groups.values())].flatMap((tallies) => {
    const parts = tallies.filter((tally) => !absorbed.has(tally))
    const own =
      renders.size > 0 && tallies.some((one) => renders.has(one))
        ? savings.filter((saving) => saving.tallies.every((one) => groups.get(one) === tallies))
        : []
    const costsRenders = (tally: Tally): boolean =>
      enough(tally.commits.states, MIN_STATES) &&
      enough(
        sum(own, (saving) => saving.renders),
        ruleOf(tally).minRenders ?? 10,
      )
    return parts.some((tally) => costsWork(tally) || costsRenders(tally))
      ? [{ parts, tallies, savings: own }]
      : []
  })
}
