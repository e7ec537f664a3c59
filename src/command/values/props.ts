// Reads props of any kind, and joins a call's props to those of its scopes.

import { type Fields, isPlain } from "../../diagnostics/checks.ts";

/** A property, or an entry of a Map. */
function entryOf(props: unknown, key: PropertyKey): unknown {
  return props instanceof Map && props.has(key) ? props.get(key) : (props as Fields)[key as string];
}

/**
 * `props[key]`. V8 makes a lookup fast at a place in the code that sees only one key, so each of a
 * command's first few props, which `turn` counts, has a place of its own.
 */
export function propNamed(props: Fields, key: string, turn: number): unknown {
  if (turn === 0) return props[key];
  if (turn === 1) return props[key];
  return turn === 2 ? props[key] : props[key];
}

export function propAt(props: unknown, path: readonly string[]): unknown {
  for (let i = 0; i < path.length; i++) {
    if (props === undefined || props === null) return undefined;
    props = entryOf(props, path[i]);
  }
  return props;
}

/** The objects that each view stands for, the innermost first. */
const layersOfView = new WeakMap<object, object[]>();

/** Props in which `inner`'s values win, except where they are `undefined`. */
export function joinProps(inner: Fields, outer: Fields): Fields {
  const outerLayers = layersOfView.get(outer);
  if (outerLayers || !isPlain(inner as unknown) || !isPlain(outer as unknown)) {
    return viewOf([inner, ...outerLayers ?? [outer]]);
  }
  const joined = { ...outer, ...inner };
  for (const key in outer) {
    // A proxy may have values that it does not list.
    const isUnlisted = !Object.hasOwn(inner, key) && !(key in Object.prototype);
    const value = isUnlisted ? inner[key] : joined[key];
    joined[key] = value === undefined ? outer[key] : value;
  }
  return joined;
}

/** A property of the first layer that has it. A method is bound to that layer. */
function memberOf(layers: readonly object[], key: PropertyKey): unknown {
  for (const layer of layers) {
    const value = entryOf(layer, key);
    if (value === undefined) continue;
    const isMethod = typeof value === "function" && key !== "constructor" && key in layer &&
      !Object.hasOwn(layer, key);
    if (!isMethod) return value;
    // An inner object literal must not hide a class's own `toString`, say.
    if (value === (Object.prototype as Fields)[key as string]) continue;
    if (value === Map.prototype.get) return (name: PropertyKey) => mapEntry(layers, name);
    if (value !== Map.prototype.has) return value.bind(layer);
    return (name: PropertyKey) => mapEntry(layers, name) !== undefined;
  }
  return (Object.prototype as Fields)[key as string];
}

/** What a Map's `get` gives through a view: an entry or a prop, and none of Map's own members. */
function mapEntry(layers: readonly object[], key: PropertyKey): unknown {
  for (const layer of layers) {
    const value = layer instanceof Map ? layer.get(key) : entryOf(layer, key);
    if (value !== undefined) return value;
  }
}

/**
 * An object that reads from the layers when asked. Instances of classes cannot be copied, because
 * their getters and methods reach private fields only when called on the instance itself.
 */
function viewOf(layers: object[]): Fields {
  const view = new Proxy({}, {
    get: (_, key) => memberOf(layers, key),
    set: (_, key, value) => Reflect.set(layers[0], key, value),
    has: (_, key) => layers.some((layer) => key in layer),
    ownKeys: () => [...new Set([...layers].reverse().flatMap(Reflect.ownKeys))],
    getOwnPropertyDescriptor(_, key) {
      const own = layers.map((layer) => Object.getOwnPropertyDescriptor(layer, key)).find(Boolean);
      const value = own && memberOf(layers, key);
      return own && { value, enumerable: own.enumerable, writable: true, configurable: true };
    },
    getPrototypeOf: () => Object.getPrototypeOf(layers.find((one) => !isPlain(one)) ?? layers[0]),
  });
  layersOfView.set(view, layers);
  return view;
}
