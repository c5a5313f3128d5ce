import { expect, it } from 'vitest'
import { run } from './run'

/** Reads every kind of selector through a seeded series of edits, and numbers each reference it gets. */
const PROGRAM = `
  console.warn = () => {}
  const sameref = await import('sameref')
  const { createSelector, createItemSelector, createDynamicSelector, lruCache, share } = sameref
  const { createCachedSelector } = await import('sameref/re-reselect')
  const selectRows = (state) => state.rows
  const selectRow = (state, id) => state.rows[id]
  const selectUnit = (state) => state.unit
  const box = (row, unit) => ({ odd: (row.n ?? row) % 2, unit })
  const items = createItemSelector(selectRows, [selectUnit], box)
  const selectors = [
    ...[{}, { reconcile: share }, { cache: lruCache({ maxSize: 2 }) }, { key: (_, id) => id % 2 }, { inputEqual: sameref.deepEqual }].map(
      (options) => createSelector([selectRow, selectUnit], box, options)),
    items,
    createItemSelector(selectRows, [selectUnit], box, { reconcile: share }),
    createSelector([(state) => items.all(state)], (all) => [all]),
    createDynamicSelector((get, id) => box(get(selectRow, id), get(selectUnit))),
    (await import('sameref/reselect')).createSelector([selectRow, selectUnit], box),
    createCachedSelector([selectRow, selectUnit], box)((_, id) => id),
  ]
  let seed = 7
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below
  const states = [{ rows: [{ n: 0 }, { n: 1 }, 2, 3], unit: 0 }]
  const numbers = new Map()
  const references = []
  for (let step = 0; step < 3000; step++) {
    const state = states.at(-1)
    const roll = random(10)
    if (roll === 0) states.push({ ...state, rows: state.rows.with(random(4), random(2) ? { n: random(4) } : random(4)) })
    if (roll === 1) states.push({ ...state, unit: random(3) })
    if (roll === 2) states.push(states[random(states.length)])
    const result = selectors[random(selectors.length)](states.at(-1), random(4))
    if (!numbers.has(result)) numbers.set(result, numbers.size)
    references.push(numbers.get(result))
  }
  report({ references, counts: selectors.map((select) => [select.recomputations(), select.length]) })`

it('gives the same references and counts in both modes, and while it is inspected', () => {
  const production = run(PROGRAM, { mode: 'production' })
  expect(new Set(production.references).size).toBeGreaterThan(300)
  expect(run(PROGRAM)).toEqual(production)
  expect(run(`;(await import('sameref/devtools')).createInspector()\n${PROGRAM}`)).toEqual(
    production,
  )
})

it.each([
  ['production', 'test'],
  ['test', 'production'],
])('calls a selector that was created under %s, under %s', (before, after) => {
  const found = run(`
    const { createSelector, createItemSelector } = await import('sameref')
    process.env.NODE_ENV = '${before}'
    const selectors = [createSelector([(list, id) => list[id]], String), createItemSelector((list) => list, [], String)]
    process.env.NODE_ENV = '${after}'
    report(selectors.map((select) => select([1], 0)))`)
  expect(found).toEqual(['1', '1'])
})
