import { dirname, join } from 'node:path'
import { COPIES_FOLDER, writeModule } from './bridge-copy'
import { findPackage, ownerOf } from './packages'
import type { Redirect } from './redirect'

/** What react-redux 9 imports for its own `useSelector`, which the bridge replaces. */
export const HELPER = 'use-sync-external-store/with-selector.js'

const REEXPORT = `export { useSyncExternalStoreWithSelector } from '${HELPER}';\n`

/**
 * The helper is CommonJS, so a bundler keeps it whether or not it is used. This sends react-redux's
 * import of it through a module that is marked as free of side effects, which a bundler can drop.
 */
export const droppingHelper =
  (redirect: Redirect): Redirect =>
  (specifier, from, target) => {
    if (specifier !== HELPER) return redirect(specifier, from, target)
    const owner = ownerOf(from)
    if (owner?.name !== 'react-redux') return undefined
    const beside = dirname(owner.folder)
    const [theirs, ours] = [from, beside].map((folder) => findPackage(dirname(HELPER), folder))
    if (theirs?.folder !== ours?.folder || !redirect('react-redux', from)) return undefined
    return writeModule(join(beside, COPIES_FOLDER), 'with-selector', REEXPORT, 'js')
  }
