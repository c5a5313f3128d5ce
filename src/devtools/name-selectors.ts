import { definitionOf } from '../instrument/definition'
import { DEV } from '../support/env'
import { describeValue } from '../support/errors'

/**
 * Names each selector or factory by its key. Other values are ignored, so you can pass a whole
 * module.
 *
 * @example
 * const selectCount = createSelector([selectTodos], (todos) => todos.length)
 * nameSelectors({ selectCount })
 */
export function nameSelectors(selectors: object): void {
  if (DEV && process.env.NODE_ENV !== 'production') {
    if (typeof selectors !== 'object' || selectors === null || Array.isArray(selectors)) {
      throw new TypeError(
        `sameref: nameSelectors needs an object, such as { selectA, selectB }, but got ${describeValue(selectors)}.`,
      )
    }
    for (const [name, selector] of Object.entries(selectors)) {
      const definition = definitionOf(selector)
      if (definition) definition.name = name
    }
  }
}
