import { describe, expect, it } from 'vitest'
import { run } from './run'

const MEGABYTES = 'const megabytes = () => (gc(), process.memoryUsage().heapUsed / 1e6)'

describe.each(['development', 'production'])('in %s', (mode) => {
  it('1,000 edits of 10,000 rows in one task leave the heap flat', () => {
    const growth = run(
      `${MEGABYTES}
      const select = (await import('sameref')).createItemSelector((rows) => rows, [], (row) => [row])
      let rows = Array.from({ length: 10000 }, () => ({}))
      select.all(rows)
      const before = megabytes()
      for (let edit = 0; edit < 1000; edit++) select.all((rows = rows.with(edit, {})))
      report(megabytes() - before)`,
      { mode },
    )
    expect(growth).toBeLessThan(3)
  })

  it('one-off keys stay bounded where finalizers never run', () => {
    const [early, late] = run(
      `${MEGABYTES}
      globalThis.FinalizationRegistry = class { register() {} }
      const select = (await import('sameref')).createSelector([(_, key) => key], (key) => [key])
      const [state, sizes] = [{}, []]
      for (let key = 1; key <= 400000; key++) {
        select(state, key)
        if (key % 10000 === 0) sizes.push((await new Promise(setImmediate), megabytes()))
      }
      report([Math.max(...sizes.slice(0, 15)), Math.max(...sizes.slice(15))])`,
      { mode },
    )
    expect(late - early).toBeLessThan(3)
  })
})
