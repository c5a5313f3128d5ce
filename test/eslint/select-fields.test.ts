import { expect, it } from 'vitest'
import { TYPESCRIPT, component, linting } from './lint'

const { fixed, offersIn } = linting('select-fields', `import { useSelector } from 'react-redux'`)

it('selects the fields of each hook, and swaps the import', () => {
  const code = component(`const { a, b: renamed = 1 } = useSelector(selectApp) // why
const user = useSelector((state) => state.user)
const { name } = user
return user?.age + user.address.city.trim() + useSelector(selectApp).c`)
  expect(fixed(code)).toBe(`import { useSelectorFields } from 'sameref/react-redux'
${component(`const { a, b: renamed = 1 } = useSelectorFields(selectApp, ['a', 'b']) // why
const user = useSelectorFields((state) => state.user, ['name', 'age', 'address'])
const { name } = user
return user?.age + user.address.city.trim() + useSelectorFields(selectApp, ['c']).c`)}`)
})

it.each([
  [
    `import { useSelector as use, useStore } from "react-redux";`,
    `import { useStore } from "react-redux";\nimport { useSelectorFields } from "sameref/react-redux";`,
  ],
  [
    `import { useStore, useSelector as use } from 'sameref/react'`,
    `import { useStore, useSelectorFields } from 'sameref/react'`,
  ],
])('follows a renamed import, in the style of the file: %s', (header, expected) => {
  expect(fixed(component('const { a } = use(selectApp)'), { header }).split('\nfunction')[0]).toBe(
    expected,
  )
})

it.each([
  'const app = useSelector(selectApp); return <Child app={app} a={app.a} />',
  'const list = useSelector(selectList); return list.map(String)',
  'const app = useSelector(selectApp); return app && app.a',
  'const app = useSelector(selectApp); useEffect(() => log(app.a), [app])',
  'const app = useSelector(selectApp); return <app.Icon a={app.a} />',
  'const app = useSelector(selectApp); return app[id]',
  'const app = useSelector(selectApp); app.a = 1',
  'let app = useSelector(selectApp); app = other; return app.a',
  'const { a } = useSelector((state) => ({ a: state.a }))',
  'const app = useSelector(selectApp); [app.a] = list',
  'const { a, ...rest } = useSelector(selectApp)',
  'const { a } = useSelector(selectApp, shallowEqual)',
  'const useSelector = String; const { a } = useSelector(selectApp)',
])('leaves alone: %s', (body) => expect(offersIn(component(body))).toEqual([]))

it.each([
  'const app = useSelector(selectApp); return (app.run as Run)()',
  'const { a }: App = useSelector(selectApp)',
  'const { a } = useSelector<State, App>(selectApp)',
  'const app = useSelector(selectApp); let copy: typeof app; return app.a',
])('leaves types alone: %s', (body) => expect(offersIn(component(body), TYPESCRIPT)).toEqual([]))

it("leaves another library's useSelector alone", () => {
  const header = `import { useSelector } from '@xstate/react'`
  expect(offersIn(component('const { a } = useSelector(actor)'), { header })).toEqual([])
})

it("keeps the types of the app's own hook, through its own counterpart", () => {
  const options = { ...TYPESCRIPT, header: `import { useAppSelector } from '@/hooks'` }
  const code = component('const { a } = useAppSelector((state) => state.app)')
  expect(offersIn(code, options)).toEqual(['suggestion'])
  const settings = { fieldsHook: { name: 'useAppFields', from: '@/hooks' } }
  expect(fixed(code, { ...options, settings })).toBe(
    `import { useAppFields } from '@/hooks'\n${component(`const { a } = useAppFields((state) => state.app, ['a'])`)}`,
  )
})

it('explains settings that it cannot use', () => {
  expect(() => offersIn('use(a)', { settings: { hooks: 'use' } })).toThrow(
    'settings.sameref must look like',
  )
})

it('adds the fields outside parentheses, and before a trailing comma', () => {
  expect(fixed(component('const { a } = useSelector(/** @type {Select} */ (select),)'))).toContain(
    `useSelectorFields(/** @type {Select} */ (select), ['a'],)`,
  )
})

it('only suggests for a hook that may read another store', () => {
  const code = `const useAppSelector = createSelectorHook(OtherContext)
${component('const { a } = useAppSelector(selectApp)')}`
  expect(offersIn(code)).toEqual(['suggestion'])
})
