import { readFileSync, realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'

/* Finds installed packages as Node does, which serves both npm's layout and pnpm's. */

export interface Package {
  /** With links followed. */
  folder: string
  name?: string
  version?: string
  type?: string
  module?: string
  exports?: unknown
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
  peerDependencies?: Record<string, string>
}

const manifests = new Map<string, Package | undefined>()

function packageIn(folder: string): Package | undefined {
  if (!manifests.has(folder)) {
    try {
      const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as object
      manifests.set(folder, { ...manifest, folder: realpathSync(folder) })
    } catch {
      manifests.set(folder, undefined)
    }
  }
  return manifests.get(folder)
}

function searchUp<Found>(
  folder: string,
  look: (folder: string) => Found | undefined,
): Found | undefined {
  const parent = dirname(folder)
  return look(folder) ?? (parent === folder ? undefined : searchUp(parent, look))
}

/** The package that an import of `name` in this folder means. */
export const findPackage = (name: string, from: string): Package | undefined =>
  searchUp(from, (folder) => packageIn(join(folder, 'node_modules', name)))

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path)

/** The package that a folder is part of. One without a name only marks a kind of module. */
export const ownerOf = (from: string): Package | undefined =>
  searchUp(from, (folder) => (packageIn(folder)?.name ? packageIn(folder) : undefined))

export const dependenciesOf = (owner: Package): string[] =>
  Object.keys({ ...owner.dependencies, ...owner.peerDependencies })

/** Every package that the app in `root` depends on, however indirectly. */
export function installedUnder(root: string): Package[] {
  const app = searchUp(root, packageIn)
  if (!app) return []
  const found = new Map([[app.folder, app]])
  for (const owner of found.values()) {
    const extra = owner === app ? Object.keys(app.devDependencies ?? {}) : []
    for (const name of [...dependenciesOf(owner), ...extra]) {
      const dependency = findPackage(name, owner.folder)
      if (dependency && !found.has(dependency.folder)) found.set(dependency.folder, dependency)
    }
  }
  found.delete(app.folder)
  return [...found.values()]
}
