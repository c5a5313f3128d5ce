import { rollup } from 'rollup'
import { expect, it } from 'vitest'
import { bundle, sizeOf, SIZES } from '../../bench/size.js'

const EVERYTHING = [
  'sameref',
  'sameref/react',
  'sameref/reselect',
  'sameref/re-reselect',
  'sameref/react-redux',
]
  .map((entry, index) => `export * as entry${index} from '${entry}'`)
  .join('\n')

it.each(SIZES)('keeps to the size budget: $title', ({ ours, budget }) => {
  expect(sizeOf(ours)).toBeLessThanOrEqual(budget)
})

it('leaves the checks and the tracing out of a production bundle', () => {
  const signs = [
    'new reference for the same state',
    'only returns its input',
    'keeps evicting',
    'mutated in place',
    'whole state',
    'mutationCheck',
    'observers',
    'durationMs',
    'circular import',
    'isSamerefProvider',
  ]
  const found = (mode) => signs.filter((sign) => bundle(EVERYTHING, mode).includes(sign))
  expect(found('development')).toEqual(signs)
  expect(found('production')).toEqual([])
})

it('leaves the findings and the panel out of a production bundle', () => {
  const signs = [
    'createGroupSelector',
    'tabpanel',
    'loadedAt',
    'actualDuration',
    'sameref.definition',
  ]
  const found = (mode) =>
    signs.filter((sign) => bundle(`export * from 'sameref/devtools'`, mode).includes(sign))
  expect([found('development'), found('production')]).toEqual([signs, []])
})

it('lets Rollup drop development code without the help of a minifier', async () => {
  const signs = ['tabpanel', 'actualDuration', 'only returns its input', 'HookMonitor']
  async function found(mode) {
    const build = await rollup({
      input: ['dist/devtools.js', 'dist/index.js', 'dist/react-redux.js'],
      external: (id) => /^(react|fast-equals)/.test(id),
      plugins: [{ transform: (code) => code.replaceAll('process.env.NODE_ENV', `"${mode}"`) }],
      onwarn() {},
    })
    const { output } = await build.generate({})
    return signs.filter((sign) => output.some(({ code }) => code.includes(sign)))
  }
  expect([await found('development'), await found('production')]).toEqual([signs, []])
})

it('brings in fast-equals only with deepEqual', () => {
  const hasIt = (names) => bundle(`export { ${names} } from 'sameref'`).includes('areMapsEqual')
  expect([
    hasIt('createStableSelector, createItemSelector, createDynamicSelector, lruCache, watch'),
    hasIt('shallowEqual, createShallowEqualSelector'),
    hasIt('deepEqual'),
  ]).toEqual([false, false, true])
  expect(sizeOf(`export { shallowEqual } from 'sameref'`)).toBeLessThan(1300)
})

it('brings in filters, sorts, groups and joins only where they are used', () => {
  const signs = ['the predicate', 'the comparator', 'the key function', 'get.item']
  const found = (contents) => signs.filter((sign) => bundle(contents).includes(sign))
  expect(found(SIZES[1].ours)).toEqual([])
  expect(found(`export { createSortSelector } from 'sameref'`)).toEqual(['the comparator'])
  expect(found(EVERYTHING)).toEqual(signs)
})

it('brings in the join selector, many and useSelectorFields only where they are used', () => {
  const signs = ['collectionOn', 'with many', 'array of field names']
  const found = (contents) => signs.filter((sign) => bundle(contents).includes(sign))
  expect(
    found(`${SIZES[1].ours}; export { createDynamicSelector, createSortSelector } from 'sameref'`),
  ).toEqual([])
  expect(found(`export { useSelector, Provider } from 'sameref/react-redux'`)).toEqual([])
  expect(found(EVERYTHING)).toEqual(signs)
})
