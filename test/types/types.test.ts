import { readdirSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { range } from '../helpers'
import { compile, writeProject } from './compile'

it('accepts and refuses what the fixtures say', () => {
  expect(compile('test/types')).toBe('')
})

it('compiles the example app', () => {
  expect(compile('examples/app')).toBe('')
})

it('gives the thirtieth selector of a chain a declaration as short as the first', () => {
  const chain = range(30).map(
    (n) => `export const s${n + 1} = createSelector([s${n}, s${n}], (a, b) => ({ n: a.n + b.n }))`,
  )
  const start = [
    "import { createSelector } from 'sameref'",
    'const s0 = (state: { n: number }, id: string) => ({ n: state.n + id.length })',
  ]
  const folder = writeProject(
    { 'chain.ts': [...start, ...chain].join('\n') },
    { noEmit: false, declaration: true, emitDeclarationOnly: true },
  )
  expect(compile(folder)).toBe('')
  const types = readFileSync(`${folder}/chain.d.ts`, 'utf8')
    .split(/export declare const s\d+/)
    .slice(1)
  expect(types).toHaveLength(30)
  expect(types[29]).toBe(types[0])
})

it.each(['[input]', 'input', 'input, input'])(
  'names a misspelt option briefly, after %s',
  (inputs) => {
    const code = `import { createSelector } from 'sameref'
    const input = (state: { n: number }) => state.n
    createSelector(${inputs}, (n) => [n], { resultEquals: Object.is })`
    const error = compile(writeProject({ 'typo.ts': code }))
    expect(error).toMatch(/'resultEquals' does not exist.*Did you mean to write 'resultEqual'/)
    expect(error.length).toBeLessThan(450)
  },
)

it('publishes no any', () => {
  const declarations = readdirSync('dist').filter((file) => /\.d\.c?ts$/.test(file))
  const code = declarations
    .map((file) => readFileSync(`dist/${file}`, 'utf8').replace(/\/\*[^]*?\*\//g, ''))
    .join('')
  expect(code).toContain('createItemSelector')
  expect(code).not.toMatch(/\bany\b/)
})
