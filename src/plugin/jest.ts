import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { isAbsolute, join } from 'node:path'
import type { PluginOptions } from './options'
import { findPackage, ownerOf } from './packages'
import { createRedirect, sayAliased } from './redirect'

/**
 * What Jest passes to a resolver.
 *
 * @example
 * const resolve = (request: string, options: ResolverOptions) =>
 *   options.defaultResolver(request, options)
 */
export interface ResolverOptions {
  basedir: string
  rootDir?: string
  conditions?: readonly string[]
  defaultResolver(request: string, options: ResolverOptions): string
}

/**
 * A synchronous Jest resolver.
 *
 * @example
 * const resolver: Resolver = createResolver({ bridges: { reselect: false } })
 */
export type Resolver = (request: string, options: ResolverOptions) => string

/** A mock in `__mocks__` goes by a library's name, so a bridge asks for the real one by another. */
const REAL = 'sameref-real:'

/** Where React Native's preset has its resolver: in its own package since 0.85, and before in the main one. */
const PRESETS = ['@react-native/jest-preset', 'react-native']

/** Jest has one `resolver`, so naming ours replaces the preset's, and Jest does not say which that was. */
function presetResolverIn(root: string): Resolver | undefined {
  for (const name of PRESETS) {
    const folder = findPackage(name, root)?.folder
    const file = folder && join(folder, 'jest/resolver.js')
    if (file && existsSync(file)) return createRequire(file)(file) as Resolver
  }
  return undefined
}

/**
 * Creates a Jest resolver with options. It wraps the given resolver, or else React Native's or
 * Jest's own.
 *
 * @example
 * export const sync = createResolver({ exclude: ['some-package'] })
 */
export function createResolver(options: PluginOptions = {}, base?: Resolver): Resolver {
  const forImport = createRedirect(options, { format: 'js', prefix: REAL })
  const forRequire = createRedirect(options, { format: 'cjs', prefix: REAL })
  const bases = new Map<string, Resolver | undefined>()
  return (request, jestOptions) => {
    const root = jestOptions.rootDir ?? process.cwd()
    if (!bases.has(root)) bases.set(root, base ?? presetResolverIn(root))
    const redirect = jestOptions.conditions?.includes('import') ? forImport : forRequire
    const name = request.startsWith(REAL) ? request.slice(REAL.length) : request
    // Jest applies `moduleNameMapper` first, so all that shows of it is a path into a library.
    const mapped = isAbsolute(request) && ownerOf(request)?.name
    if (mapped && mapped !== ownerOf(jestOptions.basedir)?.name) sayAliased(mapped, options)
    return (
      redirect(request, jestOptions.basedir) ??
      (bases.get(root) ?? jestOptions.defaultResolver)(name, jestOptions)
    )
  }
}

/**
 * The resolver that Jest calls when its configuration names this module.
 *
 * @example
 * export default { resolver: 'sameref/jest' }
 */
export const sync: Resolver = createResolver()
