import { expect, it } from 'vitest'
import { TYPESCRIPT, linting } from './lint'

const HEADER = `import { createSelector as create, createSelectorCreator, lruMemoize } from 'reselect'`
const { problemsIn, suggested } = linting('stable-inputs', HEADER)
const faultsIn = (code) => problemsIn(code).map(({ messageId }) => messageId)

it.each([
  ['create([(state) => state.rows.filter(Boolean)], count)', 'reference'],
  ['const selectTags = (state) => [state.tag]; create(selectTags, count)', 'reference'],
  ['create([(state) => state], count)', 'state'],
  ['create([selectRows, () => Date.now()], count)', 'time'],
  ['create(selectRows, (rows) => rows)', 'identity'],
  ['createSelectorCreator(lruMemoize, isEqual)', 'deepEqual'],
  ['createSelectorCreator(lruMemoize, areRowsEqual)', 'deepEqual'],
])('reports %s', (code, fault) => expect(faultsIn(code)).toEqual([fault]))

it.each([
  'create([(state) => state.rows, (_, id) => id], (rows, id) => rows)',
  'create([(state) => [state.a]], count, { memoizeOptions })',
  'create([(state) => state.app || {}], count)',
  'create([(rows) => rows, (_, id) => id], find)',
  'createSelectorCreator(lruMemoize, shallowEqual)',
  'createDeepEqualSelector([(state) => [state.a]], (list) => list)',
  'createSlice({ selectors: { count: create([(state) => state], count) } })',
])('leaves alone: %s', (code) => expect(faultsIn(code)).toEqual([]))

it("suggests sameref's deep-equal creator, also where the app's has its name", () => {
  expect(suggested('const createDeepEqualSelector = createSelectorCreator(lruMemoize, isEqual)'))
    .toBe(`import { createSelector as create } from 'reselect'
import { createDeepEqualSelector as samerefDeepEqualSelector } from 'sameref'
const createDeepEqualSelector = samerefDeepEqualSelector`)
})

it('tells the whole state from a slice by its type', () => {
  const countFor = (type) =>
    problemsIn(`create([(state: ${type}) => state], count)`, TYPESCRIPT).length
  expect(['RootState', 'PricesState'].map(countFor)).toEqual([1, 0])
})

it('removes the imports that a suggestion leaves unused', () => {
  const header = `import { isEqual } from 'lodash'\nimport { createSelectorCreator, lruMemoize } from 'reselect'`
  expect(suggested('use(createSelectorCreator(lruMemoize, isEqual))', { header })).toBe(
    `import { createDeepEqualSelector } from 'sameref'\nuse(createDeepEqualSelector)`,
  )
  expect(suggested('use(create(selectRows, (rows) => rows))')).toBe(
    `import { createSelectorCreator, lruMemoize } from 'reselect'\nuse(selectRows)`,
  )
})
