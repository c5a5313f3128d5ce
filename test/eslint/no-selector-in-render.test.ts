import { expect, it } from 'vitest'
import { TYPESCRIPT, component, linting } from './lint'

const HEADER = `import { connect, useSelector } from 'react-redux'
import { createSelector } from 'reselect'
import { api, makeSelect } from './selectors'`
const { fixed, offersIn } = linting('no-selector-in-render', HEADER)

it('shares the selector of a factory, directly or through a variable', () => {
  const code = component(`const select = makeSelect(id, tag.name)
return [useSelector(select), useSelector(makeSelect())]`)
  const imports = HEADER.replace("'reselect'", "$&\nimport { selectorFor } from 'sameref'")
  expect(fixed(code)).toBe(`${imports}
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
  ['api.select(props.id, props.row.tag)', '[props.id, props.row]'],
  ['createSelector(selectRows, (rows) => rows.filter((row) => row.id === id && tag))', '[id, tag]'],
])('keeps %s with useMemo', (call, dependencies) => {
  const output = fixed(component(`return useSelector(${call})`).replace('tag }', 'tag, props }'))
  expect(output).toContain(`import { useMemo } from 'react'`)
  expect(output).toContain(`useSelector(useMemo(() => ${call}, ${dependencies}))`)
})

it.each([
  ['an argument runs code', component('return useSelector(makeSelect(today()))')],
  [
    'a dependency is new each time',
    component('const ids = [id]; return useSelector(api.select(ids))'),
  ],
  ['an argument is new each time', component('const ids = [id]; useSelector(makeSelect(ids))')],
  ['it reads `arguments`', component('useSelector(api.select(arguments[1]))')],
  [
    'a part of the result is sorted under another name',
    component('const all = useSelector(makeSelect(id)); const { rows } = all.page; rows.sort()'),
  ],
  ['it depends on all props', 'const Row = (props) => useSelector(api.select(props))'],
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

it.each([
  ['(id) => createSelector(selectRows, (rows) => rows[id])', ['fix']],
  ['(id) => { const select = makeSelect(); return (state) => select(state, id) }', ['fix']],
  ['(id) => { const key = String(id); return (state) => state.rows[key] }', []],
  ['(id) => (id ? selectRow : selectors[id])', []],
  ['(id) => (cache[id] ??= makeSelect(id))', []],
  ['memoize((id) => makeSelect(id))', []],
])('tells whether %s makes a new cache', (factory, offers) => {
  const code = `const make = ${factory}\n${component('return useSelector(make(id))')}`
  expect(offersIn(code)).toEqual(offers)
})

it('also fixes a selector that select-fields has moved to useSelectorFields', () => {
  expect(fixed(component(`useSelectorFields(makeSelect(id), ['a'])`))).toContain(
    `useSelectorFields(selectorFor(makeSelect, id), ['a'])`,
  )
})

it('keeps the types of a factory with overloads', () => {
  const code = `function make(id: string): ByName
function make(id: number): ById
function make(id: unknown) { return makeSelect(id) }
${component('return useSelector(make(id))')}`
  expect(fixed(code, TYPESCRIPT)).toContain('useMemo(() => make(id), [id])')
})

it("adds useMemo to React's import", () => {
  const header = `import React from 'react'\n${HEADER}`
  expect(fixed(component('useSelector(api.select(id))'), { header })).toContain(
    `import React, { useMemo } from 'react'`,
  )
})
