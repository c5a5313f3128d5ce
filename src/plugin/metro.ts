import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { DIST } from './bridge-copy'
import { mapConfig } from './map-config'
import type { PluginOptions } from './options'
import { findPackage } from './packages'
import { createRedirect, prepareBridges, sayOnce } from './redirect'

type Resolve = (context: ResolveContext, name: string, platform: unknown) => { filePath?: string }

interface ResolveContext {
  originModulePath: string
  resolveRequest: Resolve
  /** Newer versions of Metro have the first of these, and those before 0.88 have the second. */
  fileSystemLookup?(path: string): { exists: boolean }
  doesFileExist?(path: string): boolean
}

interface MetroConfig {
  projectRoot?: string
  resolver?: { resolveRequest?: Resolve | null; nodeModulesPaths?: string[] }
  transformer?: { babelTransformerPath?: string }
}

/** What the transformer needs. Metro gives it no options, so this reaches it in the environment. */
export interface MetroSettings {
  options: PluginOptions
  upstream: string
}

/** The transformer that the app had, found as Metro would find it. */
function upstreamOf({ transformer }: MetroConfig, root: string): string {
  const name = transformer?.babelTransformerPath ?? 'metro-babel-transformer'
  const folders = [root, findPackage('metro', root)?.folder ?? root]
  return createRequire(join(root, 'metro.config.js')).resolve(name, { paths: folders })
}

/** Metro lists its files when it starts, and can bundle no other. */
const isListed = (context: ResolveContext, path: string): boolean =>
  !!(context.fileSystemLookup?.(path).exists ?? context.doesFileExist?.(path))

/**
 * Wraps Metro's configuration, to run reselect, re-reselect and react-redux on sameref.
 *
 * @example
 * export default metro({ projectRoot: '.' })
 */
export function metro<Config extends object>(
  config: Config = {} as Config,
  options: PluginOptions = {},
): Config {
  const redirect = createRedirect(options)
  return mapConfig<MetroConfig>(config, (given) => {
    const root = given.projectRoot ?? process.cwd()
    const shared = given.resolver?.nodeModulesPaths ?? []
    for (const folder of [root, ...shared.map((path) => dirname(path))])
      prepareBridges(redirect, folder)
    const settings: MetroSettings = { options, upstream: upstreamOf(given, root) }
    process.env.SAMEREF_METRO = JSON.stringify(settings)

    const resolveRequest: Resolve = (context, name, platform) => {
      const theirs = (given.resolver?.resolveRequest ?? context.resolveRequest)(
        context,
        name,
        platform,
      )
      const filePath = redirect(name, dirname(context.originModulePath), theirs.filePath)
      if (!filePath) return theirs
      if (isListed(context, filePath)) return { type: 'sourceFile', filePath }
      sayOnce(
        `${name} is left as it is, since Metro has not listed its bridge in ${dirname(filePath)}. Restart Metro. If this persists, add that folder to watchFolders, and keep it out of blockList.`,
      )
      return theirs
    }
    return {
      ...given,
      resolver: { ...given.resolver, resolveRequest },
      transformer: {
        ...given.transformer,
        babelTransformerPath: join(DIST, 'metro-transformer.cjs'),
      },
    }
  }) as Config
}
