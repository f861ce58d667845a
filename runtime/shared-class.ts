// An application can hold several copies of the runtime: the ES modules, their CommonJS twins, and
// one inside each bundle. For `instanceof` to work on an error from any of them, they all use the
// error classes of whichever copy loaded first.

/**
 * The class that is registered as `id`, which becomes `own` if there is none yet. Copies may be of
 * different versions, so a class whose constructor changes needs a new `id`.
 */
export function sharedClass<Class>(id: string, own: Class): Class {
  const key = Symbol.for(`phyllo.${id}`);
  // This does nothing, and does not throw, if the key is taken or the global object is frozen.
  Reflect.defineProperty(globalThis, key, { value: own });
  return (Reflect.get(globalThis, key) as Class | undefined) ?? own;
}
