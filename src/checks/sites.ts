import { isObject } from '../support/values'
import { definitionOf, type Site } from './definition'

/*
 * Where the plugin's names arrive. Its code finds these functions on the global object, so that it
 * adds no import to an app's files and does nothing where sameref has not loaded.
 */

interface Namer {
  selector(value: unknown, site: Site): void
  hook(selector: unknown, site: Site): void
}

const NAMER = /* @__PURE__ */ Symbol.for('sameref.namer')

interface SharedNamer extends Namer {
  /** The hook call that is about to be made. */
  next?: { selector: unknown; site: Site }
}

function createNamer(): SharedNamer {
  return {
    selector(value, site) {
      const definition = definitionOf(value)
      // The innermost call comes first. Those around it only pass the selector on.
      if (definition) definition.site ??= site
    },
    hook(selector, site) {
      if (isObject(selector)) this.next = { selector, site }
    },
  }
}

const holder = globalThis as { [NAMER]?: SharedNamer }

export const listenForNames = (): SharedNamer => (holder[NAMER] ??= createNamer())

/** The place of the hook call that has just been made with this selector, if the plugin gave one. */
export function takeHookSite(selector: unknown): Site | undefined {
  const namer = listenForNames()
  const { next } = namer
  namer.next = undefined
  return next?.selector === selector ? next?.site : undefined
}
