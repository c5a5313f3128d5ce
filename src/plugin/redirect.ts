import { readFileSync } from 'node:fs'
import { basename, join, sep } from 'node:path'
import { COPIES_FOLDER, DIST, copyBridge, type CopyKind } from './bridge-copy'
import {
  isBridged,
  LIBRARIES,
  isLibrary,
  validateOptions,
  type Library,
  type PluginOptions,
} from './options'
import {
  isInstalled,
  dependenciesOf,
  findPackage,
  installedUnder,
  ownerOf,
  type Package,
} from './packages'

/**
 * The rule, for every tool. Returns the bridge for an import in a folder, or nothing to leave it alone.
 * `target` is where the tool would send the import, if it says: an alias can make that anything.
 */
export type Redirect = (specifier: string, from: string, target?: string) => string | undefined

const SUPPORTED: Record<Library, [pattern: RegExp, words: string]> = {
  reselect: [/^[345]\./, '3, 4 and 5'],
  're-reselect': [/^5\./, '5'],
  'react-redux': [/^(7\.[1-9]|[89]\.)/, '7.1 to 9'],
}

/** What has been said is kept in the environment, which a tool's other processes inherit. */
export function sayOnce(message: string): void {
  const said = (process.env.SAMEREF_SAID ?? '').split('\n')
  if (said.includes(message)) return
  process.env.SAMEREF_SAID = [...said, message].join('\n')
  console.warn(`sameref: ${message}`)
}

/** The bridge listens through a part of react-redux that is not documented, and that a later 9.x may drop. */
function hasKnownContext({ folder, version, module = '' }: Package): boolean {
  if (/^([78]|9\.[0-3])\./.test(version!)) return true
  try {
    return /addNestedSub[^]*getServerState/.test(readFileSync(join(folder, module), 'utf8'))
  } catch {
    return false
  }
}

function whyUnsupported(library: Library, installed: Package): string | undefined {
  const [pattern, words] = SUPPORTED[library]
  if (!pattern.test(installed.version ?? '')) return `the bridge serves versions ${words}`
  if (library !== 'react-redux') return undefined
  if (!hasKnownContext(installed)) return 'its context is not one that this sameref knows'
  const react = findPackage('react', installed.folder)
  // An experimental build of React has the version 0.0.0.
  const isOld = /^(0\.[1-9]|1[5-7]\.)/.test(react?.version ?? '')
  return isOld ? 'the bridge needs React 18 or later' : undefined
}

function bridgeFor(
  library: Library,
  installed: Package,
  kind: CopyKind,
  importer?: string,
): string | undefined {
  let reason = whyUnsupported(library, installed)
  try {
    if (!reason) return copyBridge(library, installed, kind, importer)
  } catch (error) {
    reason = `its bridge could not be put beside it (${(error as Error).message})`
  }
  sayOnce(
    `${library} ${installed.version} is left as it is, since ${reason}. What imports it keeps working, without sameref.`,
  )
  return undefined
}

export function sayAliased(library: string, options: PluginOptions): void {
  if (!isLibrary(library) || !isBridged(options, library)) return
  sayOnce(
    `${library} is left as it is, since the build's configuration sends it to a path of its own. Remove that alias or mapping, or set bridges: { '${library}': false }.`,
  )
}

export const isExcluded = ({ exclude = [] }: PluginOptions, folder: string): boolean =>
  exclude.includes(ownerOf(folder)?.name ?? '')

/** A bridge must get the real library, in this copy of sameref or in another. */
export const isOurs = (folder: string): boolean =>
  folder === DIST ||
  basename(folder) === COPIES_FOLDER ||
  /[\\/]node_modules[\\/]sameref[\\/]dist$/.test(folder)

export function createRedirect(
  options: PluginOptions,
  kind: CopyKind = { format: 'js' },
): Redirect {
  validateOptions(options)
  const bridges = new Map<string, string | undefined>()

  return (specifier, from, target) => {
    if (!isLibrary(specifier) || !isBridged(options, specifier)) return undefined
    if (isOurs(from) || isExcluded(options, from)) return undefined
    let installed = findPackage(specifier, from)
    if (target && !(installed && target.startsWith(installed.folder + sep))) {
      installed = ownerOf(target)
      if (installed?.name !== specifier) return void sayAliased(specifier, options)
    }
    if (!installed) {
      // Anywhere else, it is external, or the tool says that it is missing.
      if (process.versions.pnp)
        sayOnce(
          `an import of ${specifier} is left as it is, since the package is not in a node_modules folder above it.`,
        )
      return undefined
    }
    const isNamed = kind.namesPackages && options.names !== false && specifier === 'reselect'
    const importer = isNamed && isInstalled(from) ? ownerOf(from)?.name : ''
    const key = `${installed.folder} ${importer}`
    if (!bridges.has(key)) bridges.set(key, bridgeFor(specifier, installed, kind, importer))
    return bridges.get(key)
  }
}

/** The bridge for each library that is installed for a folder. */
export const bridgesFor = (
  redirect: Redirect,
  folder: string,
  wanted: readonly string[] = LIBRARIES,
): string[] =>
  wanted.flatMap(
    (name) => (isLibrary(name) && findPackage(name, folder) && redirect(name, folder)) || [],
  )

/** Writes every bridge that an app may need, for a tool that lists its files before it resolves. */
export function prepareBridges(redirect: Redirect, root: string): void {
  bridgesFor(redirect, root)
  for (const owner of installedUnder(root)) {
    if (owner.name !== 'sameref') bridgesFor(redirect, owner.folder, dependenciesOf(owner))
  }
}
