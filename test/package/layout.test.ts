import { existsSync, readFileSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'

const files = readdirSync('src', { recursive: true })
  .map((file) => join('src', String(file)))
  .filter((file) => file.endsWith('.ts'))

const importsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/from '(\.[^']*)'/g)]
    .map(([, path]) => join(dirname(file), path))
    .map((path) => (existsSync(`${path}.ts`) ? `${path}.ts` : join(path, 'index.ts')))

it('has no circle of imports, not even of types', () => {
  const [done, circles] = [new Set(), []]
  function visit(file, path) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' > '))
    else if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...path, file])
    done.add(file)
  }
  for (const file of files) visit(file, [])
  expect(done.size).toBeGreaterThan(100)
  expect(circles).toEqual([])
})

it('lets the library reach development code only through the probe', () => {
  const library = files.filter((file) =>
    /^src\/(cache|engine|selectors|collections|store|joins|react)\/(?!index)/.test(file),
  )
  const reached = library.flatMap(importsOf).filter((file) => /instrument|warnings|env/.test(file))
  expect([...new Set(reached)]).toEqual(['src/instrument/probe.ts'])
})
