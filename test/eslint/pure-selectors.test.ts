import { expect, it } from 'vitest'
import { linting } from './lint'

const { fixed, offersIn } = linting(
  'pure-selectors',
  `import { createItemSelector, createSelector } from 'sameref'`,
)
const computing = (body) => `createSelector([selectRows], (rows) => ${body})`

it.each([
  [computing('rows.sort(byName)'), 'rows.slice().sort(byName)'],
  [computing('rows.items?.reverse()[0]'), 'rows.items?.slice().reverse()[0]'],
  ['createItemSelector(selectRows, [], ({ tags }) => tags.sort())', 'tags.slice().sort()'],
])('copies first in %s', (code, expected) => expect(fixed(code)).toContain(expected))

it.each([
  [computing('{ rows.sort(); return rows[0] }'), 'message'],
  [computing('[rows.sort(), rows[0]]'), 'suggestion'],
  [computing('rows.pop()'), 'message'],
  [computing('rows.filter((row) => row.due < Date.now())'), 'message'],
  [computing('[new Date(), rows]'), 'message'],
])('makes no fix in %s', (code, offer) => expect(offersIn(code)).toEqual([offer]))

it.each([
  computing('rows.filter(Boolean).sort()'),
  computing('rows.reduce((all, row) => (all.push(row), all), [])'),
  computing('{ rows = [...rows]; return rows.sort() }'),
  computing('new Date(rows[0])'),
  computing('() => Date.now()'),
])('leaves alone: %s', (code) => expect(offersIn(code)).toEqual([]))

it("leaves Immutable.js's methods alone", () => {
  const header = `import { List } from 'immutable'`
  expect(offersIn(computing('rows.push(1).sort()'), { header })).toEqual([])
})
