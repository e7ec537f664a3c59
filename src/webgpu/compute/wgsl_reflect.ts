// The package's main file cannot be imported as a module, so this names the one that can.

// @ts-types="npm:wgsl_reflect@^1.6.0"
export * from "npm:wgsl_reflect@^1.6.0/wgsl_reflect.module.js";
