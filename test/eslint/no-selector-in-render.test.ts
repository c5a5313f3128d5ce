import { expect, it } from 'vitest'
import { component, linting } from './lint'

const HEADER = `import { connect, useSelector } from 'react-redux'
import { createSelector } from 'reselect'
import { api, makeSelect } from './selectors'`
const { fixed, offersIn } = linting('no-selector-in-render', HEADER)

it('shares the selector of a factory, directly or through a variable', () => {
  const code = component(`const select = makeSelect(id, tag.name)
return [useSelector(select), useSelector(makeSelect())]`)
  expect(fixed(code)).toBe(`${HEADER}
import { selectorFor } from 'sameref'
${component(`const select = selectorFor(makeSelect, id, tag.name)
return [useSelector(select), useSelector(selectorFor(makeSelect))]`)}`)
})

it.each([
  component('return useSelector((state) => makeSelect(id)(state))'),
  'const mapState = (state, { id }) => ({ row: makeSelect(id)(state) }); connect(mapState)',
])('shares one that is created on each dispatch: %s', (code) => {
  expect(fixed(code)).toContain('selectorFor(makeSelect, id)(state)')
})

it.each([
  ['api.endpoints.post.select(id)', '[id]'],
  ['createSelector(selectRows, (rows) => rows.filter((row) => row.id === id && tag))', '[id, tag]'],
])('keeps %s with useMemo', (call, dependencies) => {
  const output = fixed(component(`return useSelector(${call})`))
  expect(output).toContain(`import { useMemo } from 'react'`)
  expect(output).toContain(`useSelector(useMemo(() => ${call}, ${dependencies}))`)
})

it.each([
  ['an argument runs code', component('return useSelector(makeSelect(today()))')],
  [
    'a dependency is new each time',
    component('const ids = [id]; return useSelector(api.select(ids))'),
  ],
  [
    'the result is sorted in place',
    component('const rows = useSelector(makeSelect(id)); rows.sort()'),
  ],
  [
    'a hook depends on the selector',
    component('const select = makeSelect(id); useEffect(run, [select]); useSelector(select)'),
  ],
  [
    'the selector reads the clock',
    `const makeLate = () => createSelector(selectRows, (rows) => isLate(rows))
    const isLate = (rows) => rows[0] < Date.now()
    ${component('return useSelector(makeLate())')}`,
  ],
])('only suggests where %s', (_, code) => expect(offersIn(code)).toEqual(['suggestion']))

it.each([
  component('return useSelector(useMemo(() => makeSelect(id), [id]))'),
  component('const select = useMemo(makeSelect, []); return useSelector(select)'),
  component('return useSelector(selectRow.for(id))'),
  `const select = makeSelect(1)\n${component('return useSelector(select)')}`,
  `const byId = (id) => (state) => state.rows[id]\n${component('return useSelector(byId(id))')}`,
  'connect(() => { const select = makeSelect(); return (state, props) => select(state, props) })',
])('leaves alone: %s', (code) => expect(offersIn(code)).toEqual([]))
