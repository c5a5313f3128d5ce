// What a running inspector costs, in development, where it is likeliest to show.
import { createSelector } from 'sameref'
import { createInspector } from 'sameref/devtools'
import * as bridge from 'sameref/react-redux'
import { changes, range } from '../data.js'
import { dispatching, inline } from './react.js'

/** A new zoom rescales a million numbers, beside a million bytes that nothing reads. */
function rescale() {
  const data = { samples: range(1e6), bytes: new Uint8Array(1e6) }
  const selectScaled = createSelector(
    [(state) => state.data, (state) => state.zoom],
    (data, zoom) => data.samples.map((sample) => sample * zoom),
  )
  const selectLast = createSelector([selectScaled], (scaled) => scaled.at(-1))
  let zoom = 0
  return { operations: 1, run: () => selectLast({ data, zoom: ++zoom }) }
}

const withAndWithout = (title, per, create) => ({
  title,
  per,
  mode: 'development',
  roundsFactor: 5,
  contenders: {
    'sameref, inspected': () => {
      createInspector()
      return create()
    },
    'no inspector': create,
  },
})

export default {
  'inspector-arrays': withAndWithout('Arrays of a million elements', 'state', rescale),
  'inspector-rows': withAndWithout('1,000 empty rows that all render', 'dispatch', () =>
    dispatching(inline(bridge), changes.everyRow, 1000),
  ),
}
