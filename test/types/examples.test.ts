import { readFileSync } from 'node:fs'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { compile, writeProject } from './compile'
import { STORE } from './store'

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
const entries = Object.entries(exports).flatMap(([path, target]) => {
  const types = target.import?.types ?? target.types
  return types ? [{ entry: `sameref${path.slice(1)}`, types }] : []
})

const program = ts.createProgram(
  entries.map(({ types }) => types),
  { module: ts.ModuleKind.Preserve, skipLibCheck: true },
)
const checker = program.getTypeChecker()

/** Each export of the built package, as an editor sees it. Those that a bridge takes from its library are not ours. */
const exported = entries.flatMap(({ entry, types }) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)))
    .map((one) => {
      const symbol = one.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(one) : one
      const example = symbol.getJsDocTags(checker).find(({ name }) => name === 'example')
      return {
        entry,
        name: one.name,
        isOurs: !symbol.declarations[0].getSourceFile().fileName.includes('node_modules'),
        summary: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
        example: ts.displayPartsToString(example?.text),
      }
    }),
)
const ours = exported.filter(({ isOurs }) => isOurs)

/** Examples leave out their imports, and these names from the app. */
const PRELUDE = `import { configureStore } from '@reduxjs/toolkit'
import { createContext, useMemo } from 'react'
import { store, type RootState, type Todo } from './store'
declare const state: RootState, App: () => null
const selectTodos = (state: RootState) => state.todos
const selectPosts = (state: RootState) => state.posts
const selectUsers = (state: RootState) => state.users`

function withImports({ entry, example }) {
  const used = [...new Set(example.match(/(?<!\w|[^.]\.|const )\w+/g))]
  const imports = used.flatMap((word) => {
    const from = [entry, 'sameref', 'sameref/react'].find((module) =>
      exported.some((one) => one.entry === module && one.name === word),
    )
    return from ? `import { ${word} } from '${from}'` : []
  })
  return [...imports, PRELUDE, example].join('\n')
}

it('has a summary and an example for every export', () => {
  expect(ours.length).toBeGreaterThan(100)
  const lacking = ours.filter(({ summary, example }) => !summary || !example)
  expect(lacking.map(({ entry, name }) => `${entry} ${name}`)).toEqual([])
})

it('compiles every example', () => {
  const files = ours.map((one, index) => [`${one.name}-${index}.tsx`, withImports(one)])
  const options = { noUnusedLocals: false, verbatimModuleSyntax: false }
  expect(compile(writeProject({ ...Object.fromEntries(files), 'store.ts': STORE }, options))).toBe(
    '',
  )
})
