// WebGPU reports a bad shader only later, through a promise. So degl first gives each one to naga,
// the compiler of wgpu, built for WebAssembly as naga-wasm, and can then fail at the call.
//
// The package's own loader reads a file, which needs a permission in Deno, and it cannot start afresh
// after a panic. So its binary is called directly, in the way that the pinned version expects.

/** What is wrong with some WGSL. */
export interface Complaint {
  reason: string;
  /** From 1, if naga names one. */
  line: number | undefined;
  /** All that it said. */
  log: string;
}

type Outcome = [pointer: number, error: number, failed: number];

interface Naga {
  memory: WebAssembly.Memory;
  parseWgsl(text: number, length: number): Outcome;
  validate(module: number): Outcome;
  __wbg_module_free(module: number, isCollected: 0): void;
  __wbg_moduleinfo_free(info: number, isCollected: 0): void;
  __wbindgen_malloc(length: number, alignment: number): number;
  __wbindgen_externrefs: WebAssembly.Table;
  __externref_table_dealloc(index: number): void;
  __wbindgen_start(): void;
}

/** Plainer words for what naga says in its own terms. */
const REWORDINGS: [RegExp, string][] = [
  [/^Bindings for.*conflict/, "two variables have the same group and binding"],
  [
    /pointer of space/,
    "a function takes pointers only to function and private variables; use the global itself",
  ],
];

/** A report draws the source under its first line, marks the places, and then lists causes after "=". */
function complaintOf(log: string): Complaint {
  const lines = log.split("\n");
  const causes = lines.flatMap((line) => /^\s*= (.*)/.exec(line)?.[1] ?? []);
  const labels = lines.flatMap((line) => /^[\s│]*[\^-]+ (?!naga::)([^^-].*)/.exec(line)?.[1] ?? []);
  // The last place that is quoted is the most exact, since a function comes before its parts.
  const quoted = lines.flatMap((line) => /^\s*(\d+) │/.exec(line)?.[1] ?? []);
  const isNested = /is invalid$/.test(lines[0]);
  const line = isNested ? quoted.at(-1) : /wgsl:(\d+):/.exec(log)?.[1];
  const summary = lines[0].replace(/^error: /, "");
  const reason = isNested ? causes.at(-1) ?? labels.at(-1) ?? summary : summary;
  const plain = REWORDINGS.find(([pattern]) => pattern.test(reason))?.[1] ??
    reason.replace(/ ?\[\d+\]/g, "");
  return { reason: plain, line: line ? Number(line) : undefined, log };
}

export class Validator {
  #naga: Naga | undefined;

  constructor(readonly binary: WebAssembly.Module) {}

  /** Makes the first instance, which some browsers let a page's thread do only in this way. */
  static async load(binary: WebAssembly.Module): Promise<Validator> {
    const validator = new Validator(binary);
    validator.#start(await WebAssembly.instantiate(binary, validator.#imports()));
    return validator;
  }

  /** Parsing and validating call only two of the functions that the binary imports. */
  #imports(): WebAssembly.Imports {
    const imports: Record<string, WebAssembly.ModuleImports> = {};
    const text = (at: number, length: number): string =>
      new TextDecoder().decode(new Uint8Array(this.#naga!.memory.buffer, at, length));
    const reserve = (): void => void this.#naga!.__wbindgen_externrefs.grow(4);
    for (const { module, name } of WebAssembly.Module.imports(this.binary)) {
      const unused = (): never => {
        throw new Error(`naga calls ${name}`);
      };
      (imports[module] ??= {})[name] = name.startsWith("__wbg_Error_")
        ? text
        : name.endsWith("init_externref_table")
        ? reserve
        : unused;
    }
    return imports;
  }

  #start({ exports }: WebAssembly.Instance): Naga {
    const naga = this.#naga = exports as unknown as Naga;
    naga.__wbindgen_start();
    return naga;
  }

  /** It gives `undefined` for WGSL that is right. */
  check(wgsl: string): Complaint | undefined {
    const naga = this.#naga ?? this.#start(new WebAssembly.Instance(this.binary, this.#imports()));
    const complain = (error: number): Complaint => {
      const log = String(naga.__wbindgen_externrefs.get(error));
      naga.__externref_table_dealloc(error);
      return complaintOf(log);
    };
    try {
      const bytes = new TextEncoder().encode(wgsl);
      const text = naga.__wbindgen_malloc(bytes.length, 1) >>> 0;
      new Uint8Array(naga.memory.buffer).set(bytes, text);
      const [module, syntaxError, isUnread] = naga.parseWgsl(text, bytes.length);
      if (isUnread) return complain(syntaxError);
      const [info, error, isInvalid] = naga.validate(module);
      naga.__wbg_module_free(module, 0);
      if (isInvalid) return complain(error);
      naga.__wbg_moduleinfo_free(info, 0);
    } catch (error) {
      // What makes this copy of naga panic would do the same to Deno's, and end the process.
      this.#naga = undefined;
      return {
        reason: "it is too much for WebGPU's compiler",
        line: undefined,
        log: String(error),
      };
    }
  }
}
