import { expect, it } from 'vitest'
import { TYPESCRIPT, component, linting } from './lint'

const { fixed, offersIn } = linting(
  'no-new-reference',
  `import { connect, useSelector } from 'react-redux'`,
)
const hook = (selected, after = '') =>
  component(`const value = useSelector((state) => ${selected})\n${after}`)

it.each([
  '({ a: state.a })',
  '[state.a, state.b]',
  'state.rows.filter(Boolean)',
  'state.rows.map((row) => row.id)',
  'Object.keys(state.rows).sort()',
])('compares %s with shallowEqual', (selected) =>
  expect(fixed(hook(selected))).toBe(
    `import { connect, useSelector, shallowEqual } from 'react-redux'\n${hook(`${selected}, shallowEqual`)}`,
  ),
)

it('only suggests a constant for a literal that is cast to const', () => {
  expect(offersIn(hook('state.a ?? ([] as const)'), TYPESCRIPT)).toEqual(['suggestion'])
})

it('declares one constant for all fallbacks', () => {
  const code = `${hook('state.a ?? []')}\nconnect((state) => ({ b: state.b ? state.b.rows : [] }))`
  const output = fixed(code, TYPESCRIPT)
  expect(output.match(/const EMPTY_ARRAY: never\[] = \[]/g)).toHaveLength(1)
  expect(output).toMatch(/state\.a \?\? EMPTY_ARRAY[^]*rows : EMPTY_ARRAY/)
})

it.each([
  [hook('({ rows: state.rows.filter(Boolean) })'), 'message'],
  [hook('state.rows.map((row) => ({ ...row }))'), 'message'],
  [hook('new Set(state.ids)'), 'message'],
  ['connect((state) => ({ ids: state.rows.map(idOf) }))', 'message'],
  [hook('state.a ?? []', 'value.push(1)'), 'suggestion'],
  [hook('[state.a]', 'useEffect(run, [value])'), 'suggestion'],
])('makes no fix in %s', (code, offer) => expect(offersIn(code)).toEqual([offer]))

it.each([
  hook('state.rows.filter(Boolean).length'),
  hook('[state.a], shallowEqual'),
  hook('state.a ?? NONE'),
  hook('selectors.filter(state)'),
  'connect((state) => ({ a: state.a }))',
])('leaves alone: %s', (code) => expect(offersIn(code)).toEqual([]))

it('shares an empty literal that is returned early, but not one that is filled', () => {
  expect(fixed(hook('{ if (!id) return []; return state.rows }'))).toContain('return EMPTY_ARRAY')
  const filled = fixed(hook('{ const all = []; all.push(state.a); return id ? all : state.rows }'))
  expect(filled).toContain('const all = []')
  expect(filled).toContain('}, shallowEqual)')
})
