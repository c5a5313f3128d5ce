import { isAbsolute } from 'node:path'
import type { PluginOptions } from './options'
import { ownerOf } from './packages'
import { createRedirect, sayAliased } from './redirect'

export interface ResolverOptions {
  basedir: string
  conditions?: readonly string[]
  defaultResolver(request: string, options: ResolverOptions): string
}

export type Resolver = (request: string, options: ResolverOptions) => string

/** A mock in `__mocks__` goes by a library's name, so a bridge asks for the real one by another. */
const REAL = 'sameref-real:'

/** Makes a Jest resolver with options, on top of Jest's own or of the one that is given. */
export function createResolver(options: PluginOptions = {}, base?: Resolver): Resolver {
  const forImport = createRedirect(options, { format: 'js', prefix: REAL })
  const forRequire = createRedirect(options, { format: 'cjs', prefix: REAL })
  return (request, jestOptions) => {
    const redirect = jestOptions.conditions?.includes('import') ? forImport : forRequire
    const name = request.startsWith(REAL) ? request.slice(REAL.length) : request
    // Jest applies `moduleNameMapper` first, so all that shows of it is a path into a library.
    const mapped = isAbsolute(request) && ownerOf(request)?.name
    if (mapped && mapped !== ownerOf(jestOptions.basedir)?.name) sayAliased(mapped, options)
    return (
      redirect(request, jestOptions.basedir) ??
      (base ?? jestOptions.defaultResolver)(name, jestOptions)
    )
  }
}

/** What Jest calls, given `resolver: 'sameref/jest'`. */
export const sync: Resolver = createResolver()
