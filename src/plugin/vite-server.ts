import { isBuiltin } from 'node:module'
import { dirname, isAbsolute } from 'node:path'
import { isBridged, LIBRARIES, isLibrary, type Library, type PluginOptions } from './options'
import { isInstalled, dependenciesOf, findPackage, installedUnder, type Package } from './packages'

/* On a server and in Vitest, Vite leaves a package to Node unless it is told to take it over. */

/**
 * Taking over react-redux 7 would make a second copy of its context, beside the one that Node loads
 * for CommonJS packages. On a server nothing subscribes, so nothing is lost without it.
 */
export const librariesOnServer = (root: string, options: PluginOptions): Library[] =>
  LIBRARIES.filter(
    (name) =>
      isBridged(options, name) &&
      !(name === 'react-redux' && findPackage(name, root)?.version?.startsWith('7.')),
  )

const isModule = (owner: Package): boolean =>
  owner.type === 'module' || JSON.stringify(owner.exports ?? '').includes('"import"')

/**
 * Whether a server build can take a package in. It must then take in each dependency that the app has
 * no such copy of, and that is safe only for an ES module which the app has not asked to keep external.
 */
export function canTakeIn(owner: Package, root: string, external: string[] | true = []): boolean {
  const taken = new Map([[owner.folder, owner]])
  for (const user of taken.values()) {
    for (const name of dependenciesOf(user)) {
      const own = isBuiltin(name) ? undefined : findPackage(name, user.folder)
      if (!own || name.startsWith('@types/') || own.folder === findPackage(name, root)?.folder)
        continue
      if (!isModule(own) || (external !== true && external.includes(name))) return false
      if (!taken.has(own.folder)) taken.set(own.folder, own)
    }
  }
  return true
}

/** The packages that use one of these libraries, however indirectly. Vite can take over only ES modules. */
export function findUsers(
  root: string,
  libraries: string[],
  options: PluginOptions,
  accepts?: (owner: Package) => boolean,
): string[] {
  const installed = installedUnder(root)
  const names = new Set(libraries)
  for (const name of names) {
    for (const owner of installed) {
      if (!owner.name || (isLibrary(name) && options.exclude?.includes(owner.name))) continue
      const isUser = isModule(owner) && dependenciesOf(owner).includes(name)
      if (isUser && (accepts?.(owner) ?? true)) names.add(owner.name)
    }
  }
  return [...names].filter((name) => !isLibrary(name) && name !== 'sameref')
}

/**
 * Whether an installed package imports another copy of a package than the app would get. A server
 * build leaves imports as bare names in the app's own files, where that one would mean the app's copy.
 */
export function importsOwnCopy(id: string, importer: string, root: string): boolean {
  const name = /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(id)?.[0]
  if (!name || isBuiltin(id) || !isAbsolute(importer) || !isInstalled(importer)) return false
  const own = findPackage(name, dirname(importer))
  return !!own && own.folder !== findPackage(name, root)?.folder
}
