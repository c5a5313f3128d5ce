import { expect, it } from 'vitest'
import { linting } from './lint'

const HEADER = `import { createSelector as create, createSelectorCreator, lruMemoize } from 'reselect'`
const { problemsIn, suggested } = linting('stable-inputs', HEADER)
const faultsIn = (code) => problemsIn(code).map(({ messageId }) => messageId)

it.each([
  ['create([(state) => state.rows.filter(Boolean)], count)', 'reference'],
  ['const selectTags = (state) => state.tags ?? []; create(selectTags, count)', 'reference'],
  ['create([(state) => state], count)', 'state'],
  ['create([selectRows, () => Date.now()], count)', 'time'],
  ['create(selectRows, (rows) => rows)', 'identity'],
  ['createSelectorCreator(lruMemoize, isEqual)', 'deepEqual'],
])('reports %s', (code, fault) => expect(faultsIn(code)).toEqual([fault]))

it.each([
  'create([(state) => state.rows, (_, id) => id], (rows, id) => rows)',
  'create([(state) => [state.a]], count, { memoizeOptions })',
  'createDeepEqualSelector([(state) => [state.a]], (list) => list)',
  'createSlice({ selectors: { count: create([(state) => state], count) } })',
])('leaves alone: %s', (code) => expect(faultsIn(code)).toEqual([]))

it("suggests sameref's deep-equal creator, also where the app's has its name", () => {
  expect(suggested('const createDeepEqualSelector = createSelectorCreator(lruMemoize, isEqual)'))
    .toBe(`${HEADER}
import { createDeepEqualSelector as samerefDeepEqualSelector } from 'sameref'
const createDeepEqualSelector = samerefDeepEqualSelector`)
})
