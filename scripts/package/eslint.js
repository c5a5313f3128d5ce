// The lint rules as docs/lint.md sets them up, through ESLint's own command.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { emptyProject, install, run, write } from './project.js'

const CONFIG = `import parser from '@typescript-eslint/parser'
import hooks from 'eslint-plugin-react-hooks'
import sameref from 'sameref/eslint'

const files = ['src/**/*.{js,jsx,ts,tsx}']
const rules = { 'hooks/rules-of-hooks': 'error', 'hooks/exhaustive-deps': 'error' }
export default [
  { files: ['**/*.ts'], languageOptions: { parser } },
  { files, plugins: { hooks }, rules },
  { files, ...sameref.configs.strict },
]`

const SELECTORS = `import { createSelector } from 'sameref'
enum Field { name = 'name' }
export interface State { user: Record<Field, string> & { age: number }; ids: number[]; tags?: string[] }
export const selectUser = (state: State) => state.user
export const makeField = <Key extends keyof State>(key: Key) => (state: State) => state[key]
export const api = { has: (id: number) => (state: State) => state.ids.includes(id) }
export const selectSorted = createSelector([(state: State) => state.ids], (ids) => ids.sort())`

/** It needs every automatic fix, and one run must make them all. */
const hookWith = (type) => `import { useSelector } from 'react-redux'
import { api, makeField, selectUser${type(', type State')} } from './selectors'

export function useRow(props${type(': { id: number }')})${type(': [string, number, boolean, string[], number[]]')} {
  const { name } = useSelector(selectUser)
  const { age } = useSelector(makeField('user'))
  const has = useSelector(api.has(props.id))
  const tags = useSelector((state${type(': State')}) => state.tags ?? [])
  const ids = useSelector((state${type(': State')}) => state.ids.filter(Boolean))
  return [name, age, has, tags, ids]
}`

const FIXED = [
  `useSelectorFields(selectUser, ['name'])`,
  `useSelectorFields(selectorFor(makeField, 'user'), ['age'])`,
  'useMemo(() => api.has(props.id), [props.id])',
  'state.tags ?? EMPTY_ARRAY',
  'state.ids.filter(Boolean), shallowEqual',
]

function checkEslint(version, tarball) {
  const folder = emptyProject(`eslint-${version}`)
  const tools = ['@typescript-eslint/parser', 'eslint-plugin-react-hooks', 'typescript@5']
  const libraries = ['react', 'react-redux', 'redux', '@types/react']
  install(folder, tarball, `eslint@${version}`, ...tools, ...libraries)
  write(folder, {
    'eslint.config.js': CONFIG,
    'src/selectors.ts': SELECTORS,
    'src/typed.ts': hookWith((text) => text),
    'src/plain.js': hookWith(() => ''),
    'tsconfig.json': {
      compilerOptions: { strict: true, noUnusedLocals: true, module: 'preserve', target: 'es2022' },
    },
  })
  // It fails if a report is left, of sameref's rules or of those for hooks.
  run(folder, 'npx', 'eslint', '--fix', 'src')
  const read = (name) => readFileSync(join(folder, 'src', name), 'utf8')
  for (const code of ['typed.ts', 'plain.js'].map(read))
    for (const text of FIXED) assert.ok(code.includes(text), `${text} is missing from:\n${code}`)
  assert.match(read('selectors.ts'), /ids\.slice\(\)\.sort\(\)/)
  run(folder, 'npx', 'tsc', '--noEmit', '--skipLibCheck')
}

export const ESLINT = {
  'ESLint 8.57': (tarball) => checkEslint('8.57', tarball),
  'newest ESLint': (tarball) => checkEslint('latest', tarball),
}
