import type { Program } from '@babel/types'
import type MagicString from 'magic-string'
import type { HookSite, Site } from './sites'

/** A file's path from the app's root folder. With that folder, the inspector can open it in an editor. */
interface Module {
  root: string
  file: string
}

/**
 * The functions that named code calls. They reach sameref through registered symbols, so a file gets
 * no new import, and they are hoisted, so they can go last and move no line. Whatever is not
 * sameref's own passes through them as it is. `instrument/definition.ts` is the other end.
 */
function helpers({ root, file }: Module, sites: Site[], typed: boolean): string {
  const [generic, same, loose] = typed ? ['<Value>', ': Value', ': any'] : ['', '', '']
  // The same types again, for JavaScript that TypeScript checks.
  const [keepsType, anyType] = typed
    ? ['', '']
    : ['/** @template Value @param {Value} value @returns {Value} */', '/** @type {any} */ ']
  const open = (name: string): string => `${anyType}${name}${loose}`
  const table = JSON.stringify(sites.map((site) => ({ ...site, node: undefined })))
  return `
${anyType}var __samerefSites${loose};
function __samerefSite(${open('index')}) {
  if (!__samerefSites) {
    var ${open('shared')} = globalThis, clock = globalThis.Symbol.for('sameref.loads');
    var loaded = { root: ${JSON.stringify(root)}, file: ${JSON.stringify(file)}, loadedAt: (shared[clock] = (shared[clock] || 0) + 1) };
    __samerefSites = ${table}.map(function (${open('site')}) { site.module = loaded; return site; });
  }
  return __samerefSites[index];
}
function __samerefName(${open('selector')}, ${open('site')}) {
  var own = typeof selector === 'function' && globalThis.Object.getOwnPropertyDescriptor(selector, globalThis.Symbol.for('sameref.definition'));
  if (!own || (own.value.site && !own.value.site.handsOn)) return;
  own.value.isFromHelper = !!own.value.site;
  own.value.site = site;
}
${keepsType}
function __sameref${generic}(value${same}, ${open('index')})${same} {
  var site = __samerefSite(index), ${open('given')} = value, ${open('shared')} = globalThis;
  if (site.role === 'selector') __samerefName(given, site);
  else if (site.role === 'hook') {
    var at = typeof given === 'function' && given[globalThis.Symbol.for('sameref.at')];
    if (at) return at(site);
    if (!site.handsOn) shared[globalThis.Symbol.for('sameref.caller')] = site;
  } else if (site.role === 'connect') {
    var connected = globalThis.Symbol.for('sameref.connected');
    if (typeof given === 'function' || (given && typeof given === 'object' && '$$typeof' in given)) (shared[connected] = shared[connected] || new shared.WeakMap()).set(given, site);
  } else globalThis.Object.keys(given || {}).forEach(function (key) {
    var ${open('field')} = globalThis.Object.getOwnPropertyDescriptor(given, key);
    __samerefName(field.value, { name: site.variables[key] || site.name + '.' + key, line: site.line, module: site.module });
  });
  return value;
}
`
}

/**
 * A hook's arguments are left alone: a call around one changes its contextual type, and makes the
 * React Compiler assume that all it captures may be mutated. So `useSelector(…)` becomes
 * `SamerefHook0.useSelector(…)`, which compilers and Fast Refresh take for the same hook, and whose
 * getter returns it. They only do so under an object with a capital letter.
 */
function nameHook(text: MagicString, { node, hook, owner }: HookSite, index: number): string {
  const callee = owner ? `${owner}.${hook}` : hook
  text.update(node.start!, node.end!, `SamerefHook${index}.${hook}`)
  return `var SamerefHook${index} = { get ${hook}() { return __sameref(${callee}, ${index}) } };`
}

/** Makes each site tell sameref its name and place. */
export function addNames(
  text: MagicString,
  program: Program,
  module: Module,
  sites: Site[],
  typed: boolean,
): void {
  if (sites.length === 0) return
  let declarations = ''
  sites.forEach((site, index) => {
    const { start, end } = site.node
    if (site.role === 'hook') declarations += nameHook(text, site, index)
    else {
      // An inner site comes later, and may start and end where the outer one does.
      text.appendRight(start!, `${/\w/.test(text.original[start! - 1] ?? '') ? ' ' : ''}__sameref(`)
      text.prependLeft(end!, `, ${index})`)
    }
  })
  text.appendLeft(program.body[0]!.start!, declarations)
  text.append(helpers(module, sites, typed))
}
