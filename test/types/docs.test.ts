import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'
import { compile, writeProject } from './compile'
import { STORE } from './store'

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
const matchesIn = (page, pattern) => [...readFileSync(page, 'utf8').matchAll(pattern)]

it('compiles every sample', () => {
  const samples = pages.flatMap((page) =>
    matchesIn(page, /^```(tsx?)\n([^]*?)^```/gm).map(([, ending, code], index) => [
      // A sample that others import begins with its file's name.
      /^\/\/ (\w+\.ts)$/m.exec(code)?.[1] ?? `${page.replace(/\W/g, '-')}-${index}.${ending}`,
      code,
    ]),
  )
  expect(samples.length).toBeGreaterThan(10)
  expect(compile(writeProject({ ...Object.fromEntries(samples), 'store.ts': STORE }))).toBe('')
})

it.each(pages)('%s links only to files and headings that exist', (page) => {
  const anchorsOf = (file) =>
    matchesIn(file, /^#+ (.*)/gm).map(([, title]) => title.toLowerCase().replaceAll(' ', '-'))
  const broken = matchesIn(page, /\]\(([^)#]+)(?:#([^)]+))?\)/g).filter(([, path, anchor]) => {
    const file = join(dirname(page), path)
    // The package has the README and docs/, and no other folder to link to.
    const isShipped = /^(docs|README)/.test(file)
    return !isShipped || !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor))
  })
  expect(broken.map(([link]) => link)).toEqual([])
})
